// Section IV.A.1: changes object headers, and writes new ones.
import { Builder } from "./builder.ts";
import { seal, setUint32, uint32At } from "./checksum.ts";
import { addStructure, type EditableImage, malformed, padded, unsupported } from "./image.ts";
import {
  type Block,
  findMessage,
  HEADER_FLAG,
  MAX_MESSAGE_SIZE,
  MESSAGE,
  type Message,
  type ObjectHeader,
  readHeader,
} from "./object-header.ts";
import { IS_SHARED } from "./shared-messages.ts";

/** A message that is not in a header yet. */
export type NewMessage = Pick<Message, "type" | "flags" | "body"> & { order?: number };

/** The HDF5 library keeps up to this many links, and as many attributes, in the header itself. */
export const MOST_COMPACT = 8;
/** Below this number, the library moves attributes from dense storage back into the header. */
const FEWEST_DENSE = 6;
/** The flag of a message that lies in the header, and that the file's table of shared messages may point to. */
const IS_SHAREABLE = 0x40;
const PREFIX = { old: 8, plain: 4, ordered: 6 };
const OLD_COUNT_AT = 2;
const SIZE_OF_FOUR_BYTES = 0x02;
const LONGEST_NIL = 2 ** 15;
const CONTINUATION_BODY = 16;

/** Writes back a block whose bytes were changed. */
export function saveBlock(image: EditableImage, { version }: ObjectHeader, { address, bytes }: Block): void {
  image.patch(address, version === 2 ? seal(bytes) : bytes);
}

/**
 * Turns a message into a NIL message. The library refuses a block with both NIL messages and a gap, so this absorbs the
 * gap.
 */
export function removeMessage(image: EditableImage, header: ObjectHeader, { block, at, body }: Message): void {
  const size = body.length + block.gap;
  if (size > MAX_MESSAGE_SIZE) throw unsupported("removing a header message of this size");
  const start = at - header.prefixSize;
  block.bytes.copyWithin(at + size, at + body.length, block.end - block.gap).fill(0, start, at + size);
  block.bytes.set([size & 0xff, size >> 8], start + (header.version === 1 ? 2 : 1));
  saveBlock(image, header, block);
}

/** Returns where a header stores its reference count. A version 2 header leaves out a count of 1. */
function referenceCountField(header: ObjectHeader): Pick<Message, "block" | "at"> | undefined {
  if (header.version === 1) return { block: header.blocks[0], at: 4 };
  const message = findMessage(header, MESSAGE.referenceCount);
  return message && { block: message.block, at: message.at + 1 };
}

export function referenceCount(header: ObjectHeader): number {
  const place = referenceCountField(header);
  return place ? uint32At(place.block.bytes, place.at) : 1;
}

/** Lowers an object's reference count by one, unless it is already 1. */
export function dropReference(image: EditableImage, header: ObjectHeader): void {
  const place = referenceCountField(header);
  const count = referenceCount(header);
  if (!place || count <= 1) return;
  setUint32(place.block.bytes, place.at, count - 1);
  saveBlock(image, header, place.block);
}

/** Encodes messages. `prefixSize` is 8 in a version 1 header, and otherwise 4, or 6 with a creation order. */
function encodeMessages(messages: NewMessage[], prefixSize: number, builder = new Builder()): Builder {
  const isOld = prefixSize === PREFIX.old;
  for (const { type, flags, body, order = 0 } of messages) {
    const size = isOld ? padded(body.length) : body.length;
    if (size > MAX_MESSAGE_SIZE) throw unsupported("a header message of over 64 KiB");
    builder
      .uint(type, isOld ? 2 : 1)
      .uint(size, 2)
      .uint(flags, isOld ? 4 : 1);
    if (prefixSize === PREFIX.ordered) builder.uint(order, 2);
    builder.add(body).zeros(size - body.length);
  }
  return builder;
}

/** Writes messages into a new block, and returns the continuation message that points to it. */
function continuedIn(image: EditableImage, messages: NewMessage[], prefixSize: number): NewMessage {
  const isOld = prefixSize === PREFIX.old;
  const content = encodeMessages(messages, prefixSize, new Builder().ascii(isOld ? "" : "OCHK"));
  const block = (isOld ? content : content.checksum()).bytes();
  const body = new Builder().address(addStructure(image, block)).uint(block.length, 8).bytes();
  return { type: MESSAGE.continuation, flags: 0, body };
}

/** Replaces all messages of an object. If they do not fit in its first block, they go into a continuation. */
export function rewriteHeader(image: EditableImage, address: number, messages: NewMessage[]): void {
  const header = readHeader(image, address);
  const { prefixSize } = header;
  const [block] = header.blocks;
  const room = block.end - block.start;
  const fits = encodeMessages(messages, prefixSize).length <= room;
  if (!fits && room < prefixSize + CONTINUATION_BODY) throw unsupported("rewriting so small an object header");
  const own = fits ? [...messages] : [continuedIn(image, messages, prefixSize)];
  // The rest is free space, in as many messages as its size needs.
  for (let left = room - encodeMessages(own, prefixSize).length; left >= prefixSize; ) {
    const size = Math.min(left - prefixSize, LONGEST_NIL);
    const isLast = left - size - prefixSize < prefixSize;
    own.push({ type: MESSAGE.nil, flags: 0, body: new Uint8Array(isLast ? left - prefixSize : size) });
    left = isLast ? 0 : left - size - prefixSize;
  }
  block.bytes.set(encodeMessages(own, prefixSize).padTo(room).bytes(), block.start);
  if (header.version === 1) {
    block.bytes.set(new Builder().uint(own.length + (fits ? 0 : messages.length), 2).bytes(), OLD_COUNT_AT);
  }
  saveBlock(image, header, block);
}

/** Returns the messages of a header, in the form that {@link rewriteHeader} takes. */
export function messagesOf({ messages }: ObjectHeader): NewMessage[] {
  return messages
    .filter(({ type }) => type !== MESSAGE.continuation)
    .map(({ type, flags, body, block, at }) => ({
      type,
      flags,
      body,
      order: block.bytes[at - 2] + 256 * block.bytes[at - 1],
    }));
}

/**
 * Replaces the body of an object's message of one type. The new message is unshared, even if the old one was shared.
 */
export function replaceMessage(image: EditableImage, address: number, type: number, body: Uint8Array): void {
  const header = readHeader(image, address);
  const old = findMessage(header, type);
  if (!old) throw malformed(`the object header at ${address} lacks a message of type ${type}`);
  if (!(old.flags & (IS_SHARED | IS_SHAREABLE)) && body.length <= old.body.length) {
    old.body.fill(0).set(body);
    saveBlock(image, header, old.block);
    return;
  }
  const messages = messagesOf(header).map((it) => (it.type === type ? { ...it, flags: 0, body } : it));
  rewriteHeader(image, address, messages);
}

/** The contents of a new version 2 header. */
export interface NewHeader {
  messages: NewMessage[];
  /** The flags that say whether the creation order of its attributes is tracked and indexed. */
  orderFlags: number;
  mostCompact: number;
  referenceCount: number;
}

/** This many bytes are enough for a header whose messages are all in a continuation. */
export const RESERVED_HEADER = 40;

/** Writes a header, at `reserved` if space was reserved for it, and returns its address. */
export function writeHeader(image: EditableImage, header: NewHeader, reserved?: number): number {
  const { orderFlags, mostCompact, referenceCount } = header;
  const prefixSize = orderFlags ? PREFIX.ordered : PREFIX.plain;
  const count = {
    type: MESSAGE.referenceCount,
    flags: 0,
    body: new Builder().zeros(1).uint(referenceCount, 4).bytes(),
  };
  const messages = referenceCount > 1 ? [...header.messages, count] : header.messages;
  const content = encodeMessages(
    reserved === undefined ? messages : [continuedIn(image, messages, prefixSize)],
    prefixSize,
  );
  const hasLimits = mostCompact !== MOST_COMPACT;
  const out = new Builder()
    .ascii("OHDR")
    .add([2, SIZE_OF_FOUR_BYTES | (orderFlags << 2) | (hasLimits ? HEADER_FLAG.phaseChange : 0)]);
  if (hasLimits) out.list([mostCompact, FEWEST_DENSE], 2);
  const bytes = out.uint(content.length, 4).add(content.bytes()).checksum().bytes();
  if (reserved === undefined) return addStructure(image, bytes);
  image.patch(reserved, bytes);
  return reserved;
}
