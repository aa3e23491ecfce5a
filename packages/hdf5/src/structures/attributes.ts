// Sections IV.A.2.m and v: what h5wasm cannot tell of attributes, or do to them.
import { shapeSize } from "ndvec";
import { readTree2 } from "./btree2.ts";
import { lookup3, setUint32, uint32At } from "./checksum.ts";
import { Cursor, hasSignature } from "./cursor.ts";
import { parseDataspace } from "./dataset-header.ts";
import { type Datatype, parseDatatype } from "./datatype.ts";
import { saveBlock } from "./header-edit.ts";
import { type EditableImage, type Image, padded } from "./image.ts";
import { findMessage, MESSAGE, messageCursor, readHeader } from "./object-header.ts";

/** The sizes of a direct block in the fractal heap of attributes (section III.G). */
const BLOCK_SIZES = [512, 1024, 2048, 4096, 8192, 16384, 32768, 65536];
/** Its checksum follows a signature, a version, the heap's address and a block offset of 40 bits. */
const CHECKSUM_AT = 18;
const TRACKS_ORDER = 0x01;
const SHARED = { message: 0x02, typeOrSpace: 0x03 };

/** HDF5 lists the attributes up to one that it cannot decode, and reports nothing. This tells if it did. */
export function countAttributes(image: Image, object: number): number {
  const header = readHeader(image, object);
  const info = header.version > 1 && findMessage(header, MESSAGE.attributeInfo);
  if (info) {
    const cursor = messageCursor(image, info);
    const heap = cursor.skip(cursor.skip(1).uint(1) & TRACKS_ORDER ? 2 : 0).optionalAddress();
    if (heap !== undefined) return readTree2(image, cursor.address()).total;
  }
  return header.messages.filter(({ type }) => type === MESSAGE.attribute).length;
}

export interface StoredAttribute {
  type: Datatype;
  shape: number[];
  bytes: Uint8Array;
}

/**
 * An attribute that lies whole in the header. h5wasm would tell only the class and size of its type, and would allocate
 * whatever length a damaged string claims.
 */
export function headerAttribute(image: Image, object: number, name: string): StoredAttribute | undefined {
  for (const message of readHeader(image, object).messages) {
    if (message.type !== MESSAGE.attribute || message.flags & SHARED.message) continue;
    const cursor = messageCursor(image, message);
    const [version, flags] = [cursor.version(1, 3), cursor.uint(1)];
    const sizes = cursor.list(3, 2).map((size) => (version === 1 ? padded(size) : size));
    cursor.skip(version === 3 ? 1 : 0);
    const [nameField, typeField, spaceField] = sizes.map(
      (size) => new Cursor(cursor.take(size), image, "an attribute"),
    );
    if (nameField.name() !== name) continue;
    if (version > 1 && flags & SHARED.typeOrSpace) return undefined;
    const [type, { shape }] = [parseDatatype(typeField), parseDataspace(spaceField)];
    return { type, shape, bytes: cursor.take(shapeSize(shape) * type.size) };
  }
  return undefined;
}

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
