// Copies the elements of a dataset into different storage. Their bytes are unchanged, except for heap IDs and
// references.
import { blocks, growBlock, type NdVec, type Shape, shapeSize, type TypedArray, zeros } from "ndvec";
import { bytesOf, checkLimit, forEachParallel } from "ndvec/io";
import { type Cells, fillCells, storedBytes, withTail } from "../layouts/contract.ts";
import { encodeChunk, skippedFilters } from "../layouts/filters.ts";
import { boxOf, placesOf } from "../structures/chunk-grid.ts";
import type { ChunkedHeader, StoredChunk } from "../structures/chunk-index.ts";
import type { Filter } from "../structures/filter-pipeline.ts";
import type { CopyContext } from "./context.ts";
import type { StoredElements } from "./stored-elements.ts";

/** These bound the size of a block that is read at once and then cut into chunks. */
const SMALLEST_BLOCK_BYTES = 2 ** 16;
const LARGEST_BLOCK_BYTES = 2 ** 26;
/** The size of a read from a dataset without chunks. */
const SLAB_BYTES = 2 ** 22;
const MAX_LANES = 8;

/** Reads blocks of a dataset as cells that hold its stored bytes. */
class BlockReader {
  readonly cells: Cells;
  readonly #context: CopyContext;
  readonly #dataset: StoredElements;

  constructor(context: CopyContext, dataset: StoredElements) {
    this.#context = context;
    this.#dataset = dataset;
    this.cells = dataset.cells;
  }

  newBlock(shape: Shape): NdVec {
    const { place, header } = this.#dataset;
    checkLimit(place.store.limits, "arrayBytes", shapeSize(shape) * header.type.size, "a block");
    return zeros([...shape, ...this.cells.tail], this.cells.dtype);
  }

  /** Reads the block at `offset`. Any part of it outside the dataset gets the fill value. */
  async read(offset: Shape, block: NdVec): Promise<void> {
    const { header } = this.#dataset;
    const { cells } = this;
    const inside = header.shape.map((extent, axis) => Math.min(block.shape[axis], extent - offset[axis]));
    const origin = block.shape.map(() => 0);
    const part = block.block(origin, [...inside, ...cells.tail]);
    if (part.size < block.size) fillCells(block, cells, header.fill);
    await this.#dataset.read(offset, part, this.#context.options.signal);
  }

  /** Makes the strings, lists and references of a block point into the copy. */
  async relocatePointers(block: NdVec): Promise<void> {
    const { place, header } = this.#dataset;
    const heap = this.#context.newHeap();
    await this.#context.relocatePointers(place, header.type, bytesOf(block.data as TypedArray), "its values", { heap });
    heap.finish();
  }
}

/** Writes a dataset's elements contiguously, and returns their address. */
export async function rewriteContiguous(
  context: CopyContext,
  dataset: StoredElements,
  onProgress: (part: number) => void,
): Promise<number> {
  const { target } = context;
  const { shape, type } = dataset.header;
  const reader = new BlockReader(context, dataset);
  const total = shapeSize(shape) * type.size;
  if (total <= SMALLEST_BLOCK_BYTES) {
    const block = reader.newBlock(shape);
    const origin = shape.map(() => 0);
    await reader.read(origin, block);
    const bytes = storedBytes(reader.cells, block);
    await context.relocatePointers(dataset.place, type, bytes, "its values");
    return context.storeLater(bytes);
  }
  const address = target.append(total);
  let done = 0;
  for (const slab of blocks(shape, growBlock(shape, SLAB_BYTES / type.size))) {
    context.options.signal.throwIfAborted();
    const block = reader.newBlock(slab.shape);
    await reader.read(slab.offset, block);
    await reader.relocatePointers(block);
    const bytes = storedBytes(reader.cells, block);
    await target.write(target.base + address + done, bytes);
    done += bytes.length;
    onProgress(done / total);
  }
  return address;
}

/**
 * Returns how many new chunks a block has along each axis. A block covers an old chunk, so that few are decoded twice.
 */
function chunksInBlock({ header }: StoredElements, chunks: Shape): number[] {
  const { shape, type, layout } = header;
  const grid = shape.map((extent, axis) => Math.ceil(extent / chunks[axis]));
  const bytes = shapeSize(chunks) * type.size;
  const old = layout.kind === "chunked" ? layout.chunks : growBlock(shape, SLAB_BYTES / type.size);
  const minCounts = growBlock(grid, SMALLEST_BLOCK_BYTES / bytes);
  const counts = grid.map((count, axis) =>
    Math.min(count, Math.max(minCounts[axis], Math.ceil(old[axis] / chunks[axis]))),
  );
  while (shapeSize(counts) > 1 && shapeSize(counts) * bytes > LARGEST_BLOCK_BYTES) {
    const axis = counts.findIndex((count) => count > 1);
    counts[axis] = Math.ceil(counts[axis] / 2);
  }
  return counts;
}

/**
 * Divides the dataset into boxes of shape `size`, and returns the coordinates of those that overlap a written chunk.
 */
function overlappingBoxes({ header }: StoredElements, written: StoredChunk[], size: Shape): Map<string, number[]> {
  const { shape, layout } = header as ChunkedHeader;
  const old = layout.chunks;
  const places = new Map<string, number[]>();
  for (const chunk of written) {
    const offset = chunk.place.map((at, axis) => at * old[axis]);
    const extents = shape.map((extent, axis) => Math.min(old[axis], extent - offset[axis]));
    for (const place of placesOf(boxOf(size, offset, extents))) places.set(`${place}`, place);
  }
  return places;
}

/**
 * Writes a dataset's elements as new chunks, and returns them. If `written` lists the source's stored chunks, a new
 * chunk that overlaps none of them is left unwritten.
 */
export async function rewriteChunks(
  context: CopyContext,
  dataset: StoredElements,
  { chunks, filters }: { chunks: Shape; filters: Filter[] },
  written: StoredChunk[] | undefined,
  onProgress: (part: number) => void,
): Promise<StoredChunk[]> {
  const { target, options } = context;
  const { shape, type } = dataset.header;
  const reader = new BlockReader(context, dataset);
  const blockShape = chunksInBlock(dataset, chunks).map((count, axis) => count * chunks[axis]);
  const wanted = written && overlappingBoxes(dataset, written, chunks);
  const total = wanted?.size ?? shapeSize(shape.map((extent, axis) => Math.ceil(extent / chunks[axis])));
  const stored: StoredChunk[] = [];
  const scratch: NdVec[] = [];

  const copyBlock = async (blockPlace: number[], lane: number): Promise<void> => {
    const offset = blockPlace.map((at, axis) => at * blockShape[axis]);
    scratch[lane] ??= reader.newBlock(blockShape);
    const block = scratch[lane];
    await reader.read(offset, block);
    await reader.relocatePointers(block);
    const storeChunk = async (place: number[]): Promise<void> => {
      if (wanted && !wanted.has(`${place}`)) return;
      const inBlock = place.map((at, axis) => at * chunks[axis] - offset[axis]);
      const values = block.block(withTail(inBlock, reader.cells), [...chunks, ...reader.cells.tail]);
      const bytes = await encodeChunk(storedBytes(reader.cells, values), filters);
      const address = target.append(bytes.length);
      await target.write(target.base + address, bytes);
      stored.push({ place, address, size: bytes.length, mask: skippedFilters(filters) });
      onProgress(stored.length / total);
    };
    const inside = shape.map((extent, axis) => Math.min(blockShape[axis], extent - offset[axis]));
    await forEachParallel(placesOf(boxOf(chunks, offset, inside)), storeChunk, { signal: options.signal });
  };

  const origin = shape.map(() => 0);
  const places = written
    ? overlappingBoxes(dataset, written, blockShape).values()
    : placesOf(boxOf(blockShape, origin, shape));
  const lanes = Math.min(MAX_LANES, Math.floor(LARGEST_BLOCK_BYTES / 2 / (shapeSize(blockShape) * type.size)));
  await forEachParallel(places, copyBlock, { lanes, signal: options.signal });
  return stored;
}
