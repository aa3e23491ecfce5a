// A strided part of an array, in which every element keeps its coordinates.
import { zeros } from "../create.ts";
import type { Selection } from "../layout.ts";
import { blocks, type Region, resolveRegion, shapeSize } from "../shape.ts";
import type { ArrayReader } from "../stream/contract.ts";
import type { ArrayItem, Attributes, Axis } from "./item.ts";
import { loneAxisAttributes } from "./lone-axis.ts";
import type { AxisCut } from "./region.ts";
import { throughView } from "./views.ts";

/** Elements that are read at once, to take every nth of them. */
const LARGEST_COVER = 2 ** 21;

/** A block of the result whose bounding box in the source is small. */
function pieceShape(cuts: readonly AxisCut[], shape: number[]): number[] {
  const piece = shape.map(() => 1);
  for (let axis = shape.length - 1, room = LARGEST_COVER; axis >= 0 && room >= 1; axis--) {
    const step = Math.abs(cuts[axis].step);
    piece[axis] = Math.max(1, Math.min(shape[axis], Math.floor(room / step)));
    room /= (piece[axis] - 1) * step + 1;
  }
  return piece;
}

/** The box of the source that holds a block of the result. */
function boundingBox(cuts: readonly AxisCut[], { offset, shape }: Region): Region {
  const ends = cuts.map(({ start, step }, axis) =>
    [0, shape[axis] - 1].map((at) => start + step * (offset[axis] + at)),
  );
  return { offset: ends.map(([a, b]) => Math.min(a, b)), shape: ends.map(([a, b]) => Math.abs(a - b) + 1) };
}

/** A reader of a strided part of another. */
function cutReader(reader: ArrayReader, cuts: readonly AxisCut[]): ArrayReader {
  const kept = <T>(list: readonly T[]): T[] => list.filter((_, axis) => !cuts[axis].isDropped);
  const withDropped = (list: number[], filler: number): number[] => {
    const rest = [...list];
    return cuts.map(({ isDropped }) => (isDropped ? filler : (rest.shift() as number)));
  };
  const shape = kept(cuts.map(({ count }) => count));
  const steps = cuts.map(({ step }): Selection => [null, null, step]);
  return {
    shape,
    dtype: reader.dtype,
    chunkShape:
      reader.chunkShape && kept(reader.chunkShape.map((extent, axis) => Math.ceil(extent / Math.abs(cuts[axis].step)))),
    async read(options = {}) {
      const region = resolveRegion(shape, options);
      const result = options.into ?? zeros(region.shape, reader.dtype);
      if (shapeSize(region.shape) === 0) return result;
      const origin = withDropped(region.offset, 0);
      const extents = withDropped(region.shape, 1);
      // Axes of extent 1 are added by a view, whatever the strides.
      const target = result.reshape(extents);
      const isBox = cuts.every(({ step }) => step === 1);
      for (const piece of blocks(extents, isBox ? extents : pieceShape(cuts, extents))) {
        const cover = boundingBox(cuts, {
          offset: piece.offset.map((at, axis) => at + origin[axis]),
          shape: piece.shape,
        });
        const part = target.block(piece.offset, piece.shape);
        const into = isBox ? part : zeros(cover.shape, result.dtype);
        await reader.read({ ...cover, into, signal: options.signal });
        if (!isBox) part.assign(into.slice(...steps));
      }
      return result;
    },
  };
}

function cutAxis(axis: Axis, { start, step, count }: AxisCut): Axis {
  const { spacing, origin, labels } = axis;
  const cut = { ...axis };
  // Without an origin, the spacing is only the size of an element, which has no direction.
  if (spacing !== undefined) cut.spacing = spacing * (origin === undefined ? Math.abs(step) : step);
  if (origin !== undefined && spacing !== undefined) cut.origin = origin + start * spacing;
  else if (start !== 0) delete cut.origin;
  if (labels) cut.labels = Array.from({ length: count }, (_, i) => labels[start + i * step]);
  return cut;
}

/** The affine's columns belong to the axes named x, y and z. One that is dropped stays, with its index at 0. */
function cutAffine(affine: number[][], axes: readonly Axis[], cuts: readonly AxisCut[]): number[][] {
  const spatial = ["x", "y", "z"].map((name) => cuts[axes.findIndex((axis) => axis.name === name)]);
  return affine.map((row) => [
    ...spatial.map((cut, i) => row[i] * (cut?.step ?? 1) + 0),
    spatial.reduce((sum, cut, i) => sum + row[i] * (cut?.start ?? 0), row[3]),
  ]);
}

/** A part of an array, whose axes and affine follow the cut. Its attributes are still those of the whole. */
export function cutArray(item: ArrayItem, cuts: readonly AxisCut[]): ArrayItem {
  const axes = item.axes.flatMap((axis, i) => (cuts[i].isDropped ? [] : [cutAxis(axis, cuts[i])]));
  const affine = item.affine && cutAffine(item.affine, item.axes, cuts);
  return {
    ...throughView(item, axes, (reader) => cutReader(reader, cuts)),
    affine,
    cutFrom: { shape: item.shape, cuts },
  };
}

/**
 * The attributes that keep what the axes which a cut drops say of the chosen index. An affine keeps the place along x, y
 * and z by itself. With `onlyLabels`, something else keeps all coordinates.
 */
export function droppedAxisAttributes(item: ArrayItem, cuts: readonly AxisCut[], onlyLabels = false): Attributes {
  return new Map(
    item.axes.flatMap((axis, i) => {
      if (!cuts[i].isDropped) return [];
      const { name = `axis${i}`, labels, ...coordinates } = cutAxis(axis, cuts[i]);
      const isPlaced = onlyLabels || (item.affine !== undefined && /^[xyz]$/.test(name));
      return [...loneAxisAttributes({ name, labels, ...(!isPlaced && coordinates) })];
    }),
  );
}
