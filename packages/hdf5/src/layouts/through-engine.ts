import { blocks, type NdVec, type Shape, shapeSize } from "ndvec";
import { forEachParallel } from "ndvec/io";
import type { EditableStore } from "../file-bytes/editable-store.ts";
import { editable, withPaths } from "../groups/edits.ts";
import type { Place } from "../groups/place.ts";
import { type Session, withMemory } from "../h5wasm/engine.ts";
import { isVariable, memoryHeap, memoryType } from "../h5wasm/memory-type.ts";
import type { Slab } from "../h5wasm/module.ts";
import type { GuestFile } from "../h5wasm/sandbox.ts";
import { boxOf } from "../structures/chunk-grid.ts";
import { type ChunkedHeader, findChunks } from "../structures/chunk-index.ts";
import { type DatasetHeader, parseDatasetHeader, usesSharedHeap } from "../structures/dataset-header.ts";
import type { Datatype } from "../structures/datatype.ts";
import { unsupported } from "../structures/image.ts";
import { readHeader } from "../structures/object-header.ts";
import type { Elements } from "../values/decode.ts";
import { bytesFrom, cellsFrom, cellsOf, fillCells, type Storage, type StorageRead, withTail } from "./contract.ts";
import { checkElementCounts, checkEngineHas, needsEngine } from "./filters.ts";
import { shifted, slabShape } from "./slabs.ts";

/** HDF5 forgets its decoded chunks between calls, so a slab is large. The wasm heap never shrinks, so it is bounded. */
const SLAB_BYTES = 2 ** 25;
const SLAB_CHUNKS = 512;
/** What h5wasm writes into new room waits in memory, up to this much. */
const HELD_BYTES = 2 ** 27;

/** Has h5wasm move the data, for all that we do not move ourselves. */
export class EngineStorage implements Storage {
  /** The type as h5wasm hands it over. */
  readonly type: Datatype;
  /** Its place is the one by which it was last found. */
  readonly #dataset: { place: Place };
  readonly #header: DatasetHeader;
  readonly #sources: (() => Map<string, GuestFile>) | undefined;

  /** `sources` gives the files that a virtual dataset draws on. */
  constructor(dataset: { place: Place }, header: DatasetHeader, sources?: () => Map<string, GuestFile>) {
    checkEngineHas(header.filters);
    if (header.layout.kind === "chunked") checkElementCounts(header.filters, shapeSize(header.layout.chunks));
    this.#dataset = dataset;
    this.#header = header;
    this.#sources = sources;
    this.type = memoryType(
      withPaths([this.#place], ([path]) =>
        this.#place.store.ask(({ h5, id }) => h5.get_dataset_metadata(id, path), sources?.()),
      ),
      header.type,
    );
  }

  get #place(): Place {
    return this.#dataset.place;
  }

  #select(offset: Shape, shape: Shape): Slab {
    return shape.length === 0 ? [null, null, null] : [shape.map(BigInt), offset.map(BigInt), shape.map(() => 1n)];
  }

  /** Hands the elements of a slab to `use`, which must be done with them when it returns. */
  async visit(offset: Shape, shape: Shape, use: (elements: Elements) => void): Promise<void> {
    const [{ store }, { size }] = [this.#place, this.type];
    const read = (session: Session, path: string): void =>
      withMemory(session, shapeSize(shape) * size, (pointer, bytes) => {
        const { h5, id } = session;
        session.check(h5.get_dataset_data(id, path, ...this.#select(offset, shape), pointer));
        use({ bytes: bytes(), size, heap: memoryHeap(h5) });
        if (isVariable(this.type)) h5.reclaim_vlen_memory_count(id, path, "", pointer, shape.map(BigInt));
      });
    await store.fetching(() =>
      withPaths([this.#place], ([path]) => store.ask((session) => read(session, path), this.#sources?.())),
    );
  }

  /** Whole chunks, and not too many: HDF5 takes kilobytes for each that a call touches. */
  #slabShape(whole: Shape): number[] {
    const { layout } = this.#header;
    if (layout.kind !== "chunked") return slabShape(whole, this.type.size, SLAB_BYTES);
    const bytes = shapeSize(layout.chunks) * this.type.size;
    const grid = whole.map((extent, axis) => Math.ceil(extent / layout.chunks[axis]));
    const counts = slabShape(grid, bytes, Math.min(SLAB_BYTES, SLAB_CHUNKS * bytes));
    return counts.map((count, axis) => count * layout.chunks[axis]);
  }

  #eachSlab(
    vec: NdVec,
    visit: (within: Shape, shape: Shape, part: NdVec) => Promise<void>,
    signal?: AbortSignal,
  ): Promise<void> {
    const cells = cellsOf(this.type);
    const whole = vec.shape.slice(0, this.#header.shape.length);
    const slabs = blocks(whole, this.#slabShape(whole));
    return forEachParallel(
      slabs,
      ({ offset, shape }) => visit(offset, shape, vec.block(withTail(offset, cells), [...shape, ...cells.tail])),
      { lanes: 1, signal },
    );
  }

  /** HDF5 spends time on each chunk of a slab, also on those that were never written. */
  #isUnwritten(offset: Shape, shape: Shape): boolean {
    const [{ store, address }, { layout }] = [this.#place, this.#header];
    if (layout.kind !== "chunked" || !needsEngine(this.#header.filters)) return false;
    const object = readHeader(store, address);
    if (usesSharedHeap(store, object)) return false;
    // A write may have moved the index.
    const header = parseDatasetHeader(store, object) as ChunkedHeader;
    return findChunks(store, header, boxOf(layout.chunks, offset, shape)).length === 0;
  }

  read(offset: Shape, into: NdVec, { signal }: StorageRead): Promise<void> {
    const readSlab = async (within: Shape, shape: Shape, part: NdVec): Promise<void> => {
      const at = shifted(within, offset);
      if (await this.#place.store.fetching(() => this.#isUnwritten(at, shape))) {
        fillCells(part, cellsOf(this.#header.type), this.#header.fill);
      } else await this.visit(at, shape, ({ bytes }) => part.assign(cellsFrom(cellsOf(this.type), shape, bytes)));
    };
    return this.#eachSlab(into, readSlab, signal);
  }

  async resize(shape: Shape): Promise<void> {
    withPaths([this.#place], ([path]) =>
      editable(this.#place).edit(({ h5, id, check }) => check(h5.resize_dataset(id, path, shape.map(BigInt)))),
    );
  }

  async write(offset: Shape, block: NdVec): Promise<void> {
    if (this.#header.layout.kind === "virtual") throw unsupported("writing into a virtual dataset");
    const store = this.#place.store as EditableStore;
    await this.#eachSlab(block, async (within, shape, part) => {
      const data = bytesFrom(cellsOf(this.type), part);
      store.valueChanges++;
      withPaths([this.#place], ([path]) =>
        store.edit((session) =>
          withMemory(session, data.length, (pointer, bytes) => {
            bytes().set(data);
            const slab = this.#select(shifted(within, offset), shape);
            session.check(session.h5.set_dataset_data(session.id, path, ...slab, pointer));
          }),
        ),
      );
      store.catchUp();
      if (store.file.heldBytes > HELD_BYTES) store.atomically(() => store.file.spill());
    });
  }
}
