// Draws a plot into an array of pixels, without a canvas.
import { full, NdError, type NdVec } from "ndvec";
import { plotLine, plotMarks } from "./marks.ts";
import { defaultStyle, type Points } from "./points.ts";
import { type Point, Raster, TEXT_HEIGHT, textWidth, truncated } from "./raster.ts";
import { fitScales, type ScaleOptions } from "./scale.ts";

const COLORS = { data: 0x1f5fbf, text: 0x222222, grid: 0xe4e4e4 };
/** Pixels between the parts of the plot. */
const GAP = 10;
const MIN_SIZE = 120;

/** How a plot is drawn. */
export interface PlotOptions extends ScaleOptions {
  /** By default a line, if x is in order and there are no error bars. */
  style?: "line" | "points";
  /** In pixels; by default 1000 by 600. */
  width?: number;
  height?: number;
}

/** A plot, and the values at the ends of its axes. */
export interface Plot {
  /** `[y, x, 3]`: red, green and blue. */
  pixels: NdVec<"uint8">;
  xRange: [number, number];
  yRange: [number, number];
}

/**
 * Draws points as a line or as dots, with their error bars, between labelled axes.
 *
 * @example
 * ```ts
 * const { pixels } = renderPlot(points, { logY: true });
 * ```
 */
export function renderPlot(points: Points, options: PlotOptions = {}): Plot {
  const { width = 1000, height = 600, style = defaultStyle(points) } = options;
  if (!(Math.min(width, height) >= MIN_SIZE)) {
    throw new NdError("invalid-argument", `a plot needs at least ${MIN_SIZE} pixels each way`);
  }
  if (style === "line" && !points.isOrdered) {
    throw new NdError("invalid-argument", `a line needs x in order, and ${points.x.title} both rises and falls`);
  }
  const scales = fitScales(points, options);
  const top = 2 * GAP;
  const rows = Math.round(height - top - 2 * TEXT_HEIGHT - 4 * GAP);
  const yTicks = scales.y.ticks(rows, () => 5 * TEXT_HEIGHT);
  const labelWidth = Math.max(0, ...yTicks.map(({ label }) => textWidth(label)));
  const left = Math.round(Math.min(width / 2, labelWidth + TEXT_HEIGHT + 4 * GAP));
  const columns = width - left - 3 * GAP;
  const xOf = (fraction: number): number => fraction * columns;
  const yOf = (fraction: number): number => (1 - fraction) * rows;

  const pixels = full([height, width, 3], 255, "uint8");
  const whole = new Raster(pixels);
  const plotArea = new Raster(pixels.block([top, left, 0], [rows, columns, 3]));
  for (const { fraction, label } of scales.x.ticks(columns, (text) => textWidth(text) + 3 * GAP)) {
    const x = Math.floor(xOf(fraction)) + 0.5;
    plotArea.line([x, 0], [x, rows], COLORS.grid);
    if (left + x + textWidth(label) / 2 < width) {
      whole.text(label, [left + x, top + rows + GAP + TEXT_HEIGHT / 2], COLORS.text);
    }
  }
  for (const { fraction, label } of yTicks) {
    const y = Math.floor(yOf(fraction)) + 0.5;
    plotArea.line([0, y], [columns, y], COLORS.grid);
    whole.text(label, [left - GAP - textWidth(label) / 2, top + y], COLORS.text);
  }
  whole.text(truncated(points.x.title, columns), [left + columns / 2, height - GAP - TEXT_HEIGHT / 2], COLORS.text);
  whole.text(truncated(points.y.title, rows), [GAP + TEXT_HEIGHT / 2, top + rows / 2], COLORS.text, true);

  const marks = plotMarks(points, scales, { width: columns, height: rows, hasDots: style === "points" });
  for (const [at, coverage] of marks.entries()) {
    if (coverage > 0) plotArea.blend(at % columns, Math.floor(at / columns), COLORS.data, coverage / 255);
  }
  const path = style === "line" ? plotLine(points, scales, columns) : { x: [], y: [] };
  for (let i = 1; i < path.x.length; i++) {
    const from = path.y[i - 1];
    const to = path.y[i];
    if (from === null || to === null) continue;
    plotArea.line([xOf(path.x[i - 1]), yOf(from)], [xOf(path.x[i]), yOf(to)], COLORS.data, 1.3);
  }
  const corners: Point[] = [
    [left - 0.5, top - 0.5],
    [left + columns + 0.5, top - 0.5],
    [left + columns + 0.5, top + rows + 0.5],
    [left - 0.5, top + rows + 0.5],
  ];
  for (const [i, corner] of corners.entries()) whole.line(corner, corners[(i + 1) % 4], COLORS.text);
  return {
    pixels,
    xRange: [scales.x.valueAt(0), scales.x.valueAt(1)],
    yRange: [scales.y.valueAt(0), scales.y.valueAt(1)],
  };
}
