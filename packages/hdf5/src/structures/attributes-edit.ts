// Sections IV.A.1.b, IV.A.2.m and v: the changes to an object's attributes that h5wasm cannot make.

import { lookup3, setUint32, uint32At } from "./checksum.ts";
import { ORDER } from "./creation-order.ts";
import { hasSignature } from "./cursor.ts";
import { MOST_COMPACT, messagesOf, rewriteHeader, saveBlock } from "./header-edit.ts";
import type { EditableImage } from "./image.ts";
import { attributeMessages, type NewAttribute } from "./members-encode.ts";
import { findMessage, MESSAGE, type ObjectHeader, readHeader } from "./object-header.ts";

const FLAGS_AT = 5;
/** A header counts the attributes that it may hold in 16 bits. */
const MAX_IN_HEADER = 0xffff;

/**
 * Returns how `count` attributes would be stored in the manner of a header: its {@link ORDER} flags, and how many of
 * them may be in the header itself.
 */
export function attributeStyle(header: ObjectHeader, count: number): { orderFlags: number; mostCompact: number } {
  const flags = header.version === 1 ? 0 : header.blocks[0].bytes[FLAGS_AT];
  const inHeader = findMessage(header, MESSAGE.attribute) ? Math.min(count, MAX_IN_HEADER) : 0;
  return { orderFlags: (flags >> 2) & (ORDER.tracked | ORDER.indexed), mostCompact: Math.max(MOST_COMPACT, inHeader) };
}

/** Replaces all attributes of an object. */
export function replaceAttributes(image: EditableImage, address: number, attributes: NewAttribute[]): void {
  const header = readHeader(image, address);
  const { orderFlags, mostCompact } = attributeStyle(header, attributes.length);
  const others = messagesOf(header).filter(({ type }) => type !== MESSAGE.attribute && type !== MESSAGE.attributeInfo);
  // A version 1 header holds all its attributes itself, and has no attribute info message.
  const messages = attributeMessages(image, attributes, orderFlags, mostCompact).slice(header.version === 1 ? 1 : 0);
  rewriteHeader(image, address, [...others, ...messages]);
}

/** The possible sizes of a direct block in the fractal heap of attributes (section III.G). */
const BLOCK_SIZES = [512, 1024, 2048, 4096, 8192, 16384, 32768, 65536];
/** A direct block's checksum follows a signature, a version, the heap's address and a block offset of 40 bits. */
const CHECKSUM_AT = 18;

function indicesOf(bytes: Uint8Array, wanted: Uint8Array): number[] {
  const found: number[] = [];
  for (let at = bytes.indexOf(wanted[0]); at >= 0; at = bytes.indexOf(wanted[0], at + 1)) {
    if (wanted.every((byte, i) => bytes[at + i] === byte)) found.push(at);
  }
  return found;
}

/**
 * Patches bytes inside a direct block, and renews its checksum. Returns false if no block with a valid checksum holds
 * them.
 */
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
 * Replaces the placeholder type of a new attribute with a type of the same length. The attribute is either in the
 * object's header, or somewhere in `written`, the bytes that h5wasm has just written. One that is too large for a heap
 * block has no checksum to renew.
 */
export function retypeAttribute(
  image: EditableImage,
  object: number,
  { placeholder, type }: { placeholder: Uint8Array; type: Uint8Array },
  written: [address: number, bytes: Uint8Array][],
): void {
  const header = readHeader(image, object);
  for (const message of header.messages) {
    const [at] = message.type === MESSAGE.attribute ? indicesOf(message.body, placeholder) : [];
    if (at === undefined) continue;
    message.body.set(type, at);
    saveBlock(image, header, message.block);
    return;
  }
  const found = written.flatMap(([address, bytes]) => indicesOf(bytes, placeholder).map((at) => address + at));
  if (found.filter((address) => patchHeapBlock(image, address, type)).length > 0) return;
  for (const address of found) image.patch(address, type);
}
