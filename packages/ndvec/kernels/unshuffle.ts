// Undoes the regrouping of values by byte. The kernels of @x/codecs compile this in too.
import { zip } from "./zip";

/** Joins `width` planes of `count` bytes into `count` values. */
export function unshuffleBytes(from: usize, to: usize, count: usize, width: usize): void {
  const byVectors: usize = width === 2 || width === 4 || width === 8 ? count & ~15 : 0;
  for (let i: usize = 0; i < byVectors; i += 16) inline.always(zip<u8>(to + i * width, 16, from + i, count, width));
  for (let byte: usize = 0; byte < width; byte++) {
    for (let i = byVectors; i < count; i++) store<u8>(to + i * width + byte, load<u8>(from + byte * count + i));
  }
}
