// Reads the elements of a dataset, or of a cut of it, as their stored bytes.
import type { NdVec, ReadOptions, Shape } from "ndvec";
import { type AxisCut, arrayItem, cutArray, itemAt } from "ndvec/format";
import type { Dataset } from "../dataset/dataset.ts";
import { withStoredBytes } from "../dataset/open.ts";
import { clampChunks } from "../dataset/plan.ts";
import type { Place } from "../groups/place.ts";
import type { Tree } from "../groups/tree.ts";
import { type Cells, cellsOf, withTail } from "../layouts/contract.ts";
import type { DatasetHeader } from "../structures/dataset-header.ts";

/** The source of a copy, which gives elements as cells that hold their stored bytes. */
export interface StoredElements {
  place: Place;
  header: DatasetHeader;
  cells: Cells;
  read(offset: Shape, into: NdVec, signal?: AbortSignal): Promise<void>;
}

export function storedElements(tree: Tree, dataset: Dataset): StoredElements {
  const { place, header } = dataset;
  const stored = withStoredBytes(tree, dataset);
  return {
    place,
    header,
    cells: cellsOf(stored.header.type),
    async read(offset, into, signal) {
      const storage = await place.store.fetching(() => stored.storage);
      await storage.read(offset, into, { signal });
    },
  };
}

/** Returns the cut that takes all of an axis. */
export function wholeAxis(count: number): AxisCut {
  return { start: 0, step: 1, count, isDropped: false };
}

/** Returns the entries of a per-axis list that belong to the axes which a cut keeps. */
function ofKeptAxes<T>(list: readonly T[], cuts: readonly AxisCut[]): T[] {
  return list.filter((_, axis) => !cuts[axis].isDropped);
}

/**
 * Returns the header of a cut. An unlimited axis stays unlimited, and the chunks are clamped to the cut's largest
 * shape.
 */
export function cutHeader(header: DatasetHeader, cuts: readonly AxisCut[]): DatasetHeader {
  const shape = ofKeptAxes(cuts, cuts).map(({ count }) => count);
  const maxShape = ofKeptAxes(header.maxShape, cuts).map((limit, axis) => (limit === Infinity ? limit : shape[axis]));
  const { layout, type } = header;
  if (layout.kind !== "chunked") return { ...header, shape, maxShape };
  const chunks = clampChunks(ofKeptAxes(layout.chunks, cuts), maxShape, type.size);
  return { ...header, shape, maxShape, layout: { ...layout, chunks } };
}

export function cutElements(whole: StoredElements, cuts: readonly AxisCut[]): StoredElements {
  const { place, header, cells } = whole;
  const read = async ({ offset = [], into, signal }: ReadOptions = {}): Promise<NdVec> => {
    await whole.read(offset.slice(0, header.shape.length), into as NdVec, signal);
    return into as NdVec;
  };
  const array = arrayItem({ shape: [...header.shape, ...cells.tail], dtype: cells.dtype, read }, itemAt(place.path));
  const cut = cutArray(array, [...cuts, ...cells.tail.map(wholeAxis)]);
  return {
    ...whole,
    header: cutHeader(header, cuts),
    async read(offset, into, signal) {
      await cut.read({ offset: withTail(offset, cells), shape: into.shape, into, signal });
    },
  };
}
