import { Builder } from "./builder.ts";
import { seal, setUint32, uint32At } from "./checksum.ts";
import { type EditableImage, unsupported } from "./image.ts";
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
export type NewMessage = Pick<Message, "type" | "flags" | "body">;

const PREFIX = 4;
const CONTINUATION = PREFIX + 16;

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

/** Counts one hard link less, unless it was the last. Gives the count before. */
export function dropReference(image: EditableImage, header: ObjectHeader): number {
  const message = findMessage(header, MESSAGE.referenceCount);
  const [block, at] = header.version === 1 ? [header.blocks[0], 4] : [message?.block, (message?.at ?? 0) + 1];
  const count = block ? uint32At(block.bytes, at) : 1;
  if (block && count > 1) {
    setUint32(block.bytes, at, count - 1);
    saveBlock(image, header, block);
  }
  return count;
}

function layOut(messages: NewMessage[], builder = new Builder()): Builder {
  for (const { type, flags, body } of messages) builder.uint(type, 1).uint(body.length, 2).uint(flags, 1).add(body);
  return builder;
}

/** Gives a new object other messages. Those that do not fit its header go into a continuation. */
export function rewriteHeader(image: EditableImage, address: number, messages: NewMessage[]): void {
  const header = readHeader(image, address);
  const [block] = header.blocks;
  const room = block.end - block.start;
  if (header.prefixSize !== PREFIX || room < CONTINUATION) throw unsupported("this form of a new object header");
  let content = layOut(messages);
  if (content.length > room) {
    const rest = layOut(messages, new Builder().signature("OCHK")).checksum().bytes();
    const at = image.append(rest.length);
    image.patch(at, rest);
    const body = new Builder().address(at).uint(rest.length, 8).bytes();
    content = layOut([{ type: MESSAGE.continuation, flags: 0, body }]);
  }
  const spare = room - content.length - PREFIX;
  if (spare >= 0) layOut([{ type: MESSAGE.nil, flags: 0, body: new Uint8Array(spare) }], content);
  block.bytes.set(content.padTo(room).bytes(), block.start);
  saveBlock(image, header, block);
}
