// The CRC-32 of a source, which is how a zip archive checks an entry.
import { type ByteSource, crc32 } from "ndvec/io";

const CHECKED_AT_ONCE = 2 ** 20;
/** A CRC is a polynomial over GF(2) modulo this one, with the constant term in its highest bit. */
const MODULUS = 0xedb88320;
const X_TO_THE_8 = 2 ** 23;

/** The CRC-32 of a range of a source, in bounded memory. */
export async function crcOfRange(
  source: ByteSource,
  start: number,
  size: number,
  signal?: AbortSignal,
): Promise<number> {
  const buffer = new Uint8Array(Math.min(size, CHECKED_AT_ONCE));
  let crc = 0;
  for (let done = 0; done < size; done += buffer.length) {
    signal?.throwIfAborted();
    const piece = buffer.subarray(0, size - done);
    await source.readInto(start + done, piece);
    crc = crc32(piece, crc);
  }
  return crc;
}

function multiply(a: number, b: number): number {
  let product = 0;
  for (let bit = 31, term = b; bit >= 0; bit--, term = (term >>> 1) ^ (term & 1 ? MODULUS : 0)) {
    if ((a >>> bit) & 1) product ^= term;
  }
  return product;
}

/** The CRC of two runs of bytes together. Each of the `length` bytes of the second multiplies the first by x⁸. */
function joinCrcs(first: number, second: number, length: number): number {
  let shifted = first;
  for (let rest = length, factor = X_TO_THE_8; rest > 0; rest = Math.floor(rest / 2)) {
    if (rest % 2 === 1) shifted = multiply(shifted, factor);
    factor = multiply(factor, factor);
  }
  return (shifted ^ second) >>> 0;
}

/**
 * Runs work that reads most of a source, in any order, and gives the CRC-32 of the whole source with its result. Each
 * piece is summed as it arrives, so only what the work has left out is read afterwards.
 */
export async function withCrc<T>(
  source: ByteSource,
  work: (source: ByteSource) => Promise<T>,
  signal?: AbortSignal,
): Promise<{ result: T; crc: number }> {
  const pieces: { start: number; length: number; crc: number }[] = [];
  const result = await work({
    name: source.name,
    size: source.size,
    async readInto(start, target) {
      await source.readInto(start, target);
      pieces.push({ start, length: target.length, crc: crc32(target) });
    },
    async close() {},
  });
  pieces.sort((a, b) => a.start - b.start).push({ start: source.size, length: 0, crc: 0 });
  let crc = 0;
  let done = 0;
  for (const piece of pieces) {
    const gap = piece.start - done;
    if (gap < 0) continue;
    if (gap > 0) crc = joinCrcs(crc, await crcOfRange(source, done, gap, signal), gap);
    crc = joinCrcs(crc, piece.crc, piece.length);
    done = piece.start + piece.length;
  }
  return { result, crc };
}
