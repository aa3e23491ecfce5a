// Undoes the regrouping of values by bit.
import { unshuffleBytes } from "ndvec/kernels/unshuffle";

/** Exchanges the bits of each lane that `mask` marks with those `shift` places above them. */
function swapBits(x: v128, mask: v128, shift: i32): v128 {
  const differing = v128.and(v128.xor(x, i64x2.shr_u(x, shift)), mask);
  return v128.xor(x, v128.xor(differing, i64x2.shl(differing, shift)));
}

/**
 * Joins `8 * width` planes of `count` bits into `count` values, where `count` is a multiple of 8. `scratch` has room
 * for the values and 16 bytes more.
 */
export function unshuffleBits(from: usize, to: usize, scratch: usize, count: usize, width: usize): void {
  // Eight planes, joined bytewise, give a square of 8 × 8 bits for every 8 values. Transposed, it is one byte of each.
  for (let byte: usize = 0; byte < width; byte++) {
    unshuffleBytes(from + byte * count, scratch + byte * count, count >> 3, 8);
  }
  for (let at = scratch, end = scratch + count * width; at < end; at += 16) {
    const pairs = swapBits(v128.load(at), i16x8.splat(0xaa), 7);
    const quads = swapBits(pairs, i32x4.splat(0xcccc), 14);
    v128.store(at, swapBits(quads, i64x2.splat(0xf0f0f0f0), 28));
  }
  if (width === 1) memory.copy(to, scratch, count);
  else unshuffleBytes(scratch, to, count, width);
}
