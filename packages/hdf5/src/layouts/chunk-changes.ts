import type { EditableStore } from "../file-bytes/editable-store.ts";
import { Builder } from "../structures/builder.ts";
import { type ChunkBox, within } from "../structures/chunk-grid.ts";
import { allChunks, type ChunkedHeader, type StoredChunk } from "../structures/chunk-index.ts";
import { type ChunkChange, editChunkIndex, isEditableIndex } from "../structures/chunk-index-edit.ts";
import { Cursor } from "../structures/cursor.ts";
import { editLayout, encodeLayout } from "../structures/dataset-encode.ts";
import { replaceMessage } from "../structures/header-edit.ts";
import { type ChunkedLayout, parseLayout } from "../structures/layout.ts";
import { MESSAGE } from "../structures/object-header.ts";

/** So many changes go into the index at once, which keeps the memory of a long recording flat. */
const MANY = 2 ** 14;

/** The chunks of one dataset that have been stored or removed, and are not in its index yet. */
export class ChunkChanges {
  readonly #store: EditableStore;
  readonly #object: number;
  readonly #header: ChunkedHeader;
  readonly #changes = new Map<string, ChunkChange>();

  constructor(store: EditableStore, object: number, header: ChunkedHeader) {
    this.#store = store;
    this.#object = object;
    this.#header = header;
    if (!isEditableIndex(header.layout)) this.#changeToTree();
  }

  /** Gives the dataset a version 1 B-tree, in the place of an index that cannot record every change. */
  #changeToTree(): void {
    const header = this.#header;
    const chunks = allChunks(this.#store, header);
    const body = encodeLayout({ ...header, chunks: header.layout.chunks });
    replaceMessage(this.#store, this.#object, MESSAGE.layout, body);
    header.layout = parseLayout(new Cursor(body, this.#store, "a layout")) as ChunkedLayout;
    for (const chunk of chunks) this.set(chunk);
  }

  set(change: ChunkChange): void {
    this.#changes.set(`${change.place}`, change);
  }

  /** The chunks that are stored in a box, given those that the index has there. */
  appliedTo(indexed: StoredChunk[], box: ChunkBox): StoredChunk[] {
    if (this.#changes.size === 0) return indexed;
    const changed = within(box, this.#changes).filter((change) => change.address !== undefined);
    return [...indexed.filter(({ place }) => !this.#changes.has(`${place}`)), ...changed];
  }

  /** Brings the changes into the index. Like any change of structure, that reaches the old file only at the commit. */
  save(): void {
    if (this.#changes.size === 0) return;
    const { layout } = this.#header;
    const address = editChunkIndex(this.#store, this.#header, [...this.#changes.values()]);
    if (address !== layout.address) {
      editLayout(this.#store, this.#object, layout.addressAt, new Builder().address(address).bytes());
    }
    layout.address = address;
    this.#changes.clear();
  }

  /** Saves the changes if they have become many, and tells whether it did. No write may be in flight. */
  saveIfMany(): boolean {
    // A version 2 B-tree is written whole each time.
    if (this.#changes.size < MANY || this.#header.layout.index === "btree2") return false;
    this.#store.atomically(() => {
      this.save();
      this.#store.file.spill();
    });
    return true;
  }
}
