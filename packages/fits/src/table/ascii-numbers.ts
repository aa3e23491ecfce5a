import { dtypeInfo, NdError } from "ndvec";
import { formatReal } from "../header/format-card.ts";
import { latin1Text, quoted } from "../text.ts";
import type { Field } from "./layout.ts";

// Numbers in ASCII tables follow Fortran's rules (section 7.2.5): an exponent needs no letter, and the decimal point
// can be implied by the format.
const REAL = /^([+-]?(?:\d+(\.\d*)?|(\.\d+)))(?:[ED]([+-]?\d+)|([+-]\d+))?$/i;
const NOT_FINITE = /^([+-]?)(?:(nan)|inf(?:inity)?)$/i;

const SPACE = 32;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const LETTER_D = 68;
const LETTER_E = 69;
/** The powers of ten that a double holds exactly. */
const POWERS = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/**
 * Parses a field that has a common form, straight from its bytes. For any other field it returns NaN, and
 * {@link parseAsciiNumber} must be used.
 */
export function quickAsciiNumber(bytes: Uint8Array, start: number, { width, decimals = 0, scaling }: Field): number {
  let end = start + width;
  let at = start;
  while (at < end && bytes[at] === SPACE) at++;
  while (end > at && bytes[end - 1] === SPACE) end--;
  const sign = bytes[at] === MINUS ? -1 : 1;
  if (sign < 0 || bytes[at] === PLUS) at++;
  const first = at;
  let digits = 0;
  let point = -1;
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0 && digit <= 9) digits = 10 * digits + digit;
    else if (bytes[at] === POINT && point < 0) point = at;
    else break;
  }
  if (at - first < (point < 0 ? 1 : 2)) return NaN;
  const isExact = digits <= Number.MAX_SAFE_INTEGER;
  if (scaling.stored !== "float64") return isExact && at === end && point < 0 ? sign * digits : NaN;
  const exponent = (at === end ? 0 : quickExponent(bytes, at, end)) - (point < 0 ? decimals : 0);
  const power = exponent - (point < 0 ? 0 : at - point - 1);
  // If the digits and the power of ten are both exact as doubles, their product is correctly rounded.
  if (isExact && Math.abs(power) < POWERS.length)
    return sign * (power < 0 ? digits / POWERS[-power] : digits * POWERS[power]);
  return sign * Number(`${latin1Text(bytes.subarray(first, at))}e${exponent}`);
}

/** Parses an exponent of the form `E+05` or `D-12`. Any other form gives NaN. */
function quickExponent(bytes: Uint8Array, at: number, end: number): number {
  if (end - at !== 4 || (bytes[at] !== LETTER_E && bytes[at] !== LETTER_D)) return NaN;
  const sign = bytes[at + 1] === MINUS ? -1 : bytes[at + 1] === PLUS ? 1 : NaN;
  const tens = bytes[at + 2] - ZERO;
  const ones = bytes[at + 3] - ZERO;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? sign * (10 * tens + ones) : NaN;
}

/** Parses the text of a numeric field, in any form that the standard allows. */
export function parseAsciiNumber(given: string, { scaling: { stored }, decimals = 0 }: Field): number | bigint {
  const text = given.replaceAll(" ", "");
  if (stored === "float64") {
    const real = REAL.exec(text);
    if (real) return Number(`${real[1]}e${Number(real[4] ?? real[5] ?? 0) - (real[2] || real[3] ? 0 : decimals)}`);
    const special = NOT_FINITE.exec(text);
    if (special) return special[2] ? NaN : Number(`${special[1]}Infinity`);
  } else if (/^[+-]?\d{1,40}$/.test(text)) {
    const value = stored === "int64" ? BigInt(text) : Number(text);
    if (value >= dtypeInfo(stored).min && value <= dtypeInfo(stored).max) return value;
  }
  throw new NdError("malformed", `${quoted(given)} is not ${stored === "float64" ? "a number" : `an ${stored}`}`);
}

/** Removes the characters that a real can do without: a zero before or after the point, and the exponent's plus. */
function shortenReal(text: string): string {
  return text
    .replace(/^(-?)0\./, "$1.")
    .replace(/\.0(?=E|$)/, ".")
    .replace("E+", "E");
}

/**
 * Formats a number for a field. It uses the field's own format if that reads back exactly, and otherwise the first
 * exact form that fits the width. Throws if there is none.
 */
export function formatAsciiNumber(value: number | bigint, field: Field): string {
  const { width, decimals = 0, format } = field;
  let candidates = [String(value)];
  if (field.scaling.stored === "float64" && Number.isFinite(value)) {
    const real = value as number;
    const digits = Math.min(decimals, 100);
    const inFormat = /^F/i.test(format) ? real.toFixed(digits) : real.toExponential(digits).toUpperCase();
    const exact = [inFormat, formatReal(real), real.toExponential().toUpperCase()];
    candidates = exact.map((text) => (text.includes(".") ? text : text.replace(/E|$/, ".$&")));
    candidates.push(...candidates.map(shortenReal));
    // The last resort leaves out the decimal point, which the format then implies.
    candidates.push(String(Math.round(real * 10 ** digits)));
    candidates = candidates.filter((text) => REAL.test(text) && parseAsciiNumber(text, field) === real);
  }
  const text = candidates.find((form) => form.length <= width);
  if (text !== undefined) return text.padStart(width);
  throw new NdError("out-of-range", `${value} does not fit the format ${quoted(format)}`);
}
