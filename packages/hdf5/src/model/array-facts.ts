// The axes, unit, orientation and null value of an array, from and to the attributes of the layout.
import { type DType, type NdVec, type Shape, vec } from "ndvec";
import { type ArrayItem, type Axis, parseRowOrder, ROW_ORDER, rowOrderToStore } from "ndvec/format";
import type { AttributeView } from "../groups/attribute-view.ts";
import * as names from "./layout.ts";

export type ArrayFacts = Pick<ArrayItem, "axes" | "unit" | "affine" | "isBottomUp" | "nullValue" | "caveats">;

const SPACE = ["z", "y", "x"];

/** `voxel_size` is for the last two or three axes before the bands. Gives what has no axis to belong to. */
function readVoxels(view: AttributeView, shape: Shape, axes: Axis[]): string[] {
  const hasBands = view.numbers(names.BANDS, (numbers) => String(numbers) === String(shape.at(-1))) !== undefined;
  const isSize = (size: number[]): boolean => [2, 3].includes(size.length) && size.every((n) => n > 0 && n < Infinity);
  const size = view.numbers(names.VOXEL_SIZE, isSize);
  if (!size && !hasBands) return [];
  const unit = size && view.texts(names.VOXEL_UNIT, 1)?.[0];
  const space = hasBands ? axes.slice(0, -1) : axes;
  if (hasBands) axes[axes.length - 1].name = "c";
  for (const [i, axis] of space.toReversed().slice(0, SPACE.length).entries()) {
    const spacing = size?.at(-1 - i);
    Object.assign(axis, { name: SPACE.at(-1 - i) }, spacing && { spacing }, spacing && unit && { unit });
  }
  return size && size.length > space.length
    ? [`its voxel size has a depth of ${size[0]}, and it has no such axis`]
    : [];
}

/** What the attributes say of an array. Those of a volume have common names, and count only in a converted file. */
export function readFacts(
  view: AttributeView,
  shape: Shape,
  dtype: DType,
  { isConverted, hasUnit }: { isConverted: boolean; hasUnit: boolean },
): ArrayFacts {
  const axes = shape.map((): Axis => ({}));
  const caveats = isConverted ? readVoxels(view, shape, axes) : [];
  const forEachAxis = (numbers: number[]): boolean => numbers.length === shape.length;
  const labels = view.texts(names.DIMENSION_LABELS, shape.length);
  const spacings = view.numbers(names.SPACING, forEachAxis);
  const origins = view.numbers(names.ORIGIN, forEachAxis);
  const units = view.texts(names.AXIS_UNITS, shape.length);
  for (const [i, axis] of axes.entries()) {
    if (labels) delete axis.name;
    if (labels?.[i]) axis.name = labels[i];
    if (spacings && !Number.isNaN(spacings[i])) axis.spacing = spacings[i];
    if (origins && !Number.isNaN(origins[i])) axis.origin = origins[i];
    if (units?.[i]) axis.unit = units[i];
    const indexLabels = view.texts(names.LABELS + i, shape[i]);
    if (indexLabels) axis.labels = indexLabels;
  }
  const matrix = view.numbers(names.AFFINE, (numbers) => numbers.length === 16);
  const isNull = (values: NdVec): boolean => values.dtype === dtype && dtype.includes("int") && values.size === 1;
  return {
    axes,
    unit: view.take(
      names.UNIT,
      (values) => (hasUnit && values.is("string") && values.size === 1 && values.at(0)) || undefined,
    ),
    affine: matrix && [0, 4, 8, 12].map((start) => matrix.slice(start, start + 4)),
    isBottomUp: view.take(ROW_ORDER, () => parseRowOrder(view.peekText(ROW_ORDER))),
    nullValue: view.take(names.NULL_VALUE, (values) =>
      isNull(values) ? (values.at(0) as number | bigint) : undefined,
    ),
    caveats: caveats.length > 0 ? caveats : undefined,
  };
}

/** The last axes of an image, if `voxel_size` and `voxel_unit` can tell their spacings. */
function voxelAxes(axes: readonly Axis[]): Axis[] {
  const space = axes.at(-1)?.name === "c" ? axes.slice(0, -1) : axes;
  const fits = (axis: Axis | undefined, name: string): boolean =>
    axis?.name === name && (axis.spacing ?? 0) > 0 && axis.unit === space.at(-1)?.unit;
  if (!fits(space.at(-1), "x") || !fits(space.at(-2), "y")) return [];
  return space.slice(fits(space.at(-3), "z") ? -3 : -2);
}

/** The attributes that hold the facts of an array. */
export function factAttributes(item: ArrayItem): Map<string, NdVec> {
  const { axes, shape, dtype, unit, affine, nullValue } = item;
  const attributes = new Map<string, NdVec>();
  const setEach = (name: string, fact: keyof Axis, from: readonly Axis[], absent: string | number): void => {
    if (from.every((axis) => axis[fact] === undefined)) return;
    attributes.set(name, vec(axes.map((axis) => (from.includes(axis) ? (axis[fact] ?? absent) : absent)) as number[]));
  };
  setEach(names.DIMENSION_LABELS, "name", axes, "");
  const voxel = voxelAxes(axes);
  if (voxel.length > 0) attributes.set(names.VOXEL_SIZE, vec(voxel.map(({ spacing }) => spacing as number)));
  if (voxel[0]?.unit) attributes.set(names.VOXEL_UNIT, vec(voxel[0].unit));
  if (axes.at(-1)?.name === "c") attributes.set(names.BANDS, vec(shape[shape.length - 1], "int64"));
  const others = axes.filter((axis) => !voxel.includes(axis));
  setEach(names.SPACING, "spacing", others, NaN);
  setEach(names.AXIS_UNITS, "unit", others, "");
  setEach(names.ORIGIN, "origin", axes, NaN);
  for (const [i, { labels }] of axes.entries()) if (labels) attributes.set(names.LABELS + i, vec(labels, "string"));
  if (unit) attributes.set(names.UNIT, vec(unit));
  if (affine) attributes.set(names.AFFINE, vec(affine));
  const rowOrder = rowOrderToStore(item);
  if (rowOrder) attributes.set(ROW_ORDER, vec(rowOrder));
  if (nullValue !== undefined) attributes.set(names.NULL_VALUE, vec(nullValue, dtype));
  return attributes;
}
