import { type Decimal, significantDigits, withoutTrailingZeros } from "../decimal.ts";
import { parseFloat32 } from "../parse/float.ts";

const SMALLEST_NORMAL_FLOAT32 = 2 ** -126;

/** The fewest digits that parse back to a double, which the engine knows. */
export function shortestFloat64(value: number): Decimal {
  const [significand, exponent] = value.toExponential().split("e");
  return { digits: significand.replace(".", ""), exponent: Number(exponent) };
}

/** The fewest digits that parse back to a float32, and of those the nearest. Nine always do. */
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

/** Times these, a float32 is exact in a double, and a quotient by one cannot be rounded onto the middle of two float32. */
const POWERS = Array.from({ length: 12 }, (_, power) => 10 ** power);

/** For a float32 from 0.001 to below a million: the double with the digits of {@link shortestFloat32}, found without text. */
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
