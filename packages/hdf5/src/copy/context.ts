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
import type { ResolvedMessage } from "../structures/shared-messages.ts";
import { hasPointers, movePointers } from "../values/pointers.ts";
import type { CopiedObject, CopyPlan } from "./plan.ts";

/** The options and callbacks of a copy. The paths passed to the callbacks are those in the source. */
export interface CopyOptions {
  /** The gzip level, or 0 for no compression. By default each dataset keeps its filters. */
  compression?: number;
  /** The chunk size, as one edge length, or as a shape that applies to the arrays of its rank. */
  chunks?: number | Shape;
  /** Whether the copy lies in the folder of the source, so that relative file names still hold. */
  isBesideSource: boolean;
  signal: AbortSignal;
  onLoss(path: string, what: string): void;
  /** Returns the callback for the progress of one dataset, which goes from 0 to 1. */
  progressOf(path: string): (part: number) => void;
}

/** The state that the steps of one copy share. */
export class CopyContext {
  readonly tree: Tree;
  readonly target: EditableStore;
  readonly plan: CopyPlan;
  readonly options: CopyOptions;
  /**
   * The strings of attributes and of small datasets all go through this writer, so that they share heap collections.
   */
  readonly #heap: HeapWriter;
  readonly #deferredWrites: [address: number, bytes: Uint8Array][] = [];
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

  /** Returns the address of an object's header in the copy, reserving space if the header is not written yet. */
  addressOf(object: CopiedObject): number {
    object.address ??= this.target.append(RESERVED_HEADER);
    return object.address;
  }

  /** Returns a datatype message for the copy. It refers to a committed datatype only if that is copied too. */
  typeMessage({ store }: Place, { body, committedAt }: ResolvedMessage): ResolvedMessage {
    const object = committedAt === undefined ? undefined : this.plan.find(store, committedAt);
    if (!object) return { body };
    object.referenceCount++;
    return { body, committedAt: this.addressOf(object) };
  }

  /**
   * Rewrites the heap IDs and references in `elements` so that they point into the copy. Unless the caller passes its
   * own heap, they become valid only after {@link finish}. `holder` names the elements in a loss message. A reference
   * to a dataset that is cut becomes null, unless it attaches a dimension scale.
   */
  async relocatePointers(
    place: Place,
    type: Datatype,
    elements: Uint8Array,
    holder: string,
    { heap = this.#heap, attachesScales = false } = {},
  ): Promise<void> {
    if (!hasPointers(type)) return;
    const { store } = place;
    const objects = this.#sourceHeaps.get(store) ?? heapObjects(store);
    this.#sourceHeaps.set(store, objects);
    const from = { image: store, objects };
    // The real run changes the elements and cannot be repeated, so a dry run first fetches what a remote file has not
    // sent yet.
    if (store.isPartial) {
      await store.fetching(() => movePointers(type, [elements.slice()], from, new HeapWriter(() => 0), () => 0));
    }
    let hasLostReference = false;
    movePointers(type, [elements], from, heap, (address) => {
      const object = this.plan.find(store, address);
      if (object && (!object.change?.cuts || attachesScales)) return this.addressOf(object);
      hasLostReference = true;
      return 0;
    });
    if (hasLostReference) {
      this.options.onLoss(place.path, `references in ${holder} become null, where their objects are cut or not copied`);
    }
  }

  /** Encodes an attribute that the source does not have. Its heap IDs become valid after {@link finish}. */
  newAttribute(path: string, name: string, value: NdVec | Table): NewAttribute {
    return encodeAttribute(name, value, this.#heap, this.target.limits, (message) =>
      this.options.onLoss(path, message),
    );
  }

  /**
   * Reserves space for elements whose heap IDs are not valid yet, and returns its address. {@link finish} writes them.
   */
  storeLater(elements: Uint8Array): number {
    const address = this.target.append(elements.length);
    this.#deferredWrites.push([address, elements]);
    return address;
  }

  finish(): void {
    this.#heap.finish();
    for (const [address, bytes] of this.#deferredWrites.splice(0)) this.target.patch(address, bytes);
  }
}
