import {
  blocks,
  type DType,
  fromData,
  growBlock,
  NdError,
  type NdVec,
  type Region,
  type Shape,
  shapeSize,
  zeros,
} from "ndvec";
import { checkLimit, forEachParallel } from "ndvec/io";
import type { EditableStore } from "../file-bytes/editable-store.ts";
import type { Place } from "../groups/place.ts";
import { cellsFrom, cellsOf, type Storage, type StorageRead } from "../layouts/contract.ts";
import type { DatasetHeader } from "../structures/dataset-header.ts";
import { HeapWriter } from "../structures/global-heap.ts";
import type { Elements, Pointers } from "../values/decode.ts";
import { encodeElements } from "../values/encode.ts";
import { dtypeOf, type Field, fieldsOf, isTable } from "../values/fields.ts";

const SLAB_BYTES = 2 ** 22;
const MAX_SLAB_BYTES = 2 ** 26;
/** Where reads and writes are cheap, slabs are small enough to stay in the CPU's cache while their fields are copied. */
const CACHED_SLAB_BYTES = 2 ** 19;

/** Returns the values of each field for one slab, which starts at element `start` of the whole region. */
type SlabValues = (slab: Region, start: number) => { field: Field; values: NdVec | NdVec[] }[];

/** What a dataset needs from the file that it is in. */
interface DatasetHooks {
  openStorage(dataset: Dataset): Storage;
  pointersAt(place: Place): Pointers;
}

/** An open dataset: its description, and its elements as bytes. */
export class Dataset {
  place: Place;
  readonly header: DatasetHeader;
  /** The dtype that the dataset is read as, if it is an array. */
  readonly dtype: DType | undefined;
  /**
   * The shape, including the axes of an array type. A resize changes it, and the header's shape, when its queued call
   * runs.
   */
  shape: number[];
  /** The shape after the last resize that was asked for, which may still be queued. */
  resizedTo: number[] | undefined;
  readonly fields: Field[];
  readonly #hooks: DatasetHooks;
  #storage: Storage | undefined;
  #isRemoved = false;

  constructor(place: Place, header: DatasetHeader, hooks: DatasetHooks) {
    this.place = place;
    this.header = header;
    this.#hooks = hooks;
    this.fields = fieldsOf(header.type, place.store.limits);
    const [first] = this.fields;
    const isArray = !isTable(this.fields);
    this.dtype = isArray ? dtypeOf(first.type) : undefined;
    this.shape = isArray ? [...header.shape, ...first.shape] : header.shape;
    checkLimit(place.store.limits, "rank", this.shape.length, "the rank");
  }

  /** The shape that a new call sees, which includes any resize that is still queued. */
  get latestShape(): number[] {
    return this.resizedTo ?? this.shape;
  }

  get maxShape(): number[] {
    return this.shape.map((extent, axis) => this.header.maxShape[axis] ?? extent);
  }

  get chunks(): number[] | undefined {
    const { layout } = this.header;
    return layout.kind === "chunked" ? [...layout.chunks, ...this.shape.slice(layout.chunks.length)] : undefined;
  }

  /** Whether the dataset is plain numbers, stored contiguously in the file itself. */
  get isPlainStretch(): boolean {
    const { type, layout, externalFiles } = this.header;
    return type.kind === "plain" && layout.kind === "contiguous" && !externalFiles;
  }

  /** The storage is opened on first use, so that a dataset whose data cannot be read can still be described. */
  get storage(): Storage {
    if (this.#isRemoved) throw new NdError("not-found", "the dataset has been removed");
    this.#storage ??= this.#hooks.openStorage(this);
    return this.#storage;
  }

  /** Makes a resolver for the dataset's heap IDs and references, to be used for one read. */
  pointers(): Pointers {
    return this.#hooks.pointersAt(this.place);
  }

  /** Frees the dataset's space in the file. It is called once no link leads to the dataset. */
  discard(): void {
    this.#storage?.discard?.();
    this.#isRemoved = true;
  }

  /**
   * Passes the elements of a region to `use` in C order, one slab at a time. `use` may be called again for the same
   * slab.
   */
  async readElements(
    region: Region,
    use: (elements: Elements, start: number) => void,
    { signal, depth }: StorageRead,
  ): Promise<void> {
    const { store } = this.place;
    const { size } = this.header.type;
    const pointers = this.pointers();
    const largest = growBlock(region.shape, this.#slabBytes(region.shape) / size);
    checkLimit(store.limits, "arrayBytes", size, "one element");
    const scratch = zeros([shapeSize(largest) * size], "uint8").data;
    let start = 0;
    const readSlab = async ({ offset, shape }: Region): Promise<void> => {
      const bytes = scratch.subarray(0, shapeSize(shape) * size);
      await this.storage.read(shifted(offset, region.offset), fromData(bytes, [...shape, size]), { signal, depth });
      await store.fetching(() => use({ bytes, size, ...pointers }, start), signal);
      start += shapeSize(shape);
    };
    await forEachParallel(blocks(region.shape, largest), readSlab, { lanes: 1, signal });
  }

  /**
   * Returns the size of a slab. It covers a whole row of chunks where possible, so that no chunk is decoded repeatedly.
   */
  #slabBytes(shape: Shape): number {
    const isCheap = this.place.store.data.readIntoSync !== undefined && this.header.layout.kind === "contiguous";
    const smallest = isCheap ? CACHED_SLAB_BYTES : SLAB_BYTES;
    const rowOfChunks = (this.chunks?.[0] ?? 1) * shapeSize(shape.slice(1)) * this.header.type.size;
    return Math.min(MAX_SLAB_BYTES, Math.max(smallest, rowOfChunks));
  }

  /** Stores the elements of a region from the values of their fields, a slab at a time. */
  async writeElements(offset: Shape, shape: Shape, valuesOf: SlabValues): Promise<void> {
    const { storage } = this;
    const store = this.place.store as EditableStore;
    const { type } = this.header;
    const heap = new HeapWriter((collection) => store.storeSync(collection));
    const largest = growBlock(shape, this.#slabBytes(shape) / type.size);
    const scratch = zeros([shapeSize(largest) * type.size], "uint8").data;
    let start = 0;
    const writeSlab = async (slab: Region): Promise<void> => {
      const count = shapeSize(slab.shape);
      const bytes = encodeElements(valuesOf(slab, start), scratch.subarray(0, count * type.size), type.size, heap);
      await storage.write(shifted(slab.offset, offset), cellsFrom(cellsOf(type), slab.shape, bytes));
      start += count;
    };
    await forEachParallel(blocks(shape, largest), writeSlab, { lanes: 1 });
  }
}

function shifted(offset: Shape, by: Shape): number[] {
  return offset.map((at, axis) => at + by[axis]);
}
