/** The character codes that numbers are written with. */
export const PLUS = 0x2b;
export const MINUS = 0x2d;
export const POINT = 0x2e;
export const ZERO = 0x30;
export const LOWER_E = 0x65;
/** Setting this bit turns an upper-case ASCII letter into lower case. */
export const CASE_BIT = 0x20;

/** The digits of a number, and the power of ten of the first: 0.025 is "25" and -2. */
export interface Decimal {
  digits: string;
  exponent: number;
}

/** The doubles nearest to the powers of ten; exact up to 1e22. The `**` operator does not promise that. */
export const POWERS_OF_TEN: Float64Array = Float64Array.from({ length: 309 }, (_, power) => Number(`1e${power}`));

/** Twice the relative error of a product with a rounded power of ten. */
const SCALING_ERROR = 2 ** -51;

const bits = new DataView(new ArrayBuffer(8));
const powersOfFive: bigint[] = [];

function powerOfFive(power: number): bigint {
  if (power > 400) return 5n ** BigInt(power);
  powersOfFive[power] ??= 5n ** BigInt(power);
  return powersOfFive[power];
}

/** Computes the same result as {@link scaledDigits}, with exact integer arithmetic. */
export function scaledDigitsExactly(value: number, power: number): string {
  bits.setFloat64(0, value);
  const high = bits.getUint32(0);
  const biased = high >>> 20;
  const significand = ((high & 0xfffff) + (biased > 0 ? 0x100000 : 0)) * 2 ** 32 + bits.getUint32(4);
  // value × 10^power is significand × 5^power × 2^twos.
  const twos = Math.max(biased, 1) - 1075 + power;
  let numerator = BigInt(significand);
  let denominator = 1n;
  if (power >= 0) numerator *= powerOfFive(power);
  else denominator = powerOfFive(-power);
  if (twos >= 0) numerator <<= BigInt(twos);
  else denominator <<= BigInt(-twos);
  const quotient = numerator / denominator;
  const twiceRemainder = (numerator - quotient * denominator) << 1n;
  const roundsUp = twiceRemainder > denominator || (twiceRemainder === denominator && (quotient & 1n) === 1n);
  return String(roundsUp ? quotient + 1n : quotient);
}

/** The integer nearest to value × 10^power, computed in doubles. Returns -1 if rounding errors could change it. */
export function scaledQuickly(value: number, power: number): number {
  if (Math.abs(power) >= POWERS_OF_TEN.length) return -1;
  const scaled = power >= 0 ? value * POWERS_OF_TEN[power] : value / POWERS_OF_TEN[-power];
  const nearest = Math.floor(scaled + 0.5);
  return 0.5 - Math.abs(scaled - nearest) > scaled * SCALING_ERROR ? nearest : -1;
}

/** The integer nearest to value × 10^power, a tie going to the even one. The value is finite and not negative. */
export function scaledDigits(value: number, power: number): string {
  const nearest = scaledQuickly(value, power);
  return nearest < 0 ? scaledDigitsExactly(value, power) : `${nearest}`;
}

/** Rounds a finite value, which is not negative, to exactly `count` significant digits. */
export function significantDigits(value: number, count: number): Decimal {
  if (value === 0) return { digits: "0".repeat(count), exponent: 0 };
  // Just above a power of ten this is one too low, but it is never too high.
  let exponent = Math.floor(Math.log10(value) - 1e-9);
  let digits = scaledDigits(value, count - 1 - exponent);
  // If the exponent was too low, or the rounding carried, there is one digit too many.
  if (digits.length > count) digits = scaledDigits(value, count - 1 - ++exponent);
  return { digits, exponent };
}

/** Removes trailing zeros, but keeps at least one digit. */
export function withoutTrailingZeros(digits: string): string {
  let end = digits.length;
  while (end > 1 && digits.charCodeAt(end - 1) === ZERO) end--;
  return digits.slice(0, end);
}
