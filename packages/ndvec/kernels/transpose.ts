// Steps count bytes, and a negative one wraps around to the same effect.

/** With fewer rows, a column is too short for the inner loop. */
const FEW_ROWS: usize = 16;

function copyLine<T>(to: usize, toStep: usize, from: usize, fromStep: usize, count: usize): void {
  for (; count >= 4; count -= 4, to += toStep * 4, from += fromStep * 4) {
    store<T>(to, load<T>(from));
    store<T>(to + toStep, load<T>(from + fromStep));
    store<T>(to + toStep * 2, load<T>(from + fromStep * 2));
    store<T>(to + toStep * 3, load<T>(from + fromStep * 3));
  }
  for (; count > 0; count--, to += toStep, from += fromStep) store<T>(to, load<T>(from));
}

function transposeWords<T>(to: usize, from: usize, rows: usize, columns: usize, pitch: usize): void {
  const width = sizeof<T>();
  if (rows < FEW_ROWS) {
    for (let row: usize = 0; row < rows; row++)
      copyLine<T>(to + row * width, rows * width, from + row * pitch, width, columns);
  } else {
    for (let column: usize = 0; column < columns; column++) {
      copyLine<T>(to + column * rows * width, width, from + column * width, pitch, rows);
    }
  }
}

/** Each cell is copied by whole vectors. The next cell replaces what that writes past its end. */
function transposeCells(to: usize, from: usize, rows: usize, columns: usize, pitch: usize, width: usize): void {
  for (let column: usize = 0; column < columns; column++) {
    for (let row: usize = 0, at = from + column * width; row < rows; row++, at += pitch, to += width) {
      for (let i: usize = 0; i < width; i += 16) v128.store(to + i, v128.load(at + i));
    }
  }
}

/**
 * Transposes a matrix of cells of `width` bytes, whose rows lie `pitch` apart, into a packed one at `to`. It may write
 * 15 bytes past the end.
 */
export function transpose(to: usize, from: usize, rows: usize, columns: usize, pitch: usize, width: usize): void {
  if (width === 1) transposeWords<u8>(to, from, rows, columns, pitch);
  else if (width === 2) transposeWords<u16>(to, from, rows, columns, pitch);
  else if (width === 4) transposeWords<u32>(to, from, rows, columns, pitch);
  else if (width === 8) transposeWords<u64>(to, from, rows, columns, pitch);
  else transposeCells(to, from, rows, columns, pitch, width);
}
