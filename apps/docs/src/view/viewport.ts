// The geometry of zoom and pan. A place is in the plane's pixels, and a point in the screen's.
import type { Extents, Place, SampledBox } from "../protocol.ts";

/** At the highest zoom, the shorter side of a data pixel covers this many screen pixels. */
const MAX_SCALE = 96;
/** A fitted plane fills this fraction of the screen. */
const FILL = 0.96;

export interface Point {
  x: number;
  y: number;
}

/** A plane on a screen of some size. */
export interface Stage extends Extents {
  width: number;
  height: number;
  flip: boolean;
  /** The height of a pixel of the plane over its width. */
  aspect: number;
}

/** The place at the centre of the screen, and the width of a data pixel in screen pixels. */
export interface Viewport extends Place {
  scale: number;
}

export const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(high, value));

/** The step from one row to the next, in screen pixels. It is negative if the first row is at the bottom. */
export const rowScale = (stage: Stage, view: Viewport): number => view.scale * stage.aspect * (stage.flip ? -1 : 1);

const maxScale = ({ aspect }: Stage): number => MAX_SCALE / Math.min(1, aspect);

export function fitted(stage: Stage): Viewport {
  const { rows, columns, width, height, aspect } = stage;
  const scale = Math.min(maxScale(stage), FILL * Math.min(width / columns, height / rows / aspect));
  return { row: rows / 2, column: columns / 2, scale };
}

export function pointOf(stage: Stage, view: Viewport, { row, column }: Place): Point {
  return {
    x: stage.width / 2 + (column - view.column) * view.scale,
    y: stage.height / 2 + (row - view.row) * rowScale(stage, view),
  };
}

export function placeOf(stage: Stage, view: Viewport, { x, y }: Point): Place {
  return {
    row: view.row + (y - stage.height / 2) / rowScale(stage, view),
    column: view.column + (x - stage.width / 2) / view.scale,
  };
}

/** The pixel under a point, if there is one. */
export function pixelAt(stage: Stage, view: Viewport, point: Point): Place | undefined {
  const { row, column } = placeOf(stage, view, point);
  const isInside = row >= 0 && row < stage.rows && column >= 0 && column < stage.columns;
  return isInside ? { row: Math.floor(row), column: Math.floor(column) } : undefined;
}

/** Zooms by `factor`, and brings what was at `from` to `to`. The middle of the screen stays on the plane. */
export function moved(stage: Stage, view: Viewport, from: Point, to: Point, factor = 1): Viewport {
  const scale = clamp(view.scale * factor, Math.min(1, fitted(stage).scale / 2), maxScale(stage));
  const anchor = placeOf(stage, view, from);
  const reached = placeOf(stage, { ...view, scale }, to);
  return {
    row: clamp(view.row + anchor.row - reached.row, 0, stage.rows),
    column: clamp(view.column + anchor.column - reached.column, 0, stage.columns),
    scale,
  };
}

/** The pixels that are on the screen, subsampled to about one per screen pixel. */
export function visiblePart(stage: Stage, view: Viewport): SampledBox {
  const span = (middle: number, screen: number, extent: number, scale: number): number[] => {
    const half = screen / 2 / scale;
    const start = clamp(Math.floor(middle - half), 0, extent - 1);
    return [start, clamp(Math.ceil(middle + half), start + 1, extent) - start, Math.max(1, Math.floor(1 / scale))];
  };
  const [row, rows, rowStep] = span(view.row, stage.height, stage.rows, view.scale * stage.aspect);
  const [column, columns, columnStep] = span(view.column, stage.width, stage.columns, view.scale);
  return { box: { row, column, rows, columns }, steps: { rows: rowStep, columns: columnStep } };
}
