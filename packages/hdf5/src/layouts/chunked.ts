import { type NdVec, type Shape, shapeSize, zeros } from "ndvec";
import { checkLimit, forEachParallel } from "ndvec/io";
import type { EditableStore, PendingWrites } from "../file-bytes/editable-store.ts";
import type { Store } from "../file-bytes/store.ts";
import { boxOf, type ChunkBox, placesOf, wholeBox, within } from "../structures/chunk-grid.ts";
import type { ChunkedHeader, StoredChunk } from "../structures/chunk-index.ts";
import type { ChunkCache } from "./chunk-cache.ts";
import { ChunkChanges } from "./chunk-changes.ts";
import { ChunkReader, type HeldChunk } from "./chunk-reader.ts";
import { fillCells, type Storage, storedBytes, withTail } from "./contract.ts";
import { encodeChunk, encodeChunkSync, skippedFilters } from "./filters.ts";
import { hasHeapFill, unshareFill } from "./own-fill.ts";

/** The values of a chunk, and the chunk in the file that they are to replace, if there is one. */
type NewChunk = HeldChunk & { old?: StoredChunk };

/** A dataset of more elements is left sparse, whatever its fill value. */
const MOST_FILLED = 2 ** 24;

/**
 * Adds writing and resizing. A changed chunk goes to new room and the index reaches the disk at the commit, so the
 * committed dataset stays whole until then. Chunks that are written in part wait in memory for the rest.
 */
export class ChunkedStorage extends ChunkReader implements Storage, PendingWrites {
  declare protected readonly store: EditableStore;
  readonly #object: number;
  readonly #held = new Map<string, NewChunk>();
  /** It is there from the first change on. */
  #changes: ChunkChanges | undefined;

  constructor(store: Store, object: number, header: ChunkedHeader, cache: ChunkCache) {
    super(store, header, cache);
    this.#object = object;
  }

  /** One chunk can wait whatever its size. */
  get #isCacheFull(): boolean {
    return this.store.pendingBytes > Math.max(this.cache.capacity, this.chunkBytes);
  }

  #stored(box: ChunkBox): StoredChunk[] {
    const indexed = super.find(box) as StoredChunk[];
    return this.#changes?.appliedTo(indexed, box) ?? indexed;
  }

  protected override find(box: ChunkBox): (StoredChunk | HeldChunk)[] {
    if (this.#held.size === 0) return this.#stored(box);
    const stored = this.#stored(box).filter(({ place }) => !this.#held.has(`${place}`));
    return [...stored, ...within(box, this.#held)];
  }

  #beginChange(): ChunkChanges {
    if (!this.#changes) {
      this.#changes = new ChunkChanges(this.store, this.#object, this.header);
      this.lastFound = undefined;
    }
    this.cache.last = undefined;
    this.store.pendingWrites.add(this);
    return this.#changes;
  }

  /** Drops all that was kept of a chunk, in the file and in memory. */
  #drop(place: number[], old: StoredChunk | undefined): void {
    if (old) this.store.free(old.address, old.size);
    if (this.#held.delete(`${place}`)) this.store.pendingBytes -= this.chunkBytes;
    this.cache.delete(this.keyOf(place));
    this.store.valueChanges++;
  }

  #record(place: number[], old: StoredChunk | undefined, address: number, size: number): void {
    this.#drop(place, old);
    this.#changes?.set({ place, address, size, mask: skippedFilters(this.header.filters) });
  }

  #plainBytes(values: NdVec): Uint8Array {
    return unshareFill(this.store, this.header, storedBytes(this.cells, values));
  }

  async #storeChunk({ place, values, old }: NewChunk): Promise<void> {
    const bytes = await encodeChunk(this.#plainBytes(values), this.header.filters);
    const address = this.store.allocate(bytes.length);
    await this.store.write(this.store.base + address, bytes);
    this.#record(place, old, address, bytes.length);
  }

  #newChunk(): NdVec {
    checkLimit(this.store.limits, "arrayBytes", this.chunkBytes, "a chunk");
    return zeros([...this.header.layout.chunks, ...this.cells.tail], this.cells.dtype);
  }

  #filledChunk(): NdVec {
    return fillCells(this.#newChunk(), this.cells, this.header.fill, true);
  }

  async #hold(place: number[], old: StoredChunk | undefined): Promise<NdVec> {
    let values = this.#held.get(`${place}`)?.values;
    if (!values) {
      values = old ? await this.load(old) : this.#filledChunk();
      this.#held.set(`${place}`, { place, values, old });
      this.store.pendingBytes += this.chunkBytes;
    }
    return values;
  }

  /** Whether appending can still add to a chunk. */
  #awaitsAppends([row]: Shape): boolean {
    const { shape, maxShape, layout } = this.header;
    return shape[0] < Math.min(maxShape[0], (row + 1) * layout.chunks[0]);
  }

  /** Whether a block is the one with which appending fills its chunks up. */
  #endsAppends(offset: Shape, block: NdVec): boolean {
    const { shape, maxShape } = this.header;
    const reachesEnd = shape.every((extent, axis) => offset[axis] + block.shape[axis] === extent);
    return reachesEnd && maxShape[0] > shape[0];
  }

  async write(offset: Shape, block: NdVec): Promise<void> {
    this.#beginChange();
    const box = boxOf(this.header.layout.chunks, offset, block.shape);
    const stored = new Map(this.#stored(box).map((chunk) => [`${chunk.place}`, chunk]));
    const endsAppends = this.#endsAppends(offset, block);
    const scratch: NdVec[] = [];
    let hasOverflowed = false;
    const writeChunk = async (place: number[], lane: number): Promise<void> => {
      const { inChunk, part, isWhole } = this.meet(place, offset, block);
      const old = stored.get(`${place}`);
      const awaitsAppends = this.#awaitsAppends(place);
      if (!isWhole || awaitsAppends) {
        const values = await this.#hold(place, old);
        values.block(inChunk, part.shape).assign(part);
        this.store.valueChanges++;
        // A block that cuts more chunks than the cache holds stores them as it goes.
        const isCacheFull = this.#isCacheFull;
        hasOverflowed ||= isCacheFull;
        if (isCacheFull || (endsAppends && !awaitsAppends)) await this.#storeChunk({ place, values, old });
        return;
      }
      const isAll = part.size === shapeSize([...this.header.layout.chunks, ...this.cells.tail]);
      if (isAll && part.dtype === this.cells.dtype && part.isContiguous()) {
        return this.#storeChunk({ place, values: part, old });
      }
      scratch[lane] ??= this.#newChunk();
      const values = scratch[lane];
      if (!isAll) fillCells(values, this.cells, this.header.fill);
      values.block(inChunk, part.shape).assign(part);
      await this.#storeChunk({ place, values, old });
    };
    await forEachParallel(placesOf(box), writeChunk, { lanes: this.lanes });
    if (hasOverflowed) await this.store.drain();
    if (this.#changes?.saveIfMany()) this.lastFound = undefined;
  }

  /** Removes the chunks that lie past `end` on an axis, and puts the fill value into the parts of others that do. */
  async #cutOff(axis: number, end: number, shape: Shape): Promise<void> {
    const changes = this.#beginChange();
    const { chunks } = this.header.layout;
    const box = boxOf(chunks, shape.map(() => 0).with(axis, end), shape.with(axis, shape[axis] - end));
    const cut = async (chunk: StoredChunk | HeldChunk): Promise<void> => {
      const { place } = chunk;
      const old = "values" in chunk ? this.#held.get(`${place}`)?.old : chunk;
      const kept = end - place[axis] * chunks[axis];
      if (kept <= 0) {
        this.#drop(place, old);
        if (old) changes.set({ place, address: undefined });
        return;
      }
      const values = await this.#hold(place, old);
      const start = withTail(chunks.map(() => 0).with(axis, kept), this.cells);
      fillCells(values.block(start, values.shape.with(axis, chunks[axis] - kept)), this.cells, this.header.fill);
      await this.#storeChunk({ place, values, old });
    };
    await forEachParallel(this.find(box), cut, { lanes: this.lanes });
  }

  async resize(shape: Shape): Promise<void> {
    this.#beginChange();
    const old = this.header.shape;
    for (const [axis, extent] of shape.entries()) {
      if (extent < old[axis] && shapeSize(old) > 0) await this.#cutOff(axis, extent, old);
    }
  }

  async drain(): Promise<void> {
    await forEachParallel([...this.#held.values()], (chunk) => this.#storeChunk(chunk), { lanes: this.lanes });
  }

  /** The box of all chunks, unless the dataset is empty. */
  get #wholeBox(): ChunkBox | undefined {
    return wholeBox(this.header.layout.chunks, this.header.shape);
  }

  #storeChunkSync({ place, values, old }: NewChunk): void {
    const bytes = encodeChunkSync(this.#plainBytes(values), this.header.filters);
    this.#record(place, old, this.store.storeSync(bytes), bytes.length);
  }

  /**
   * The HDF5 library fills a missing chunk of strings by writing the fill value to the file, which fails if it is only
   * reading. So such a dataset has either no chunk or all.
   */
  #storeMissingChunks(): void {
    const box = this.#wholeBox;
    if (!box || !hasHeapFill(this.header) || shapeSize(this.header.shape) > MOST_FILLED) return;
    const stored = new Set(this.#stored(box).map(({ place }) => `${place}`));
    for (const place of stored.size > 0 ? placesOf(box) : []) {
      if (!stored.has(`${place}`)) this.#storeChunkSync({ place, values: this.#filledChunk() });
    }
  }

  settle(): void {
    for (const chunk of this.#held.values()) this.#storeChunkSync(chunk);
    this.#storeMissingChunks();
    this.#changes?.save();
    this.lastFound = undefined;
    this.store.pendingWrites.delete(this);
  }

  discard(): void {
    this.store.pendingWrites.delete(this);
    this.store.pendingBytes -= this.#held.size * this.chunkBytes;
    this.#held.clear();
    // Only room that was given out since the file was opened can be used again.
    const box = this.#changes && this.#wholeBox;
    for (const { address, size } of box ? this.#stored(box) : []) this.store.free(address, size);
    this.#changes = undefined;
  }
}
