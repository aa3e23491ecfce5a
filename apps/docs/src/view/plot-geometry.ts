// Zooming a plot, and finding its points. Places are fractions of the axes, with y upwards.
import type { Points, Scale, ScaleOptions, Scales } from "@x/preview";
import type { Range } from "../protocol.ts";
import type { Point } from "./viewport.ts";

export type PlotWindow = Pick<ScaleOptions, "xRange" | "yRange">;

export const WHOLE_PLOT: PlotWindow = { xRange: undefined, yRange: undefined };

/** The values at two fractions of an axis. If those overflow a double, the axis keeps its range. */
export function rangeBetween(scale: Scale, from: number, to: number): Range {
  const range: Range = [scale.valueAt(from), scale.valueAt(to)];
  return range.every((end) => Number.isFinite(scale.fractionOf(end))) ? range : [scale.valueAt(0), scale.valueAt(1)];
}

/** Zooms by `factor`, and brings what was at `from` to `to`. Without `movesY`, y keeps fitting the visible points. */
export function movedWindow(scales: Scales, from: Point, to: Point, factor: number, movesY: boolean): PlotWindow {
  const along = (axis: "x" | "y"): Range => {
    const start = from[axis] - to[axis] / factor;
    return rangeBetween(scales[axis], start, start + 1 / factor);
  };
  return { xRange: along("x"), yRange: movesY ? along("y") : undefined };
}

export function placeOfPoint({ x, y }: Points, scales: Scales, index: number): Point {
  return { x: scales.x.fractionOf(x.values[index]), y: scales.y.fractionOf(y.values[index]) };
}

/** The index of the point that is nearest to a place, among those within `reach` of it along each axis. */
export function nearestPoint(points: Points, scales: Scales, at: Point, reach: Point): number | undefined {
  const xs = points.x.values;
  const ys = points.y.values;
  const left = scales.x.valueAt(at.x - reach.x);
  const right = scales.x.valueAt(at.x + reach.x);
  let nearest: number | undefined;
  let least = Infinity;
  for (let i = 0; i < xs.length; i++) {
    if (!(xs[i] >= left && xs[i] <= right)) continue;
    const across = (scales.x.fractionOf(xs[i]) - at.x) / reach.x;
    const up = (scales.y.fractionOf(ys[i]) - at.y) / reach.y;
    const distance = across * across + up * up;
    if (Math.abs(up) <= 1 && distance < least) {
      least = distance;
      nearest = i;
    }
  }
  return nearest;
}

/** The point that is `steps` further on in the rows, or the last before it that the axes can show. */
export function steppedPoint(points: Points, scales: Scales, from: number, steps: number): number {
  let reached = from;
  let left = Math.abs(steps);
  for (let i = from + Math.sign(steps); left > 0 && i >= 0 && i < points.x.values.length; i += Math.sign(steps)) {
    const { x, y } = placeOfPoint(points, scales, i);
    if (!Number.isFinite(x + y)) continue;
    reached = i;
    left--;
  }
  return reached;
}
