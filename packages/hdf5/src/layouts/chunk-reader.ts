import { type NdVec, type Shape, shapeSize, type TypedArray } from "ndvec";
import { BufferPool, checkLimit, forEachParallel, readRaw, runTask } from "ndvec/io";
import type { Store } from "../file-bytes/store.ts";
import { boxOf, type ChunkBox, countOf, isSameBox } from "../structures/chunk-grid.ts";
import { type ChunkedHeader, chunkBytes, findChunks, maskOf, type StoredChunk } from "../structures/chunk-index.ts";
import { malformed } from "../structures/image.ts";
import type { ChunkCache } from "./chunk-cache.ts";
import { type ChunkTarget, copyOut, copyStack } from "./chunk-copy.ts";
import { type ChunkRun, chunkRunTask } from "./chunk-run-task.ts";
import { rawLayout } from "./contiguous.ts";
import { type Cells, cellsFrom, cellsOf, fillCells, type StorageRead, withTail } from "./contract.ts";
import { type ChunkJob, decodeChunk, mostGrowth, msForWorkers } from "./filters.ts";

/** A chunk that has been changed in part, and is not stored yet. */
export interface HeldChunk {
  place: number[];
  values: NdVec;
}

/** A chunk of which a read wants all that is in the dataset. */
interface Wanted extends ChunkTarget {
  chunk: StoredChunk;
}

/** The bytes of the chunks that are being worked on at one time. */
const IN_FLIGHT_BYTES = 2 ** 25;
const REMOTE_LANES = 32;
const REMEMBERED_CHUNKS = 4096;
/** An unfiltered chunk of this size is read like a contiguous dataset: only where it is wanted. */
const PARTIAL_READ_BYTES = 2 ** 20;
/** Small chunks that follow each other in the file are read together, up to this many decoded bytes. */
const RUN_BYTES = 2 ** 19;
/** Such a run may skip this many bytes between two chunks, which is enough for two nodes of the chunk index. */
const RUN_GAP = 2 ** 13;

/** A chunk that is kept must not lie in a buffer that is reused. */
const NO_POOL = new BufferPool(0);

let readers = 0;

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

  /** The decoded bytes of a chunk, which may lie within its `stored` ones. */
  async #decode(chunk: StoredChunk, stored: Uint8Array, job: ChunkJob): Promise<Uint8Array> {
    const bytes = await decodeChunk(stored, this.header.filters, maskOf(this.header, chunk), this.chunkBytes, job);
    return this.#whole(chunk.place, bytes);
  }

  #readStored(address: number, size: number, pool: BufferPool): Promise<Uint8Array> {
    checkLimit(this.store.limits, "arrayBytes", this.chunkBytes, "a chunk");
    return pool.read(this.store.data, this.store.positionOf(address, size), size);
  }

  /** The values of a chunk, in memory of their own. */
  protected async load(chunk: StoredChunk, { isAlone, totalBytes }: Partial<ChunkJob> = {}): Promise<NdVec> {
    this.#loading++;
    try {
      const stored = await this.#readStored(chunk.address, chunk.size, NO_POOL);
      const job = { isAlone: isAlone && this.#loading === 1, totalBytes, pool: NO_POOL };
      const values = cellsFrom(this.cells, this.header.layout.chunks, await this.#decode(chunk, stored, job));
      NO_POOL.release(stored, values.data as TypedArray);
      return values;
    } finally {
      this.#loading--;
    }
  }

  #isReadInPart({ size }: StoredChunk): boolean {
    return this.header.filters.length === 0 && size === this.chunkBytes && size >= PARTIAL_READ_BYTES;
  }

  /** Reads from a chunk that is held, cached or wanted only in part, or that is large and unfiltered. */
  async #readPart(chunk: StoredChunk | HeldChunk, offset: Shape, into: NdVec, job: ChunkJob): Promise<void> {
    const { inChunk, part } = this.meet(chunk.place, offset, into);
    if ("values" in chunk) return copyOut(chunk.values, inChunk, part);
    const { store, header, cells } = this;
    if (this.#isReadInPart(chunk)) {
      const layout = rawLayout(cells, header.layout.chunks, store.positionOf(chunk.address, chunk.size));
      await readRaw(store.data, layout, { offset: inChunk, shape: part.shape, into: part });
      return;
    }
    const key = this.keyOf(chunk.place);
    const values = await (this.cache.get(key) ?? this.cache.add(key, this.load(chunk, job), this.chunkBytes));
    copyOut(values, inChunk, part);
    if (job.isAlone) this.cache.last = { reader: this, origin: offset.map((at, axis) => at - inChunk[axis]), values };
  }

  /** Decodes the chunks of a run into one array, one after another. Plain chunks close their gaps within `stored`. */
  async #stack(run: Wanted[], stored: Uint8Array, job: ChunkJob): Promise<Uint8Array> {
    const { chunkBytes } = this;
    const { filters } = this.header;
    const stackBytes = run.length * chunkBytes;
    if (filters.length === 0 && run.every(({ chunk }) => chunk.size === chunkBytes)) {
      for (const [i, { chunk }] of run.entries()) {
        const start = chunk.address - run[0].chunk.address;
        if (start > i * chunkBytes) stored.copyWithin(i * chunkBytes, start, start + chunkBytes);
      }
      return stored.subarray(0, stackBytes);
    }
    if (run.length === 1) return this.#decode(run[0].chunk, stored, job);
    const chunks = run.map(({ chunk }) => ({
      start: chunk.address - run[0].chunk.address,
      size: chunk.size,
      mask: maskOf(this.header, chunk),
    }));
    const input: ChunkRun = { stored, chunks, filters, chunkBytes };
    const totalMs = msForWorkers(filters, chunkBytes, job.totalBytes ?? 0);
    return job.pool.fill(stackBytes, async (room) => {
      const { stack, sizes } = await runTask(chunkRunTask, input, { totalMs, localInput: { ...input, job, room } });
      for (const [i, size] of sizes.entries()) {
        const at = i * chunkBytes;
        if (size < chunkBytes) stack.set(this.#whole(run[i].chunk.place, stack.subarray(at, at + size)), at);
      }
      return stack;
    });
  }

  /** Reads neighbouring chunks in one call. A chunk that is wanted whole is seldom wanted again, so none is cached. */
  async #readRun(run: Wanted[], into: NdVec, job: ChunkJob): Promise<void> {
    const start = run[0].chunk.address;
    const { address, size } = run[run.length - 1].chunk;
    this.#loading++;
    try {
      const stored = await this.#readStored(start, address + size - start, job.pool);
      const stack = await this.#stack(run, stored, { ...job, isAlone: job.isAlone && this.#loading === 1 });
      const { shape, layout } = this.header;
      const values = cellsFrom(this.cells, [run.length, ...layout.chunks], stack);
      copyStack(values, run, into, ({ chunk }) => [
        ...layout.chunks.map((extent, axis) => Math.min(extent, shape[axis] - chunk.place[axis] * extent)),
        ...this.cells.tail,
      ]);
      job.pool.release(stack, stored);
      job.pool.release(stored);
    } finally {
      this.#loading--;
    }
  }

  #continuesRun(run: Wanted[], { address, size }: StoredChunk): boolean {
    const last = run[run.length - 1].chunk;
    const gap = address - (last.address + last.size);
    const fitsDecoded = (run.length + 1) * this.chunkBytes <= RUN_BYTES;
    const fitsStored = address + size - run[0].chunk.address <= RUN_BYTES + mostGrowth(RUN_BYTES);
    return gap >= 0 && gap <= RUN_GAP && fitsDecoded && fitsStored;
  }

  /** The steps of a read, which may run side by side. */
  *#steps(
    chunks: (StoredChunk | HeldChunk)[],
    offset: Shape,
    into: NdVec,
    job: ChunkJob,
  ): Generator<() => Promise<void>> {
    let run: Wanted[] = [];
    for (const chunk of chunks) {
      const isPlainRead = !("values" in chunk) && !this.#isReadInPart(chunk) && !this.#isCached(chunk);
      const wanted = isPlainRead && this.#wantedWhole(chunk, offset, into);
      if (!wanted) {
        yield this.#readPart.bind(this, chunk, offset, into, job);
        continue;
      }
      if (run.length > 0 && !this.#continuesRun(run, wanted.chunk)) {
        yield this.#readRun.bind(this, run, into, job);
        run = [];
      }
      run.push(wanted);
    }
    if (run.length > 0) yield this.#readRun.bind(this, run, into, job);
  }

  /** Where a chunk goes in the block at `offset`, if the block covers all of it that is in the dataset. */
  #wantedWhole(chunk: StoredChunk, offset: Shape, block: NdVec): Wanted | undefined {
    const { shape, layout } = this.header;
    let start = block.offset;
    let edges = 0;
    for (let axis = 0; axis < shape.length; axis++) {
      const from = chunk.place[axis] * layout.chunks[axis];
      const to = from + layout.chunks[axis];
      if (from < offset[axis] || Math.min(to, shape[axis]) > offset[axis] + block.shape[axis]) return undefined;
      start += (from - offset[axis]) * block.stride[axis];
      edges = 2 * edges + Number(to > shape[axis]);
    }
    return { chunk, start, edges };
  }

  #isCached({ place }: StoredChunk): boolean {
    return !this.cache.isEmpty && this.cache.get(this.keyOf(place)) !== undefined;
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
    const isAlone = chunks.length === 1;
    const totalBytes = chunks.length * this.chunkBytes;
    const runBytes = Math.max(this.chunkBytes, Math.min(RUN_BYTES, totalBytes));
    const pool = isAlone ? NO_POOL : new BufferPool(runBytes + mostGrowth(runBytes));
    const steps = this.#steps(chunks, offset, into, { isAlone, totalBytes, pool });
    await forEachParallel(steps, (step) => step(), { lanes: this.lanes, signal });
    pool.free();
  }
}
