// Reading a box from a regular grid of chunks: that of an array, or that within a shard.
import { blocks, NdVec, type Region, type Shape } from "ndvec";
import { type BufferPool, type ByteSource, forEachParallel, withPlace } from "ndvec/io";

/** What all the chunks of one read share. */
export interface ReadJob {
  /** The decoded size of the whole read, which tells whether workers repay their start. */
  totalBytes: number;
  /** Chunks in flight. */
  lanes: number;
  pool: BufferPool;
  signal?: AbortSignal;
}

/** Fills `into` from a part of one stored chunk. */
export type ReadChunk = (source: ByteSource, part: Region, into: NdVec, job: ReadJob) => Promise<void>;

export interface Grid {
  chunkShape: Shape;
  fill: NdVec;
  /** The chunk at some coordinates, unless it is missing. It is closed after use. */
  open(coordinates: Shape, part: Region): Promise<ByteSource | undefined>;
  read(source: ByteSource, part: Region, into: NdVec, job: ReadJob, coordinates: Shape): Promise<void>;
  /** What messages call that chunk. */
  placeOf(coordinates: Shape): string;
}

/** A box of the first axes of a vec. That of records has one more axis, which stays whole. */
export function boxOf(values: NdVec, { offset, shape }: Region): NdVec {
  const tail = values.shape.slice(shape.length);
  return values.block([...offset, ...tail.map(() => 0)], [...shape, ...tail]);
}

function fillWith(into: NdVec, fill: NdVec): void {
  if (fill.ndim === 0) into.fill(fill.at(0));
  else {
    const stride = into.shape.map((_, axis) => Number(axis === into.ndim - 1));
    into.assign(new NdVec({ dtype: fill.dtype, data: fill.data, shape: into.shape, stride, offset: 0 }));
  }
}

export async function readGrid(grid: Grid, region: Region, into: NdVec, job: ReadJob): Promise<void> {
  if (into.size === 0) return;
  const { chunkShape } = grid;
  const first = region.offset.map((at, axis) => Math.floor(at / chunkShape[axis]));
  const ends = region.offset.map((at, axis) => at + region.shape[axis]);
  const counts = ends.map((end, axis) => Math.ceil(end / chunkShape[axis]) - first[axis]);
  const visit = async ({ offset: steps }: Region): Promise<void> => {
    const coordinates = steps.map((step, axis) => first[axis] + step);
    const corner = coordinates.map((index, axis) => index * chunkShape[axis]);
    const start = corner.map((at, axis) => Math.max(at, region.offset[axis]));
    const shape = corner.map((at, axis) => Math.min(at + chunkShape[axis], ends[axis]) - start[axis]);
    const part = { offset: start.map((at, axis) => at - corner[axis]), shape };
    const target = boxOf(into, { offset: start.map((at, axis) => at - region.offset[axis]), shape });
    const source = await grid.open(coordinates, part);
    if (!source) return fillWith(target, grid.fill);
    try {
      await grid.read(source, part, target, job, coordinates);
    } catch (error) {
      throw withPlace(error, grid.placeOf(coordinates));
    } finally {
      await source.close();
    }
  };
  const one = counts.map(() => 1);
  await forEachParallel(blocks(counts, one), visit, job);
}
