// Section III.D: the local heap, which holds the link names of a group in the old format.
import { cursorAt } from "./cursor.ts";
import type { Image } from "./image.ts";
import { decodeText } from "./text.ts";

const END_OF_LIST = 1;
/** A larger heap is read whole only if all of it is wanted. */
const READ_WHOLE = 2 ** 15;
/** Most names end within this many bytes. */
const FIRST_READ = 64;

function readHead(image: Image, address: number): { size: number; firstFree: number; data: number } {
  const head = cursorAt(image, address, 8 + 2 * image.lengthSize + image.offsetSize, "local heap").signature("HEAP");
  return { size: head.skip(4).length(), firstFree: head.length(), data: head.address() };
}

/**
 * Whether the list of free blocks has a cycle. Like HDF5, it stops at an offset of 0, which occurs in cleared space.
 */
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

/** Makes a reader of the strings in a local heap, by their offsets. */
export function localHeapStrings(
  image: Image,
  address: number,
  { readsAll = true } = {},
): (offset: number) => Uint8Array {
  const { data, size } = readHead(image, address);
  const what = "local heap data";
  const whole = readsAll || size <= READ_WHOLE ? cursorAt(image, data, size, what) : undefined;
  return (offset) => {
    if (whole) {
      whole.at = 0;
      return whole.skip(offset).nameBytes();
    }
    for (let length = FIRST_READ; ; length *= 16) {
      const part = cursorAt(image, data + offset, Math.min(length, size - offset), what);
      if (length >= size - offset || part.bytes.includes(0)) return part.nameBytes();
    }
  };
}

export function localHeapNames(image: Image, address: number): (offset: number) => string {
  const stringAt = localHeapStrings(image, address);
  return (offset) => decodeText(stringAt(offset));
}
