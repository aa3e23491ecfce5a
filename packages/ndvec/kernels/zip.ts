// Interleaves the lanes of vectors, which transposes the matrix whose rows they are. T is the type of a lane.

function zipLow<T>(a: v128, b: v128): v128 {
  if (sizeof<T>() === 1) return v128.shuffle<u8>(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
  if (sizeof<T>() === 2) return v128.shuffle<u16>(a, b, 0, 8, 1, 9, 2, 10, 3, 11);
  return sizeof<T>() === 4 ? v128.shuffle<u32>(a, b, 0, 4, 1, 5) : v128.shuffle<u64>(a, b, 0, 2);
}

function zipHigh<T>(a: v128, b: v128): v128 {
  if (sizeof<T>() === 1) return v128.shuffle<u8>(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
  if (sizeof<T>() === 2) return v128.shuffle<u16>(a, b, 4, 12, 5, 13, 6, 14, 7, 15);
  return sizeof<T>() === 4 ? v128.shuffle<u32>(a, b, 2, 6, 3, 7) : v128.shuffle<u64>(a, b, 1, 3);
}

function zip2<T>(to: usize, step: usize, a: v128, b: v128): void {
  v128.store(to, zipLow<T>(a, b));
  v128.store(to + step, zipHigh<T>(a, b));
}

function zip4<T>(to: usize, step: usize, a: v128, b: v128, c: v128, d: v128): void {
  zip2<T>(to, step, zipLow<T>(a, c), zipLow<T>(b, d));
  zip2<T>(to + 2 * step, step, zipHigh<T>(a, c), zipHigh<T>(b, d));
}

/**
 * Takes 2, 4 or 8 vectors that lie `pitch` bytes apart, and stores the first lane of each, then the second of each, and
 * so on, as vectors `step` bytes apart.
 */
export function zip<T>(to: usize, step: usize, from: usize, pitch: usize, count: usize): void {
  const a = v128.load(from);
  const b = v128.load(from + pitch);
  if (count === 2) {
    zip2<T>(to, step, a, b);
    return;
  }
  const c = v128.load(from + 2 * pitch);
  const d = v128.load(from + 3 * pitch);
  if (count === 4) {
    zip4<T>(to, step, a, b, c, d);
    return;
  }
  const e = v128.load(from + 4 * pitch);
  const f = v128.load(from + 5 * pitch);
  const g = v128.load(from + 6 * pitch);
  const h = v128.load(from + 7 * pitch);
  zip4<T>(to, step, zipLow<T>(a, e), zipLow<T>(b, f), zipLow<T>(c, g), zipLow<T>(d, h));
  zip4<T>(to + 4 * step, step, zipHigh<T>(a, e), zipHigh<T>(b, f), zipHigh<T>(c, g), zipHigh<T>(d, h));
}
