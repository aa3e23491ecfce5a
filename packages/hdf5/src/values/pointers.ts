// Handles the parts of an element that point elsewhere in the file: heap IDs of strings and lists, and references.
import { shapeSize } from "ndvec";
import { setUint } from "../structures/builder.ts";
import { uint32At } from "../structures/checksum.ts";
import { Cursor, isZero } from "../structures/cursor.ts";
import type { Datatype } from "../structures/datatype.ts";
import { bytesIn, type HeapObjects, type HeapWriter, heapReader } from "../structures/global-heap.ts";
import { type Image, unsupported } from "../structures/image.ts";

type Pointer = Datatype & { kind: "string" | "sequence" | "reference" };

/** The file that elements come from, and its global heap. */
export interface PointerSource {
  image: Image;
  objects: HeapObjects;
}

const ADDRESS_SIZE = 8;

/** Returns the first part of a type that passes a test, looking inside arrays, compounds and lists. */
function findPart(type: Datatype, test: (part: Datatype) => boolean): Datatype | undefined {
  if (test(type)) return type;
  if (type.kind === "array" || type.kind === "sequence") return findPart(type.base, test);
  for (const member of type.kind === "compound" ? type.members : []) {
    const found = findPart(member.type, test);
    if (found) return found;
  }
  return undefined;
}

function isPointer(type: Datatype): type is Pointer {
  return type.kind === "string" || type.kind === "sequence" || type.kind === "reference";
}

/** Whether the elements of a type keep any of their values in the global heap. */
export function usesHeap(type: Datatype): boolean {
  return (
    findPart(type, (part) => isPointer(part) && !(part.kind === "reference" && part.target === "object")) !== undefined
  );
}

export function hasPointers(type: Datatype): boolean {
  return findPart(type, isPointer) !== undefined;
}

/** Throws for a type that points elsewhere in a way that {@link movePointers} does not know. */
export function checkMovable(type: Datatype): void {
  const part = findPart(type, (it) => it.kind === "other" && it.name.startsWith("reference"));
  if (part?.kind === "other") throw unsupported(`copying a ${part.name}`);
}

/** Yields the pointers of one element, with their offsets in it. */
function* pointersIn(type: Datatype, at = 0): Generator<[Pointer, number], void> {
  if (isPointer(type)) yield [type, at];
  else if (type.kind === "compound") {
    for (const member of type.members) yield* pointersIn(member.type, at + member.offset);
  } else if (type.kind === "array" && hasPointers(type.base)) {
    for (let i = 0; i < shapeSize(type.shape); i++) yield* pointersIn(type.base, at + i * type.base.size);
  }
}

/**
 * Relocates one reference. An object reference is an address; a region reference points to a heap object that starts
 * with one.
 */
function moveReference(
  { target }: Pointer & { kind: "reference" },
  element: Uint8Array,
  { image, objects }: PointerSource,
  to: HeapWriter,
  relocate: (address: number) => number,
): void {
  const cursor = new Cursor(element, image, "a reference");
  const address = cursor.optionalAddress();
  const region = address && target === "region" ? bytesIn(objects(address, cursor.uint(4))).slice() : undefined;
  const old = region ? new Cursor(region, image, "a region reference").address() : address;
  const moved = old ? relocate(old) : 0;
  element.fill(0);
  if (moved === 0) return;
  setUint(region?.fill(0, 0, ADDRESS_SIZE) ?? element, 0, moved);
  if (region) to.addObject(region, element, 0);
}

/**
 * Copies every string, list and region in some runs of elements to a heap object of its own. The elements point to
 * those once `to` is finished. No two may share an object, because the HDF5 library deletes the object of an element
 * that it overwrites. `relocate` returns the new address of a referenced object, or 0.
 */
export function movePointers(
  type: Datatype,
  runs: Uint8Array[],
  from: PointerSource,
  to: HeapWriter,
  relocate: (address: number) => number,
): void {
  const read = heapReader(from.image, from.objects);
  for (const [part, offset] of pointersIn(type)) {
    const base = part.kind === "sequence" && hasPointers(part.base) ? part.base : undefined;
    const lists: [value: Uint8Array, count: number, elements: Uint8Array, at: number][] = [];
    for (const run of runs) {
      for (let at = offset; at < run.length; at += type.size) {
        if (part.kind === "reference") {
          moveReference(part, run.subarray(at, at + part.size), from, to, relocate);
          continue;
        }
        const isNull = isZero(run.subarray(at + 4, at + 4 + ADDRESS_SIZE));
        const value = bytesIn(read(run, at, part));
        const count = uint32At(run, at);
        run.fill(0, at, at + part.size);
        if (isNull) continue;
        if (base) lists.push([value.slice(), count, run, at]);
        else to.add(value, count, run, at);
      }
    }
    if (!base) continue;
    const items = lists.map(([value]) => value);
    movePointers(base, items, from, to, relocate);
    // The values inside a list need their addresses before the list is stored.
    if (usesHeap(base)) to.finish();
    for (const list of lists) to.add(...list);
  }
}
