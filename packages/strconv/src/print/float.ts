import {
  type Decimal,
  LOWER_E,
  MINUS,
  PLUS,
  POINT,
  POWERS_OF_TEN,
  scaledDigits,
  scaledQuickly,
  significantDigits,
  withoutTrailingZeros,
  ZERO,
} from "../decimal.ts";
import { shortestAsDouble, shortestFloat32, shortestFloat64 } from "./shortest.ts";

/** Whether `%g` prints a number without an exponent, which it does from 1e-4 up to below 10^precision. */
function printsAsFixed(exponent: number, precision: number): boolean {
  return exponent >= -4 && exponent < precision;
}

/** Lays out digits with an exponent, as in `2.50e-02`. */
function layOutScientific({ digits, exponent }: Decimal): string {
  const significand = digits.length > 1 ? `${digits[0]}.${digits.slice(1)}` : digits;
  return `${significand}${exponent < 0 ? "e-" : "e+"}${`${Math.abs(exponent)}`.padStart(2, "0")}`;
}

/** Lays out digits without an exponent, as in `0.0250`. */
function layOutFixed({ digits, exponent }: Decimal): string {
  const whole = exponent + 1;
  if (whole <= 0) return `0.${"0".repeat(-whole)}${digits}`;
  return whole < digits.length ? `${digits.slice(0, whole)}.${digits.slice(whole)}` : digits.padEnd(whole, "0");
}

/** Lays out digits as `%g` does: with an exponent only where it is needed, and without trailing zeros. */
export function layOutGeneral({ digits, exponent }: Decimal, precision: number): string {
  return (printsAsFixed(exponent, precision) ? layOutFixed : layOutScientific)({
    digits: withoutTrailingZeros(digits),
    exponent,
  });
}

/** This many digits fit a 32-bit integer. */
const MAX_DIGITS = 9;

/** A reusable array of character codes for each length up to that of `-1.23456789e-100`, which saves allocations. */
const codeLists = Array.from({ length: MAX_DIGITS + 8 }, (_, length) => Array.from({ length }, () => 0));

const bits = new DataView(new ArrayBuffer(8));

/**
 * Estimates the decimal exponent of a normal double from its binary one. It can be one too low, if the first digit is
 * 1.
 */
function estimateExponent(magnitude: number): number {
  bits.setFloat64(0, magnitude);
  return Math.floor(((bits.getUint32(0) >>> 20) - 1023) * Math.LOG10E * Math.LN2) | 0;
}

/** Writes the last `count` digits of `whole` just before the index `end`, and returns the remaining digits. */
function writeDigits(codes: number[], end: number, count: number, whole: number): number {
  let rest = whole;
  for (let at = end - 1; at >= end - count; at--) {
    const tens = (rest / 10) | 0;
    codes[at] = ZERO + rest - 10 * tens;
    rest = tens;
  }
  return rest;
}

/**
 * Prints `%g` without making intermediate strings. Returns `undefined` for the cases that need the general code: more
 * than nine digits, zero, ties, and the ends of the range.
 */
function quickGeneral(value: number, precision: number): string | undefined {
  const magnitude = Math.abs(value);
  if (precision > MAX_DIGITS || magnitude < 1e-290) return undefined;
  let exponent = estimateExponent(magnitude);
  let scaled = scaledQuickly(magnitude, precision - 1 - exponent);
  if (scaled >= POWERS_OF_TEN[precision]) scaled = scaledQuickly(magnitude, precision - 1 - ++exponent);
  if (scaled < 0) return undefined;

  const isFixed = printsAsFixed(exponent, precision);
  const leading = isFixed ? exponent : 0;
  let digits = scaled | 0;
  let decimals = precision - 1 - leading;
  for (; decimals > 0 && digits % 10 === 0; decimals--) digits = (digits / 10) | 0;

  const sign = value < 0 ? 1 : 0;
  const point = sign + Math.max(leading, 0) + 1;
  const end = decimals > 0 ? point + 1 + decimals : point;
  const exponentDigits = Math.abs(exponent) < 100 ? 2 : 3;
  const codes = codeLists[isFixed ? end : end + 2 + exponentDigits];
  // If the number is positive, its first digit overwrites this sign.
  codes[0] = MINUS;
  writeDigits(codes, point, point - sign, writeDigits(codes, end, decimals, digits));
  if (decimals > 0) codes[point] = POINT;
  if (!isFixed) {
    codes[end] = LOWER_E;
    codes[end + 1] = exponent < 0 ? MINUS : PLUS;
    writeDigits(codes, codes.length, exponentDigits, Math.abs(exponent));
  }
  return String.fromCharCode.apply(null, codes);
}

/** How floats are printed. The default is that of a new C++ stream: `%g`, with a precision of 6. */
export interface Style {
  readonly notation?: "scientific" | "fixed";
  readonly precision?: number | "shortest";
}

const DEFAULT_PRECISION = 6;
/** In the shortest format, numbers of up to this many digits get no exponent. That covers every safe integer. */
const SHORTEST_FIXED_DIGITS = 16;

function printMagnitude(
  magnitude: number,
  { notation, precision = DEFAULT_PRECISION }: Style,
  isFloat32: boolean,
): string {
  if (precision === "shortest") {
    // In these ranges neither JavaScript nor C++ prints an exponent, so the engine's own text is the right one.
    if (!isFloat32 && notation !== "scientific" && magnitude >= 1e-4 && magnitude < 1e16) return `${magnitude}`;
    if (isFloat32 && notation !== "scientific" && magnitude >= 1e-3 && magnitude < 1e6)
      return `${shortestAsDouble(magnitude)}`;
    const decimal = isFloat32 ? shortestFloat32(magnitude) : shortestFloat64(magnitude);
    return notation
      ? (notation === "fixed" ? layOutFixed : layOutScientific)(decimal)
      : layOutGeneral(decimal, SHORTEST_FIXED_DIGITS);
  }
  if (notation === "fixed") {
    const digits = scaledDigits(magnitude, precision);
    return layOutFixed({ digits, exponent: digits.length - 1 - precision });
  }
  if (notation === "scientific") return layOutScientific(significantDigits(magnitude, precision + 1));
  return layOutGeneral(significantDigits(magnitude, precision || 1), precision || 1);
}

/** Prints a float as `std::ostream` does. `isFloat32` matters only for the shortest format. */
export function printFloat(value: number, style: Style, isFloat32: boolean): string {
  if (!Number.isFinite(value)) return value > 0 ? "inf" : value < 0 ? "-inf" : "nan";
  const { notation, precision = DEFAULT_PRECISION } = style;
  const quick = notation || precision === "shortest" ? undefined : quickGeneral(value, precision || 1);
  return quick ?? (value < 0 || Object.is(value, -0) ? "-" : "") + printMagnitude(Math.abs(value), style, isFloat32);
}
