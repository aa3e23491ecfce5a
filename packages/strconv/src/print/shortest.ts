import { type Decimal, significantDigits, withoutTrailingZeros } from "../decimal.ts";
import { parseFloat32 } from "../parse/float.ts";

const SMALLEST_NORMAL_FLOAT32 = 2 ** -126;

/** The fewest digits that parse back to the same double. JavaScript's own conversion gives exactly those. */
export function shortestFloat64(value: number): Decimal {
  const [significand, exponent] = value.toExponential().split("e");
  return { digits: significand.replace(".", ""), exponent: Number(exponent) };
}

/** The fewest digits that parse back to the same float32, and of those the nearest. Nine digits are always enough. */
export function shortestFloat32(value: number): Decimal {
  // Any decimal of up to six digits survives a normal float32, so rounding to six finds the shorter ones too.
  for (let count = value < SMALLEST_NORMAL_FLOAT32 ? 1 : 6; ; count++) {
    const { digits, exponent } = significantDigits(value, count);
    const scale = `e${exponent + 1 - count}`;
    const back = parseFloat32(digits + scale);
    if (back === value) return { digits: withoutTrailingZeros(digits), exponent };
    // Floats lie twice as far apart above a power of two as below, so the farther decimal can be the one that fits.
    const above = `${Number(digits) + 1}`;
    if (back !== undefined && back < value && parseFloat32(above + scale) === value) {
      return { digits: withoutTrailingZeros(above), exponent: exponent + above.length - count };
    }
  }
}

/**
 * The powers of ten whose product with a float32 is exact in a double. Dividing by one of them cannot round to a point
 * halfway between two float32 values.
 */
const POWERS = Array.from({ length: 12 }, (_, power) => 10 ** power);

/**
 * Returns the double that has the digits of {@link shortestFloat32}, without making any text. The value must be a
 * float32 from 0.001 up to below a million.
 */
export function shortestAsDouble(value: number): number {
  let places = 0;
  while (value * POWERS[places] < 1e5) places++;
  for (; ; places++) {
    const scaled = value * POWERS[places];
    const nearest = Math.round(scaled);
    const even = nearest - scaled === 0.5 ? nearest - (nearest % 2) : nearest;
    const decimal = even / POWERS[places];
    if (Math.fround(decimal) === value) return decimal;
  }
}
