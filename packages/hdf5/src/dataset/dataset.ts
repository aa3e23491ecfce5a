import { blocks, type DType, fromData, NdError, type NdVec, type Region, type Shape, shapeSize, zeros } from "ndvec";
import { checkLimit, forEachParallel } from "ndvec/io";
import type { EditableStore } from "../file-bytes/editable-store.ts";
import type { Place } from "../groups/place.ts";
import { cellsFrom, cellsOf, type Storage } from "../layouts/contract.ts";
import { shifted, slabShape } from "../layouts/slabs.ts";
import { EngineStorage } from "../layouts/through-engine.ts";
import type { DatasetHeader } from "../structures/dataset-header.ts";
import type { Datatype } from "../structures/datatype.ts";
import { HeapWriter, heapReader } from "../structures/global-heap.ts";
import { unsupported } from "../structures/image.ts";
import type { Elements } from "../values/decode.ts";
import { encodeElements } from "../values/encode.ts";
import { dtypeOf, type Field, fieldsOf } from "../values/fields.ts";

/** The values of each field for one slab, which starts at the element `start` of its region. */
type SlabValues = (slab: Region, start: number) => { field: Field; values: NdVec | NdVec[] }[];

/** An open dataset: its description, and its elements as bytes. */
export class Dataset {
  place: Place;
  readonly header: DatasetHeader;
  /** What an array read gives, if the dataset is an array. */
  readonly dtype: DType | undefined;
  /** With the axes of an array type. A resize changes it, and that in the header, in its turn. */
  shape: number[];
  /** The shape after the last resize that was asked for, whose turn may not have come yet. */
  resizedTo: number[] | undefined;
  readonly fields: Field[];
  readonly #openStorage: (dataset: Dataset) => Storage;
  #storage: Storage | undefined;
  #isGone = false;

  constructor(place: Place, header: DatasetHeader, openStorage: (dataset: Dataset) => Storage) {
    this.place = place;
    this.header = header;
    this.#openStorage = openStorage;
    this.fields = fieldsOf(header.type, place.store.limits);
    const [first] = this.fields;
    const isArray = this.fields.length === 1 && first.name === "" && first.type.kind !== "sequence";
    this.dtype = isArray ? dtypeOf(first.type) : undefined;
    this.shape = isArray ? [...header.shape, ...first.shape] : header.shape;
    checkLimit(place.store.limits, "rank", this.shape.length, "the rank");
  }

  /** The shape as a call that is made now sees it. */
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

  /** Whether it holds plain numbers, one after another in the file itself. */
  get isPlainStretch(): boolean {
    const { type, layout, externalFiles } = this.header;
    return type.kind === "plain" && layout.kind === "contiguous" && !externalFiles;
  }

  /** It is opened at the first use, so that a dataset whose data cannot be read can still be described. */
  get storage(): Storage {
    if (this.#isGone) throw new NdError("not-found", "the dataset has been removed");
    this.#storage ??= this.#openStorage(this);
    return this.#storage;
  }

  /** The storage, if getting it reads nothing. */
  get storageIfOpen(): Storage | undefined {
    return this.#isGone ? undefined : this.#storage;
  }

  /** The type of the bytes that the storage moves. */
  get movedType(): Datatype {
    return this.storage instanceof EngineStorage ? this.storage.type : this.header.type;
  }

  /** Frees its room, once no name leads to it. */
  discard(): void {
    this.#storage?.discard?.();
    this.#isGone = true;
  }

  /** Hands over the elements of a region in C order, a slab at a time. `use` may be run again for the same slab. */
  async readElements(
    region: Region,
    use: (elements: Elements, start: number) => void,
    signal?: AbortSignal,
  ): Promise<void> {
    const [{ storage }, { store }, { size }] = [this, this.place, this.movedType];
    const [heap, largest] = [heapReader(store), slabShape(region.shape, size, this.#slabBytes(region.shape))];
    checkLimit(store.limits, "arrayBytes", size, "one element");
    const scratch = storage instanceof EngineStorage ? undefined : zeros([shapeSize(largest) * size], "uint8").data;
    let start = 0;
    const readSlab = async ({ offset, shape }: Region): Promise<void> => {
      const at = shifted(offset, region.offset);
      if (scratch) {
        const bytes = scratch.subarray(0, shapeSize(shape) * size);
        await storage.read(at, fromData(bytes, [...shape, size]), { signal });
        await store.fetching(() => use({ bytes, size, heap }, start));
      } else await (storage as EngineStorage).visit(at, shape, (elements) => use(elements, start));
      start += shapeSize(shape);
    };
    await forEachParallel(blocks(region.shape, largest), readSlab, { lanes: 1, signal });
  }

  /** A slab that is thinner than the chunks would have each of them decoded again and again. */
  #slabBytes(shape: Shape): number {
    const rowOfChunks = (this.chunks?.[0] ?? 1) * shapeSize(shape.slice(1)) * this.header.type.size;
    return Math.min(2 ** 26, Math.max(2 ** 22, rowOfChunks));
  }

  /** Stores the elements of a region from the values of their fields, a slab at a time. */
  async writeElements(offset: Shape, shape: Shape, valuesOf: SlabValues): Promise<void> {
    const [{ storage }, store, { type }] = [this, this.place.store as EditableStore, this.header];
    if (storage instanceof EngineStorage) throw unsupported("writing this type into a dataset with this layout");
    const heap = new HeapWriter((collection) => store.storeSync(collection));
    let start = 0;
    const writeSlab = async (slab: Region): Promise<void> => {
      const count = shapeSize(slab.shape);
      const bytes = encodeElements(valuesOf(slab, start), { count, size: type.size }, heap);
      await storage.write(shifted(slab.offset, offset), cellsFrom(cellsOf(type), slab.shape, bytes));
      start += count;
    };
    const slabs = blocks(shape, slabShape(shape, type.size, this.#slabBytes(shape)));
    await forEachParallel(slabs, writeSlab, { lanes: 1 });
  }
}
