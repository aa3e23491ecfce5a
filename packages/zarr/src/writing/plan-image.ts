// A new OME-Zarr image: a group with an array for each resolution.
import { dtypeInfo, NdError } from "ndvec";
import { type ArrayItem, type Axis, type Item, plainUnit, ROW_ORDER } from "ndvec/format";
import { DEFAULT_LIMITS } from "ndvec/io";
import { chunkedReader } from "../chunks/reader.ts";
import type { JsonObject } from "../json.ts";
import { parseArray } from "../metadata/array.ts";
import { AXES, UNIT } from "../metadata/layout.ts";
import { OME_AXES, omeForVersion, omeUnit, usualColor } from "../metadata/ome.ts";
import { writeChunks } from "./chunks.ts";
import { type ArrayLayout, arrayNode, groupNode, xarrayAttributes } from "./documents.ts";
import { completeHierarchy } from "./plan-store.ts";
import { layoutOf, type Planned, type PlanOptions, planArray, portableItem } from "./planned.ts";
import { halvedReader, halvings } from "./pyramid.ts";

const AXIS_TYPES = new Map(Object.entries({ t: "time", c: "channel" }));

/** What the levels of one image share. */
interface Image {
  names: string[];
  takesMeans: boolean;
  signal: AbortSignal;
}

/** The names of an image's axes. If they are others than OME's, they go by their places, and the array keeps its own. */
function omeNames({ axes, label }: ArrayItem): string[] {
  if (axes.length < 2 || axes.length > OME_AXES.length) {
    throw new NdError("unsupported", `${label}: OME-Zarr holds 2 to 5 axes, not ${axes.length}; write a plain .zarr`);
  }
  const names = axes.map(({ name }) => name ?? "");
  const isInOrder = names.every((name, i) => OME_AXES.indexOf(name) > OME_AXES.indexOf(names[i - 1]));
  if (isInOrder && names.filter((name) => !AXIS_TYPES.has(name)).length >= 2) return names;
  const byPlace = axes.length === 4 && names[0] !== "c" ? ["t", "z", "y", "x"] : OME_AXES.slice(-axes.length);
  if (axes.length === 3 && /^(t|time|c)$/i.test(names[0])) byPlace[0] = names[0][0].toLowerCase();
  return byPlace;
}

/** The lengths of a voxel, for the axes that the pyramid halves. An axis such as that of a spectrum stays whole. */
function voxelLengths({ axes }: ArrayItem, names: readonly string[]): (number | undefined)[] {
  const isSpace = names.map((name, i) => /^[yx]$/.test(name) || (name === "z" && axes[i].name === "z"));
  const space = axes.filter((_, i) => isSpace[i]);
  const isComparable = space.every(
    ({ spacing, unit = "" }) => spacing && plainUnit(unit) === plainUnit(space[0].unit ?? ""),
  );
  return axes.map(({ spacing }, i) => (isSpace[i] ? (isComparable ? spacing : 1) : undefined));
}

/** A mean lies in the middle of the elements that it is made of. */
function transformations(axes: readonly Axis[], factors: readonly number[], { takesMeans }: Image): JsonObject[] {
  const spacings = axes.map(({ spacing = 1 }) => (Number.isFinite(spacing) ? spacing : 1));
  const shifts = factors.map((factor, i) => (takesMeans ? ((factor - 1) / 2) * spacings[i] : 0));
  const translation = axes.map(({ origin = 0 }, i) => (Number.isFinite(origin) ? origin : 0) + shifts[i]);
  const scale = { type: "scale", scale: spacings.map((spacing, i) => spacing * factors[i]) };
  return translation.some(Boolean) ? [scale, { type: "translation", translation }] : [scale];
}

/** A lower resolution, which is made from the chunks that the one before it has just been given. */
function planLevel({ node: finer }: Planned, layout: ArrayLayout, halved: number[], image: Image): Planned {
  const { names, takesMeans, signal } = image;
  const write: Planned["write"] = async (store) => {
    const metadata = parseArray(finer.version, finer.document, DEFAULT_LIMITS);
    const stored = chunkedReader({ store, key: finer.key, metadata, limits: DEFAULT_LIMITS });
    await writeChunks(store, layout, halvedReader(stored, halved, takesMeans), [1, 1], { signal });
    return undefined;
  };
  const shared = { [UNIT]: finer.attributes[UNIT], [ROW_ORDER]: finer.attributes[ROW_ORDER] };
  return { node: arrayNode(layout, names, { ...xarrayAttributes(layout, names), ...shared }), write };
}

/** Viewers want a colour and a range with each label. */
function channelsOf({ axes, dtype }: ArrayItem, names: readonly string[]): JsonObject | undefined {
  const { min, max, kind } = dtypeInfo(dtype);
  const [low, high] = kind === "float" ? [0, 1] : [min, max].map(Number);
  const channels = axes[names.indexOf("c")]?.labels?.map((label, i, { length }) => ({
    label,
    color: usualColor(i, length),
    active: true,
    window: { min: low, max: high, start: low, end: high },
  }));
  return channels && { channels };
}

/** The store for one array. Written in shares it has no pyramid, since that needs all of them. */
export async function planImage([given]: readonly Item[], options: PlanOptions): Promise<Planned[]> {
  const item = (await portableItem(given, options)) as ArrayItem;
  const { axes, dtype, label, nullValue } = item;
  if (dtype === "string" || dtype.startsWith("complex")) {
    throw new NdError("unsupported", `${label}: OME-Zarr holds real numbers, not ${dtype}; write a plain .zarr`);
  }
  const names = omeNames(item);
  // A mean of doubles would round 64-bit integers, and make values out of the marks of missing ones.
  const image = {
    names,
    takesMeans: nullValue === undefined && !/^(bool|u?int64)$/.test(dtype),
    signal: options.signal,
  };
  const named = { ...item, axes: axes.map((axis, i) => ({ ...axis, name: names[i] })) };
  let layout: ArrayLayout = { ...layoutOf(named, "0", options), separator: "/" };
  const levels = [await planArray(item, layout, options, names)];
  // Where the array says nothing of its axes, that is noted, so that the scale of 1 is not taken for its spacing.
  levels[0].node.attributes[AXES] ??= axes.map(() => ({}));
  const factors = axes.map(() => 1);
  const datasets = [{ path: "0", coordinateTransformations: transformations(axes, factors, image) }];
  for (const halved of options.share ? [] : halvings(item.shape, voxelLengths(item, names))) {
    for (const axis of halved) factors[axis] *= 2;
    const shape = item.shape.map((extent, axis) => Math.ceil(extent / factors[axis]));
    const chunkShape = layout.chunkShape.map((extent, axis) => Math.min(extent, shape[axis]));
    layout = { ...layout, key: String(levels.length), shape, chunkShape };
    levels.push(planLevel(levels[levels.length - 1], layout, halved, image));
    datasets.push({ path: layout.key, coordinateTransformations: transformations(axes, factors, image) });
  }
  const described = axes.map(({ unit }, i) => ({
    name: names[i],
    type: AXIS_TYPES.get(names[i]) ?? "space",
    unit: names[i] === "c" ? undefined : omeUnit(unit),
  }));
  const type = image.takesMeans ? "mean" : "nearest";
  const multiscale = { version: "0.4", name: item.name || undefined, axes: described, datasets, type };
  const attributes = omeForVersion({ multiscales: [multiscale], omero: channelsOf(item, names) }, options.version);
  return completeHierarchy([{ node: groupNode("", options.version, attributes) }, ...levels], options.version);
}
