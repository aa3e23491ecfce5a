// Reads references, which hold the address of an object, as paths to that object.
import { NdError } from "ndvec";
import { checkLimit, type Limits } from "ndvec/io";
import type { Store } from "../file-bytes/store.ts";
import { product } from "../layouts/selected.ts";
import { Cursor } from "../structures/cursor.ts";
import { bytesIn, type HeapObjects, heapObjects, heapReader } from "../structures/global-heap.ts";
import { Miss, readEach } from "../structures/image.ts";
import { parseSelection, type Selection, type Stripes } from "../structures/selection.ts";
import type { Pointers } from "../values/decode.ts";
import type { Place } from "./place.ts";
import type { Tree } from "./tree.ts";

/** One block of a selection takes roughly this much memory for each axis, once it is written as text. */
const BYTES_PER_BLOCK = 64;

/**
 * Finds the paths of objects by walking hard links depth first, which is how the HDF5 library chooses among several
 * paths. It walks only as far as it must, and continues from there the next time.
 */
export class ObjectPaths {
  readonly #tree: Tree;
  readonly #paths = new Map<number, string>();
  /** The objects that are still to be visited, with the next one last. */
  readonly #stack: Place[];

  constructor(tree: Tree, store: Store) {
    this.#tree = tree;
    this.#stack = [tree.root(store)];
  }

  /** A damaged group counts as empty, so that the rest of the file is still searched. */
  #membersOf(place: Place): Place[] {
    try {
      if (this.#tree.node(place).kind !== "group") return [];
      return this.#tree.hardLinkedMembers(place);
    } catch (error) {
      if (error instanceof NdError && error.code === "malformed") return [];
      throw error;
    }
  }

  find(address: number): string | undefined {
    const stack = this.#stack;
    while (!this.#paths.has(address) && stack.length > 0) {
      const place = stack[stack.length - 1];
      const isNew = !this.#paths.has(place.address);
      let members: Place[];
      try {
        members = isNew ? this.#membersOf(place) : [];
      } catch (error) {
        // Trying the waiting objects too makes their pages be fetched together with this one's.
        if (error instanceof Miss) readEach(stack, (next) => this.#membersOf(next));
        throw error;
      }
      stack.pop();
      if (isNew) this.#paths.set(place.address, place.path);
      for (const member of members.reverse()) stack.push(member);
    }
    return this.#paths.get(address);
  }
}

function slicesOf({ start, stride, count, block }: Stripes): string[] {
  if (count === 1 || stride === block) return [`${start}:${start + count * block}`];
  if (block === 1) return [`${start}:${start + (count - 1) * stride + 1}:${stride}`];
  return Array.from({ length: count }, (_, i) => `${start + i * stride}:${start + i * stride + block}`);
}

/** Writes a selection in the notation of NumPy, with `;` between the parts of a union. */
function selectionText(selection: Selection, limits: Readonly<Limits>): string {
  switch (selection.kind) {
    case "all":
      return "...";
    case "points":
      return selection.points.join(";");
    case "boxes":
      return selection.boxes
        .map(({ offset, shape }) => offset.map((at, axis) => `${at}:${at + shape[axis]}`))
        .join(";");
    case "regular": {
      const counts = selection.axes.map(({ stride, count, block }) =>
        block === 1 || stride === block ? 1 : count || 1,
      );
      checkLimit(limits, "headerBytes", product(counts) * counts.length * BYTES_PER_BLOCK, "a region reference");
      const [first, ...rest] = selection.axes.map(slicesOf);
      return rest
        .reduce((boxes, slices) => boxes.flatMap((box) => slices.map((slice) => `${box},${slice}`)), first)
        .join(";");
    }
  }
}

/** Makes a resolver of heap IDs and references for one call. `pathOf` names the object at an address. */
export function pointersOf(store: Store, pathOf: (address: number) => string): Pointers {
  const objects: HeapObjects = heapObjects(store);
  return {
    heap: heapReader(store, objects),
    reference(bytes, at, { target }) {
      const element = new Cursor(bytes, store, "a reference").skip(at);
      const address = element.optionalAddress();
      if (!address) return "";
      if (target === "object") return pathOf(address);
      const region = new Cursor(bytesIn(objects(address, element.uint(4))), store, "a region reference");
      const path = pathOf(region.address());
      const text = selectionText(parseSelection(region), store.limits);
      return path && `${path}[${text}]`;
    },
  };
}

/** Makes the resolver for an object's data or attributes. It warns of references to objects that have no path. */
export function pointersAt(tree: Tree, { store, path }: Place): Pointers {
  return pointersOf(store, (address) => {
    const found = tree.pathOf(store, address);
    if (found === undefined) tree.warn(path, "a reference to an object that has no name is read as a null one");
    return found ?? "";
  });
}
