import { type ArrayReader, full, type NdVec, type ProgressOptions, readSlabs, zeros } from "ndvec";
import { magnitude } from "./magnitude.ts";

/** A way to combine all planes into one. */
export type Projection = "max" | "min" | "mean" | "sum";

function accumulate(how: Projection, totals: Float64Array, counts: Float64Array, values: Float64Array): void {
  for (let i = 0, at = 0; i < values.length; i++, at = at + 1 === totals.length ? 0 : at + 1) {
    const value = values[i];
    if (Number.isNaN(value)) continue;
    if (counts[at]++ === 0) totals[at] = value;
    else if (how === "max") totals[at] = Math.max(totals[at], value);
    else if (how === "min") totals[at] = Math.min(totals[at], value);
    else totals[at] += value;
  }
}

/** Combines an array over all but its last `rank` axes, leaving out NaN. */
export async function project(
  reader: ArrayReader,
  rank: number,
  how: Projection,
  options: ProgressOptions,
): Promise<NdVec> {
  const shape = reader.shape.slice(-rank);
  const totals = full(shape, NaN);
  const counts = zeros(shape);
  for await (const { offset, block } of readSlabs(reader, options)) {
    const windows = [totals, counts].map((plane) => plane.block(offset.slice(-rank), block.shape.slice(-rank)));
    const copies = windows.map((window) => window.copy());
    accumulate(how, copies[0].data, copies[1].data, magnitude(block).astype("float64").data);
    for (const [i, window] of windows.entries()) window.assign(copies[i]);
  }
  return how === "mean" ? totals.map((total, i) => total / counts.data[i]) : totals;
}
