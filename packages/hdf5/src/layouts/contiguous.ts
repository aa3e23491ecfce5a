import { blocks, dtypeInfo, fromData, type NdVec, type Shape, shapeSize, type TypedArray } from "ndvec";
import { type ByteSource, bytesOf, type RawLayout, type RawPlace, type RawTurn, readRaw, writeRaw } from "ndvec/io";
import type { EditableStore } from "../file-bytes/editable-store.ts";
import type { Store } from "../file-bytes/store.ts";
import { Builder } from "../structures/builder.ts";
import { isZero } from "../structures/cursor.ts";
import { editLayout } from "../structures/dataset-encode.ts";
import type { DatasetHeader } from "../structures/dataset-header.ts";
import { malformed } from "../structures/image.ts";
import type { Layout } from "../structures/layout.ts";
import { usesHeap } from "../values/pointers.ts";
import { type Cells, cellsOf, fillCells, reorder, type Storage, type StorageRead, withTail } from "./contract.ts";
import { unshareFill } from "./own-fill.ts";

/** A whole dataset of up to this size is read in one call, with nothing to plan. */
const SMALL_BYTES = 2 ** 20;
const FILL_BYTES = 2 ** 22;
/** Changes to values that were committed wait in memory for the next commit, up to about this much. */
const WAITING_BYTES = 2 ** 26;

export function rawLayout({ dtype, littleEndian, tail }: Cells, shape: Shape, position: number): RawLayout {
  return { position, shape: [...shape, ...tail], dtype, littleEndian };
}

/** A dataset in one stretch of the file, which is given its room at the first write. */
export class ContiguousStorage implements Storage {
  readonly #store: Store;
  readonly #object: number;
  readonly #header: DatasetHeader;
  readonly #layout: Layout & { kind: "contiguous" };
  readonly #cells: Cells;
  readonly #bytes: number;
  /** The number of commits before it was given its room, if that was since the file was opened. */
  #placedAfter: number | undefined;

  constructor(store: Store, object: number, header: DatasetHeader, layout: Layout & { kind: "contiguous" }) {
    this.#store = store;
    this.#object = object;
    this.#header = header;
    this.#layout = layout;
    this.#cells = cellsOf(header.type);
    this.#bytes = shapeSize(header.shape) * header.type.size;
    if (layout.address === undefined || this.#bytes === 0) return;
    if (this.#bytes > (layout.size ?? Infinity)) throw malformed("the dataset is larger than its storage");
    store.positionOf(layout.address, this.#bytes);
  }

  #raw(address: number): RawLayout {
    return rawLayout(this.#cells, this.#header.shape, this.#store.base + address);
  }

  async read(offset: Shape, into: NdVec, { signal, isBlank }: StorageRead): Promise<void> {
    const { address } = this.#layout;
    const { data, base } = this.#store;
    if (address === undefined) fillCells(into, this.#cells, this.#header.fill, isBlank);
    else if (isBlank && this.#bytes <= SMALL_BYTES && (into.data as TypedArray).byteLength === this.#bytes) {
      const bytes = bytesOf(into.data as TypedArray);
      await data.readInto(base + address, bytes);
      reorder(this.#cells, bytes);
    } else {
      await readRaw(data, this.#raw(address), {
        offset: withTail(offset, this.#cells),
        shape: into.shape,
        into,
        signal,
      });
    }
  }

  async #place(store: EditableStore, isWrittenWhole: boolean): Promise<number> {
    const { fill } = this.#header;
    const address = isWrittenWhole ? store.allocate(this.#bytes) : store.append(this.#bytes);
    if (fill && !isZero(fill) && !isWrittenWhole) {
      const count = Math.ceil(FILL_BYTES / fill.length);
      const bytes = new Uint8Array(count * fill.length);
      fillCells(
        fromData(bytes, [count, fill.length]),
        { dtype: "uint8", littleEndian: true, tail: [fill.length] },
        fill,
      );
      for (const { offset, shape } of blocks([this.#bytes], [bytes.length])) {
        const piece = unshareFill(store, this.#header, bytes.slice(0, shape[0]));
        await store.write(store.base + address + offset[0], piece);
      }
    }
    this.#placedAfter = store.commitCount;
    editLayout(store, this.#object, this.#layout.addressAt, new Builder().address(address).bytes());
    return address;
  }

  async write(offset: Shape, block: NdVec): Promise<void> {
    const store = this.#store as EditableStore;
    this.#layout.address ??= await this.#place(store, block.size === shapeSize(this.#raw(0).shape));
    const isCommitted = this.#placedAfter !== store.commitCount;
    const blockBytes = block.size * dtypeInfo(this.#cells.dtype).bytes;
    // A new string lies in room that an abort takes back, so an old element may point to it only from the commit on.
    const mustWait = usesHeap(this.#header.type);
    const write = async (position: number, bytes: Uint8Array): Promise<void> => {
      const hasRoom = blockBytes <= WAITING_BYTES && store.file.heldBytes < WAITING_BYTES;
      if (isCommitted && (mustWait || hasRoom)) store.patch(position - store.base, bytes);
      else await store.write(position, bytes);
    };
    const sink = { name: store.file.name, write };
    store.valueChanges++;
    await writeRaw(sink, this.#raw(this.#layout.address), withTail(offset, this.#cells), block);
  }

  /** Where the values are, once they have been written. */
  locate(): RawPlace<ByteSource> | undefined {
    const { address } = this.#layout;
    return address === undefined ? undefined : { file: this.#store.data, layout: this.#raw(address) };
  }

  /** Lets a call write any of the values straight to the file. */
  async writeWith(call: Parameters<RawTurn>[0]): Promise<void> {
    const store = this.#store as EditableStore;
    this.#layout.address ??= await this.#place(store, false);
    const layout = this.#raw(this.#layout.address);
    await store.writeWith(layout.position, this.#bytes, (file) => call({ file, layout }));
  }

  discard(): void {
    if (this.#layout.address !== undefined) (this.#store as EditableStore).free(this.#layout.address, this.#bytes);
  }
}
