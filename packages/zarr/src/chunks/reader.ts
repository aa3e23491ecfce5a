import { type ArrayReader, NdError, type NdVec, resolveRegion, type Shape, shapeSize } from "ndvec";
import { BufferPool, type ByteSource, type Limits, readTarget } from "ndvec/io";
import type { ArrayMetadata } from "../metadata/array.ts";
import { joinKey, type Store } from "../stores/store.ts";
import { boxOf, type Grid, type ReadChunk, readGrid } from "./grid.ts";
import { compressedBound, pipelineOf } from "./pipeline.ts";

const LANES = { local: 4, remote: 16 };
/** Large chunks are decoded fewer at a time. */
const BYTES_IN_FLIGHT = 2 ** 26;
const LARGER_THAN_SLAB = 2 ** 25;
/** A smaller object comes sooner whole than in ranges. */
const WORTH_RANGES = 2 ** 20;

/** An array in a store. */
export interface StoredArray {
  store: Store;
  key: string;
  metadata: ArrayMetadata;
  limits: Readonly<Limits>;
}

/** The stored chunk or shard at some coordinates, unless it is missing. */
export async function openChunk(
  array: StoredArray,
  coordinates: Shape,
  inParts: boolean,
): Promise<ByteSource | undefined> {
  for (const key of array.metadata.keysOf(coordinates)) {
    const source = await array.store.open(joinKey(array.key, key), inParts);
    if (source) return source;
  }
  return undefined;
}

/** Keeps the last chunk that was read in part, which would otherwise be decoded again for each slab that cuts it. */
function keepingLast(read: ReadChunk, { metadata: { chunkShape, type }, limits }: StoredArray): Grid["read"] {
  const whole = resolveRegion(chunkShape);
  let last: { key: string; values: NdVec } | undefined;
  return async (source, part, into, job, coordinates) => {
    const key = String(coordinates);
    if (shapeSize(part.shape) === shapeSize(chunkShape)) return read(source, part, into, job);
    if (last?.key !== key) {
      const values = readTarget([...chunkShape, ...type.tail], type.dtype, { limits, where: "its size" });
      await read(source, whole, values, job);
      last = { key, values };
    }
    into.assign(boxOf(last.values, part));
  };
}

/** A reader of the stored values. A block of records has one more axis, of their bytes. */
export function chunkedReader(array: StoredArray): ArrayReader {
  const { store, key, metadata, limits } = array;
  const { shape, chunkShape, type, fill, codecs, keysOf } = metadata;
  const where = key ? `${store.name}: /${key}` : store.name;
  if (!Number.isSafeInteger(shapeSize(chunkShape) * type.bytes)) throw new NdError("limit", "its chunks are too large");
  const { read, unit, readsInParts } = pipelineOf(codecs, { shape: chunkShape, type, fill, limits });
  const isLarge = shapeSize(chunkShape) * type.bytes > WORTH_RANGES;
  const isShard = shapeSize(unit) < shapeSize(chunkShape);
  const grid: Grid = {
    chunkShape,
    fill,
    read: !readsInParts && shapeSize(chunkShape) * type.bytes > LARGER_THAN_SLAB ? keepingLast(read, array) : read,
    open: (coordinates, part) =>
      openChunk(array, coordinates, readsInParts && isLarge && (isShard || shapeSize(part.shape) < shapeSize(unit))),
    placeOf: (coordinates) => `${where}: chunk ${keysOf(coordinates)[0]}`,
  };
  const unitBytes = shapeSize(unit) * type.bytes;
  const affordable = Math.ceil(BYTES_IN_FLIGHT / unitBytes);
  const lanes = Math.min(LANES[store.isRemote ? "remote" : "local"], affordable);
  return {
    shape,
    dtype: type.dtype,
    chunkShape: unit,
    async read({ into, signal, ...options } = {}) {
      const region = resolveRegion(shape, options, where);
      const result = readTarget([...region.shape, ...type.tail], type.dtype, { into, limits, where });
      const totalBytes = shapeSize(region.shape) * type.bytes;
      const pool = new BufferPool(compressedBound(unitBytes));
      await readGrid(grid, region, result, { totalBytes, lanes, pool, signal });
      pool.free();
      return result;
    },
  };
}
