// Decodes a run of small chunks. One of them is too little work to post to a worker, but a run is enough.
import { BufferPool, type Task } from "ndvec/io";
import type { Filter } from "../structures/filter-pipeline.ts";
import { type ChunkJob, decodeChunk, mostGrowth } from "./filters.ts";

export interface ChunkRun {
  stored: Uint8Array;
  /** Where each chunk lies in `stored`, and the filters that it skips. */
  chunks: { start: number; size: number; mask: number }[];
  filters: Filter[];
  chunkBytes: number;
  /** On the thread of the read: its job, and room for the result. */
  job?: ChunkJob;
  room?: Uint8Array;
}

/** The chunks lie `chunkBytes` apart in `stack`. One at the dataset's edge may have fewer bytes, so each has a size. */
interface DecodedRun {
  stack: Uint8Array;
  sizes: number[];
}

async function decodeRun({ stored, chunks, filters, chunkBytes, job: given, room }: ChunkRun): Promise<DecodedRun> {
  const job = given ?? { isAlone: true, pool: new BufferPool(chunkBytes + mostGrowth(chunkBytes)) };
  const stack = room ?? new Uint8Array(chunks.length * chunkBytes);
  const sizes: number[] = [];
  for (const [i, { start, size, mask }] of chunks.entries()) {
    const bytes = await decodeChunk(stored.subarray(start, start + size), filters, mask, chunkBytes, job);
    stack.set(bytes, i * chunkBytes);
    sizes.push(bytes.length);
    job.pool.release(bytes, stored);
  }
  if (!given) job.pool.free();
  return { stack, sizes };
}

export const chunkRunTask: Task<ChunkRun, DecodedRun> = {
  base: import.meta.url,
  module: "./chunk-run-task.js",
  name: "chunkRunTask",
  run: decodeRun,
};
