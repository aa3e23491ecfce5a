import { type NdVec, type Shape, type TypedArray, zeros } from "ndvec";
import { bytesOf, checkLimit, forEachParallel } from "ndvec/io";
import type { EditableStore, Unsettled } from "../file-bytes/editable-store.ts";
import type { Store } from "../file-bytes/store.ts";
import { Builder } from "../structures/builder.ts";
import { boxOf, type ChunkBox, placesOf } from "../structures/chunk-grid.ts";
import { type ChunkedHeader, readChunkTree, type StoredChunk, writeChunkTree } from "../structures/chunk-index.ts";
import { editLayout } from "../structures/dataset-encode.ts";
import type { ChunkCache } from "./chunk-cache.ts";
import { ChunkReader, type HeldChunk } from "./chunk-reader.ts";
import { bytesFrom, fillCells, type Storage } from "./contract.ts";
import { encodeChunk, encodeChunkSync, skippedFilters } from "./filters.ts";
import { unshareFill } from "./own-fill.ts";

/**
 * Adds writing, for the version 1 B-tree. A changed chunk goes to new room and the index is written at the commit, so
 * the committed dataset stays whole until then. Chunks that are written in part wait in memory for the rest.
 */
export class ChunkedStorage extends ChunkReader implements Storage, Unsettled {
  declare protected readonly store: EditableStore;
  readonly #object: number;
  readonly #held = new Map<string, HeldChunk>();
  /** Every stored chunk, from the first write on. */
  #index: Map<string, StoredChunk> | undefined;
  #nodes: number[] = [];

  constructor(store: Store, object: number, header: ChunkedHeader, cache: ChunkCache) {
    super(store, header, cache);
    this.#object = object;
  }

  /** One chunk can wait whatever its size. */
  get #isCacheFull(): boolean {
    return this.store.unsettledBytes > Math.max(this.cache.capacity, this.chunkBytes);
  }

  protected override find(box: ChunkBox): (StoredChunk | HeldChunk)[] {
    const index = this.#index;
    if (!index) return super.find(box);
    const keys = Array.from(placesOf(box), (place) => this.keyOf(place));
    return keys.flatMap((key) => this.#held.get(key) ?? index.get(key) ?? []);
  }

  #openIndex(): Map<string, StoredChunk> {
    if (this.#index) return this.#index;
    const { layout } = this.header;
    const tree = layout.address === undefined ? undefined : readChunkTree(this.store, layout, layout.address);
    this.#nodes = tree?.nodes ?? [];
    this.#index = new Map(tree?.chunks.map((chunk) => [this.keyOf(chunk.place), chunk]));
    return this.#index;
  }

  #record(place: number[], address: number, size: number): void {
    const [index, key] = [this.#openIndex(), this.keyOf(place)];
    const old = index.get(key);
    if (old) this.store.free(old.address, old.size);
    index.set(key, { place, address, size, mask: skippedFilters(this.header.filters) });
    if (this.#held.delete(key)) this.store.unsettledBytes -= this.chunkBytes;
    this.cache.delete(key);
    this.store.valueChanges++;
  }

  #plainBytes(values: NdVec): Uint8Array {
    const bytes = this.cells.littleEndian ? bytesOf(values.elements() as TypedArray) : bytesFrom(this.cells, values);
    return unshareFill(this.store, this.header, bytes);
  }

  async #storeChunk({ place, values }: HeldChunk): Promise<void> {
    const bytes = await encodeChunk(this.#plainBytes(values), this.header.filters);
    const address = this.store.allocate(bytes.length);
    await this.store.write(this.store.base + address, bytes);
    this.#record(place, address, bytes.length);
  }

  #newChunk(): NdVec {
    checkLimit(this.store.limits, "arrayBytes", this.chunkBytes, "a chunk");
    return zeros([...this.header.layout.chunks, ...this.cells.tail], this.cells.dtype);
  }

  async #hold(place: number[]): Promise<NdVec> {
    const key = this.keyOf(place);
    let values = this.#held.get(key)?.values;
    if (!values) {
      const stored = this.#openIndex().get(key);
      values = stored ? await this.load(stored) : fillCells(this.#newChunk(), this.cells, this.header.fill, true);
      this.#held.set(key, { place, values });
      this.store.unsettledBytes += this.chunkBytes;
    }
    return values;
  }

  async write(offset: Shape, block: NdVec): Promise<void> {
    this.#openIndex();
    this.cache.last = undefined;
    this.store.unsettled.add(this);
    const scratch: NdVec[] = [];
    let hasOverflowed = false;
    const writeChunk = async (place: number[], lane: number): Promise<void> => {
      const { inChunk, part, isWhole } = this.meet(place, offset, block);
      if (!isWhole) {
        const values = await this.#hold(place);
        values.block(inChunk, part.shape).assign(part);
        this.store.valueChanges++;
        // A block that cuts more chunks than the cache holds stores them as it goes.
        if (this.#isCacheFull) {
          hasOverflowed = true;
          await this.#storeChunk({ place, values });
        }
        return;
      }
      scratch[lane] ??= this.#newChunk();
      const values = scratch[lane];
      if (part.size < values.size) fillCells(values, this.cells, this.header.fill);
      values.block(inChunk, part.shape).assign(part);
      await this.#storeChunk({ place, values });
    };
    await forEachParallel(placesOf(boxOf(this.header.layout.chunks, offset, block.shape)), writeChunk, {
      lanes: this.lanes,
    });
    if (hasOverflowed) await this.store.drain();
  }

  async drain(): Promise<void> {
    await forEachParallel([...this.#held.values()], (chunk) => this.#storeChunk(chunk), { lanes: this.lanes });
  }

  settle(): void {
    const { store, header } = this;
    for (const { place, values } of this.#held.values()) {
      const bytes = encodeChunkSync(this.#plainBytes(values), header.filters);
      this.#record(place, store.storeSync(bytes), bytes.length);
    }
    const chunks = [...this.#openIndex().values()];
    if (chunks.length > 0) {
      [header.layout.address] = writeChunkTree(store, header.layout, chunks, this.#nodes);
      editLayout(store, this.#object, header.layout.addressAt, new Builder().address(header.layout.address).bytes());
    }
    this.#index = this.lastFound = undefined;
    store.unsettled.delete(this);
  }

  discard(): void {
    this.store.unsettled.delete(this);
    this.store.unsettledBytes -= this.#held.size * this.chunkBytes;
    this.#held.clear();
    for (const { address, size } of this.#openIndex().values()) this.store.free(address, size);
    this.#index?.clear();
  }
}
