// From the options of a copy to the chunks and filters of one dataset.
import type { DType, NdVec, Shape } from "ndvec";
import { chunksFor } from "ndvec/format";
import { chooseChunks, clampChunks } from "../dataset/plan.ts";
import { filterName, skippedFilters } from "../layouts/filters.ts";
import type { DatasetPlan } from "../structures/dataset-encode.ts";
import type { DatasetHeader } from "../structures/dataset-header.ts";
import { datatypeOf } from "../structures/datatype-encode.ts";
import { FILTER, type Filter } from "../structures/filter-pipeline.ts";
import { HeapWriter } from "../structures/global-heap.ts";
import { encodeValues } from "../values/encode.ts";
import type { Leaf } from "../values/fields.ts";

/** The gzip level that `gzip` alone stands for. */
export const DEFAULT_LEVEL = 4;

/** How the copy of a dataset is stored, where that is not as the dataset is. */
export interface NewStorage {
  chunks: number[];
  filters: Filter[];
  /** What is lost by it, if anything is. */
  loss?: string;
}

function compressing(level: number, { type }: DatasetHeader): Filter[] {
  if (level === 0) return [];
  return [
    { id: FILTER.shuffle, values: [type.size] },
    { id: FILTER.gzip, values: [level] },
  ];
}

/** Checksums are kept whatever the compression. */
function filtersFor(header: DatasetHeader, level: number | undefined): Omit<NewStorage, "chunks"> {
  const checksums = header.filters.filter(({ id }) => id === FILTER.fletcher32);
  if (level !== undefined) return { filters: [...compressing(level, header), ...checksums] };
  const unwritable = header.filters.filter((filter) => skippedFilters([filter]) !== 0);
  if (unwritable.length === 0) return { filters: header.filters };
  return {
    filters: [...compressing(DEFAULT_LEVEL, header), ...checksums],
    loss: `${unwritable.map(filterName).join(" + ")} cannot be written; gzip takes its place`,
  };
}

function describe(filters: Filter[]): string {
  return filters.map(({ id, values }) => `${id}:${values}`).join(" ");
}

/** The chunks for a dataset that has none, or those that were asked for. */
export function newChunks({ shape, maxShape, type }: DatasetHeader, asked?: Shape): number[] {
  return asked ? clampChunks(asked, maxShape, type.size) : chooseChunks(shape, maxShape, type.size);
}

/** Undefined if the options change nothing of a dataset. */
export function newStorage(
  header: DatasetHeader,
  level: number | undefined,
  option: number | Shape | undefined,
): NewStorage | undefined {
  const { shape, maxShape, type, layout } = header;
  const old = layout.kind === "chunked" ? layout.chunks : undefined;
  const isTable = type.kind === "compound" || type.kind === "sequence";
  const asked = isTable ? undefined : chunksFor(shape, option);
  if (shape.length === 0 || maxShape.includes(0)) return undefined;
  if (!old && !asked && !level) return undefined;
  const chunks = asked || !old ? newChunks(header, asked) : old;
  const hasSameChunks = `${chunks}` === `${old}`;
  if (hasSameChunks && level === undefined) return undefined;
  const storage = { chunks, ...filtersFor(header, level) };
  return hasSameChunks && describe(storage.filters) === describe(header.filters) ? undefined : storage;
}

/** The storage for elements that are written anew, whether or not the options change it. Undefined if it is contiguous. */
export function storageAnew(
  header: DatasetHeader,
  level: number | undefined,
  option: number | Shape | undefined,
): NewStorage | undefined {
  const { shape, maxShape, layout } = header;
  if (shape.length === 0) return undefined;
  const chosen = newStorage(header, level, option);
  if (chosen) return chosen;
  if (layout.kind === "chunked") return { chunks: layout.chunks, ...filtersFor(header, level) };
  return `${maxShape}` === `${shape}` ? undefined : { chunks: newChunks(header), filters: [] };
}

/** A header in which the axes of an array type or an opaque type are the dataset's own. `shape` has them all. */
export function withCellAxes(header: DatasetHeader, shape: Shape): DatasetHeader {
  const cell = shape.slice(header.shape.length);
  const { layout } = header;
  return {
    ...header,
    shape: [...shape],
    maxShape: [...header.maxShape, ...cell],
    layout: layout.kind === "chunked" ? { ...layout, chunks: [...layout.chunks, ...cell] } : layout,
  };
}

/** An empty dataset like the given one, for values of another dtype. */
export function retypedPlan(
  old: DatasetHeader,
  dtype: DType,
  fill: NdVec | undefined,
  level: number | undefined,
  option: number | Shape | undefined,
): DatasetPlan & Pick<NewStorage, "loss"> {
  const type = datatypeOf(dtype);
  const header: DatasetHeader = {
    ...old,
    type,
    filters: old.filters.map((filter) => (filter.id === FILTER.shuffle ? { ...filter, values: [type.size] } : filter)),
  };
  const storage = storageAnew(header, level, option);
  return {
    shape: header.shape,
    type,
    filters: [],
    ...(storage && { ...storage, maxShape: header.maxShape }),
    fill: fill && encodeValues(type as Leaf, fill, new HeapWriter(() => 0)),
  };
}
