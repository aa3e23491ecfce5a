// Where the voxels of a scan lie in the patient, from its affine.
import { affineColumn } from "@x/preview";
import type { ArrayFacts } from "../protocol.ts";

const VOXEL_AXES = ["x", "y", "z"];
/** The letters for the negative and the positive end of each RAS axis. */
const ENDS = ["LR", "PA", "IS"];

/** The sides of the body at the first and the last index of an axis, such as `L` and `R`. */
export function sidesOf(array: ArrayFacts, axis: number): string[] | undefined {
  const step = affineColumn(array, axis);
  if (!step) return undefined;
  const sizes = step.map(Math.abs);
  const row = sizes.indexOf(Math.max(...sizes));
  return step[row] > 0 ? [...ENDS[row]] : [...ENDS[row]].reverse();
}

/** The position of a voxel in RAS millimetres, in words. */
export function patientPosition({ affine, axes }: ArrayFacts, index: readonly number[]): string | undefined {
  if (!affine) return undefined;
  const voxel = [...VOXEL_AXES.map((name) => index[axes.findIndex((axis) => axis.name === name)] ?? 0), 1];
  const position = affine.slice(0, 3).map((row) => row.reduce((sum, cell, i) => sum + cell * voxel[i], 0));
  return `RAS ${position.map((value) => Number(value.toFixed(3))).join(", ")} mm`;
}
