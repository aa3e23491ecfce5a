// The shape of new chunks, and the writing of all an array's chunks or of a share of them.
import { elementTypeFor, encodeElements } from "@x/codecs/numpy";
import {
  type ArrayReader,
  blocks,
  dtypeInfo,
  type NdVec,
  type ProgressOptions,
  type Region,
  readSlabs,
  regionReader,
  type Shape,
  shapeSize,
  zeros,
} from "ndvec";
import type { ArrayItem } from "ndvec/format";
import { forEachParallel, freeBuffer } from "ndvec/io";
import { encodeStrings } from "../chunks/strings.ts";
import type { NewStore } from "../stores/store.ts";
import { type ArrayLayout, chunkKey, fillOf } from "./documents.ts";

/** Object stores and parallel file systems are slow with objects much smaller than this. */
const CHUNK_BYTES = 2 ** 21;
const BYTES_A_STRING = 64;
const LANES = 4;
/** Large chunks are encoded fewer at a time. */
const BYTES_IN_FLIGHT = 2 ** 25;

/** Share `index` of `count`, from 1. */
export type Share = readonly [index: number, count: number];

export function elementBytes({ dtype }: Pick<ArrayReader, "dtype">): number {
  return dtypeInfo(dtype).bytes || BYTES_A_STRING;
}

/**
 * A nearly square tile of the last two axes, or of those before a last one of colours. A tile that holds its whole
 * plane grows along the axes before it, though not across the channels or the times of an image.
 */
export function usualChunks(item: Pick<ArrayItem, "shape" | "dtype" | "axes">): number[] {
  const { shape, axes } = item;
  const chunk = shape.map(() => 1);
  const room = (): number => Math.floor(CHUNK_BYTES / elementBytes(item) / shapeSize(chunk));
  const grow = (axis: number, most: number): void => {
    chunk[axis] = Math.max(1, Math.min(shape[axis], most));
  };
  const last = shape.length - (axes.at(-1)?.name === "c" && shape.length > 2 ? 2 : 1);
  if (last < shape.length - 1) grow(last + 1, room());
  if (last > 0)
    grow(last, Math.max(2 ** Math.ceil(Math.log2(room()) / 2), Math.floor(room() / (shape[last - 1] || 1))));
  const isImage = axes.some(({ name }) => name === "x");
  for (let axis = last > 0 ? last - 1 : last; axis >= 0; axis--) {
    if (!isImage || !/^[ct]$/.test(axes[axis].name ?? "") || axis >= last - 1) grow(axis, room());
  }
  return chunk;
}

/** The bytes of values before they are compressed. They may be the memory of `values` itself. */
export function plainBytes(values: NdVec): Uint8Array {
  return values.is("string") ? encodeStrings(values.elements()) : encodeElements(values, elementTypeFor(values.dtype));
}

/** Encodes and stores chunks. Each lane has a chunk's worth of memory, which it uses again. */
export class ChunkWriter {
  readonly #store: NewStore;
  readonly #layout: ArrayLayout;
  readonly #scratch: NdVec[] = [];

  constructor(store: NewStore, layout: ArrayLayout) {
    this.#store = store;
    this.#layout = layout;
  }

  /** Stores a block that starts at a chunk's corner, and is made of whole chunks but for those at the array's edges. */
  write(offset: Shape, block: NdVec, signal?: AbortSignal): Promise<void> {
    const { chunkShape } = this.#layout;
    const lanes = Math.min(LANES, Math.ceil(BYTES_IN_FLIGHT / (shapeSize(chunkShape) * elementBytes(block))));
    const writeChunk = (part: Region, lane: number): Promise<void> => {
      const coordinates = part.offset.map((at, axis) => (at + offset[axis]) / chunkShape[axis]);
      return this.#writeChunk(coordinates, this.#padded(block.block(part.offset, part.shape), lane));
    };
    return forEachParallel(blocks(block.shape, chunkShape), writeChunk, { lanes, signal });
  }

  #padded(values: NdVec, lane: number): NdVec {
    const { chunkShape, dtype } = this.#layout;
    const isWhole = values.size === shapeSize(chunkShape);
    if (isWhole && values.isContiguous()) return values;
    this.#scratch[lane] ??= zeros(chunkShape, dtype);
    const chunk = this.#scratch[lane];
    const corner = chunkShape.map(() => 0);
    if (!isWhole) chunk.fill(fillOf(this.#layout).at(0));
    chunk.block(corner, values.shape).assign(values);
    return chunk;
  }

  async #writeChunk(coordinates: Shape, chunk: NdVec): Promise<void> {
    const bytes = plainBytes(chunk);
    const packed = await this.#layout.compression?.encode(bytes, dtypeInfo(chunk.dtype).bytes || 1);
    await this.#store.set(chunkKey(this.#layout, coordinates), packed ?? bytes);
    if (packed) freeBuffer(packed.buffer);
  }
}

/** The fewest boxes that hold the cells of a grid from `start` up to `end`, counted in C order. */
function* boxesOfRange(counts: Shape, start: number, end: number): Generator<Region, void> {
  const steps = counts.map((_, axis) => shapeSize(counts.slice(axis + 1)));
  for (let at = start; at < end; ) {
    const offset = counts.map((count, axis) => Math.floor(at / steps[axis]) % count);
    const along = steps.findIndex((step) => at % step === 0 && at + step <= end);
    const length = Math.min(counts[along] - offset[along], Math.floor((end - at) / steps[along]));
    const shape = counts.map((count, axis) => (axis < along ? 1 : axis === along ? length : count));
    yield { offset, shape };
    at += shapeSize(shape);
  }
}

/** The parts of an array that a share writes. Its chunks follow each other, so it reads one stretch of a plain file. */
export function regionsOfShare({ shape, chunkShape }: ArrayLayout, [index, count]: Share): Region[] {
  const counts = shape.map((extent, axis) => Math.ceil(extent / chunkShape[axis]));
  const [start, end] = [index - 1, index].map((i) => Number((BigInt(shapeSize(counts)) * BigInt(i)) / BigInt(count)));
  return [...boxesOfRange(counts, start, end)].map((box) => {
    const offset = box.offset.map((at, axis) => at * chunkShape[axis]);
    return { offset, shape: box.shape.map((n, axis) => Math.min(n * chunkShape[axis], shape[axis] - offset[axis])) };
  });
}

/** Writes every chunk of a share, also those that hold only the fill value. */
export async function writeChunks(
  store: NewStore,
  layout: ArrayLayout,
  reader: ArrayReader,
  share: Share,
  { signal, onProgress }: ProgressOptions,
): Promise<void> {
  const writer = new ChunkWriter(store, layout);
  const regions = regionsOfShare(layout, share);
  const total = regions.reduce((sum, { shape }) => sum + shapeSize(shape), 0);
  let done = 0;
  for (const region of regions) {
    const slabs = readSlabs(regionReader(reader, region), { multipleOf: layout.chunkShape, signal });
    for await (const { offset, block } of slabs) {
      const corner = offset.map((at, axis) => at + region.offset[axis]);
      await writer.write(corner, block, signal);
      done += block.size;
      onProgress?.({ done, total });
    }
  }
}
