import { copyFields, forEachParallel, type RecordField } from "ndvec/io";
import { type Content, rowsAndHeap } from "../data/content.ts";
import type { Extent } from "../data/extent.ts";
import { readRanges } from "../data/ranges.ts";
import { rowsPerPiece } from "./cells.ts";
import type { Field, TableLayout } from "./layout.ts";
import type { ArrayFetcher, Arrays } from "./read-arrays.ts";
import { rowBuffers } from "./row-buffers.ts";

/** Rows that are longer than this are not buffered. Their cells are read straight into the columns. */
const MAX_BUFFERED_ROW = 2 ** 20;
const LANES = 3;
/** If a row has more unwanted bytes than this for each wanted cell, the cells are read one by one. */
const MIN_SKIPPED_BYTES = 2 ** 15;

/** Receives the cells of one column, for a run of rows. They are put into `buffer`, and then passed to `write`. */
export interface ColumnSink {
  field: Field;
  buffer(row: number, count: number): Uint8Array;
  write(bytes: Uint8Array, row: number): void;
  /** For a column of single numbers: stores numbers that are already in this machine's byte order. */
  writeNumbers?(bytes: Uint8Array, row: number): void;
}

/** Reads a range of rows, from a plain table or a compressed one. Row numbers count from the start of the range. */
export interface RowSource {
  /** Gives each sink the cells of its column. */
  readCells(sinks: ColumnSink[]): Promise<void>;
  /** Checks that the heap has the arrays of a column whose descriptors have been read, and returns their reader. */
  arrayReader(field: Field, arrays: Arrays): ArrayFetcher;
}

function* pieceStarts(count: number, step: number): Generator<number, void> {
  for (let row = 0; row < count; row += step) yield row;
}

async function readRows(
  rows: Extent,
  rowBytes: number,
  [start, end]: number[],
  sinks: ColumnSink[],
  signal?: AbortSignal,
): Promise<void> {
  const total = end - start;
  const wantedBytes = sinks.reduce((sum, { field }) => sum + field.bytes, 0);
  if (wantedBytes === 0 || total === 0) return;
  if (rowBytes > MAX_BUFFERED_ROW || rowBytes - wantedBytes > MIN_SKIPPED_BYTES * sinks.length) {
    const readCells = async (row: number): Promise<void> => {
      for (const { field, buffer, write } of sinks) {
        const cell = buffer(row, 1);
        await rows.readInto((start + row) * rowBytes + field.offset, cell);
        write(cell, row);
      }
    };
    return forEachParallel(pieceStarts(total, 1), readCells, { lanes: LANES, signal });
  }

  const step = Math.min(total, rowsPerPiece(rowBytes, sinks.length));
  const { lane: bufferOf, gather, release } = rowBuffers(rowBytes, step, total, LANES);
  const readPiece = async (row: number, lane: number): Promise<void> => {
    const count = Math.min(step, total - row);
    const piece = bufferOf(lane).subarray(0, count * rowBytes);
    await rows.readInto((start + row) * rowBytes, piece);
    const others: (RecordField & Pick<ColumnSink, "write">)[] = [];
    for (const { field, buffer, write, writeNumbers } of sinks) {
      const { offset, bytes: size } = field;
      if (gather && writeNumbers) writeNumbers(gather(lane, offset, size, count), row);
      else others.push({ offset, size, cells: buffer(row, count), write });
    }
    copyFields("gather", piece, rowBytes, others);
    for (const { cells, write } of others) write(cells, row);
  };
  await forEachParallel(pieceStarts(total, step), readPiece, { lanes: LANES, signal }).finally(release);
}

/** Returns a source for the rows from `start` to `end` of a table that is not compressed. */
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
    readCells: (sinks) => readRows(rows, rowBytes, [start, end], sinks, signal),
    arrayReader(_, { positions, lengths }) {
      const last = positions.reduce((most, at, i) => Math.max(most, at + lengths[i]), 0);
      heap.check(0, last, where);
      return (from, to, target) =>
        readRanges(heap, positions.subarray(from, to), lengths.subarray(from, to), target, signal);
    },
  };
}
