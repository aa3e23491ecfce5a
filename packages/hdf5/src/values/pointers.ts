// The parts of an element that point elsewhere in the file: strings and lists in the global heap.
import { shapeSize } from "ndvec";
import { isZero } from "../layouts/contract.ts";
import { uint32At } from "../structures/checksum.ts";
import type { Datatype } from "../structures/datatype.ts";
import type { HeapReader, HeapWriter } from "../structures/global-heap.ts";

type HeapType = Datatype & { kind: "string" | "sequence" };

/** Whether the elements of a type keep any of their values in the global heap. */
export function usesHeap(type: Datatype): boolean {
  if (type.kind === "compound") return type.members.some((member) => usesHeap(member.type));
  return type.kind === "array" ? usesHeap(type.base) : type.kind === "string" || type.kind === "sequence";
}

/** The strings and lists of one element, with their offsets in it. */
function* heapParts(type: Datatype, at = 0): Generator<[HeapType, number], void> {
  if (type.kind === "string" || type.kind === "sequence") yield [type, at];
  else if (type.kind === "compound")
    for (const member of type.members) yield* heapParts(member.type, at + member.offset);
  else if (type.kind === "array" && usesHeap(type.base)) {
    for (let i = 0; i < shapeSize(type.shape); i++) yield* heapParts(type.base, at + i * type.base.size);
  }
}

/**
 * Gives every string and list in some runs of elements a heap object of its own, and points the elements to those. The
 * HDF5 library deletes the object of an element that it overwrites, so no two elements may share one.
 */
export function copyHeapValues(type: Datatype, runs: Uint8Array[], from: HeapReader, to: HeapWriter): void {
  for (const [part, offset] of heapParts(type)) {
    const isNested = part.kind === "sequence" && usesHeap(part.base);
    const waiting: Parameters<HeapWriter["add"]>[] = [];
    for (const run of runs) {
      for (let at = offset; at < run.length; at += type.size) {
        const isNull = isZero(run.subarray(at + 4, at + 12));
        const value = from(run, at, part);
        const count = uint32At(run, at);
        run.fill(0, at, at + part.size);
        if (isNull) continue;
        if (isNested) waiting.push([value.slice(), count, run, at]);
        else to.add(value, count, run, at);
      }
    }
    // The values inside a list need their addresses before the list is stored.
    if (isNested)
      copyHeapValues(
        part.base,
        waiting.map(([value]) => value),
        from,
        to,
      );
    for (const list of waiting) to.add(...list);
  }
  to.finish();
}
