// Undoes the regrouping of values by byte. The kernels of @x/codecs compile this in too.

/** These two interleave the bytes of the low halves of two vectors, and of the high halves. */
function zipLow(a: v128, b: v128): v128 {
  return v128.shuffle<u8>(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
}

function zipHigh(a: v128, b: v128): v128 {
  return v128.shuffle<u8>(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
}

function storeZipped2(to: usize, a: v128, b: v128): void {
  v128.store(to, zipLow(a, b));
  v128.store(to, zipHigh(a, b), 16);
}

function storeZipped4(to: usize, a: v128, b: v128, c: v128, d: v128): void {
  storeZipped2(to, zipLow(a, c), zipLow(b, d));
  storeZipped2(to + 32, zipHigh(a, c), zipHigh(b, d));
}

/** Stores the first byte of each of the eight vectors, then the second of each, and so on. */
function storeZipped8(to: usize, a: v128, b: v128, c: v128, d: v128, e: v128, f: v128, g: v128, h: v128): void {
  storeZipped4(to, zipLow(a, e), zipLow(b, f), zipLow(c, g), zipLow(d, h));
  storeZipped4(to + 64, zipHigh(a, e), zipHigh(b, f), zipHigh(c, g), zipHigh(d, h));
}

/** Joins `width` planes of `count` bytes into `count` values. */
export function unshuffleBytes(from: usize, to: usize, count: usize, width: usize): void {
  const byVectors: usize = width === 2 || width === 4 || width === 8 ? count & ~15 : 0;
  for (let i: usize = 0; i < byVectors; i += 16) {
    const at = from + i;
    const a = v128.load(at);
    const b = v128.load(at + count);
    if (width === 2) {
      storeZipped2(to + 2 * i, a, b);
      continue;
    }
    const c = v128.load(at + 2 * count);
    const d = v128.load(at + 3 * count);
    if (width === 4) {
      storeZipped4(to + 4 * i, a, b, c, d);
      continue;
    }
    const e = v128.load(at + 4 * count);
    const f = v128.load(at + 5 * count);
    storeZipped8(to + 8 * i, a, b, c, d, e, f, v128.load(at + 6 * count), v128.load(at + 7 * count));
  }
  for (let byte: usize = 0; byte < width; byte++) {
    for (let i = byVectors; i < count; i++) store<u8>(to + i * width + byte, load<u8>(from + byte * count + i));
  }
}
