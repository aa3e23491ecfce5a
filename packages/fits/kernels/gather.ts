// Picks one big-endian number from each row of a table. `T` is as wide as the number.

function swapped<T>(cells: v128): v128 {
  if (sizeof<T>() === 2) return v128.swizzle(cells, i8x16(1, 0, 3, 2, 5, 4, 7, 6, 9, 8, 11, 10, 13, 12, 15, 14));
  if (sizeof<T>() === 4) return v128.swizzle(cells, i8x16(3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12));
  return v128.swizzle(cells, i8x16(7, 6, 5, 4, 3, 2, 1, 0, 15, 14, 13, 12, 11, 10, 9, 8));
}

function gatherCells<T>(first: usize, step: usize, count: usize, out: usize): void {
  const size = sizeof<T>();
  const end = out + count * size;
  let from = first;
  let to = out;
  for (; to + 4 * size <= end; from += 4 * step, to += 4 * size) {
    store<T>(to, load<T>(from));
    store<T>(to + size, load<T>(from + step));
    store<T>(to + 2 * size, load<T>(from + 2 * step));
    store<T>(to + 3 * size, load<T>(from + 3 * step));
  }
  for (; to < end; from += step, to += size) store<T>(to, load<T>(from));
  for (let at = out; at < end; at += 16) v128.store(at, swapped<T>(v128.load(at)));
}

/** Packs `count` cells of `width` bytes, `step` apart, at `out` as little-endian. It changes up to 15 bytes more. */
export function gather(first: usize, step: usize, count: usize, width: i32, out: usize): void {
  if (width === 2) gatherCells<u16>(first, step, count, out);
  else if (width === 4) gatherCells<u32>(first, step, count, out);
  else gatherCells<u64>(first, step, count, out);
}
