import { dtypeInfo, NdError } from "ndvec";
import type { Field, TableLayout } from "./layout.ts";

/**
 * A piece of this size is read on the calling thread, so it is still in that core's cache when its cells are copied.
 */
const PIECE_BYTES = 2 ** 18;
const MAX_PIECE_BYTES = 2 ** 23;
/** With this many rows, or this many bytes for each column, the fixed cost of a column in a piece no longer matters. */
const ENOUGH_ROWS = 1024;
const BYTES_PER_COLUMN = 2 ** 15;

/** The number of rows to process at once. They stay in the cache, unless many columns make larger pieces worthwhile. */
export function rowsPerPiece(rowBytes: number, columns: number): number {
  const bytes = Math.max(PIECE_BYTES, Math.min(MAX_PIECE_BYTES, ENOUGH_ROWS * rowBytes, BYTES_PER_COLUMN * columns));
  return Math.max(1, Math.floor(bytes / Math.max(1, rowBytes)));
}

/** The bytes that an array of a variable-length column takes in the heap. */
export function arrayBytes({ kind, scaling }: Field, count: number): number {
  return kind === "bits" ? Math.ceil(count / 8) : count * dtypeInfo(scaling.stored).bytes;
}

/** The number of elements in the array descriptor at `at`. A P descriptor takes 8 bytes, and a Q descriptor 16. */
export function descriptorCount(view: DataView, at: number, descriptorBytes: number): number {
  return descriptorBytes === 8 ? view.getUint32(at) : view.getUint32(at) * 2 ** 32 + view.getUint32(at + 4);
}

/** The heap offset in the array descriptor at `at`. It follows the count, and has the same type. */
export function descriptorOffset(view: DataView, at: number, descriptorBytes: number): number {
  return descriptorCount(view, at + (descriptorBytes >> 1), descriptorBytes);
}

export function writeDescriptor(
  view: DataView,
  at: number,
  descriptorBytes: number,
  count: number,
  offset: number,
): void {
  if (descriptorBytes === 8) {
    view.setUint32(at, count);
    view.setUint32(at + 4, offset);
  } else {
    view.setBigUint64(at, BigInt(count));
    view.setBigUint64(at + 8, BigInt(offset));
  }
}

/** Checks that an array lies inside the heap, and returns its position counted from the end of the rows. */
export function heapPosition(
  { heapGap, heapBytes }: Pick<TableLayout, "heapGap" | "heapBytes">,
  offset: number,
  length: number,
  row: number,
): number {
  if (length === 0) return 0;
  if (heapGap + offset + length <= heapBytes) return heapGap + offset;
  throw new NdError("malformed", `the array of row ${row} lies outside the heap`);
}
