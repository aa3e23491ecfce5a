// Where the voxels of a scan lie in the patient, from its affine.
import type { ArrayFacts } from "../protocol.ts";

const VOXEL_AXES = ["x", "y", "z"];
/** The letters for the negative and the positive end of each RAS axis. */
const ENDS = ["LR", "PA", "IS"];

/** The sides of the body at the first and the last index of an axis, such as `L` and `R`. */
export function sidesOf({ affine, axes }: ArrayFacts, axis: number): string[] | undefined {
  const column = VOXEL_AXES.indexOf(axes[axis].name ?? "");
  if (!affine || column < 0) return undefined;
  const sizes = ENDS.map((_, row) => Math.abs(affine[row][column]));
  const row = sizes.indexOf(Math.max(...sizes));
  return affine[row][column] > 0 ? [...ENDS[row]] : [...ENDS[row]].reverse();
}

/** The position of a voxel in RAS millimetres, in words. */
export function patientPosition({ affine, axes }: ArrayFacts, index: readonly number[]): string | undefined {
  if (!affine) return undefined;
  const voxel = [...VOXEL_AXES.map((name) => index[axes.findIndex((axis) => axis.name === name)] ?? 0), 1];
  const position = affine.slice(0, 3).map((row) => row.reduce((sum, cell, i) => sum + cell * voxel[i], 0));
  return `RAS ${position.map((value) => Number(value.toFixed(3))).join(", ")} mm`;
}
