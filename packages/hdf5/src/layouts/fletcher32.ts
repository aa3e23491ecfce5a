import { setUint32, uint32At } from "../structures/checksum.ts";
import { malformed } from "../structures/image.ts";

/** Bytes that can be summed before the sums leave 31 bits. */
const STRETCH = 400;

function fold(sum: number): number {
  return (sum & 0xffff) + (sum >>> 16);
}

/** Over big-endian 16-bit words, with an odd last byte as a high one. */
function fletcher32(bytes: Uint8Array): number {
  let low = 0;
  let high = 0;
  for (let i = 0; i < bytes.length; low = fold(fold(low)), high = fold(fold(high))) {
    for (const end = Math.min(bytes.length, i + STRETCH); i < end; i += 2) {
      low += (bytes[i] << 8) | (i + 1 < end ? bytes[i + 1] : 0);
      high += low;
    }
  }
  return ((high << 16) | low) >>> 0;
}

export function addFletcher32(bytes: Uint8Array): Uint8Array {
  const out = new Uint8Array(bytes.length + 4);
  out.set(bytes);
  setUint32(out, bytes.length, fletcher32(bytes));
  return out;
}

export function checkFletcher32(bytes: Uint8Array): Uint8Array {
  const data = bytes.subarray(0, -4);
  const sum = fletcher32(data);
  const stored = uint32At(bytes, data.length);
  // HDF5 before 1.6.3 stored each half with its bytes swapped.
  const swapped = (((sum & 0xff00ff) << 8) | ((sum >>> 8) & 0xff00ff)) >>> 0;
  if (stored !== sum && stored !== swapped) throw malformed("a chunk fails its Fletcher-32 checksum");
  return data;
}
