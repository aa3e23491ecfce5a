// Sections IV.A.1.b and IV.A.2.v: how a header keeps its attributes, and giving it others.
import { ORDER } from "./creation-order.ts";
import { keptMessages, MOST_COMPACT, rewriteHeader } from "./header-edit.ts";
import type { EditableImage } from "./image.ts";
import { attributeMessages, type NewAttribute } from "./members-encode.ts";
import { findMessage, MESSAGE, type ObjectHeader, readHeader } from "./object-header.ts";

const FLAGS_AT = 5;
/** A header counts the attributes that it may hold in 16 bits. */
const MOST_IN_HEADER = 0xffff;

/** How `count` attributes are kept in the manner of a header: their {@link ORDER} flags, and how many stay in it. */
export function attributeStyle(header: ObjectHeader, count: number): { orderFlags: number; mostCompact: number } {
  const flags = header.version === 1 ? 0 : header.blocks[0].bytes[FLAGS_AT];
  const inHeader = findMessage(header, MESSAGE.attribute) ? Math.min(count, MOST_IN_HEADER) : 0;
  return { orderFlags: (flags >> 2) & (ORDER.tracked | ORDER.indexed), mostCompact: Math.max(MOST_COMPACT, inHeader) };
}

/** Gives an object these attributes and no others. */
export function replaceAttributes(image: EditableImage, address: number, attributes: NewAttribute[]): void {
  const header = readHeader(image, address);
  const { orderFlags, mostCompact } = attributeStyle(header, attributes.length);
  const others = keptMessages(header).filter(
    ({ type }) => type !== MESSAGE.attribute && type !== MESSAGE.attributeInfo,
  );
  // A header of version 1 has all its attributes in it, and no message that tells of them.
  const messages = attributeMessages(image, attributes, orderFlags, mostCompact).slice(header.version === 1 ? 1 : 0);
  rewriteHeader(image, address, [...others, ...messages]);
}
