import { ditherOffsets, NULL_CODE, ZERO_CODE } from "./dither.ts";
import { noiseOf } from "./noise.ts";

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
