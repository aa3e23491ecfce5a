import { forEachParallel } from "ndvec/io";
import { type Content, rowsAndHeap } from "../data/content.ts";
import type { Extent } from "../data/extent.ts";
import { readRanges } from "../data/ranges.ts";
import { copyCells, packedCells, rowsAPiece } from "./cells.ts";
import type { Field, TableLayout } from "./layout.ts";
import type { ArrayFetcher, Arrays } from "./read-arrays.ts";
import { rowBuffers } from "./row-buffers.ts";

/** The cells of a longer row are read straight into their columns. */
const LONG_ROW = 2 ** 20;
const LANES = 3;
/** Where this much of each row is not wanted, the cells are read one by one. */
const WORTH_SKIPPING = 2 ** 15;

/** Takes the bytes of one field, for a run of rows. */
export interface Taker {
  field: Field;
  room(row: number, count: number): Uint8Array;
  take(bytes: Uint8Array, row: number): void;
  /** Does both at once, for a field of one number, from numbers in this machine's order. */
  takeNumbers?(bytes: Uint8Array, row: number): void;
}

/** The bytes of a range of rows, however they are stored. Rows count from the start of the range. */
export interface RowSource {
  /** Hands each taker its cells. */
  readCells(takers: Taker[]): Promise<void>;
  /** Checks that the file has the arrays of a column whose cells have been read, and gives the way to them. */
  arrayReader(field: Field, arrays: Arrays): ArrayFetcher;
}

function* steps(count: number, step: number): Generator<number, void> {
  for (let row = 0; row < count; row += step) yield row;
}

async function readRows(
  rows: Extent,
  rowBytes: number,
  [start, end]: number[],
  takers: Taker[],
  signal?: AbortSignal,
): Promise<void> {
  const [total, wanted] = [end - start, takers.reduce((sum, { field }) => sum + field.bytes, 0)];
  if (wanted === 0 || total === 0) return;
  if (rowBytes > LONG_ROW || rowBytes - wanted > WORTH_SKIPPING * takers.length) {
    const readCells = async (row: number): Promise<void> => {
      for (const { field, room, take } of takers) {
        const cell = room(row, 1);
        await rows.readInto((start + row) * rowBytes + field.offset, cell);
        take(cell, row);
      }
    };
    return forEachParallel(steps(total, 1), readCells, { lanes: LANES, signal });
  }

  const step = Math.min(total, rowsAPiece(rowBytes, takers.length));
  const { lane: bufferOf, gather, release } = rowBuffers(rowBytes, step, total, LANES);
  const readPiece = async (row: number, lane: number): Promise<void> => {
    const [count, buffer] = [Math.min(step, total - row), bufferOf(lane)];
    await rows.readInto((start + row) * rowBytes, buffer.subarray(0, count * rowBytes));
    for (const { field, room, take, takeNumbers } of takers) {
      const { offset, bytes } = field;
      if (gather && takeNumbers) takeNumbers(gather(lane, offset, bytes, count), row);
      else {
        const cells = room(row, count);
        copyCells({ bytes: buffer, offset, step: rowBytes }, packedCells(cells, bytes), bytes, count);
        take(cells, row);
      }
    }
  };
  await forEachParallel(steps(total, step), readPiece, { lanes: LANES, signal }).finally(release);
}

/** The rows from `start` to `end` of a table that is not compressed. */
export function plainRows(
  content: Content,
  { rowCount, rowBytes }: TableLayout,
  [start, end]: number[],
  where: string,
  signal?: AbortSignal,
): RowSource {
  const [rows, heap] = rowsAndHeap(content, rowCount * rowBytes, where);
  rows.check(start * rowBytes, (end - start) * rowBytes, where);
  return {
    readCells: (takers) => readRows(rows, rowBytes, [start, end], takers, signal),
    arrayReader(_, { positions, lengths }) {
      const last = positions.reduce((most, at, i) => Math.max(most, at + lengths[i]), 0);
      heap.check(0, last, where);
      return (from, to, target) =>
        readRanges(heap, positions.subarray(from, to), lengths.subarray(from, to), target, signal);
    },
  };
}
