// The input lies at the start of the memory. The kernel may read past its end, up to the next multiple of 8 bytes.

/** Scales the two low integers as doubles, and then rounds them to floats. */
function scaledPair(values: v128, scale: v128, zero: v128): v128 {
  return f32x4.demote_f64x2_zero(f64x2.add(f64x2.mul(f64x2.convert_low_i32x4_s(values), scale), zero));
}

/** Turns 16-bit integers into floats at `out`. One that equals `blank` gives NaN. */
export function scaleShorts(length: usize, out: usize, scale: f64, zero: f64, blank: i32): void {
  const scales = f64x2.splat(scale);
  const zeros = f64x2.splat(zero);
  const blanks = i32x4.splat(blank);
  for (let at: usize = 0; at < length; at += 8) {
    const values = v128.load16x4_s(at);
    const low = scaledPair(values, scales, zeros);
    const high = scaledPair(i64x2.shuffle(values, values, 1, 1), scales, zeros);
    const floats = i64x2.shuffle(low, high, 0, 2);
    v128.store(out + 2 * at, v128.bitselect(f32x4.splat(NaN), floats, i32x4.eq(values, blanks)));
  }
}

/**
 * Turns quantized 32-bit integers into floats at `out`, with the floats at `offsets` as their dither. One that equals
 * `blank` gives NaN, and one that equals `zeroCode` gives 0.
 */
export function dequantize(
  length: usize,
  offsets: usize,
  out: usize,
  scale: f64,
  zero: f64,
  blank: f64,
  zeroCode: f64,
): void {
  const halves = f64x2.splat(0.5);
  const scales = f64x2.splat(scale);
  const zeros = f64x2.splat(zero);
  const blanks = f64x2.splat(blank);
  const zeroCodes = f64x2.splat(zeroCode);
  const nans = f64x2.splat(NaN);
  for (let at: usize = 0; at < length; at += 8) {
    const codes = f64x2.convert_low_i32x4_s(v128.load64_zero(at));
    const steps = f64x2.add(f64x2.sub(codes, f64x2.promote_low_f32x4(v128.load64_zero(offsets + at))), halves);
    const values = v128.andnot(f64x2.add(f64x2.mul(steps, scales), zeros), f64x2.eq(codes, zeroCodes));
    v128.store64_lane(out + at, f32x4.demote_f64x2_zero(v128.bitselect(nans, values, f64x2.eq(codes, blanks))), 0);
  }
}
