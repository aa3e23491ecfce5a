// The groups and datasets of a new file. Each header is written once, with all its links and attributes.
import { NdError, type NdVec, type Table } from "ndvec";
import { encodeAttribute } from "../dataset/attribute-encode.ts";
import type { EditableStore } from "../file-bytes/editable-store.ts";
import { splitPath } from "../groups/place.ts";
import { type DatasetPlan, datasetMessages } from "../structures/dataset-encode.ts";
import { HeapWriter } from "../structures/global-heap.ts";
import { MOST_COMPACT, type NewMessage, writeHeader } from "../structures/header-edit.ts";
import { attributeMessages, groupMessages, type NewAttribute } from "../structures/members-encode.ts";
import { encodeText } from "../structures/text.ts";

interface NewObject {
  /** The messages of a dataset. A group has none. */
  dataset?: NewMessage[];
  members: Map<string, NewObject>;
  attributes: Map<string, NewAttribute>;
}

function newObject(dataset?: NewMessage[]): NewObject {
  return { dataset, members: new Map(), attributes: new Map() };
}

/** Collects objects by their absolute paths, for a file that has only an empty root group. */
export class NewObjects {
  readonly #store: EditableStore;
  readonly #heap: HeapWriter;
  readonly #byPath = new Map([["/", newObject()]]);

  constructor(store: EditableStore) {
    this.#store = store;
    this.#heap = new HeapWriter((collection) => store.storeSync(collection));
  }

  #add(path: string, object: NewObject): void {
    const [parent, name] = splitPath(path);
    this.addGroup(parent);
    this.#byPath.get(parent)?.members.set(name, object);
    this.#byPath.set(path, object);
  }

  /** Adds a group and its parents, where they are missing. */
  addGroup(path: string): void {
    const known = this.#byPath.get(path);
    if (known?.dataset) throw new NdError("exists", `${path} is a dataset, not a group`);
    if (!known) this.#add(path, newObject());
  }

  /** Adds a dataset without data. */
  addDataset(path: string, plan: DatasetPlan): void {
    if (this.#byPath.has(path)) throw new NdError("exists", "there is already an object of that name");
    this.#add(path, newObject(datasetMessages(plan)));
  }

  setAttribute(path: string, name: string, value: NdVec | Table, warn: (message: string) => void): void {
    this.#byPath.get(path)?.attributes.set(name, encodeAttribute(name, value, this.#heap, this.#store.limits, warn));
  }

  #write({ dataset, members, attributes }: NewObject, reserved?: number): number {
    const store = this.#store;
    const links = Array.from(members, ([name, member]) => {
      const nameBytes = encodeText(name);
      return { nameBytes, isUtf8: nameBytes.length > name.length, address: this.#write(member) };
    });
    const messages = [
      ...(dataset ?? groupMessages(store, links)),
      ...attributeMessages(store, [...attributes.values()], 0, MOST_COMPACT),
    ];
    return writeHeader(store, { messages, orderFlags: 0, mostCompact: MOST_COMPACT, referenceCount: 1 }, reserved);
  }

  /** Writes every header. After this the datasets can be opened and filled. */
  write(): void {
    this.#heap.finish();
    this.#write(this.#byPath.get("/") as NewObject, this.#store.superblock.root);
  }
}
