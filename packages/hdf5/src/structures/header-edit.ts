import { Builder } from "./builder.ts";
import { seal, setUint32, uint32At } from "./checksum.ts";
import { type EditableImage, malformed, unsupported } from "./image.ts";
import {
  type Block,
  findMessage,
  LONGEST_MESSAGE,
  MESSAGE,
  type Message,
  type ObjectHeader,
  readHeader,
} from "./object-header.ts";

/** A message that is not in a header yet. */
export type NewMessage = Pick<Message, "type" | "flags" | "body"> & { order?: number };

const SHARED = 0x02;
const PLAIN_PREFIX = 4;
const CONTINUATION_BODY = 16;

/** Writes back a block whose bytes were changed. */
export function saveBlock(image: EditableImage, { version }: ObjectHeader, { address, bytes }: Block): void {
  image.patch(address, version === 2 ? seal(bytes) : bytes);
}

/** Turns a message into free space. The library refuses a block with both that and a gap, so the gap joins it. */
export function removeMessage(image: EditableImage, header: ObjectHeader, { block, at, body }: Message): void {
  const size = body.length + block.gap;
  if (size > LONGEST_MESSAGE) throw unsupported("removing a header message of this size");
  const start = at - header.prefixSize;
  block.bytes.copyWithin(at + size, at + body.length, block.end - block.gap).fill(0, start, at + size);
  block.bytes.set([size & 0xff, size >> 8], start + (header.version === 1 ? 2 : 1));
  saveBlock(image, header, block);
}

/** Where a header keeps its number of hard links. A header of version 2 leaves out a count of 1. */
function countPlace(header: ObjectHeader): Pick<Message, "block" | "at"> | undefined {
  if (header.version === 1) return { block: header.blocks[0], at: 4 };
  const message = findMessage(header, MESSAGE.referenceCount);
  return message && { block: message.block, at: message.at + 1 };
}

export function referenceCount(header: ObjectHeader): number {
  const place = countPlace(header);
  return place ? uint32At(place.block.bytes, place.at) : 1;
}

/** Counts one hard link less, unless it was the last. */
export function dropReference(image: EditableImage, header: ObjectHeader): void {
  const place = countPlace(header);
  const count = referenceCount(header);
  if (!place || count <= 1) return;
  setUint32(place.block.bytes, place.at, count - 1);
  saveBlock(image, header, place.block);
}

/** Lays out messages as a header of version 2 has them. A prefix of 6 bytes ends with a creation order. */
export function layOut(messages: NewMessage[], prefixSize: number, builder = new Builder()): Builder {
  for (const { type, flags, body, order = 0 } of messages) {
    builder.uint(type, 1).uint(body.length, 2).uint(flags, 1);
    if (prefixSize > PLAIN_PREFIX) builder.uint(order, 2);
    builder.add(body);
  }
  return builder;
}

/** Gives an object other messages. Those that do not fit its header go into a continuation. */
export function rewriteHeader(image: EditableImage, address: number, messages: NewMessage[]): void {
  const header = readHeader(image, address);
  const { prefixSize } = header;
  const [block] = header.blocks;
  const room = block.end - block.start;
  if (header.version !== 2 || room < prefixSize + CONTINUATION_BODY) {
    throw unsupported("rewriting this form of an object header");
  }
  let content = layOut(messages, prefixSize);
  if (content.length > room) {
    const rest = layOut(messages, prefixSize, new Builder().signature("OCHK")).checksum().bytes();
    const at = image.append(rest.length);
    image.patch(at, rest);
    const body = new Builder().address(at).uint(rest.length, 8).bytes();
    content = layOut([{ type: MESSAGE.continuation, flags: 0, body }], prefixSize);
  }
  const spare = room - content.length - prefixSize;
  if (spare >= 0) layOut([{ type: MESSAGE.nil, flags: 0, body: new Uint8Array(spare) }], prefixSize, content);
  block.bytes.set(content.padTo(room).bytes(), block.start);
  saveBlock(image, header, block);
}

/** Gives an object's message of one type a new body. */
export function replaceMessage(image: EditableImage, address: number, type: number, body: Uint8Array): void {
  const header = readHeader(image, address);
  const old = findMessage(header, type);
  if (!old) throw malformed(`the object header at ${address} lacks a message of type ${type}`);
  if (old.flags & SHARED) throw unsupported("changing a message that several objects share");
  if (body.length <= old.body.length) {
    old.body.fill(0).set(body);
    saveBlock(image, header, old.block);
    return;
  }
  const messages = header.messages
    .filter((message) => message.type !== MESSAGE.continuation)
    .map((message) => {
      const { block, at } = message;
      const order = block.bytes[at - 2] | (block.bytes[at - 1] << 8);
      return { ...message, order, body: message === old ? body : message.body };
    });
  rewriteHeader(image, address, messages);
}
