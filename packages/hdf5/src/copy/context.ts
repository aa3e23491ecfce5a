import type { NdVec, Shape, Table } from "ndvec";
import { encodeAttribute } from "../dataset/attribute-encode.ts";
import type { EditableStore } from "../file-bytes/editable-store.ts";
import type { Store } from "../file-bytes/store.ts";
import type { Place } from "../groups/place.ts";
import type { Tree } from "../groups/tree.ts";
import type { Datatype } from "../structures/datatype.ts";
import { type HeapObjects, HeapWriter, heapObjects } from "../structures/global-heap.ts";
import { RESERVED_HEADER } from "../structures/header-edit.ts";
import type { NewAttribute } from "../structures/members-encode.ts";
import type { Resolved } from "../structures/shared-messages.ts";
import { hasPointers, movePointers } from "../values/pointers.ts";
import type { CopiedObject, CopyPlan } from "./plan.ts";

/** How a copy differs from its source, and who hears of it. Paths are those in the source. */
export interface CopyOptions {
  /** The gzip level, or 0 for none. Without it, each dataset keeps its filters. */
  compression?: number;
  /** One edge length, or a shape for the arrays of its rank. */
  chunks?: number | Shape;
  /** Whether the copy lies in the folder of the source, so that relative file names still hold. */
  isBesideSource: boolean;
  signal: AbortSignal;
  onLoss(path: string, what: string): void;
  /** Gives the call that hears what part of the dataset at a path is done, from 0 to 1. */
  progressOf(path: string): (part: number) => void;
}

/** What the steps of one copy share. */
export class CopyContext {
  readonly tree: Tree;
  readonly target: EditableStore;
  readonly plan: CopyPlan;
  readonly options: CopyOptions;
  /** For the strings of attributes and of small datasets, so that they share collections. */
  readonly #heap: HeapWriter;
  readonly #waiting: [address: number, bytes: Uint8Array][] = [];
  readonly #sourceHeaps = new Map<Store, HeapObjects>();

  constructor(tree: Tree, target: EditableStore, plan: CopyPlan, options: CopyOptions) {
    this.tree = tree;
    this.target = target;
    this.plan = plan;
    this.options = options;
    this.#heap = this.newHeap();
  }

  newHeap(): HeapWriter {
    return new HeapWriter((collection) => this.target.storeSync(collection));
  }

  /** The address of an object's header. If that is not written yet, room is kept for it. */
  addressOf(object: CopiedObject): number {
    object.address ??= this.target.append(RESERVED_HEADER);
    return object.address;
  }

  /** A datatype message for the copy. It stays committed if its named datatype is copied too. */
  typeMessage({ store }: Place, { body, committedAt }: Resolved): Resolved {
    const object = committedAt === undefined ? undefined : this.plan.find(store, committedAt);
    if (!object) return { body };
    object.referenceCount++;
    return { body, committedAt: this.addressOf(object) };
  }

  /**
   * Makes the strings, lists and references in some elements of an object point into the copy, in place. Without a heap
   * of the caller's, they do so only after {@link finish}. `holder` is what a loss calls the elements. Only the
   * references that tie scales to datasets follow a cut.
   */
  async repoint(
    place: Place,
    type: Datatype,
    elements: Uint8Array,
    holder: string,
    { heap = this.#heap, tiesScales = false } = {},
  ): Promise<void> {
    if (!hasPointers(type)) return;
    const { store } = place;
    const objects = this.#sourceHeaps.get(store) ?? heapObjects(store);
    this.#sourceHeaps.set(store, objects);
    const from = { image: store, objects };
    // A rehearsal fetches what a remote file has yet to send, since the real run cannot start again.
    if (store.isPartial) {
      await store.fetching(() => movePointers(type, [elements.slice()], from, new HeapWriter(() => 0), () => 0));
    }
    let hasLost = false;
    movePointers(type, [elements], from, heap, (address) => {
      const object = this.plan.find(store, address);
      if (object && (!object.change?.cuts || tiesScales)) return this.addressOf(object);
      hasLost = true;
      return 0;
    });
    if (hasLost) {
      this.options.onLoss(place.path, `references in ${holder} become null, where their objects are cut or not copied`);
    }
  }

  /** An attribute that the source does not have. It is whole after {@link finish}. */
  newAttribute(path: string, name: string, value: NdVec | Table): NewAttribute {
    return encodeAttribute(name, value, this.#heap, this.target.limits, (message) =>
      this.options.onLoss(path, message),
    );
  }

  /** Gives room to elements that wait for {@link finish}. */
  storeLater(elements: Uint8Array): number {
    const address = this.target.append(elements.length);
    this.#waiting.push([address, elements]);
    return address;
  }

  finish(): void {
    this.#heap.finish();
    for (const [address, bytes] of this.#waiting.splice(0)) this.target.patch(address, bytes);
  }
}
