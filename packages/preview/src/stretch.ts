/** Where asinh turns from linear to logarithmic, as a fraction of the range. */
const SOFTENING = 0.03;
/** A percentile is estimated from at most this many values. */
const SAMPLES = 2 ** 17;

/** For each stretch: the percent of values that its range holds, and its curve over [0, 1]. */
export const STRETCH_RULES = {
  percentile: { percent: 99, curve: (x: number): number => x },
  asinh: { percent: 99.9, curve: (x: number): number => Math.asinh(x / SOFTENING) / Math.asinh(1 / SOFTENING) },
  linear: { percent: 100, curve: (x: number): number => x },
};

/** The name of a way from values to brightness. */
export type Stretch = keyof typeof STRETCH_RULES;

/** The names of all stretches. */
export const STRETCHES = Object.keys(STRETCH_RULES) as readonly Stretch[];

/** The range that holds the middle `percent` of the finite values; all of them, if that would be one value. */
export function percentileRange(values: Float64Array, percent: number, whole: [number, number]): [number, number] {
  if (percent >= 100) return whole;
  // The golden ratio spreads the samples evenly, and never lines up with the length of a row.
  const spread = (_: unknown, i: number): number => values[Math.floor(((i * 0.6180339887498949) % 1) * values.length)];
  const sample = values.length > SAMPLES ? Float64Array.from({ length: SAMPLES }, spread) : values;
  const sorted = sample.filter(Number.isFinite).sort();
  const cut = Math.round(((100 - percent) / 200) * (sorted.length - 1));
  const low = sorted[cut];
  const high = sorted[sorted.length - 1 - cut];
  return low < high ? [low, high] : whole;
}
