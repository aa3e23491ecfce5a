import { HOST_IS_LITTLE_ENDIAN } from "./bytes.ts";

function wordsOf(bytes: Uint8Array): Int32Array {
  return new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >>> 2);
}

/** Whether the values can go four at a time, as whole 32-bit words on both sides. */
function canUseWords(source: Uint8Array, target: Uint8Array, width: number, count: number): boolean {
  const isAligned = source.byteOffset % 4 === 0 && target.byteOffset % 4 === 0 && count % 4 === 0;
  return HOST_IS_LITTLE_ENDIAN && isAligned && (width === 2 || width % 4 === 0);
}

/** Transposes `times` squares of 4 × 4 bytes. On each side, rows lie `row` words apart and squares `next`. */
function transposeSquares(
  from: Int32Array,
  fromRow: number,
  fromNext: number,
  to: Int32Array,
  toRow: number,
  toNext: number,
  times: number,
): void {
  for (let n = 0, i = 0, k = 0; n < times; n++, i += fromNext, k += toNext) {
    const a = from[i];
    const b = from[i + fromRow];
    const c = from[i + 2 * fromRow];
    const d = from[i + 3 * fromRow];
    const evenAB = (a & 0xff00ff) | ((b & 0xff00ff) << 8);
    const oddAB = ((a >>> 8) & 0xff00ff) | (b & ~0xff00ff);
    const evenCD = (c & 0xff00ff) | ((d & 0xff00ff) << 8);
    const oddCD = ((c >>> 8) & 0xff00ff) | (d & ~0xff00ff);
    to[k] = (evenAB & 0xffff) | (evenCD << 16);
    to[k + toRow] = (oddAB & 0xffff) | (oddCD << 16);
    to[k + 2 * toRow] = (evenAB >>> 16) | (evenCD & ~0xffff);
    to[k + 3 * toRow] = (oddAB >>> 16) | (oddCD & ~0xffff);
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

function joinPairs(from: Int32Array, to: Int32Array, plane: number): void {
  for (let i = 0; i < plane; i++) {
    const even = (from[i] & 0xff00ff) | ((from[plane + i] & 0xff00ff) << 8);
    const odd = ((from[i] >>> 8) & 0xff00ff) | (from[plane + i] & ~0xff00ff);
    to[2 * i] = (even & 0xffff) | (odd << 16);
    to[2 * i + 1] = (even >>> 16) | (odd & ~0xffff);
  }
}

/** Joins four planes of `count` bytes into every `step`th word, for planes that do not start on whole words. */
function joinPlanes(from: Uint8Array, to: Int32Array, step: number, count: number): void {
  for (let i = 0, k = 0; i < count; i++, k += step) {
    to[k] = from[i] | (from[count + i] << 8) | (from[2 * count + i] << 16) | (from[3 * count + i] << 24);
  }
}

function joinTwoPlanes(from: Uint8Array, to: Uint16Array): void {
  const count = to.length;
  for (let i = 0; i < count; i++) to[i] = from[i] | (from[count + i] << 8);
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
      transposeSquares(
        wordsOf(source).subarray(word),
        width / 4,
        width,
        wordsOf(target).subarray(word * count),
        count / 4,
        1,
        count / 4,
      );
    }
  }
  target.set(source.subarray(count * width), count * width);
}

/** Undoes {@link shuffle}. */
export function unshuffle(source: Uint8Array, target: Uint8Array, width: number): void {
  const count = Math.floor(source.length / width);
  const byWords = canUseWords(source, target, width, count);
  if (!byWords && HOST_IS_LITTLE_ENDIAN && width % 4 === 0 && target.byteOffset % 4 === 0) {
    for (let word = 0; word < width / 4; word++) {
      joinPlanes(source.subarray(4 * word * count), wordsOf(target).subarray(word), width / 4, count);
    }
  } else if (!byWords && HOST_IS_LITTLE_ENDIAN && width === 2 && target.byteOffset % 2 === 0) {
    joinTwoPlanes(source, new Uint16Array(target.buffer, target.byteOffset, count));
  } else if (!byWords) {
    for (let byte = 0; byte < width; byte++) {
      for (let i = 0, to = byte, from = byte * count; i < count; i++, to += width) target[to] = source[from + i];
    }
  } else if (width === 2) joinPairs(wordsOf(source), wordsOf(target), count / 4);
  else {
    for (let word = 0; word < width / 4; word++) {
      transposeSquares(
        wordsOf(source).subarray(word * count),
        count / 4,
        1,
        wordsOf(target).subarray(word),
        width / 4,
        width,
        count / 4,
      );
    }
  }
  target.set(source.subarray(count * width), count * width);
}
