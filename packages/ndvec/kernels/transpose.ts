/** Fills a row of `count` elements from a column whose elements lie `pitch` bytes apart. */
function gatherColumn<T>(to: usize, from: usize, count: usize, pitch: usize): void {
  const size = sizeof<T>();
  const end = to + count * size;
  for (; to + 4 * size <= end; to += 4 * size, from += 4 * pitch) {
    store<T>(to, load<T>(from));
    store<T>(to, load<T>(from + pitch), sizeof<T>());
    store<T>(to, load<T>(from + 2 * pitch), 2 * sizeof<T>());
    store<T>(to, load<T>(from + 3 * pitch), 3 * sizeof<T>());
  }
  for (; to < end; to += size, from += pitch) store<T>(to, load<T>(from));
}

/** Transposes the matrix at address 0, whose rows lie `pitch` bytes apart, into a packed one at `to`. */
export function transpose(to: usize, rows: usize, columns: usize, pitch: usize, width: usize): void {
  for (let from: usize = 0; from < columns * width; from += width, to += rows * width) {
    if (width === 1) gatherColumn<u8>(to, from, rows, pitch);
    else if (width === 2) gatherColumn<u16>(to, from, rows, pitch);
    else if (width === 4) gatherColumn<u32>(to, from, rows, pitch);
    else gatherColumn<u64>(to, from, rows, pitch);
  }
}
