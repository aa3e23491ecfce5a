// Section IV.A.1: the object header, which is a list of messages.
import { checkLimit } from "ndvec/io";
import { verifyChecksum } from "./checksum.ts";
import { Cursor, cursorAt, hasSignature } from "./cursor.ts";
import { type Image, malformed, type Sizes } from "./image.ts";

export const MESSAGE = {
  nil: 0x00,
  dataspace: 0x01,
  linkInfo: 0x02,
  datatype: 0x03,
  oldFill: 0x04,
  fill: 0x05,
  link: 0x06,
  externalFiles: 0x07,
  layout: 0x08,
  groupInfo: 0x0a,
  filters: 0x0b,
  attribute: 0x0c,
  comment: 0x0d,
  oldTime: 0x0e,
  sharedTable: 0x0f,
  driver: 0x14,
  continuation: 0x10,
  symbolTable: 0x11,
  time: 0x12,
  treeRanks: 0x13,
  attributeInfo: 0x15,
  referenceCount: 0x16,
  fileSpace: 0x17,
  cacheImage: 0x18,
} as const;

/** A message's size is a 16-bit field. */
export const MAX_MESSAGE_SIZE = 0xffff;
/** Most headers are no longer than this, and so take one read. */
const FIRST_READ = 512;
export const HEADER_FLAG = { creationOrder: 0x04, phaseChange: 0x10, times: 0x20 };

/** One contiguous block of a header. Its messages lie from `start` to `end` of its bytes. */
export interface Block {
  address: number;
  bytes: Uint8Array;
  start: number;
  end: number;
  /** The number of bytes before `end` that are too few to hold a message. */
  gap: number;
}

export interface Message {
  type: number;
  flags: number;
  /** The body is a view into the block's bytes, starting at `at`. */
  body: Uint8Array;
  block: Block;
  at: number;
}

export interface ObjectHeader {
  version: 1 | 2;
  /** The number of bytes before the body of each message. */
  prefixSize: number;
  blocks: Block[];
  messages: Message[];
}

function firstBlock(image: Image, address: number): ObjectHeader {
  const head = cursorAt(image, address, Math.max(16, Math.min(FIRST_READ, image.size - address)), "object header");
  const version = hasSignature(head.bytes, "OHDR") ? 2 : 1;
  let prefixSize = 8;
  let size: number;
  if (version === 1) {
    head.version(1, 1);
    size = head.skip(7).uint(4);
    head.skip(4);
  } else {
    head.skip(4).version(2, 2);
    const flags = head.uint(1);
    size = head
      .skip((flags & HEADER_FLAG.times ? 16 : 0) + (flags & HEADER_FLAG.phaseChange ? 4 : 0))
      .uint(1 << (flags & 3));
    prefixSize = flags & HEADER_FLAG.creationOrder ? 6 : 4;
  }
  const length = head.at + size + (version === 2 ? 4 : 0);
  const bytes = length <= head.bytes.length ? head.bytes.subarray(0, length) : image.read(address, length);
  return {
    version,
    prefixSize,
    blocks: [{ address, bytes, start: head.at, end: head.at + size, gap: 0 }],
    messages: [],
  };
}

function continuation(image: Image, version: number, body: Cursor): Block {
  const address = body.address();
  const length = body.length();
  const cursor = cursorAt(image, address, length, "object header continuation");
  if (version === 2) cursor.signature("OCHK");
  return { address, bytes: cursor.bytes, start: cursor.at, end: length - cursor.at, gap: 0 };
}

export function readHeader(image: Image, address: number): ObjectHeader {
  const header = firstBlock(image, address);
  const { version, prefixSize, blocks, messages } = header;
  const what = `the object header at ${address}`;
  const seen = new Set([address]);
  let total = 0;
  for (const block of blocks) {
    if (version === 2) verifyChecksum(block.bytes, what);
    const cursor = new Cursor(block.bytes.subarray(0, block.end), image, what).skip(block.start);
    while (cursor.left >= prefixSize) {
      const at = cursor.at + prefixSize;
      const type = cursor.uint(version === 1 ? 2 : 1);
      const size = cursor.uint(2);
      const flags = cursor.uint(1);
      const message = { type, flags, body: cursor.skip(at - cursor.at).take(size), block, at };
      if (type !== MESSAGE.nil) messages.push(message);
      if (type !== MESSAGE.continuation) continue;
      const next = continuation(image, version, messageCursor(image, message));
      total += next.bytes.length;
      if (seen.has(next.address) || total > image.size) throw malformed(`${what} continues in a loop`);
      checkLimit(image.limits, "headerBytes", total, what);
      seen.add(next.address);
      blocks.push(next);
    }
    block.gap = cursor.left;
  }
  return header;
}

export function findMessage({ messages }: ObjectHeader, type: number): Message | undefined {
  return messages.find((message) => message.type === type);
}

export function messageCursor(sizes: Sizes, { type, body }: Message): Cursor {
  return new Cursor(body, sizes, `a header message of type ${type}`);
}

export type ObjectKind = "group" | "dataset" | "datatype";

export function kindOf(header: ObjectHeader): ObjectKind {
  if (findMessage(header, MESSAGE.symbolTable) || findMessage(header, MESSAGE.linkInfo)) return "group";
  if (!findMessage(header, MESSAGE.datatype)) throw malformed("an object is no group, dataset or datatype");
  return findMessage(header, MESSAGE.dataspace) || findMessage(header, MESSAGE.layout) ? "dataset" : "datatype";
}
