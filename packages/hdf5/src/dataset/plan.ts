// Chooses the chunks, filters and fill value of a new dataset from its options.
import { type DType, full, NdError, type Shape, shapeSize, showShape } from "ndvec";
import type { EditableStore } from "../file-bytes/editable-store.ts";
import { isZero } from "../structures/cursor.ts";
import type { DatasetPlan } from "../structures/dataset-encode.ts";
import { MAX_RANK } from "../structures/dataset-header.ts";
import type { Datatype } from "../structures/datatype.ts";
import { datatypeOf } from "../structures/datatype-encode.ts";
import { FILTER, type Filter } from "../structures/filter-pipeline.ts";
import { HeapWriter } from "../structures/global-heap.ts";
import type { DatasetOptions, StorageOptions } from "../types.ts";
import { encodeValues } from "../values/encode.ts";
import type { Leaf } from "../values/fields.ts";

/** Two chunks of this size fit in the cache that the HDF5 library has by default. */
const CHOSEN_CHUNK_BYTES = 2 ** 19;
/** A dataset that can grow gets chunks of at least this size, however small it starts. */
const GROWING_CHUNK_BYTES = 2 ** 16;
/** The stored size of a chunk is a 32-bit field, and compression can add a little. */
const LARGEST_CHUNK_BYTES = 2 ** 32 - 2 ** 24;

function refuse(cause: string): never {
  throw new NdError("invalid-argument", cause);
}

/** Chooses chunks by halving the longest edge until they are small enough, so that a cut along any axis touches few. */
export function chooseChunks(shape: Shape, maxShape: Shape, elementSize: number): number[] {
  const chunks = shape.map((extent) => Math.max(1, extent));
  while (shapeSize(chunks) > 1 && shapeSize(chunks) * elementSize > CHOSEN_CHUNK_BYTES) {
    const longest = chunks.indexOf(Math.max(...chunks));
    chunks[longest] = Math.ceil(chunks[longest] / 2);
  }
  // A chunk that is too small then grows along the axes that can be extended, shortest edge first.
  while (shapeSize(chunks) * elementSize < GROWING_CHUNK_BYTES) {
    const edges = chunks.map((edge, axis) => (edge < maxShape[axis] ? edge : Infinity));
    const shortest = edges.indexOf(Math.min(...edges));
    if (edges[shortest] === Infinity) break;
    chunks[shortest] = Math.min(maxShape[shortest], 2 * chunks[shortest]);
  }
  return chunks;
}

function checkMaxShape(given: Shape, shape: Shape): number[] {
  const fits = (extent: number, axis: number): boolean =>
    extent === Infinity || (Number.isSafeInteger(extent) && extent >= shape[axis]);
  if (Array.isArray(given) && given.length === shape.length && given.every(fits)) return [...given];
  refuse(
    `maxShape needs, for each axis of ${showShape(shape)}, Infinity or a whole number that is no smaller, not [${given}]`,
  );
}

/** Validates the requested chunks, and clamps them to the largest shape that the dataset can have. */
export function clampChunks(given: number | Shape, shape: Shape, elementSize: number): number[] {
  const edges = typeof given === "number" ? shape.map(() => given) : given;
  if (
    !Array.isArray(edges) ||
    edges.length !== shape.length ||
    !edges.every((edge) => Number.isInteger(edge) && edge > 0)
  ) {
    refuse(`chunks must be a whole number, or one above 0 for each of the ${shape.length} axes, not ${given}`);
  }
  const chunks = shape.map((extent, axis) => Math.max(1, Math.min(extent, edges[axis])));
  if (shapeSize(chunks) * elementSize > LARGEST_CHUNK_BYTES)
    refuse(`a chunk of ${showShape(chunks)} is over HDF5's 4 GiB`);
  return chunks;
}

/** Plans a dataset of any type. With `needsChunks` it is chunked even if no option requires that. */
export function planStorage(shape: Shape, type: Datatype, options: StorageOptions, needsChunks = false): DatasetPlan {
  const { chunks, compression = 0, shuffle = false } = options;
  if (!Number.isSafeInteger(shapeSize(shape) * type.size)) refuse(`the shape ${showShape(shape)} is too large`);
  if (shape.length > MAX_RANK) refuse(`HDF5 allows ${MAX_RANK} axes, not ${shape.length}`);
  if (!Number.isInteger(compression) || compression < 0 || compression > 9)
    refuse(`compression must be 0 to 9, not ${compression}`);
  const filters: Filter[] = [];
  const plan = { shape: [...shape], type, filters };
  const given = options.maxShape === undefined ? undefined : checkMaxShape(options.maxShape, shape);
  if (shape.length === 0) return plan;
  if (shuffle) filters.push({ id: FILTER.shuffle, values: [type.size] });
  if (compression > 0) filters.push({ id: FILTER.gzip, values: [compression] });
  const hasChunks = chunks !== undefined && chunks !== 0;
  if (!hasChunks && !given && !needsChunks && filters.length === 0) return plan;
  // An empty axis is unlimited, since a chunk must fit the largest extent.
  const maxShape = (given ?? shape).map((extent) => extent || Infinity);
  const largest = given ?? shape;
  const edges = hasChunks ? clampChunks(chunks, largest, type.size) : chooseChunks(shape, largest, type.size);
  return { ...plan, maxShape, chunks: edges };
}

/**
 * Plans an array. A non-zero fill value makes it chunked, since a contiguous one would have to be filled at its first
 * write.
 */
export function planArray(store: EditableStore, shape: Shape, dtype: DType, options: DatasetOptions): DatasetPlan {
  const type = datatypeOf(dtype);
  const plan = planStorage(shape, type, options);
  if (options.init === undefined || (options.init === "" && dtype === "string")) return plan;
  const heap = new HeapWriter((collection) => store.storeSync(collection));
  const fill = encodeValues(type as Leaf, full([], options.init, dtype), heap);
  heap.finish();
  return isZero(fill) ? plan : { ...planStorage(shape, type, options, true), fill };
}
