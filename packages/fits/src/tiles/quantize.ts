import { ditherOffsets, NULL_CODE, ZERO_CODE } from "./dither.ts";

// The noise of a tile, as fpack measures it (Pence, White and Seaman 2010): from the differences of pixels two apart,
// which leaves out gradients and most correlation.

/** From the median of a difference of the second, third and fifth order to the deviation of Gaussian noise. */
const MEDIAN_TO_SIGMA = [1.0483579, 0.6052697, 0.1772048];
/** The pixels on each side that a difference takes. */
const REACH = 4;
const MOST_SAMPLES = 4096;

/** The differences of each order, and room for the selection of a median. They are reused from tile to tile. */
const scratch = [0, 1, 2, 3].map(() => new Float64Array(MOST_SAMPLES));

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

/** The pixels that count towards the noise. That is the tile itself, unless it has others. */
function usablePixels(tile: Float32Array | Float64Array, skipsZeros: boolean): Float32Array | Float64Array {
  const isUsable = (value: number): boolean => Number.isFinite(value) && !(skipsZeros && value === 0);
  let length = 0;
  while (length < tile.length && isUsable(tile[length])) length++;
  if (length === tile.length) return tile;
  const values = tile.slice();
  for (let i = length; i < tile.length; i++) if (isUsable(tile[i])) values[length++] = tile[i];
  return values.subarray(0, length);
}

/** The least of three estimates of the deviation. It is 0 if the values are too few, or constant. */
export function noiseOf(tile: Float32Array | Float64Array, skipsZeros: boolean): number {
  const values = usablePixels(tile, skipsZeros);
  const { length } = values;
  const step = Math.ceil(length / MOST_SAMPLES) | 1;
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

/** How floats become integers; one of `level` and `step` is 0. */
export interface Quantizer {
  level: number;
  step: number;
  dither: number;
  seed: number;
}

/** The codes stay clear of those that stand for NaN and zero. */
const LARGEST_CODE = 2 ** 31 - 16;

/** A tile as scaled integers; undefined if it has no noise to go by, an infinity, or too wide a range. */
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
  const scale = step || noiseOf(values, dither === 2) / level;
  if (!(max > min && scale < Infinity && (max - min) / scale < LARGEST_CODE)) return undefined;
  // A whole number of steps, so that values quantized before without dither stay as they are.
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
