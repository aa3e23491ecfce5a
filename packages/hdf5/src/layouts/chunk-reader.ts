import { dtypeInfo, type NdVec, type Shape, shapeSize } from "ndvec";
import { checkLimit, forEachParallel, readBytes, readRaw } from "ndvec/io";
import type { Store } from "../file-bytes/store.ts";
import { boxOf, type ChunkBox, countOf, isSameBox } from "../structures/chunk-grid.ts";
import { type ChunkedHeader, chunkBytes, findChunks, type StoredChunk } from "../structures/chunk-index.ts";
import { malformed } from "../structures/image.ts";
import { type ChunkCache, freeChunk } from "./chunk-cache.ts";
import { rawLayout } from "./contiguous.ts";
import { type Cells, cellsFrom, cellsOf, fillCells, reorder, type StorageRead, withTail } from "./contract.ts";
import { type ChunkJob, decodeChunk } from "./filters.ts";

/** A chunk that has been changed in part, and is not stored yet. */
export interface HeldChunk {
  place: number[];
  values: NdVec;
}

/** Room for one chunk, seen as bytes and as values. */
interface Scratch {
  bytes: Uint8Array;
  values: NdVec;
}

/** The bytes of the chunks that are being worked on at one time. */
const IN_FLIGHT_BYTES = 2 ** 25;
const REMOTE_LANES = 32;
const REMEMBERED_CHUNKS = 4096;
/** An unfiltered chunk of this size is read like a contiguous dataset: only where it is wanted. */
const PARTIAL_READ_BYTES = 2 ** 20;

let readers = 0;

/** Copies a block out of a chunk. If the block is contiguous there, as a plane or a row is, no view is made. */
function copyOut(chunk: NdVec, offset: number[], into: NdVec): void {
  const { shape, stride, dtype } = chunk;
  let start = 0;
  let isOneStretch = into.dtype === dtype && into.isContiguous();
  for (let axis = 0, isPastLeading = false; axis < shape.length; axis++) {
    start += offset[axis] * stride[axis];
    isOneStretch &&= !isPastLeading || into.shape[axis] === shape[axis];
    isPastLeading ||= into.shape[axis] > 1;
  }
  if (!isOneStretch) {
    into.assign(chunk.block(offset, into.shape));
    return;
  }
  const { components } = dtypeInfo(dtype);
  const stretch = (chunk.data as Float64Array).subarray(start * components, (start + into.size) * components);
  (into.data as Float64Array).set(stretch, into.offset * components);
}

/** Reads a chunked dataset, several chunks at a time. */
export class ChunkReader {
  protected readonly store: Store;
  protected readonly header: ChunkedHeader;
  protected readonly cache: ChunkCache;
  protected readonly cells: Cells;
  protected readonly chunkBytes: number;
  /** The result of the last search of the index, since successive planes usually need the same chunks. */
  protected lastFound: { box: ChunkBox; chunks: StoredChunk[] } | undefined;
  readonly #id = readers++;
  #loading = 0;

  constructor(store: Store, header: ChunkedHeader, cache: ChunkCache) {
    this.store = store;
    this.header = header;
    this.cache = cache;
    this.cells = cellsOf(header.type);
    this.chunkBytes = chunkBytes(header.layout);
  }

  protected get lanes(): number | undefined {
    const room = Math.max(2, Math.floor(IN_FLIGHT_BYTES / this.chunkBytes));
    if (!this.store.data.readIntoSync) return Math.min(room, REMOTE_LANES);
    return room < 8 ? room : undefined;
  }

  protected keyOf(place: Shape): string {
    return `${this.#id}:${place}`;
  }

  /**
   * Intersects a chunk with a block at `offset`. `isWhole` says that the block covers all of the chunk that is in the
   * dataset.
   */
  protected meet(place: Shape, offset: Shape, block: NdVec): { inChunk: number[]; part: NdVec; isWhole: boolean } {
    const { shape, layout } = this.header;
    const inChunk: number[] = [];
    const inBlock: number[] = [];
    const extents: number[] = [];
    let isWhole = true;
    let isAll = true;
    for (let axis = 0; axis < shape.length; axis++) {
      const start = place[axis] * layout.chunks[axis];
      const end = Math.min(shape[axis], start + layout.chunks[axis]);
      const from = Math.max(start, offset[axis]);
      const to = Math.min(end, offset[axis] + block.shape[axis]);
      inChunk.push(from - start);
      inBlock.push(from - offset[axis]);
      extents.push(to - from);
      isWhole &&= from === start && to === end;
      isAll &&= to - from === block.shape[axis];
    }
    const part = isAll ? block : block.block(withTail(inBlock, this.cells), [...extents, ...this.cells.tail]);
    return { inChunk: withTail(inChunk, this.cells), part, isWhole };
  }

  protected find(box: ChunkBox): (StoredChunk | HeldChunk)[] {
    if (this.lastFound && isSameBox(this.lastFound.box, box)) return this.lastFound.chunks;
    const chunks = findChunks(this.store, this.header, box);
    this.lastFound = chunks.length <= REMEMBERED_CHUNKS ? { box, chunks } : undefined;
    return chunks;
  }

  /** Some programs store a chunk at the dataset's edge only as far as its last element that is in the dataset. */
  #whole(place: Shape, bytes: Uint8Array): Uint8Array {
    if (bytes.length === this.chunkBytes) return bytes;
    const { shape, layout, fill } = this.header;
    const lastElement = layout.chunks.reduce(
      (sum, extent, axis) => sum * extent + Math.min(extent, shape[axis] - place[axis] * extent) - 1,
      0,
    );
    if (bytes.length < (lastElement + 1) * layout.elementSize) {
      throw malformed(`a chunk has ${bytes.length} bytes, not ${this.chunkBytes}`);
    }
    const whole = new Uint8Array(this.chunkBytes);
    if (fill) for (let i = lastElement + 1; i < shapeSize(layout.chunks); i++) whole.set(fill, i * fill.length);
    whole.set(bytes);
    return whole;
  }

  protected async load({ place, address, size, mask }: StoredChunk, job: ChunkJob = {}): Promise<NdVec> {
    const { store, header } = this;
    const { chunks, hasPlainEdges } = header.layout;
    checkLimit(store.limits, "arrayBytes", this.chunkBytes, "a chunk");
    const isPlain = hasPlainEdges && chunks.some((extent, axis) => (place[axis] + 1) * extent > header.shape[axis]);
    this.#loading++;
    try {
      const stored = await readBytes(store.data, store.positionOf(address, size), size);
      const filters = isPlain ? [] : header.filters;
      const isAlone = job.isAlone && this.#loading === 1;
      const bytes = await decodeChunk(stored, filters, mask, this.chunkBytes, { ...job, isAlone });
      return cellsFrom(this.cells, chunks, this.#whole(place, bytes));
    } finally {
      this.#loading--;
    }
  }

  /** `scratch` gives room for one chunk, which no other chunk uses meanwhile. */
  async #readChunk(
    chunk: StoredChunk | HeldChunk,
    offset: Shape,
    into: NdVec,
    job: ChunkJob,
    scratch?: () => Scratch,
  ): Promise<void> {
    const { inChunk, part, isWhole } = this.meet(chunk.place, offset, into);
    if ("values" in chunk) return copyOut(chunk.values, inChunk, part);
    const { store, header, cells } = this;
    const isUnfiltered = header.filters.length === 0 && chunk.size === this.chunkBytes;
    if (isUnfiltered && this.chunkBytes >= PARTIAL_READ_BYTES) {
      const layout = rawLayout(cells, header.layout.chunks, store.positionOf(chunk.address, chunk.size));
      await readRaw(store.data, layout, { offset: inChunk, shape: part.shape, into: part });
      return;
    }
    // A chunk that is wanted whole is seldom wanted again, so only the others are cached.
    if (isWhole && isUnfiltered && scratch) {
      const { bytes, values } = scratch();
      await store.data.readInto(store.positionOf(chunk.address, chunk.size), bytes);
      reorder(cells, bytes);
      return copyOut(values, inChunk, part);
    }
    const key = this.keyOf(chunk.place);
    const cached = this.cache.get(key);
    if (isWhole && !cached) {
      const values = await this.load(chunk, job);
      copyOut(values, inChunk, part);
      return freeChunk(values);
    }
    const values = await (cached ?? this.cache.add(key, this.load(chunk, job), this.chunkBytes));
    copyOut(values, inChunk, part);
    if (job.isAlone) this.cache.last = { reader: this, origin: offset.map((at, axis) => at - inChunk[axis]), values };
  }

  #newScratch(): Scratch {
    const bytes = new Uint8Array(this.chunkBytes);
    return { bytes, values: cellsFrom(this.cells, this.header.layout.chunks, bytes) };
  }

  /**
   * Copies a block from the chunk that was used last, without searching the index. Gives false if it is not all in
   * there.
   */
  #readFromLast(offset: Shape, into: NdVec): boolean {
    const { last } = this.cache;
    if (last?.reader !== this) return false;
    const inChunk = withTail(offset, this.cells);
    for (let axis = 0; axis < offset.length; axis++) {
      inChunk[axis] -= last.origin[axis];
      if (inChunk[axis] < 0 || inChunk[axis] + into.shape[axis] > last.values.shape[axis]) return false;
    }
    copyOut(last.values, inChunk, into);
    return true;
  }

  async read(offset: Shape, into: NdVec, { signal, isBlank }: StorageRead): Promise<void> {
    if (this.#readFromLast(offset, into)) return;
    const box = boxOf(this.header.layout.chunks, offset, into.shape);
    const chunks = await this.store.fetching(() => this.find(box), signal);
    if (chunks.length < countOf(box)) fillCells(into, this.cells, this.header.fill, isBlank);
    if (chunks.length === 1) return this.#readChunk(chunks[0], offset, into, { isAlone: true });
    const job = { totalBytes: chunks.length * this.chunkBytes };
    const scratches: Scratch[] = [];
    const readChunk = (chunk: StoredChunk | HeldChunk, lane: number): Promise<void> =>
      this.#readChunk(chunk, offset, into, job, () => (scratches[lane] ??= this.#newScratch()));
    await forEachParallel(chunks, readChunk, { lanes: this.lanes, signal });
  }
}
