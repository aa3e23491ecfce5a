import { dtypeInfo, NdError } from "ndvec";
import type { Field, TableLayout } from "./layout.ts";

/** Cells that lie `step` bytes apart, from `offset` on. */
export interface Cells {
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
const LARGEST_PIECE = 2 ** 23;
/** With this many rows, or this many bytes for each column, the fixed cost of a column in a piece no longer matters. */
const ENOUGH_ROWS = 1024;
const BYTES_PER_COLUMN = 2 ** 15;

/** The rows to work on at once: few enough to stay in the cache, unless many columns are wanted. */
export function rowsPerPiece(rowBytes: number, columns: number): number {
  const bytes = Math.max(PIECE_BYTES, Math.min(LARGEST_PIECE, ENOUGH_ROWS * rowBytes, BYTES_PER_COLUMN * columns));
  return Math.max(1, Math.floor(bytes / Math.max(1, rowBytes)));
}

export function viewOf({ buffer, byteOffset, byteLength }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, byteLength);
}

export function packedCells(bytes: Uint8Array, step: number): Cells {
  return { bytes, offset: 0, step };
}

/** Copies a word, or a byte, of each cell. Every `| 0` spares the engine a check for overflow. */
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

/** Word 0 of a descriptor is its count of elements, and word 1 its offset in the heap. */
export function descriptorWord(view: DataView, at: number, descriptorBytes: number, word: 0 | 1): number {
  if (descriptorBytes === 8) return view.getUint32(at + 4 * word);
  return view.getUint32(at + 8 * word) * 2 ** 32 + view.getUint32(at + 8 * word + 4);
}

export function putDescriptor(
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

/** Where an array lies after the rows, once it is known to be inside the heap. */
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
