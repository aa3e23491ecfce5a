import type { EditableStore } from "../file-bytes/editable-store.ts";
import { isZero } from "../structures/cursor.ts";
import type { DatasetHeader } from "../structures/dataset-header.ts";
import { HeapWriter, heapObjects } from "../structures/global-heap.ts";
import { movePointers, usesHeap } from "../values/pointers.ts";

/** Whether the fill value is, or has in it, a string or a list that is not empty. */
export function hasHeapFill({ type, fill }: DatasetHeader): boolean {
  return usesHeap(type) && !isZero(fill);
}

/**
 * Elements that were filled in point to the heap objects of the fill value itself. Before they are stored, this gives
 * each a copy of its own, in place.
 */
export function unshareFill(store: EditableStore, header: DatasetHeader, elements: Uint8Array): Uint8Array {
  const { type, fill } = header;
  if (!fill || !hasHeapFill(header)) return elements;
  const filled: Uint8Array[] = [];
  for (let at = 0; at < elements.length; at += fill.length) {
    if (fill.every((byte, i) => byte === elements[at + i])) filled.push(elements.subarray(at, at + fill.length));
  }
  const heap = new HeapWriter((collection) => store.storeSync(collection));
  movePointers(type, filled, { image: store, objects: heapObjects(store) }, heap, (address) => address);
  heap.finish();
  return elements;
}
