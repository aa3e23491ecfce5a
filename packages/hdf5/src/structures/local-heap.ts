// Section III.D.
import { cursorAt } from "./cursor.ts";
import type { Image } from "./image.ts";

const END_OF_LIST = 1;

function readHead(image: Image, address: number): { size: number; firstFree: number; data: number } {
  const head = cursorAt(image, address, 8 + 2 * image.lengthSize + image.offsetSize, "local heap").signature("HEAP");
  return { size: head.skip(4).length(), firstFree: head.length(), data: head.address() };
}

/** Whether the list of free blocks comes back to one. Like HDF5, it stops at a link of 0, as in room that was cleared. */
export function hasFreeListLoop(image: Image, address: number): boolean {
  const { size, firstFree, data } = readHead(image, address);
  const seen = new Set<number>();
  for (let at = firstFree; at !== END_OF_LIST && at < size && data + size <= image.size; ) {
    if (seen.has(at)) return true;
    seen.add(at);
    at = cursorAt(image, data + at, image.lengthSize, "local heap").length();
    if (at === 0) break;
  }
  return false;
}

/** Gives the name at each offset of a local heap. */
export function localHeapNames(image: Image, address: number): (offset: number) => string {
  const head = readHead(image, address);
  const data = cursorAt(image, head.data, head.size, "local heap data");
  return (offset) => {
    data.at = 0;
    return data.skip(offset).name();
  };
}
