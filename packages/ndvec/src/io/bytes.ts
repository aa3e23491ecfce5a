import { platform } from "#platform";
import { NdError } from "../error.ts";
import { swapSimd } from "./swap-simd.ts";

/** The order in which typed arrays hold their bytes here. */
export const HOST_IS_LITTLE_ENDIAN: boolean = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

/** The bytes of a typed array, without a copy. Node 20 has no byte view of more than 4 GiB. */
export function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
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
  if (swapSimd(from, to, width)) return;
  to.set(from);
  platform.swap(to, width);
}

/** The CRC-32 of gzip and PNG. `start` is the result for the bytes before. */
export function crc32(bytes: Uint8Array, start = 0): number {
  return platform.crc32(bytes, start);
}
