import { packed } from "../assign.ts";
import { allocate, type Data, dtypeInfo } from "../dtype.ts";
import { blocks, growBlock, type Region, type Shape, shapeSize } from "../shape.ts";
import { NdVec } from "../vec.ts";
import type { ArrayReader, ProgressOptions } from "./contract.ts";
import { yieldToEventLoop } from "./event-loop.ts";

/**
 * A slab of chunks holds enough of them to keep the threads busy. Plain data is quickest while it stays in the cache.
 */
const SLAB_BYTES = { chunked: 2 ** 23, plain: 2 ** 22 };
/** How much larger a slab may be, so that a stored chunk is decoded once and not for each slab that cuts it. */
const CHUNK_ALLOWANCE = 4;
const BYTES_PER_STRING = 64;

/** Options of {@link readSlabs} and `copyArray`. Progress counts elements. */
export interface SlabOptions extends ProgressOptions {
  /**
   * The size to aim for; by default 8 MiB, or 4 MiB if neither side has chunks. A slab can be four times that to hold
   * the reader's chunks whole, and is never less than one chunk of the writer. Two slabs are in memory at a time.
   * Without it, `copyArray` may move a plainly stored array from file to file, with no slabs.
   */
  slabBytes?: number;
}

/** A block of an array, with its place. */
export interface Slab {
  offset: number[];
  block: NdVec;
}

function slabShape({ shape, dtype, chunkShape }: ArrayReader, slabBytes: number, multipleOf?: Shape): number[] {
  const size = slabBytes / (dtypeInfo(dtype).bytes || BYTES_PER_STRING);
  const unit = growBlock(shape, 1, multipleOf);
  for (let axis = shape.length - 1; chunkShape && axis >= 0; axis--) {
    const wanted = Math.ceil(Math.min(chunkShape[axis], shape[axis]) / unit[axis]);
    const allowed = Math.floor((CHUNK_ALLOWANCE * size) / shapeSize(unit));
    unit[axis] *= Math.max(1, Math.min(wanted, allowed));
  }
  return growBlock(shape, size, unit);
}

/** Like {@link readSlabs}, but the next slab is not read until the caller calls `readAhead`. */
export async function* slabsWithManualPrefetch(
  reader: ArrayReader,
  { slabBytes, multipleOf, onProgress, signal }: SlabOptions & { multipleOf?: Shape },
): AsyncGenerator<[slab: Slab, readAhead: () => void], void> {
  signal?.throwIfAborted();
  const usual = SLAB_BYTES[reader.chunkShape || multipleOf ? "chunked" : "plain"];
  const shape = slabShape(reader, slabBytes ?? usual, multipleOf);
  const regions = blocks(reader.shape, shape);
  const storage: Data[] = [];
  const read = async (region: Region, slot: number): Promise<Slab> => {
    storage[slot] ??= allocate(reader.dtype, shapeSize(shape));
    const into = new NdVec(packed(reader.dtype, region.shape, storage[slot]));
    return { offset: region.offset, block: await reader.read({ ...region, into, signal }) };
  };
  let ahead: Promise<Slab> | undefined;
  let slabCount = 0;
  const readAhead = (): void => {
    const { value } = regions.next();
    ahead = value ? read(value, slabCount++ % 2) : undefined;
    // A failure is thrown where the slab is awaited, which may be much later.
    ahead?.catch(() => {});
  };
  const total = shapeSize(reader.shape);
  readAhead();
  try {
    for (let done = 0; ahead; ) {
      const slab: Slab = await ahead;
      await yieldToEventLoop(signal);
      yield [slab, readAhead];
      done += slab.block.size;
      onProgress?.({ done, total });
    }
  } finally {
    await (ahead as Promise<Slab> | undefined)?.catch(() => {});
  }
}

/**
 * Reads a whole array in bounded memory, the next slab while the caller works on this one. Their storage is reused,
 * so a slab is valid until the next is asked for. Each is made of whole blocks of `multipleOf`.
 *
 * @example
 * ```ts
 * for await (const { block } of readSlabs(reader)) sum += block.stats().sum;
 * ```
 */
export async function* readSlabs(
  reader: ArrayReader,
  options: SlabOptions & { multipleOf?: Shape } = {},
): AsyncGenerator<Slab, void> {
  for await (const [slab, readAhead] of slabsWithManualPrefetch(reader, options)) {
    readAhead();
    yield slab;
  }
}
