// Section IV.A.2.c: a group can number its links in the order of their creation.
import { Builder } from "./builder.ts";
import { saveBlock } from "./header-edit.ts";
import type { EditableImage } from "./image.ts";
import { findMessage, MESSAGE, messageCursor, type ObjectHeader, readHeader } from "./object-header.ts";

/** The flags of a link info message, and of an attribute info message. */
export const ORDER = { tracked: 1, indexed: 2 } as const;
/** The number of the next link follows the version and the flags. */
const NEXT_AT = 2;

/** Returns the {@link ORDER} flags of a group's links. */
export function linkOrderFlags(header: ObjectHeader): number {
  return (findMessage(header, MESSAGE.linkInfo)?.body[1] ?? 0) & (ORDER.tracked | ORDER.indexed);
}

/** Sets the number that the group's next link will get, and returns the previous value. */
function exchangeNext(image: EditableImage, group: number, next: number): number {
  const header = readHeader(image, group);
  const info = findMessage(header, MESSAGE.linkInfo);
  if (!info) return next;
  const before = messageCursor(image, info).skip(NEXT_AT).uint(8);
  info.body.set(new Builder().uint(next, 8).bytes(), NEXT_AT);
  saveBlock(image, header, info.block);
  return before;
}

/** Makes the link that `add` creates take the number of one that was removed. Without a number, it comes last. */
export function addAtOrder<T>(image: EditableImage, group: number, order: number | undefined, add: () => T): T {
  if (order === undefined) return add();
  const next = exchangeNext(image, group, order);
  const result = add();
  exchangeNext(image, group, Math.max(next, order + 1));
  return result;
}
