// Section IV.A.2.i: the data layout message, which says where a dataset's elements are stored.
import { showShape } from "ndvec";
import type { Cursor } from "./cursor.ts";
import { malformed, unsupported } from "./image.ts";

/** The kinds of chunk index, by their numbers in the message. */
const INDEXES = ["btree1", "single", "implicit", "fixed-array", "extensible-array", "btree2"] as const;
const INDEX_PARAMETER_BYTES = [0, 0, 0, 1, 5, 6];
const FLAG = { plainEdges: 1, filteredSingle: 2 };

interface Located {
  /** The address is undefined until something is written. */
  address: number | undefined;
  /** The offset of that address in the message. */
  addressAt: number;
}

export interface ChunkedLayout extends Located {
  kind: "chunked";
  chunks: number[];
  elementSize: number;
  index: (typeof INDEXES)[number];
  /** The message's version and the index's parameters, which are needed to create an HDF5 1.10 index. */
  indexPlan?: { version: number; parameters: Uint8Array };
  /** Whether chunks that reach past the extent skip the filters. */
  hasPlainEdges?: boolean;
  /** The stored size and filter mask of a single, filtered chunk. */
  single?: { size: number; mask: number };
}

export interface VirtualLayout {
  kind: "virtual";
  /** The global heap object that lists the sources, if there are any. */
  heap: number | undefined;
  index: number;
}

export type Layout =
  | { kind: "compact"; data: Uint8Array; dataAt: number }
  | (Located & { kind: "contiguous"; size?: number })
  | ChunkedLayout
  | VirtualLayout;

function parseAddress(cursor: Cursor): Located {
  return { addressAt: cursor.at, address: cursor.optionalAddress() };
}

function compact(cursor: Cursor, size: number): Layout {
  return { kind: "compact", dataAt: cursor.at, data: cursor.take(size) };
}

/** The last extent of a chunk is the size of an element. */
function chunked(extents: number[], rest: Omit<ChunkedLayout, "kind" | "chunks" | "elementSize">): ChunkedLayout {
  if (extents.length < 2 || !extents.every((extent) => extent > 0 && Number.isSafeInteger(extent))) {
    throw malformed(`the chunks have the shape ${showShape(extents)}`);
  }
  return { kind: "chunked", chunks: extents.slice(0, -1), elementSize: extents[extents.length - 1], ...rest };
}

function parseVersion1Or2(cursor: Cursor): Layout {
  const [rank, layoutClass] = cursor.list(2, 1);
  cursor.skip(5);
  if (layoutClass === 0) return compact(cursor, cursor.skip(4 * rank).uint(4));
  if (layoutClass === 1) return { kind: "contiguous", ...parseAddress(cursor) };
  if (layoutClass > 2) throw malformed(`the layout class is ${layoutClass}`);
  const located = parseAddress(cursor);
  return chunked(cursor.list(rank, 4), { ...located, index: "btree1" });
}

function parseChunkedVersion4(cursor: Cursor, version: number): Layout {
  const [flags, rank, width] = cursor.list(3, 1);
  const extents = cursor.list(rank, width);
  const number = cursor.uint(1);
  if (number === 0 || number >= INDEXES.length) throw unsupported(`chunk index type ${number}`);
  const index = INDEXES[number];
  const isFiltered = index === "single" && flags & FLAG.filteredSingle;
  const single = isFiltered ? { size: cursor.length(), mask: cursor.uint(4) } : undefined;
  const indexPlan = { version, parameters: cursor.take(INDEX_PARAMETER_BYTES[number]) };
  return chunked(extents, {
    ...parseAddress(cursor),
    index,
    indexPlan,
    single,
    hasPlainEdges: (flags & FLAG.plainEdges) !== 0,
  });
}

export function parseLayout(cursor: Cursor): Layout {
  const version = cursor.version(1, 5);
  if (version < 3) return parseVersion1Or2(cursor);
  const layoutClass = cursor.uint(1);
  if (layoutClass === 0) return compact(cursor, cursor.uint(2));
  if (layoutClass === 1)
    return { kind: "contiguous", addressAt: cursor.at, address: cursor.optionalAddress(), size: cursor.length() };
  if (layoutClass === 3 && version > 3)
    return { kind: "virtual", heap: cursor.optionalAddress(), index: cursor.uint(4) };
  if (layoutClass !== 2) throw malformed(`the layout class is ${layoutClass}`);
  if (version > 3) return parseChunkedVersion4(cursor, version);
  const rank = cursor.uint(1);
  const located = parseAddress(cursor);
  return chunked(cursor.list(rank, 4), { ...located, index: "btree1" });
}
