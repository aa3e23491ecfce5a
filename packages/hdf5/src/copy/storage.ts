// Chooses the chunks and filters of one copied dataset from the options of the copy.
import type { DType, NdVec, Shape } from "ndvec";
import { chunksFor } from "ndvec/format";
import { chooseChunks, clampChunks } from "../dataset/plan.ts";
import { filterName, skippedFilters } from "../layouts/filters.ts";
import type { DatasetPlan } from "../structures/dataset-encode.ts";
import type { DatasetHeader } from "../structures/dataset-header.ts";
import { datatypeOf } from "../structures/datatype-encode.ts";
import { FILTER, type Filter, withElementSize } from "../structures/filter-pipeline.ts";
import { HeapWriter } from "../structures/global-heap.ts";
import { encodeValues } from "../values/encode.ts";
import type { Leaf } from "../values/fields.ts";

/** The gzip level that `gzip` alone stands for. */
export const DEFAULT_LEVEL = 4;

/** The chunks and filters of a copy that is not stored like its source. */
export interface NewStorage {
  chunks: number[];
  filters: Filter[];
  /** A loss message, if a filter had to be replaced. */
  loss?: string;
}

function gzipFilters(level: number, { type }: DatasetHeader): Filter[] {
  if (level === 0) return [];
  return [
    { id: FILTER.shuffle, values: [type.size] },
    { id: FILTER.gzip, values: [level] },
  ];
}

/** Returns the filters for a copy at a gzip level, or the source's own without one. Checksums are always kept. */
function filtersFor(header: DatasetHeader, level: number | undefined): Omit<NewStorage, "chunks"> {
  const checksums = header.filters.filter(({ id }) => id === FILTER.fletcher32);
  if (level !== undefined) return { filters: [...gzipFilters(level, header), ...checksums] };
  const unwritable = header.filters.filter((filter) => skippedFilters([filter]) !== 0);
  if (unwritable.length === 0) return { filters: header.filters };
  return {
    filters: [...gzipFilters(DEFAULT_LEVEL, header), ...checksums],
    loss: `${unwritable.map(filterName).join(" + ")} cannot be written; gzip takes its place`,
  };
}

function pipelineKey(filters: Filter[]): string {
  return filters.map(({ id, values }) => `${id}:${values}`).join(" ");
}

/** Returns the requested chunks, clamped to the dataset, or else chooses some. */
function newChunks({ shape, maxShape, type }: DatasetHeader, requested?: Shape): number[] {
  return requested ? clampChunks(requested, maxShape, type.size) : chooseChunks(shape, maxShape, type.size);
}

/** Returns the storage that the options ask for, or `undefined` if they change nothing about this dataset. */
export function requestedStorage(
  header: DatasetHeader,
  level: number | undefined,
  chunksOption: number | Shape | undefined,
): NewStorage | undefined {
  const { shape, maxShape, type, layout } = header;
  const old = layout.kind === "chunked" ? layout.chunks : undefined;
  const isTable = type.kind === "compound" || type.kind === "sequence";
  const requested = isTable ? undefined : chunksFor(shape, chunksOption);
  if (shape.length === 0 || maxShape.includes(0)) return undefined;
  if (!old && !requested && !level) return undefined;
  const chunks = requested || !old ? newChunks(header, requested) : old;
  const hasSameChunks = `${chunks}` === `${old}`;
  if (hasSameChunks && level === undefined) return undefined;
  const storage = { chunks, ...filtersFor(header, level) };
  return hasSameChunks && pipelineKey(storage.filters) === pipelineKey(header.filters) ? undefined : storage;
}

/** Returns the storage for a dataset that must be rewritten whatever the options say, or `undefined` for contiguous. */
export function storageForRewrite(
  header: DatasetHeader,
  level: number | undefined,
  chunksOption: number | Shape | undefined,
): NewStorage | undefined {
  const { shape, maxShape, layout } = header;
  if (shape.length === 0) return undefined;
  const chosen = requestedStorage(header, level, chunksOption);
  if (chosen) return chosen;
  if (layout.kind === "chunked") return { chunks: layout.chunks, ...filtersFor(header, level) };
  return `${maxShape}` === `${shape}` ? undefined : { chunks: newChunks(header), filters: [] };
}

/** Returns a header in which the axes of an array or opaque type are axes of the dataset. `shape` includes them. */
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

/** Plans an empty dataset that is like the given one, but has another dtype. */
export function retypedPlan(
  old: DatasetHeader,
  dtype: DType,
  fill: NdVec | undefined,
  level: number | undefined,
  chunksOption: number | Shape | undefined,
): DatasetPlan & Pick<NewStorage, "loss"> {
  const type = datatypeOf(dtype);
  const header: DatasetHeader = { ...old, type, filters: withElementSize(old.filters, type.size) };
  const storage = storageForRewrite(header, level, chunksOption);
  return {
    shape: header.shape,
    type,
    filters: [],
    ...(storage && { ...storage, maxShape: header.maxShape }),
    fill: fill && encodeValues(type as Leaf, fill, new HeapWriter(() => 0)),
  };
}
