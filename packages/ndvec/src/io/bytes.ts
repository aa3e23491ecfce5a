import { platform } from "#platform";
import type { TypedArray } from "../dtype.ts";
import { NdError } from "../error.ts";
import { recodeSimd } from "./recode.ts";

/** The order in which typed arrays hold their bytes here. */
export const HOST_IS_LITTLE_ENDIAN: boolean = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

/** The bytes of a typed array, without a copy. Node 20 has no byte view of more than 4 GiB. */
export function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

/** A DataView of the same bytes. */
export function viewOf({ buffer, byteOffset, byteLength }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, byteLength);
}

/** Converts values of `width` bytes between a stated byte order and this machine's, in place. It works both ways. */
export function convertByteOrder(data: ArrayBufferView, width: number, littleEndian: boolean): void {
  if (width === 1 || littleEndian === HOST_IS_LITTLE_ENDIAN) return;
  if ((width !== 2 && width !== 4 && width !== 8) || data.byteLength % width !== 0) {
    throw new NdError("invalid-argument", `cannot swap ${data.byteLength} bytes in groups of ${width}`);
  }
  platform.swap(bytesOf(data), width);
}

/** Fills `to` from `from`, reversing each group of `width` bytes. */
export function copySwapped(from: Uint8Array, to: Uint8Array, width: 2 | 4 | 8): void {
  if (recodeSimd(from, to, width, true, -1)) return;
  to.set(from);
  platform.swap(to, width);
}

/** Fills `to` from `from`, inverting each value's highest bit. That turns offset binary into two's complement, and back. */
export function flipSign(from: TypedArray, to: TypedArray): void {
  const bytes = bytesOf(to);
  const width = to.BYTES_PER_ELEMENT;
  const signAt = HOST_IS_LITTLE_ENDIAN ? width - 1 : 0;
  if (recodeSimd(bytesOf(from), bytes, width, false, signAt)) return;
  bytes.set(bytesOf(from));
  for (let at = signAt; at < bytes.length; at += width) bytes[at] ^= 0x80;
}

/** The CRC-32 of gzip and PNG. `start` is the result for the bytes before. */
export function crc32(bytes: Uint8Array, start = 0): number {
  return platform.crc32(bytes, start);
}

/** The bits of the float32 that equals each half-precision value. */
let widened: Int32Array | undefined;

function widenEveryFloat16(): Int32Array {
  const words = new Int32Array(2 ** 16);
  const floats = new Float32Array(words.buffer);
  for (let bits = 0; bits < words.length; bits++) {
    const sign = bits >> 15;
    const exponent = (bits >> 10) & 31;
    const fraction = bits & 1023;
    if (exponent === 0) floats[bits] = fraction * (sign ? -(2 ** -24) : 2 ** -24);
    else words[bits] = (sign << 31) | ((exponent === 31 ? 255 : exponent + 127 - 15) << 23) | (fraction << 13);
  }
  return words;
}

/** Widens IEEE 754 half-precision values, given as their bits. Every one is exact as a float32. */
export function widenFloat16(bits: Uint16Array, target: Float32Array): void {
  widened ??= widenEveryFloat16();
  const table = widened;
  const words = new Int32Array(target.buffer, target.byteOffset, bits.length);
  for (let i = 0; i < bits.length; i++) words[i] = table[bits[i]];
}
