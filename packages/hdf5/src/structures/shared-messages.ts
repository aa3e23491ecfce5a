// Sections IV.A.2 and III.I: a message can stand for one in a committed datatype, or in the file's heaps of shared ones.
import { Cursor, checkedAt } from "./cursor.ts";
import { FractalHeap } from "./fractal-heap.ts";
import { type Image, malformed } from "./image.ts";
import { findMessage, MESSAGE, messageCursor, type ObjectHeader, readHeader } from "./object-header.ts";

/** The flag of a message whose body only points to the real one. */
export const IS_SHARED = 0x02;
const IN_HEAP = 1;
const HEAP_ID_BYTES = 8;

/** The body of a message, wherever it is kept. */
export interface ResolvedMessage {
  body: Uint8Array;
  /** The address of the committed datatype that it was taken from. */
  committedAt?: number;
}

/** Reads the message with this ID from the file's heap of shared messages of that type. */
export function sharedMessage(image: Image, type: number, id: Uint8Array): Uint8Array {
  const message = image.extension !== undefined && findMessage(readHeader(image, image.extension), MESSAGE.sharedTable);
  if (!message) throw malformed("a message is shared, but the file has no table of shared messages");
  const pointer = messageCursor(image, message).skip(1);
  const address = pointer.address();
  const table = checkedAt(
    image,
    address,
    4 + pointer.uint(1) * (14 + 2 * image.offsetSize),
    "table of shared messages",
  );
  const wanted = 1 << (type === MESSAGE.oldFill ? MESSAGE.fill : type);
  for (table.signature("SMTB"); table.left > 0; ) {
    const types = table.skip(2).uint(2);
    const heap = table.skip(10 + image.offsetSize).address();
    if (types & wanted) return new FractalHeap(image, heap).object(id);
  }
  throw malformed(`the file has no heap for shared messages of type ${type}`);
}

/** Follows the body of a shared message. */
export function followShared(image: Image, type: number, pointer: Uint8Array): ResolvedMessage {
  const cursor = new Cursor(pointer, image, "a shared message");
  const version = cursor.version(1, 3);
  if (cursor.uint(1) === IN_HEAP && version === 3)
    return { body: sharedMessage(image, type, cursor.take(HEAP_ID_BYTES)) };
  const committedAt = cursor.skip(version === 1 ? 6 + image.lengthSize : 0).address();
  const message = findMessage(readHeader(image, committedAt), type);
  if (!message || message.flags & IS_SHARED) throw malformed("a shared message points to no plain one");
  return { body: message.body, committedAt };
}

/** Returns the first message of a type in a header, following it if it is shared. */
export function resolveMessage(image: Image, header: ObjectHeader, type: number): ResolvedMessage | undefined {
  const message = findMessage(header, type);
  return message && message.flags & IS_SHARED ? followShared(image, type, message.body) : message;
}
