// Where a plane lies in its array.
import type { Shape } from "ndvec";
import type { Box, Extents, Place, Plane } from "./protocol.ts";

export function planeExtents(shape: Shape, axes: readonly number[]): Extents {
  const [rows = 1, columns = 1] = axes.map((axis) => shape[axis]);
  return { rows, columns };
}

export function wholePlane(shape: Shape, axes: readonly number[]): Box {
  return { row: 0, column: 0, ...planeExtents(shape, axes) };
}

/** The index in the array of one pixel of a plane. */
export function indexAt({ axes: [y, x], index }: Plane, { row, column }: Place): number[] {
  return index.map((at, axis) => (axis === y ? row : axis === x ? column : at));
}
