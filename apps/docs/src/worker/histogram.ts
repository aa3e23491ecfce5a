import type { Histogram, Range } from "../protocol.ts";

const BINS = 128;
/** How far the histogram reaches past the range on show, as a fraction of that range. */
const REACH = 0.5;

/**
 * The histogram of the values around the range on show. It ends where the values do, or sooner, since a few outliers
 * would squeeze all else into one bin. Whole numbers get bins that each hold equally many of them.
 */
export function histogramOf(values: Float64Array, shown: Range, [min, max]: Range, isInteger: boolean): Histogram {
  const margin = REACH * shown[1] - REACH * shown[0];
  let low = Math.max(min, shown[0] - margin);
  let high = Math.min(max, shown[1] + margin);
  let bins = BINS;
  if (isInteger) {
    low = Math.floor(low);
    const width = Math.ceil((high - low + 1) / BINS);
    bins = Math.min(BINS, Math.ceil((high - low + 1) / width));
    high = low + bins * width;
  }
  const counts = new Uint32Array(bins);
  const halfWidth = (high / 2 - low / 2) / bins || 1;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value >= low && value <= high) counts[Math.min(bins - 1, Math.floor((value / 2 - low / 2) / halfWidth))]++;
  }
  return { range: [low, high], counts: [...counts] };
}
