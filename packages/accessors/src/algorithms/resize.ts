import { blocks, NdError, type Shape, showShape } from "ndvec";
import type { Accessor } from "../contract.ts";
import { interpolate, mixReal } from "../interpolate.ts";
import { type Opened, openSource, openTarget, type SourceImage, type TargetImage } from "./image.ts";
import { type RowTransfer, rowReader, rowWriter } from "./rows.ts";
import { bandOf, componentImage, pixelViews } from "./views.ts";

/** Rows are read whole. That would waste memory if they were wider, and time if more of their pixels were skipped. */
const WIDEST_ROW = 2 ** 20;
const MOST_SKIPPED = 32;

/** Where on an axis of the source an index of the target lies. */
type Placing = (axis: number, index: number) => number;

/** How `resizeImage` samples. */
export interface ResizeOptions {
  /** `linear` (the default) mixes the neighbours; `nearest` takes the nearest, as labels and masks need. */
  interpolation?: "linear" | "nearest";
}

/**
 * Fills the target, of any shape of the same rank, by sampling the source. The corner pixels of the two coincide.
 * Nothing is smoothed beforehand, so a much smaller target skips pixels.
 */
export function resizeImage(source: SourceImage, target: TargetImage, options?: ResizeOptions): void {
  const interpolation = options?.interpolation ?? "linear";
  if (typeof (options ?? {}) !== "object" || (interpolation !== "linear" && interpolation !== "nearest")) {
    throw new NdError(
      "invalid-argument",
      'the options are { interpolation: "linear" } or { interpolation: "nearest" }',
    );
  }
  const to = openTarget(target);
  const from = openSource(source, to);
  const given = from.at.shape;
  const wanted = to.at.shape;
  if (given.length !== wanted.length || (to.at.inside && !from.at.inside)) {
    throw new NdError("invalid-argument", `cannot resize shape ${showShape(given)} to ${showShape(wanted)}`);
  }
  const place: Placing = (axis, index) => {
    // Dividing last keeps the far edge exact.
    const exact = (index * (given[axis] - 1)) / Math.max(1, wanted[axis] - 1);
    return interpolation === "nearest" ? Math.round(exact) : exact;
  };
  const views = pixelViews(from, to);
  if (!views) sample(from, to, place);
  for (let band = 0; views && band < views[1].shape[wanted.length]; band++) {
    sample(componentImage(bandOf(views[0], band), from), componentImage(bandOf(views[1], band), to), place);
  }
}

function sample(from: Opened, to: Opened<Accessor>, place: Placing): void {
  const read = rowReader(from);
  const write = rowWriter(to);
  const [given, wanted] = [from, to].map(({ at }) => at.shape.at(-1) ?? Infinity);
  const suitsRows = Math.max(given, wanted) <= WIDEST_ROW && given <= wanted * MOST_SKIPPED;
  if (read && write && suitsRows && to.at.inside) sampleRows(read, from.at.shape, write, to.at.shape, place);
  else samplePixels(from, to, place);
}

function samplePixels(from: Opened, to: Opened<Accessor>, place: Placing): void {
  const deltas = new Float64Array(to.at.shape.length);
  for (const { position } = to.at; to.at.inside; to.at.move()) {
    for (let axis = 0; axis < deltas.length; axis++) deltas[axis] = place(axis, position[axis]);
    to.accessor.set(interpolate(from.accessor, from.at, deltas), to.at);
  }
}

function sampleRow(row: Float64Array, places: Float64Array, out: Float64Array): void {
  for (let i = 0; i < out.length; i++) {
    const left = Math.floor(places[i]);
    const weight = places[i] - left;
    out[i] = weight === 0 ? row[left] : mixReal(row[left], row[left + 1], weight);
  }
}

function mixRows(out: Float64Array, next: Float64Array, weight: number): void {
  for (let i = 0; i < out.length; i++) out[i] = mixReal(out[i], next[i], weight);
}

/** Gives the values of {@link samplePixels}, since it too mixes along the last axis first and along the first last. */
function sampleRows(read: RowTransfer, given: Shape, write: RowTransfer, wanted: Shape, place: Placing): void {
  const last = given.length - 1;
  const rowShape = (shape: Shape): number[] => shape.map((extent, axis) => (axis === last ? extent : 1));
  const sourceRow = { offset: given.map(() => 0), shape: rowShape(given) };
  const values = new Float64Array(given[last]);
  const places = Float64Array.from({ length: wanted[last] }, (_, index) => place(last, index));
  const seconds = wanted.map(() => new Float64Array(wanted[last]));

  /** Fills `out` with the row at a position, mixed along this axis and those after it. */
  function mixFrom(axis: number, position: Shape, out: Float64Array): void {
    if (axis === last) {
      read(sourceRow, values);
      sampleRow(values, places, out);
      return;
    }
    const exact = place(axis, position[axis]);
    sourceRow.offset[axis] = Math.floor(exact);
    mixFrom(axis + 1, position, out);
    if (Number.isInteger(exact)) return;
    sourceRow.offset[axis]++;
    mixFrom(axis + 1, position, seconds[axis]);
    mixRows(out, seconds[axis], exact - Math.floor(exact));
  }

  const result = new Float64Array(wanted[last]);
  for (const row of blocks(wanted, rowShape(wanted))) {
    mixFrom(0, row.offset, result);
    write(row, result);
  }
}
