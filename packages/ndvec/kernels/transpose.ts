// Steps count bytes, and a negative one wraps around to the same effect.
import { SPARE } from "./convert";
import { zip } from "./zip";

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

/** Copies `count` cells of `size` bytes, and no byte more. Each pass takes the widest word that is left of them. */
export function copyCells(to: usize, toStep: usize, from: usize, fromStep: usize, size: usize, count: usize): void {
  for (let done: usize = 0, width: usize = 16; done < size; done += width) {
    while (width > size - done) width /= 2;
    if (width === 16) copyLine<v128>(to + done, toStep, from + done, fromStep, count);
    else if (width === 8) copyLine<u64>(to + done, toStep, from + done, fromStep, count);
    else if (width === 4) copyLine<u32>(to + done, toStep, from + done, fromStep, count);
    else if (width === 2) copyLine<u16>(to + done, toStep, from + done, fromStep, count);
    else copyLine<u8>(to + done, toStep, from + done, fromStep, count);
  }
}

/** `height` is the step from one column of the result to the next. */
function transposePlainly<T>(to: usize, height: usize, from: usize, pitch: usize, rows: usize, columns: usize): void {
  const width = sizeof<T>();
  if (rows < FEW_ROWS) {
    for (let row: usize = 0; row < rows; row++)
      copyLine<T>(to + row * width, height, from + row * pitch, width, columns);
  } else {
    for (let column: usize = 0; column < columns; column++) {
      copyLine<T>(to + column * height, width, from + column * width, pitch, rows);
    }
  }
}

/** Transposes a square whose side is one vector. */
function transposeSquare<T>(to: usize, height: usize, from: usize, pitch: usize): void {
  if (sizeof<T>() > 1) {
    inline.always(zip<T>(to, height, from, pitch, 16 / sizeof<T>()));
    return;
  }
  // Each half of 8 rows gives its columns in pairs, which a second step puts together.
  inline.always(zip<u8>(SPARE, 16, from, pitch, 8));
  inline.always(zip<u8>(SPARE + 128, 16, from + 8 * pitch, pitch, 8));
  for (let pair: usize = 0; pair < 8; pair++) {
    inline.always(zip<u64>(to + 2 * pair * height, height, SPARE + 16 * pair, 128, 2));
  }
}

/** Goes by squares, and leaves the last rows and columns to a plain loop. */
function transposeWords<T>(to: usize, from: usize, rows: usize, columns: usize, pitch: usize): void {
  const width = sizeof<T>();
  const side: usize = 16 / width;
  const height = rows * width;
  const bottom = rows & ~(side - 1);
  const right = bottom > 0 ? columns & ~(side - 1) : 0;
  for (let column: usize = 0; column < right; column += side) {
    for (let row: usize = 0; row < bottom; row += side) {
      inline.always(
        transposeSquare<T>(to + column * height + row * width, height, from + row * pitch + column * width, pitch),
      );
    }
  }
  transposePlainly<T>(to + bottom * width, height, from + bottom * pitch, pitch, rows - bottom, right);
  transposePlainly<T>(to + right * height, height, from + right * width, pitch, rows, columns - right);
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
