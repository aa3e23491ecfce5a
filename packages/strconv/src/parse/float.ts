import {
  CASE_BIT,
  LOWER_E,
  MINUS,
  PLUS,
  POINT,
  POWERS_OF_TEN,
  scaledDigitsExactly,
  significantDigits,
  withoutTrailingZeros,
  ZERO,
} from "../decimal.ts";

const MAX_EXACT_POWER = 22;
/** For powers of ten up to this size, no term in {@link scaleByPowerOfTen} overflows or loses bits to underflow. */
const MAX_POWER = 250;
/** This many digits can follow the first 15, while their sum with the product's error is still exact. */
const MAX_TAIL_DIGITS = 7;
/** A safety margin. It is well above the relative error of the sums in {@link scaleByPowerOfTen}, which is under 2^-96. */
const MARGIN = 2 ** -90;
/** Veltkamp's constant, which splits a double into two halves whose products are exact. */
const SPLITTER = 2 ** 27 + 1;

/** Each power of ten as a double-double: the nearest double, and the remainder. They are filled in on first use. */
const powerPairs = new Float64Array(2 * (2 * MAX_POWER + 1));

function fillPair(at: number, power: number): void {
  const near = Number(`1e${power}`);
  powerPairs[at] = near;
  powerPairs[at + 1] = near * (Number(10n ** 40n - BigInt(scaledDigitsExactly(near, 40 - power))) / 1e40);
}

/** The exact rounding error of a × b, by Dekker's algorithm. */
function productError(a: number, b: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/**
 * Returns the double nearest to a whole number times 10^power. The number's first digits, up to 15, are `head`, and the
 * others are `tail`. Returns -1 if double-double arithmetic is not precise enough to decide the rounding.
 */
function scaleByPowerOfTen(head: number, tail: number, tailDigits: number, power: number): number {
  if (tailDigits === 0 && Math.abs(power) <= MAX_EXACT_POWER) {
    // Both operands are exact, so the result is rounded only once.
    return power < 0 ? head / POWERS_OF_TEN[-power] : head * POWERS_OF_TEN[power];
  }
  if (tailDigits > MAX_TAIL_DIGITS || Math.abs(power) > MAX_POWER) return -1;
  const at = 2 * (power + MAX_POWER);
  if (powerPairs[at] === 0) fillPair(at, power);
  const whole = head * POWERS_OF_TEN[tailDigits];
  const wholeRest = productError(head, POWERS_OF_TEN[tailDigits]) + tail;
  const product = whole * powerPairs[at];
  const rest = productError(whole, powerPairs[at]) + whole * powerPairs[at + 1] + wholeRest * powerPairs[at];
  const lowest = product + (rest - product * MARGIN);
  return lowest === product + (rest + product * MARGIN) ? lowest : -1;
}

/** A number of this size has 15 digits. With one more digit, a double might not hold it exactly. */
const FULL_HEAD = 1e14;
/** A point halfway between two float32 values has no more significant digits than this. */
const MIDPOINT_DIGITS = 113;

function parseNonFinite(text: string): number | undefined {
  if (/^[+-]?nan$/i.test(text)) return NaN;
  if (/^(?:[+-]?inf(?:inity)?|inf[+-])$/i.test(text)) return text.includes("-") ? -Infinity : Infinity;
  return undefined;
}

/** Parses the rest of a text, from `start` on, as a signed exponent. Returns NaN if it is not one. */
function parseExponent(text: string, start: number): number {
  const first = start < text.length ? text.charCodeAt(start) : 0;
  let at = first === PLUS || first === MINUS ? start + 1 : start;
  let size = at < text.length ? 0 : NaN;
  for (; at < text.length; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit < 0 || digit > 9) return NaN;
    size = size * 10 + digit;
  }
  return first === MINUS ? -size : size;
}

/** Parses a trimmed text to the nearest double. Returns undefined if it is not a number, or is too large. */
export function parseFloat64(text: string): number | undefined {
  if (text === "") return undefined;
  const first = text.charCodeAt(0);
  const start = first === PLUS || first === MINUS ? 1 : 0;
  let head = 0;
  let tail = 0;
  let tailDigits = 0;
  let point = -1;
  let at = start;
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === POINT && point < 0) point = at;
    else if (code < ZERO || code > ZERO + 9) break;
    else if (head < FULL_HEAD) head = head * 10 + (code - ZERO);
    else {
      tail = tail * 10 + (code - ZERO);
      tailDigits++;
    }
  }
  if (at - start === (point < 0 ? 0 : 1)) return parseNonFinite(text);
  let power = point < 0 ? 0 : point + 1 - at;
  if (at < text.length) power += (text.charCodeAt(at) | CASE_BIT) === LOWER_E ? parseExponent(text, at + 1) : NaN;
  if (Number.isNaN(power)) return undefined;
  const size = scaleByPowerOfTen(head, tail, tailDigits, power);
  if (size >= 0) return first === MINUS ? -size : size;
  const value = Number.parseFloat(text);
  return Number.isFinite(value) ? value : undefined;
}

/** Whether a double lies exactly halfway between two float32 values, or between the largest and 2^128. */
function isMidpoint(value: number): boolean {
  const below = Math.fround(Math.abs(value) * (1 - Number.EPSILON));
  const above = Math.min(Math.fround(Math.abs(value) * (1 + Number.EPSILON)), 2 ** 128);
  return below !== above && (below + above) / 2 === Math.abs(value);
}

/** Parses a text to the nearest float32. Rounding to a double first would sometimes give the wrong neighbour. */
export function parseFloat32(text: string): number | undefined {
  let value = parseFloat64(text);
  if (value === undefined || !Number.isFinite(value)) return value;
  if (isMidpoint(value)) {
    // No midpoint is within a double's error of a power of ten, so both runs of digits start at the same place.
    const written = withoutTrailingZeros(text.replace(/e.*|\./gi, "").replace(/^[+-]?0*/, ""));
    const midpoint = withoutTrailingZeros(significantDigits(Math.abs(value), MIDPOINT_DIGITS).digits);
    if (written !== midpoint) value *= written > midpoint ? 1 + Number.EPSILON : 1 - Number.EPSILON;
  }
  const single = Math.fround(value);
  return Number.isFinite(single) ? single : undefined;
}
