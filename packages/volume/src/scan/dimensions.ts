// Gives the axes of any array their places in a format that prescribes an order.
import { NdError, showShape } from "ndvec";
import type { Description, Dimension } from "./contract.ts";
import type { OwnFields } from "./fields.ts";

/** The axes of an array by the part that they play. */
export interface Roles {
  /** The axes x, y and z. One that the array lacks is undefined. */
  spatial: (number | undefined)[];
  /** The others but the channels, slowest first. Time is the last of them. */
  outer: number[];
  channels: number | undefined;
}

/** Whether an axis is there only because its format has a fixed place for it, as time before NIfTI's vectors is. */
export function isPlaceholderAxis({ shape, axes }: Pick<Description, "shape" | "axes">, axis: number): boolean {
  return shape[axis] === 1 && Object.values(axes[axis]).every((fact) => fact === undefined);
}

/**
 * Axes named x, y, z, t and c play those parts. The others take the free places in space from the last one on, unless
 * an affine says where the array lies, for then only its own axes are in space.
 */
export function rolesOf(array: Pick<Description, "shape" | "axes" | "affine">): Roles {
  const { axes, affine } = array;
  const named = (name: string): number | undefined => {
    const axis = axes.findIndex((each) => each.name === name);
    return axis < 0 ? undefined : axis;
  };
  const [x, y, z, time, channels] = ["x", "y", "z", "t", "c"].map(named);
  const hasSpace = (x ?? y ?? z) !== undefined;
  const free = [...axes.keys()].filter(
    (axis) =>
      ![x, y, z, time, channels].includes(axis) &&
      !(hasSpace && channels !== undefined && isPlaceholderAxis(array, axis)),
  );
  const spatial = [x, y, z].map((axis) => axis ?? (affine && hasSpace ? undefined : free.pop()));
  return { spatial, outer: time === undefined ? free : [...free, time], channels };
}

/** The dimensions z, y and x, without the slowest ones that the array lacks, but at least `fewest`. */
export function spatialDimensions({ spatial }: Roles, fewest: number): Dimension[] {
  const count = Math.max(fewest, spatial.findLastIndex((axis) => axis !== undefined) + 1);
  return spatial
    .map((axis, i) => ({ axis, name: "xyz"[i] }))
    .slice(0, count)
    .reverse();
}

/** The field for the number of axes in space, of a file that had fewer than its affine would be written with. */
export const SPATIAL_AXES = "spatial_axes";

/** How many axes in space a file with an affine gets at least: as many as it had, or else the `usual` number. */
export function fewestSpatialAxes(fields: OwnFields, usual: number): number {
  const stated = fields.number(SPATIAL_AXES);
  return stated === 1 || stated === 2 ? stated : usual;
}

/**
 * How many axes it takes to place an array. ITK puts an image of two axes in the plane z = 0, whatever its header says.
 * A slice of a volume gets three even if it lies in that plane, so that all slices come out alike.
 */
export function axesToPlace({ affine, isSlice }: Pick<Description, "affine" | "isSlice">): number {
  if (!affine) return 1;
  const isPlanar = String([affine[0][2], affine[1][2], ...affine[2]].map((value) => value + 0)) === "0,0,0,0,1,0";
  return isPlanar && !isSlice ? 2 : 3;
}

/** Drops axes of extent 1 until the rest fit into `room` places. If they cannot, it throws with `limit` as the reason. */
export function fitAxes(axes: readonly number[], room: number, { shape }: Description, limit: string): number[] {
  const kept = [...axes];
  while (kept.length > room) {
    const spare = kept.findIndex((axis) => shape[axis] === 1);
    if (spare < 0) {
      const advice = "a region can choose, as in --region 0";
      throw new NdError("unsupported", `${limit}, not shape ${showShape(shape)}; ${advice}`);
    }
    kept.splice(spare, 1);
  }
  return kept;
}
