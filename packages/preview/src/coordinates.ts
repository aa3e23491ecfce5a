// The coordinates along an axis of an array.
import type { ArrayItem, Axis, DataFile, Item } from "ndvec/format";
import { isNumeric, linearVariable, lineOf, type Variable } from "./variable.ts";

/** An axis of a scan counts as parallel to a RAS axis if the cosine of their angle is within this of 1. */
const OBLIQUE_TOLERANCE = 1e-8;

export const groupOf = ({ path }: Item): string => path.slice(0, path.lastIndexOf("/"));

/** The step in RAS millimetres from one index to the next, for an axis of space that has an affine. */
export function affineColumn({ affine, axes }: Pick<ArrayItem, "affine" | "axes">, axis: number): number[] | undefined {
  const column = ["x", "y", "z"].indexOf(axes[axis].name ?? "");
  return column < 0 ? undefined : affine?.slice(0, 3).map((row) => row[column]);
}

/** An axis with the RAS coordinate that it runs along, if it is parallel to one; or else as it is. */
function inPatientSpace(item: ArrayItem, axis: number): Axis {
  const step = affineColumn(item, axis) ?? [];
  const row = step.findIndex((part) => Math.abs(part) > (1 - OBLIQUE_TOLERANCE) * Math.hypot(...step));
  if (!item.affine || row < 0) return item.axes[axis];
  return { ...item.axes[axis], origin: item.affine[row][3], spacing: step[row], unit: "mm" };
}

/** The array in the item's group that is named after an axis. netCDF, NeXus and xarray store coordinates this way. */
async function coordinateArray(item: ArrayItem, axis: number, file?: DataFile): Promise<ArrayItem | undefined> {
  const { name } = item.axes[axis];
  if (!name || name === item.name || name.includes("/")) return undefined;
  const found = await file?.get(`${groupOf(item)}/${name}`).catch(() => undefined);
  return found?.kind === "array" && found.shape.length === 1 && isNumeric(found.dtype) ? found : undefined;
}

/** The centres of the bins that have these edges. */
function binCentres(edges: Variable): Variable {
  const read: Variable["read"] = async (rows, options) => {
    const lower = await edges.read(rows, options);
    const upper = await edges.read({ ...rows, start: rows.start + 1 }, options);
    return lower.map((edge, i) => (edge + upper[i]) / 2);
  };
  return { ...edges, length: edges.length - 1, read };
}

/**
 * The coordinates along an axis, if they are known: from the affine, from its origin and spacing, or else from the
 * array of its name in the same group of `file`. That array can hold the edges of bins,
 * and then gives their centres.
 */
export async function axisCoordinates(item: ArrayItem, axis: number, file?: DataFile): Promise<Variable | undefined> {
  const { name, spacing, unit, origin: given } = inPatientSpace(item, axis);
  const length = item.shape[axis];
  // Image axes count from their first element. Any other axis without an origin may not be linear at all.
  const origin = given ?? (/^[tzyx]?$/.test(name ?? "") ? 0 : undefined);
  if (origin !== undefined && spacing !== undefined) {
    return linearVariable({ name: name ?? "coordinate", unit, role: "coordinate", length }, origin, spacing);
  }
  const stored = await coordinateArray(item, axis, file);
  if (!stored) return undefined;
  const coordinates: Variable = { ...lineOf(stored, 0, [0]), role: "coordinate" };
  if (coordinates.length === length + 1) return binCentres(coordinates);
  return coordinates.length === length ? coordinates : undefined;
}
