// The noise of a tile, as fpack measures it (Pence, White and Seaman 2010): from the differences of pixels two apart,
// which leaves out gradients and most correlation.

/** From the median of a difference of the second, third and fifth order to the deviation of Gaussian noise. */
const MEDIAN_TO_SIGMA = [1.0483579, 0.6052697, 0.1772048];
/** The pixels on each side that a difference takes. */
const REACH = 4;
const MOST_SAMPLES = 4096;

/** The lower median, by Hoare's selection, which reorders the values. */
function medianOf(values: Float64Array): number {
  const middle = (values.length - 1) >> 1;
  for (let low = 0, high = values.length - 1; low < high; ) {
    const pivot = values[middle];
    let left = low;
    let right = high;
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const value = values[left];
      values[left++] = values[right];
      values[right--] = value;
    }
    if (right < middle) low = left;
    if (left > middle) high = right;
  }
  return values[middle];
}

/** The least of three estimates of the deviation. It is 0 if the values are too few, or constant. */
export function noiseOf(tile: Float32Array | Float64Array, skipsZeros: boolean): number {
  const values = new Float64Array(tile.length);
  let length = 0;
  for (let i = 0; i < tile.length; i++) {
    if (Number.isFinite(tile[i]) && !(skipsZeros && tile[i] === 0)) values[length++] = tile[i];
  }
  const step = Math.ceil(length / MOST_SAMPLES) | 1;
  const [second, third, fifth] = MEDIAN_TO_SIGMA.map(() => new Float64Array(Math.min(length, MOST_SAMPLES)));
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
  const estimates = [second, third, fifth].map((all, i) => MEDIAN_TO_SIGMA[i] * medianOf(all.subarray(0, count)));
  return Math.min(estimates[1], ...estimates.filter((estimate) => estimate > 0));
}
