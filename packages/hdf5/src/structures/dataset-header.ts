// Section IV.A.2: the messages of a dataset.
import type { Cursor } from "./cursor.ts";
import { type Datatype, parseDatatype } from "./datatype.ts";
import { type Image, malformed, unsupported } from "./image.ts";
import { type Layout, parseLayout } from "./layout.ts";
import { localHeapNames } from "./local-heap.ts";
import { findMessage, MESSAGE, type Message, messageCursor, type ObjectHeader, readHeader } from "./object-header.ts";
import { decodeText } from "./text.ts";

export interface Filter {
  id: number;
  /** What the file calls it, if anything. */
  name?: string;
  values: number[];
}

/** A stretch of another file that holds a dataset's bytes. */
export interface ExternalFile {
  name: string;
  offset: number;
  size: number;
}

export interface DatasetHeader {
  /** A null dataspace has the shape [0]. */
  shape: number[];
  /** Infinity for an unlimited axis. */
  maxShape: number[];
  type: Datatype;
  layout: Layout;
  filters: Filter[];
  /** One element as it is stored; zeros if there is none. */
  fill?: Uint8Array;
  externalFiles?: ExternalFile[];
}

export const HIGHEST_RANK = 32;
const SHARED = 0x02;
const NULL_DATASPACE = 2;
const NEVER_FILLED = 1;

export function parseDataspace(cursor: Cursor): Pick<DatasetHeader, "shape" | "maxShape"> {
  const version = cursor.version(1, 2);
  const [rank, flags, type] = cursor.list(3, 1);
  if (version === 2 && type === NULL_DATASPACE) return { shape: [0], maxShape: [0] };
  const { lengthSize } = cursor.sizes;
  const shape = cursor.skip(version === 1 ? 4 : 0).list(rank, lengthSize);
  const maxShape = flags & 1 ? shape.map(() => cursor.optional(lengthSize) ?? Infinity) : shape;
  if (rank > HIGHEST_RANK || shape.some((extent, axis) => !Number.isSafeInteger(extent) || extent > maxShape[axis])) {
    throw malformed(`the shape is [${shape}], and at most [${maxShape}]`);
  }
  return { shape, maxShape };
}

function parseFill(cursor: Cursor): Uint8Array | undefined {
  const version = cursor.version(1, 3);
  const flags = cursor.uint(1);
  const [time, isDefined] = version === 3 ? [(flags >> 2) & 3, flags & 0x20] : cursor.list(2, 1);
  return isDefined && time !== NEVER_FILLED ? parseOldFill(cursor) : undefined;
}

function parseOldFill(cursor: Cursor): Uint8Array | undefined {
  const size = cursor.optional(4);
  return size ? cursor.take(size) : undefined;
}

function parseFilters(cursor: Cursor): Filter[] {
  const version = cursor.version(1, 2);
  const length = cursor.uint(1);
  if (length > 32) throw malformed(`the dataset has ${length} filters`);
  cursor.skip(version === 1 ? 6 : 0);
  return Array.from({ length }, () => {
    const id = cursor.uint(2);
    const nameLength = version === 1 || id >= 256 ? cursor.uint(2) : 0;
    const count = cursor.skip(2).uint(2);
    const [name] = decodeText(cursor.take(nameLength)).split("\0");
    const values = cursor.list(count, 4);
    cursor.skip(version === 1 ? 4 * (count % 2) : 0);
    return { id, name, values };
  });
}

function parseExternalFiles(image: Image, cursor: Cursor): ExternalFile[] {
  const length = cursor.skip(6).uint(2);
  const nameAt = localHeapNames(image, cursor.address());
  return Array.from({ length }, () => ({
    name: nameAt(cursor.length()),
    offset: cursor.length(),
    size: cursor.optional(image.lengthSize) ?? Infinity,
  }));
}

/** The address of the header that holds a shared message; undefined if it is in the file's heap of them. */
function sharedAddress(image: Image, message: Message): number | undefined {
  const cursor = messageCursor(image, message);
  const [version, place] = [cursor.version(1, 3), cursor.uint(1)];
  if (version === 3 && place === 1) return undefined;
  return cursor.skip(version === 1 ? 6 + image.lengthSize : 0).address();
}

/** Whether the dataset keeps a part of its description in the heap of shared messages, which only h5wasm reads. */
export function usesSharedHeap(image: Image, { messages }: ObjectHeader): boolean {
  return messages.some(
    (message) =>
      message.flags & SHARED && message.type !== MESSAGE.attribute && sharedAddress(image, message) === undefined,
  );
}

function parseMessage<T>(
  image: Image,
  header: ObjectHeader,
  type: number,
  parse: (cursor: Cursor) => T,
): T | undefined {
  let message = findMessage(header, type);
  if (message && message.flags & SHARED) {
    message = findMessage(readHeader(image, sharedAddress(image, message) as number), type);
    if (!message || message.flags & SHARED) throw unsupported("a shared message that points to no plain one");
  }
  return message && parse(messageCursor(image, message));
}

export function parseOwnLayout(image: Image, header: ObjectHeader): Pick<DatasetHeader, "layout" | "externalFiles"> {
  const layout = parseMessage(image, header, MESSAGE.layout, parseLayout);
  if (!layout) throw malformed("the dataset lacks its layout");
  return {
    layout,
    externalFiles: parseMessage(image, header, MESSAGE.externalFiles, (cursor) => parseExternalFiles(image, cursor)),
  };
}

export function parseDatasetHeader(image: Image, header: ObjectHeader): DatasetHeader {
  const parse = <T>(type: number, parser: (cursor: Cursor) => T) => parseMessage(image, header, type, parser);
  const space = parse(MESSAGE.dataspace, parseDataspace);
  const type = parse(MESSAGE.datatype, parseDatatype);
  const { layout, externalFiles } = parseOwnLayout(image, header);
  if (!space || !type) throw malformed("the dataset lacks its shape or type");
  const fill = findMessage(header, MESSAGE.fill)
    ? parse(MESSAGE.fill, parseFill)
    : parse(MESSAGE.oldFill, parseOldFill);
  if (fill && fill.length !== type.size) throw malformed("the fill value is not the size of an element");
  if (layout.kind === "chunked" && (layout.chunks.length !== space.shape.length || layout.elementSize !== type.size)) {
    throw malformed("the chunks do not fit the rank or the type of the dataset");
  }
  const filters = parse(MESSAGE.filters, parseFilters) ?? [];
  return { shape: space.shape, maxShape: space.maxShape, type, layout, filters, fill, externalFiles };
}
