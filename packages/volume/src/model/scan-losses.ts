// What an array loses on its way into a scan. The new header is read back, and compared with what the array had.
import { isVec, type NdVec, type Table } from "ndvec";
import { type ArrayItem, type Attributes, type Axis, lostFacts, rowOrderOf } from "ndvec/format";
import type { Dimension, Scan } from "../scan/contract.ts";
import { OwnFields } from "../scan/fields.ts";
import { frameOf, inUnit, isSameFrame } from "../scan/geometry.ts";
import { type LossTarget, lostAttributes } from "./losses.ts";

/** NIFTI_INTENT_DISPVECT. */
const DISPLACEMENT_INTENT = 1006;
/** Near a half turn, the quaternion of a qform gives a rotation back only this closely. */
const AFFINE_TOLERANCE = 1e-3;

/** For each axis of an array, what the file says of it. */
function keptAxes(item: ArrayItem, dimensions: readonly Dimension[], { axes }: Scan): (Axis | undefined)[] {
  // One channel, or a stack of one image, has no axis in the file, and the parts of complex numbers can gain one.
  const lastIsChannels = (list: readonly { name?: string }[]): number => Number(list.at(-1)?.name === "c");
  const lead = axes.length - dimensions.length;
  const shift = lead === 0 ? 0 : lead - lastIsChannels(axes) + lastIsChannels(dimensions);
  return item.axes.map((_, axis) => {
    const at = dimensions.findIndex((each) => each.axis === axis);
    return at < 0 ? undefined : axes[at + shift];
  });
}

/** A format with one unit for all axes, or a fixed one, gives a size to an axis that had none. An affine has its own. */
function assumedSizes({ axes, shape, affine }: ArrayItem, kept: (Axis | undefined)[]): string[] {
  const guesses = axes.flatMap(({ name, spacing, origin, unit }, i) => {
    const has = kept[i];
    if (!has?.unit || (affine && /^[xyz]$/.test(has.name ?? ""))) return [];
    if (!spacing && has.spacing && shape[i] > 1)
      return [`axis ${name ?? i} has no spacing, and gets ${has.spacing} ${has.unit}`];
    return (spacing || origin) && !unit ? [`axis ${name ?? i} has no unit, and gets ${has.unit}`] : [];
  });
  return guesses.length > 0 ? [guesses.join("; ")] : [];
}

function lostGeometry(
  item: ArrayItem,
  kept: (Axis | undefined)[],
  back: Scan,
  hasColorPlanes: boolean,
): string | undefined {
  // The same length or time in another unit is no loss.
  const axes = item.axes.map((axis, i) => inUnit(axis, kept[i]?.unit));
  const [had, has] = [item.affine, back.affine].map((affine) => affine && frameOf(affine, "RAS"));
  const affine = had && has && isSameFrame(had, has, AFFINE_TOLERANCE) ? back.affine : undefined;
  // A section can get a y axis of extent 1, whose one row has no order.
  const isBottomUp = (rowOrderOf(back) ?? rowOrderOf(item)) === "bottom-up";
  return lostFacts({ ...item, axes }, { axes: kept, unit: back.unit, affine, isBottomUp, hasColorPlanes });
}

function isSame(had: NdVec | Table, has: NdVec | Table | undefined): boolean {
  return isVec(had) && isVec(has) && had.dtype === has.dtype && had.equals(has);
}

/** The space in which the components of an array's vectors count, if its header says that they are directions. */
function vectorSpaceOf({ axes }: ArrayItem, attributes: Attributes): { format: string; space: string } | undefined {
  if (!axes.some(({ name }) => name === "c")) return undefined;
  if (new OwnFields("nifti_", attributes).number("intent_code") === DISPLACEMENT_INTENT)
    return { format: "nifti", space: "RAS" };
  const nrrd = new OwnFields("nrrd_", attributes);
  const isDirection = nrrd
    .texts("axis_kinds")
    ?.some((kind) => /^(3-|covariant-|normal|point|3D-)(?!color)/i.test(kind));
  return isDirection ? { format: "nrrd", space: nrrd.text("space") ?? "LPS" } : undefined;
}

/** Whether a NRRD file had its axes turned in a space that is no patient's, as ITK writes images of two or four axes. */
function isTurnedWithoutAffine({ affine, shape }: ArrayItem, attributes: Attributes): boolean {
  const numbers = new OwnFields("nrrd_", attributes).numbers("axis_directions") ?? [];
  const length = numbers.length / shape.length;
  const rows = shape.map((_, axis) => numbers.slice(axis * length, (axis + 1) * length)).reverse();
  const directions = rows.filter((row) => row.every(Number.isFinite));
  return !affine && directions.some((row, i) => row.some((value, j) => value !== 0 && i !== j));
}

/** What one conversion had, and what its new header gives back. */
export interface ReadBack {
  item: ArrayItem;
  /** All attributes of the item. */
  attributes: Attributes;
  /** The names of those that the format has taken into its own fields, or carries in a new order. */
  isTaken(name: string): boolean;
  dimensions: readonly Dimension[];
  format: string;
  target: LossTarget;
  back: Scan;
}

export function scanLosses({ item, attributes, isTaken, dimensions, format, target, back }: ReadBack): string[] {
  const names = [...attributes].flatMap(([name, had]) =>
    isTaken(name) || isSame(had, back.attributes.get(name)) ? [] : [name],
  );
  const order = dimensions.flatMap(({ axis }) => (axis !== undefined && item.shape[axis] > 1 ? [axis] : []));
  const isMovedUnseen = order.some((axis, i) => axis < order[i - 1]) && order.some((axis) => !item.axes[axis].name);
  const kept = keptAxes(item, dimensions, back);
  const vectors = vectorSpaceOf(item, attributes);
  // No scan has a field for colour planes, but it can carry the attributes that told of them.
  const carriesAll = attributes.size > 0 && names.length === 0;
  return [
    ...lostAttributes(item, names, attributes, lostGeometry(item, kept, back, carriesAll), target),
    ...assumedSizes(item, kept),
    ...(format !== "nrrd" && isTurnedWithoutAffine(item, attributes)
      ? ["the target has no orientation, since the directions of its axes are in a space that names no left or right"]
      : []),
    ...(isMovedUnseen ? [`its axes are stored in the order ${order.join(", ")}, and not all have names`] : []),
    ...(vectors && vectors.format !== format
      ? [`the components of its vectors stay in ${vectors.space}, whatever the space of the target is`]
      : []),
  ];
}
