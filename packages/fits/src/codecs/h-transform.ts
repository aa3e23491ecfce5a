// The inverse of the integer H-transform. It is computed in doubles, so that 32-bit pixels cannot overflow. At each
// level, a 2 × 2 cell holds the sum at its top left, the horizontal difference to the right of that, the vertical
// difference below it, and the cross term in the far corner.

/** The part of the array that a level works on. */
interface Level {
  values: Float64Array;
  stride: number;
  rows: number;
  columns: number;
}

/** Rounds to the nearest multiple of `unit`, which is a power of two. Halves go away from zero. */
function roundToMultiple(value: number, unit: number): number {
  return (value < 0 ? -Math.floor(0.5 - value / unit) : Math.floor(0.5 + value / unit)) * unit;
}

/** Spreads the first half of a line over its even places, and the second half over the odd ones. */
function interleave(values: Float64Array, start: number, step: number, count: number, scratch: Float64Array): void {
  const half = (count + 1) >> 1;
  for (let i = 0; i < count; i++) scratch[i] = values[start + i * step];
  for (let i = 0; i < count; i++) values[start + i * step] = scratch[(i >> 1) + (i & 1) * half];
}

/** Moves a coefficient by at most `limit` towards `wanted / factor`, with `wanted` held between `low` and `high`. */
function moveToward(
  values: Float64Array,
  at: number,
  wanted: number,
  low: number,
  high: number,
  factor: number,
  limit: number,
): void {
  if (low >= high) return;
  const change = Math.trunc((Math.max(Math.min(wanted, high), low) - values[at] * factor) / factor);
  values[at] += Math.max(Math.min(change, limit), -limit);
}

/**
 * Smooths a level by adjusting each cell's differences to the sums of its neighbours. No coefficient moves by more than
 * `limit`, which is the quantization error, and no new maximum or minimum is created.
 */
function smoothLevel({ values, stride, rows, columns }: Level, limit: number): void {
  const slope = (at: number, step: number): void => {
    const rise = values[at + 2 * step] - values[at];
    const fall = values[at] - values[at - 2 * step];
    const low = 4 * Math.min(Math.max(rise, fall), 0);
    const high = 4 * Math.max(Math.min(rise, fall), 0);
    moveToward(values, at + step, rise + fall, low, high, 8, limit);
  };
  const curve = (at: number): void => {
    const sum = values[at];
    const down = 2 * values[at + stride];
    const right = 2 * values[at + 1];
    const corner = (row: number, column: number): number =>
      row * column * (values[at + 2 * row * stride + 2 * column] - sum);
    const rises = [corner(1, 1), corner(1, -1), corner(-1, 1), corner(-1, -1)];
    const tilts = [-down - right, down - right, right - down, down + right];
    const high = 16 * Math.min(...rises.map((rise, i) => Math.max(rise, 0) + tilts[i]));
    const low = 16 * Math.max(...rises.map((rise, i) => Math.min(rise, 0) + tilts[i]));
    moveToward(values, at + stride + 1, rises[0] + rises[1] + rises[2] + rises[3], low, high, 64, limit);
  };
  for (let row = 0; row < rows; row += 2) {
    for (let column = 0; column < columns; column += 2) {
      const at = row * stride + column;
      const hasRows = row >= 2 && row < rows - 2;
      const hasColumns = column >= 2 && column < columns - 2;
      if (hasRows) slope(at, stride);
      if (hasColumns) slope(at, 1);
      if (hasRows && hasColumns) curve(at);
    }
  }
}

/**
 * Turns each cell into four sums of the next level. The low bits that the encoder dropped are recovered from the other
 * coefficients of the cell.
 */
function expandLevel({ values, stride, rows, columns }: Level, unit: number, divisor: number): void {
  for (let row = 0; row < rows; row += 2) {
    for (let column = 0, at = row * stride; column < columns; column += 2, at += 2) {
      const hasDown = row + 1 < rows;
      const hasRight = column + 1 < columns;
      const cross = hasDown && hasRight ? roundToMultiple(values[at + stride + 1], unit) : 0;
      let down = hasDown ? roundToMultiple(values[at + stride], 2 * unit) : 0;
      let right = hasRight ? roundToMultiple(values[at + 1], 2 * unit) : 0;
      const low = ((cross / unit) & 1) * unit;
      down -= down >= 0 ? low : -low;
      right -= right >= 0 ? low : -low;
      const next = (((cross / unit) ^ (down / unit) ^ (right / unit)) & 2) * unit;
      const sum = values[at] + (values[at] < 0 && low === 0 ? next : low - next);
      values[at] = Math.floor((sum - down - right + cross) / divisor);
      if (hasRight) values[at + 1] = Math.floor((sum - down + right - cross) / divisor);
      if (hasDown) values[at + stride] = Math.floor((sum + down - right - cross) / divisor);
      if (hasDown && hasRight) values[at + stride + 1] = Math.floor((sum + down + right + cross) / divisor);
    }
  }
}

/** Undoes the transform in place. If `smoothing` is above 0, the image is smoothed by moving coefficients that much. */
export function inverseHTransform(values: Float64Array, height: number, width: number, smoothing: number): void {
  const longest = Math.max(height, width);
  if (longest === 1) return;
  const scratch = new Float64Array(longest);
  const coarsest = 2 ** (31 - Math.clz32(longest - 1));
  values[0] = roundToMultiple(values[0], 4 * coarsest);
  for (let unit = coarsest; unit >= 1; unit /= 2) {
    const level = { values, stride: width, rows: Math.ceil(height / unit), columns: Math.ceil(width / unit) };
    for (let row = 0; row < level.rows; row++) interleave(values, row * width, 1, level.columns, scratch);
    for (let column = 0; column < level.columns; column++) interleave(values, column, width, level.rows, scratch);
    if (smoothing > 0) smoothLevel(level, smoothing);
    expandLevel(level, unit, unit === 1 ? 4 : 2);
  }
}
