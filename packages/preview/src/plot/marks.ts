// The line, the dots and the error bars of a plot. Each takes one pass over the points, and the rest of its cost
// depends only on the size of the picture, so a million points are drawn almost as fast as a thousand.
import type { Points } from "./points.ts";
import type { Scales } from "./scale.ts";

/** The opacity of an error bar, from 0 to 255. */
const BAR_COVERAGE = 120;

/** A line through points given as fractions of the axes, from left to right. A null y is a gap. */
export interface Path {
  x: number[];
  y: (number | null)[];
}

/**
 * The line through ordered points, for a plot that is `columns` pixels wide. It keeps the first, the lowest, the highest
 * and the last point of each column, which draws the same pixels as all points would.
 */
export function plotLine(points: Points, scales: Scales, columns: number): Path {
  const xs = points.x.values;
  const ys = points.y.values;
  const path: Path = { x: [], y: [] };
  const run = { column: NaN, first: 0, lowest: 0, highest: 0, last: 0 };
  const direction = (xs.find(Number.isFinite) ?? 0) > (xs.findLast(Number.isFinite) ?? 0) ? -1 : 1;
  let isAfterGap = true;

  const add = (i: number): void => {
    path.x.push(scales.x.fractionOf(xs[i]));
    path.y.push(scales.y.fractionOf(ys[i]));
  };
  const endRun = (isBeforeGap: boolean): void => {
    if (Number.isNaN(run.column)) return;
    const isAlone = isBeforeGap && run.first === run.last && (path.y.at(-1) ?? null) === null;
    for (const i of new Set([run.first, run.lowest, run.highest, run.last].sort((a, b) => a - b))) add(i);
    if (isAlone) {
      // A point between two gaps becomes a short dash, or it would not be seen.
      add(run.last);
      path.x[path.x.length - 2] -= direction / columns;
      path.x[path.x.length - 1] += direction / columns;
    }
    if (isBeforeGap) {
      path.x.push(path.x[path.x.length - 1]);
      path.y.push(null);
    }
  };

  for (let i = 0; i < xs.length; i++) {
    const fraction = scales.x.fractionOf(xs[i]);
    const y = ys[i];
    if (!Number.isFinite(fraction) || !Number.isFinite(y) || (scales.y.isLog && y <= 0)) {
      isAfterGap = true;
      continue;
    }
    const column = Math.max(-1, Math.min(columns, Math.floor(fraction * columns)));
    if (column !== run.column) {
      endRun(isAfterGap);
      Object.assign(run, { column, first: i, lowest: i, highest: i });
    } else if (y < ys[run.lowest]) run.lowest = i;
    else if (y > ys[run.highest]) run.highest = i;
    run.last = i;
    isAfterGap = false;
  }
  endRun(true);
  return direction < 0 ? { x: path.x.reverse(), y: path.y.reverse() } : path;
}

/** Options of {@link plotMarks}. */
export interface MarkOptions {
  width: number;
  height: number;
  /** Whether each point gets a dot. */
  hasDots: boolean;
  /** Device pixels per CSS pixel, which scales the dots and the bars. */
  pixelRatio?: number;
}

/** The coverage of the pixels around the middle of a disc, row by row in a square of `2 * reach + 1`. */
function discOf(radius: number, reach: number): Uint8Array {
  const side = 2 * reach + 1;
  return new Uint8Array(side * side).map((_, i) => {
    const distance = Math.hypot((i % side) - reach, Math.floor(i / side) - reach);
    return 255 * Math.max(0, Math.min(1, radius + 0.5 - distance));
  });
}

function stampDots(coverage: Uint8Array, isHit: Uint8Array, { width, height }: MarkOptions, radius: number): void {
  const reach = Math.round(radius);
  const disc = discOf(radius, reach);
  for (let at = isHit.indexOf(1); at >= 0; at = isHit.indexOf(1, at + 1)) {
    const row = Math.floor(at / width);
    const column = at % width;
    for (let y = Math.max(0, row - reach); y <= Math.min(height - 1, row + reach); y++) {
      for (let x = Math.max(0, column - reach); x <= Math.min(width - 1, column + reach); x++) {
        const fraction = disc[(y - row + reach) * (2 * reach + 1) + x - column + reach];
        if (fraction > coverage[y * width + x]) coverage[y * width + x] = fraction;
      }
    }
  }
}

/** The dots and the error bars, as the coverage of each pixel from 0 to 255, row by row from the top. */
export function plotMarks(points: Points, scales: Scales, options: MarkOptions): Uint8Array {
  const { width, height, hasDots, pixelRatio = 1 } = options;
  const xs = points.x.values;
  const ys = points.y.values;
  const errors = points.error?.values;
  const rowOf = (y: number): number => Math.floor((1 - scales.y.fractionOf(y)) * height);
  const isHit = new Uint8Array(width * height);
  // A bar adds 1 where it starts and takes 1 away below its end, so a running sum down a column finds the bars.
  const barEnds = new Int32Array(errors ? width * (height + 1) : 0);
  let shown = 0;
  for (let i = 0; i < xs.length; i++) {
    const column = Math.floor(scales.x.fractionOf(xs[i]) * width);
    if (!(column >= 0 && column < width)) continue;
    const row = rowOf(ys[i]);
    if (row >= 0 && row < height) {
      isHit[row * width + column] = 1;
      shown++;
    }
    if (!errors || !Number.isFinite(row) || !Number.isFinite(errors[i])) continue;
    const top = Math.max(0, rowOf(ys[i] + Math.abs(errors[i])));
    const lowest = rowOf(ys[i] - Math.abs(errors[i]));
    // On a logarithmic axis, a bar that reaches zero runs off the bottom.
    const bottom = lowest < height ? lowest : height - 1;
    if (top > bottom) continue;
    barEnds[top * width + column]++;
    barEnds[(bottom + 1) * width + column]--;
  }
  const coverage = new Uint8Array(width * height);
  for (let at = 0; errors && at < coverage.length; at++) {
    barEnds[at + width] += barEnds[at];
    if (barEnds[at] > 0) coverage.fill(BAR_COVERAGE, at, at + Math.min(Math.round(pixelRatio), width - (at % width)));
  }
  const radius = shown <= 500 ? 2.5 : shown <= 20_000 ? 1.5 : 0.7;
  if (hasDots) stampDots(coverage, isHit, options, radius * pixelRatio);
  return coverage;
}
