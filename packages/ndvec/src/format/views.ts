// The elements of an array under another shape, with its axes in another order, or as doubles.
import { zeros } from "../create.ts";
import { NdError } from "../error.ts";
import { resolveRegion, type Shape, sameShape, showShape } from "../shape.ts";
import type { ArrayReader } from "../stream/contract.ts";
import type { ArrayItem, Axis } from "./item.ts";

/** The sky coordinates of an item for the same axes in another list. A sky axis that is changed or gone ends them. */
function skyForAxes(item: ArrayItem, axes: readonly Axis[]): ArrayItem["sky"] {
  if (!item.sky) return undefined;
  return async () => {
    const sky = await item.sky?.();
    if (!sky) return undefined;
    const [y, x] = sky.skyAxes.map((axis) => axes.indexOf(item.axes[axis]));
    if (y < 0 || x < 0) return undefined;
    return { frame: sky.frame, skyAxes: [y, x], toSky: sky.toSky.bind(sky), fromSky: sky.fromSky.bind(sky) };
  };
}

/** An item whose values, in each dtype that it offers, are seen through `view`. What told of its storage is gone. */
export function throughView(item: ArrayItem, axes: Axis[], view: (reader: ArrayReader) => ArrayReader): ArrayItem {
  const { shape, chunkShape, read } = view(item);
  const exact = item.exact && { ...item.exact, read: view({ ...item, ...item.exact }).read };
  const hasColorPlanes = item.hasColorPlanes && axes[0] === item.axes[0];
  const facts = {
    axes,
    hasColorPlanes,
    sky: skyForAxes(item, axes),
    chunks: undefined,
    cutFrom: undefined,
    standalone: undefined,
  };
  return { ...item, shape, chunkShape, read, exact, ...facts };
}

/** Carries a list with an entry for each axis over to a shape that differs only in axes of extent 1. */
function mapToShape<T>(list: readonly T[], from: Shape, to: Shape, filler: T): T[] {
  const rest = list.filter((_, axis) => from[axis] !== 1);
  return to.map((extent) => (extent === 1 ? filler : (rest.shift() as T)));
}

function reshapedReader(reader: ArrayReader, shape: Shape): ArrayReader {
  return {
    shape,
    dtype: reader.dtype,
    chunkShape: reader.chunkShape && mapToShape(reader.chunkShape, reader.shape, shape, 1),
    async read(options = {}) {
      const region = resolveRegion(shape, options);
      const offset = mapToShape(region.offset, shape, reader.shape, 0);
      const extents = mapToShape(region.shape, shape, reader.shape, 1);
      // Axes of extent 1 come and go by a view, whatever the strides.
      const into = options.into?.reshape(extents);
      const block = await reader.read({ offset, shape: extents, into, signal: options.signal });
      return options.into ?? block.reshape(region.shape);
    },
  };
}

/** An array with axes of extent 1 added or removed. Unless `axes` is given, those of extent 1 have no facts. */
export function withShape(
  item: ArrayItem,
  shape: Shape,
  axes = mapToShape(item.axes, item.shape, shape, {}),
): ArrayItem {
  const [before, after] = [item.shape, shape].map((extents) => extents.filter((extent) => extent !== 1));
  if (!sameShape(before, after)) {
    throw new NdError(
      "invalid-argument",
      `${showShape(item.shape)} and ${showShape(shape)} differ in more than axes of extent 1`,
    );
  }
  return throughView(item, axes, (reader) => reshapedReader(reader, shape));
}

function transposedReader(reader: ArrayReader, order: readonly number[]): ArrayReader {
  const inverse = order.map((_, axis) => order.indexOf(axis));
  const forward = (list: Shape): number[] => order.map((axis) => list[axis]);
  const back = (list: Shape): number[] => inverse.map((axis) => list[axis]);
  const shape = forward(reader.shape);
  return {
    shape,
    dtype: reader.dtype,
    chunkShape: reader.chunkShape && forward(reader.chunkShape),
    async read({ into, signal, ...options } = {}) {
      const region = resolveRegion(shape, options);
      const [offset, extents] = [region.offset, region.shape].map(back);
      const block = await reader.read({ offset, shape: extents, into: into?.transpose(inverse), signal });
      return into ?? block.transpose(order).contiguous();
    },
  };
}

/**
 * An array with its axes in the order of these names. It is the array itself unless each axis has one of the names,
 * and no two have the same. An axis of extent 1 may have any name or none, and then comes first.
 */
export function inAxisOrder(item: ArrayItem, names: readonly (string | undefined)[]): ArrayItem {
  const ranks = item.axes.map(({ name }) => (name === undefined ? -1 : names.indexOf(name)));
  const isPlaced = (rank: number, axis: number): boolean =>
    rank < 0 ? item.shape[axis] === 1 : ranks.indexOf(rank) === axis;
  const order = ranks.map((_, axis) => axis).sort((a, b) => ranks[a] - ranks[b]);
  if (!ranks.every(isPlaced) || order.every((axis, i) => axis === i)) return item;
  const axes = order.map((axis) => item.axes[axis]);
  return throughView(item, axes, (reader) => transposedReader(reader, order));
}

/** An array of real numbers as float64. Scaled values are not rounded to float32 on the way, and nulls are NaN. */
export function asFloat64(item: ArrayItem): ArrayItem {
  const read: ArrayReader["read"] = async (options = {}) =>
    item.read({ ...options, into: options.into ?? zeros(resolveRegion(item.shape, options).shape) });
  return { ...item, dtype: "float64", read, nullValue: undefined, exact: undefined };
}
