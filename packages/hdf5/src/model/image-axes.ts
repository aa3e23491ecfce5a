// The attributes in which imaging programs name the axes of an image, and give the size of its voxels.
import type { NdVec, Shape } from "ndvec";
import { type Axis, decimalOfFloat32 } from "ndvec/format";
import type { AttributeView } from "../groups/attribute-view.ts";

const SPACE = ["z", "y", "x"];

interface AxisTag {
  key: string;
  resolution?: unknown;
  description?: unknown;
}

function parseTags(values: NdVec, rank: number): AxisTag[] | undefined {
  try {
    const { axes } = JSON.parse(values.is("string") && values.size === 1 ? values.at(0) : "");
    return axes.length === rank && axes.every(({ key }: AxisTag) => typeof key === "string") ? axes : undefined;
  } catch {
    return undefined;
  }
}

/** The `axistags` of ilastik and VIGRA, in which a resolution of 0 and the key `?` stand for what is not known. */
function readAxisTags(view: AttributeView, axes: Axis[]): string[] {
  const tags = view.take("axistags", (values) => parseTags(values, axes.length)) ?? [];
  for (const [i, { key, resolution }] of tags.entries()) {
    if (key !== "?" && key !== "") axes[i].name ??= key;
    if (typeof resolution === "number" && resolution > 0) axes[i].spacing ??= resolution;
  }
  return tags
    .filter(({ description }) => typeof description === "string" && description !== "")
    .map(({ key, description }) => `its axis ${key} is described as "${description}"`);
}

/** The axes z, y and x: by their names, or else the last ones. Three last values of more axes could be colours. */
function spaceAxes(axes: Axis[], shape: Shape, count: number): (Axis | undefined)[] | undefined {
  if (axes.some(({ name }) => name)) {
    const named = SPACE.slice(-count).map((name) => axes.find((axis) => axis.name === name));
    return named.slice(-2).includes(undefined) ? undefined : named;
  }
  if (axes.length < 2 || (axes.length > count && shape.at(-1) === 3)) return undefined;
  return Array.from({ length: count }, (_, i) => axes[axes.length - count + i]);
}

/** `element_size_um`, of ilastik and Fiji, has the size of a voxel along z, y and x. */
function readElementSize(view: AttributeView, axes: Axis[], shape: Shape): string[] {
  const fits = (size: number[]): boolean =>
    [2, 3].includes(size.length) &&
    size.every((n) => n > 0 && n < Infinity) &&
    spaceAxes(axes, shape, size.length) !== undefined;
  const stored = view.numbers("element_size_um", fits);
  const size = view.peek("element_size_um")?.is("float32") ? stored?.map(decimalOfFloat32) : stored;
  const space = size && spaceAxes(axes, shape, size.length);
  if (!size || !space) return [];
  for (const [i, axis] of space.entries()) {
    if (axis && axis.unit === undefined)
      Object.assign(axis, { name: SPACE.at(i - size.length), spacing: size[i], unit: "um" });
  }
  return space[0] ? [] : [`its voxel size has a depth of ${size[0]}, and it has no such axis`];
}

/** A colour picture of the HDF5 Image Specification has its bands last or first. */
function readInterlace(view: AttributeView, axes: Axis[]): void {
  if (axes.length !== 3 || view.peekText("IMAGE_SUBCLASS") !== "IMAGE_TRUECOLOR") return;
  const names = view.peekText("INTERLACE_MODE") === "INTERLACE_PLANE" ? "cyx" : "yxc";
  for (const [i, axis] of axes.entries()) axis.name ??= names[i];
}

/** Fills in what `axes` lack. Gives what these attributes say and the axes cannot. */
export function addImageAxes(view: AttributeView, axes: Axis[], shape: Shape): string[] {
  readInterlace(view, axes);
  return [...readAxisTags(view, axes), ...readElementSize(view, axes, shape)];
}
