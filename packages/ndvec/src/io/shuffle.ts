import { KERNEL_PIECE_BYTES, pieceKernel } from "../piece-kernel.ts";
import { HOST_IS_LITTLE_ENDIAN } from "./bytes.ts";

/** With fewer or wider values, copying each plane into the kernel costs more than its loop saves. */
const MIN_KERNEL_VALUES = 128;
const MAX_KERNEL_WIDTH = KERNEL_PIECE_BYTES / MIN_KERNEL_VALUES;

function wordsOf(bytes: Uint8Array): Int32Array {
  return new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >>> 2);
}

/** Whether the values can go four at a time, as whole 32-bit words on both sides. */
function canUseWords(source: Uint8Array, target: Uint8Array, width: number, count: number): boolean {
  const isAligned = source.byteOffset % 4 === 0 && target.byteOffset % 4 === 0 && count % 4 === 0;
  return HOST_IS_LITTLE_ENDIAN && isAligned && (width === 2 || width % 4 === 0);
}

/** Splits every `step`th word into four planes of `plane` words, by transposing squares of 4 × 4 bytes. */
function splitWords(from: Int32Array, step: number, to: Int32Array, plane: number): void {
  for (let i = 0, k = 0; k < plane; i += 4 * step, k++) {
    const a = from[i];
    const b = from[i + step];
    const c = from[i + 2 * step];
    const d = from[i + 3 * step];
    const evenAB = (a & 0xff00ff) | ((b & 0xff00ff) << 8);
    const oddAB = ((a >>> 8) & 0xff00ff) | (b & ~0xff00ff);
    const evenCD = (c & 0xff00ff) | ((d & 0xff00ff) << 8);
    const oddCD = ((c >>> 8) & 0xff00ff) | (d & ~0xff00ff);
    to[k] = (evenAB & 0xffff) | (evenCD << 16);
    to[k + plane] = (oddAB & 0xffff) | (oddCD << 16);
    to[k + 2 * plane] = (evenAB >>> 16) | (evenCD & ~0xffff);
    to[k + 3 * plane] = (oddAB >>> 16) | (oddCD & ~0xffff);
  }
}

function splitPairs(from: Int32Array, to: Int32Array, plane: number): void {
  for (let i = 0; i < plane; i++) {
    const even = (from[2 * i] & 0xffff) | (from[2 * i + 1] << 16);
    const odd = (from[2 * i] >>> 16) | (from[2 * i + 1] & ~0xffff);
    to[i] = (even & 0xff00ff) | ((odd & 0xff00ff) << 8);
    to[plane + i] = ((even >>> 8) & 0xff00ff) | (odd & ~0xff00ff);
  }
}

/**
 * Regroups values of `width` bytes: all first bytes, then all second bytes, and so on, which makes numbers compress
 * better (HDF5's shuffle, FITS GZIP_2). Bytes after the last whole value are copied as they are.
 */
export function shuffle(source: Uint8Array, target: Uint8Array, width: number): void {
  const count = Math.floor(source.length / width);
  if (!canUseWords(source, target, width, count)) {
    for (let byte = 0; byte < width; byte++) {
      for (let i = 0, from = byte, to = byte * count; i < count; i++, from += width) target[to + i] = source[from];
    }
  } else if (width === 2) splitPairs(wordsOf(source), wordsOf(target), count / 4);
  else {
    for (let word = 0; word < width / 4; word++) {
      splitWords(wordsOf(source).subarray(word), width / 4, wordsOf(target).subarray(word * count), count / 4);
    }
  }
  target.set(source.subarray(count * width), count * width);
}

/** Fills `target`, which holds whole values, piece by piece. Gives false if it has left the work to a plain loop. */
function unshuffleWithKernel(source: Uint8Array, target: Uint8Array, width: number): boolean {
  const count = target.length / width;
  const kernel = count >= MIN_KERNEL_VALUES && width <= MAX_KERNEL_WIDTH && pieceKernel();
  if (!kernel) return false;
  const memory = new Uint8Array(kernel.memory.buffer);
  const step = Math.floor(KERNEL_PIECE_BYTES / width);
  for (let first = 0; first < count; first += step) {
    const length = Math.min(step, count - first);
    for (let byte = 0, from = first; byte < width; byte++, from += count) {
      memory.set(source.subarray(from, from + length), byte * length);
    }
    kernel.unshuffleBytes(0, KERNEL_PIECE_BYTES, length, width);
    target.set(memory.subarray(KERNEL_PIECE_BYTES, KERNEL_PIECE_BYTES + length * width), first * width);
  }
  return true;
}

/** Undoes {@link shuffle}. */
export function unshuffle(source: Uint8Array, target: Uint8Array, width: number): void {
  const count = Math.floor(source.length / width);
  if (!unshuffleWithKernel(source, target.subarray(0, count * width), width)) {
    for (let byte = 0; byte < width; byte++) {
      for (let i = 0, to = byte, from = byte * count; i < count; i++, to += width) target[to] = source[from + i];
    }
  }
  target.set(source.subarray(count * width), count * width);
}
