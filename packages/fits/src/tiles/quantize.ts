import { ditherOffsets, NULL_CODE, ZERO_CODE } from "./dither.ts";

// Quantizes floats in steps that follow each tile's noise, as fpack does (Pence, White and Seaman 2010). The noise is
// estimated from the differences between pixels two apart, which removes gradients and most correlation.

/** These factors turn the median differences of the second, third and fifth order into the sigma of Gaussian noise. */
const MEDIAN_TO_SIGMA = [1.0483579, 0.6052697, 0.1772048];
/** The widest difference uses pixels this far to each side. */
const REACH = 4;
const MAX_SAMPLES = 4096;

/** The differences of each order, and room for the selection of a median. They are reused from tile to tile. */
const scratch = [0, 1, 2, 3].map(() => new Float64Array(MAX_SAMPLES));

/**
 * The lower median of the first `count` values, by quickselect, which overwrites them. Each value is stored on both
 * sides of the pivot and counted on one, since a branch on noise is mispredicted half of the time.
 */
function medianOf(values: Float64Array, count: number, spare: Float64Array): number {
  let lower = values;
  let upper = spare;
  let rank = (count - 1) >> 1;
  for (let left = count; ; ) {
    const pivot = lower[left >> 1];
    let below = 0;
    let above = 0;
    for (let i = 0; i < left; i++) {
      const value = lower[i];
      lower[below] = value;
      upper[above] = value;
      below += +(value < pivot);
      above += +(value > pivot);
    }
    if (rank < below) left = below;
    else if (rank < left - above) return pivot;
    else {
      rank -= left - above;
      left = above;
      [lower, upper] = [upper, lower];
    }
  }
}

/** The pixels from which the noise is estimated: the finite ones, and with `skipsZeros` only those that are not 0. */
function usablePixels(tile: Float32Array | Float64Array, skipsZeros: boolean): Float32Array | Float64Array {
  const isUsable = (value: number): boolean => Number.isFinite(value) && !(skipsZeros && value === 0);
  let length = 0;
  while (length < tile.length && isUsable(tile[length])) length++;
  if (length === tile.length) return tile;
  const values = tile.slice();
  for (let i = length; i < tile.length; i++) if (isUsable(tile[i])) values[length++] = tile[i];
  return values.subarray(0, length);
}

/**
 * Estimates the standard deviation in three ways, and returns the least. It is 0 for too few values, or constant ones.
 */
function estimateNoise(tile: Float32Array | Float64Array, skipsZeros: boolean): number {
  const values = usablePixels(tile, skipsZeros);
  const { length } = values;
  const step = Math.ceil(length / MAX_SAMPLES) | 1;
  const [second, third, fifth, spare] = scratch;
  let count = 0;
  for (let i = REACH; i + REACH < length; i += step) {
    const here = values[i];
    const near = values[i - 2] + values[i + 2];
    if (here === values[i - 2] && here === values[i + 2]) continue;
    second[count] = Math.abs(here - values[i + 2]);
    third[count] = Math.abs(2 * here - near);
    fifth[count++] = Math.abs(6 * here - 4 * near + values[i - 4] + values[i + 4]);
  }
  if (count === 0) return 0;
  const estimates = [second, third, fifth].map((all, i) => MEDIAN_TO_SIGMA[i] * medianOf(all, count, spare));
  return Math.min(estimates[1], ...estimates.filter((estimate) => estimate > 0));
}

/** The checked options of quantization. Exactly one of `level` and `step` is 0. */
export interface Quantizer {
  level: number;
  step: number;
  dither: number;
  seed: number;
}

/** Quantized values stay below this, so that they cannot be confused with the codes for NaN and zero. */
const MAX_CODE = 2 ** 31 - 16;

/** Quantizes a tile. Returns undefined if it has no measurable noise, holds an infinity, or has too wide a range. */
export function quantize(
  values: Float32Array | Float64Array,
  tile: number,
  { level, step, dither, seed }: Quantizer,
): { codes: Int32Array; scale: number; zero: number } | undefined {
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < min) min = values[i];
    if (values[i] > max) max = values[i];
  }
  const scale = step || estimateNoise(values, dither === 2) / level;
  if (!(max > min && scale < Infinity && (max - min) / scale < MAX_CODE)) return undefined;
  // The zero is a whole number of steps, so that values which were quantized before without dither stay as they are.
  const zero = Math.round(min / scale) * scale;
  if (!(Math.abs(zero - min) <= scale)) return undefined;
  const offsets = new Float32Array(values.length);
  if (dither > 0) ditherOffsets(offsets, tile, seed);
  else offsets.fill(0.5);
  const codes = new Int32Array(values.length);
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (Number.isNaN(value)) codes[i] = NULL_CODE;
    else codes[i] = value === 0 && dither === 2 ? ZERO_CODE : Math.floor((value - zero) / scale + offsets[i]);
  }
  return { codes, scale, zero };
}
