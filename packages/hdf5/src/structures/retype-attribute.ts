// Section IV.A.2.m: what h5wasm cannot do to an attribute.
import { lookup3, setUint32, uint32At } from "./checksum.ts";
import { hasSignature } from "./cursor.ts";
import { saveBlock } from "./header-edit.ts";
import type { EditableImage } from "./image.ts";
import { MESSAGE, readHeader } from "./object-header.ts";

/** The sizes of a direct block in the fractal heap of attributes (section III.G). */
const BLOCK_SIZES = [512, 1024, 2048, 4096, 8192, 16384, 32768, 65536];
/** Its checksum follows a signature, a version, the heap's address and a block offset of 40 bits. */
const CHECKSUM_AT = 18;

function placesOfBytes(bytes: Uint8Array, wanted: Uint8Array): number[] {
  const places: number[] = [];
  for (let at = bytes.indexOf(wanted[0]); at >= 0; at = bytes.indexOf(wanted[0], at + 1)) {
    if (wanted.every((byte, i) => bytes[at + i] === byte)) places.push(at);
  }
  return places;
}

/** Changes bytes inside the direct block around them. A block counts as found only if its checksum holds. */
function patchHeapBlock(image: EditableImage, address: number, bytes: Uint8Array): boolean {
  const from = Math.max(0, address - 65536);
  const window = image.read(from, Math.min(image.size, address + 65536) - from);
  for (let start = address - from; start >= 0; start--) {
    if (!hasSignature(window, "FHDB", start)) continue;
    for (const size of BLOCK_SIZES.filter((size) => from + start + size > address)) {
      const block = window.slice(start, start + size);
      const stored = uint32At(block, CHECKSUM_AT);
      if (lookup3(block.fill(0, CHECKSUM_AT, CHECKSUM_AT + 4)) !== stored) continue;
      block.set(bytes, address - from - start);
      setUint32(block, CHECKSUM_AT, lookup3(block));
      image.patch(from + start, block);
      return true;
    }
  }
  return false;
}

/**
 * h5wasm cannot make an enum, so a bool attribute is made with a stand-in type of the same length, which is exchanged
 * here. Unless it is in the header, it is somewhere in `written`. An attribute too large for a heap block has no checksum.
 */
export function retypeAttribute(
  image: EditableImage,
  object: number,
  { standIn, type }: { standIn: Uint8Array; type: Uint8Array },
  written: [address: number, bytes: Uint8Array][],
): void {
  const header = readHeader(image, object);
  for (const message of header.messages) {
    const [at] = message.type === MESSAGE.attribute ? placesOfBytes(message.body, standIn) : [];
    if (at === undefined) continue;
    message.body.set(type, at);
    saveBlock(image, header, message.block);
    return;
  }
  const places = written.flatMap(([address, bytes]) => placesOfBytes(bytes, standIn).map((at) => address + at));
  if (places.filter((address) => patchHeapBlock(image, address, type)).length > 0) return;
  for (const address of places) image.patch(address, type);
}
