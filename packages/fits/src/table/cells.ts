import { dtypeInfo, NdError } from "ndvec";
import { viewOf } from "ndvec/io";
import type { Field, TableLayout } from "./layout.ts";

/** The cells of one column in a buffer. The first is at `offset`, and they lie `step` bytes apart. */
interface Cells {
  bytes: Uint8Array;
  offset: number;
  step: number;
}

/** From this size on, `set` copies a cell faster than a loop does. */
const LONG_CELL = 96;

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

/** Describes cells of `step` bytes that lie next to each other. */
export function packedCells(bytes: Uint8Array, step: number): Cells {
  return { bytes, offset: 0, step };
}

/**
 * Copies four bytes of each cell, or one, starting `skip` bytes in. Each `| 0` saves the engine a check for overflow.
 */
function copyStrided(from: Cells, to: Cells, skip: number, count: number, isWord: boolean): void {
  const source = viewOf(from.bytes);
  const target = viewOf(to.bytes);
  let a = (from.offset + skip) | 0;
  let b = (to.offset + skip) | 0;
  const fromStep = from.step | 0;
  const toStep = to.step | 0;
  for (let i = 0; i < count; i++) {
    if (isWord) target.setInt32(b, source.getInt32(a, true), true);
    else target.setUint8(b, source.getUint8(a));
    a = (a + fromStep) | 0;
    b = (b + toStep) | 0;
  }
}

/** Copies `count` cells of `size` bytes: out of rows, into rows, or between them. */
export function copyCells(from: Cells, to: Cells, size: number, count: number): void {
  if (size >= LONG_CELL || count === 1) {
    for (let i = 0, at = from.offset; i < count; i++, at += from.step) {
      to.bytes.set(from.bytes.subarray(at, at + size), to.offset + i * to.step);
    }
  } else {
    for (let done = 0; done < size; done += size - done >= 4 ? 4 : 1)
      copyStrided(from, to, done, count, size - done >= 4);
  }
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
