// Section IV.A.2: the messages of a dataset.
import { showShape } from "ndvec";
import { Cursor } from "./cursor.ts";
import { type Datatype, parseDatatype } from "./datatype.ts";
import { type Filter, parseFilters } from "./filter-pipeline.ts";
import { type Image, malformed } from "./image.ts";
import { type Layout, parseLayout } from "./layout.ts";
import { localHeapNames } from "./local-heap.ts";
import { findMessage, MESSAGE, type ObjectHeader } from "./object-header.ts";
import { resolveMessage } from "./shared-messages.ts";

/** A range of another file that holds some of a dataset's bytes. */
export interface ExternalFile {
  name: string;
  offset: number;
  size: number;
}

export interface DatasetHeader {
  /** A null dataspace has the shape [0]. */
  shape: number[];
  /** An unlimited axis has the extent Infinity. */
  maxShape: number[];
  type: Datatype;
  layout: Layout;
  filters: Filter[];
  /** The fill value as one stored element. Without it, unwritten elements are zeros. */
  fill?: Uint8Array;
  externalFiles?: ExternalFile[];
}

export const MAX_RANK = 32;
const NULL_DATASPACE = 2;
const NEVER_FILLED = 1;

export function parseDataspace(cursor: Cursor): Pick<DatasetHeader, "shape" | "maxShape"> {
  const version = cursor.version(1, 2);
  const [rank, flags, type] = cursor.list(3, 1);
  if (version === 2 && type === NULL_DATASPACE) return { shape: [0], maxShape: [0] };
  const { lengthSize } = cursor.sizes;
  const shape = cursor.skip(version === 1 ? 4 : 0).list(rank, lengthSize);
  const maxShape = flags & 1 ? shape.map(() => cursor.optional(lengthSize) ?? Infinity) : shape;
  if (rank > MAX_RANK || shape.some((extent, axis) => !Number.isSafeInteger(extent) || extent > maxShape[axis])) {
    throw malformed(`the shape is ${showShape(shape)}, and at most ${showShape(maxShape)}`);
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

function parseExternalFiles(image: Image, cursor: Cursor): ExternalFile[] {
  const length = cursor.skip(6).uint(2);
  const nameAt = localHeapNames(image, cursor.address());
  return Array.from({ length }, () => ({
    name: nameAt(cursor.length()),
    offset: cursor.length(),
    size: cursor.optional(image.lengthSize) ?? Infinity,
  }));
}

export function parseDatasetHeader(image: Image, header: ObjectHeader): DatasetHeader {
  const parse = <T>(type: number, parser: (cursor: Cursor) => T): T | undefined => {
    const message = resolveMessage(image, header, type);
    return message && parser(new Cursor(message.body, image, `a header message of type ${type}`));
  };
  const space = parse(MESSAGE.dataspace, parseDataspace);
  const type = parse(MESSAGE.datatype, parseDatatype);
  const layout = parse(MESSAGE.layout, parseLayout);
  if (!space || !type || !layout) throw malformed("the dataset lacks its shape, type or layout");
  const externalFiles = parse(MESSAGE.externalFiles, (cursor) => parseExternalFiles(image, cursor));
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
