// Converts integers and floats that no typed array can hold as they are stored. They are rare, so bigint is quick
// enough.
import type { Datatype, FloatFields } from "../structures/datatype.ts";
import { unsupported } from "../structures/image.ts";

export function bitsAt(bytes: Uint8Array, at: number, size: number, littleEndian: boolean): bigint {
  let bits = 0n;
  for (let i = 0; i < size; i++) bits = (bits << 8n) | BigInt(bytes[at + (littleEndian ? size - 1 - i : i)]);
  return bits;
}

export function integerOf(bits: bigint, { signed, bitOffset, precision }: Datatype & { kind: "bits" }): bigint {
  const fit = signed ? BigInt.asIntN : BigInt.asUintN;
  const value = fit(precision, bits >> BigInt(bitOffset));
  if (fit(64, value) !== value) throw unsupported(`the integer ${value}, which needs more than 64 bits,`);
  return value;
}

/** Returns the double that is nearest to a float of any format. */
export function floatOf(bits: bigint, fields: FloatFields): number {
  const { signAt, exponentAt, exponentBits, mantissaAt, mantissaBits, bias, isImplied } = fields;
  const part = (at: number, width: number): bigint => BigInt.asUintN(width, bits >> BigInt(at));
  const sign = part(signAt, 1) ? -1 : 1;
  const exponent = Number(part(exponentAt, exponentBits));
  const fractionBits = isImplied ? mantissaBits : mantissaBits - 1;
  if (exponent === 2 ** exponentBits - 1) return part(mantissaAt, fractionBits) ? NaN : sign * Infinity;
  const mantissa = part(mantissaAt, mantissaBits) | (isImplied && exponent > 0 ? 1n << BigInt(mantissaBits) : 0n);
  if (mantissa === 0n) return sign * 0;
  // The scaling takes two steps, since the whole power of two may be out of range even when the result is not.
  const power = Math.max(1, exponent) - bias - fractionBits;
  return sign * Number(mantissa) * 2 ** Math.floor(power / 2) * 2 ** Math.ceil(power / 2);
}

/** Rounds a value to a 16-bit float, such as float16 or bfloat16, and returns its bits. Ties round to even. */
export function shortFloatBits(value: number, fields: FloatFields): number {
  const { signAt, exponentAt, exponentBits, mantissaAt, mantissaBits, bias } = fields;
  const one = 2 ** mantissaBits;
  const infinity = (2 ** exponentBits - 1) * one;
  const size = Math.abs(value);
  const exponent = Math.max(1 - bias, Math.floor(Math.log2(size)));
  const steps = size / 2 ** (exponent - mantissaBits);
  const rounded = steps % 1 === 0.5 ? 2 * Math.round(steps / 2) : Math.round(steps);
  // The exponent is placed just above the mantissa, so a mantissa that overflows in rounding carries into it.
  const finite = Math.min(infinity, (exponent + bias - 1) * one + rounded);
  const magnitudeBits = Number.isFinite(value) ? finite : infinity + (Number.isNaN(value) ? one / 2 : 0);
  const sign = value < 0 || Object.is(value, -0) ? 1 : 0;
  return (sign << signAt) | (Math.floor(magnitudeBits / one) << exponentAt) | ((magnitudeBits % one) << mantissaAt);
}
