import { shapeSize, zeros } from "ndvec";
import { copyFields, forEachParallel, viewOf } from "ndvec/io";
import { type Allocate, Extent } from "../data/extent.ts";
import { arrayBytes, descriptorCount, descriptorOffset, rowsPerPiece, writeDescriptor } from "./cells.ts";
import { encodeValues } from "./encode.ts";
import type { Field, TableLayout } from "./layout.ts";
import type { PreparedColumn } from "./prepare-column.ts";

/** The arrays of a variable-length column are encoded this many elements at a time. */
const PIECE_ELEMENTS = 2 ** 17;
const SPACE = 32;

/** Writes rows in pieces, and appends them to `rows`. `fill` makes the next piece while the last one is written. */
async function writePieces(
  rows: Extent,
  allocate: Allocate,
  { rowBytes, format, fields }: TableLayout,
  rowCount: number,
  fill: (piece: Uint8Array, row: number, count: number) => void | Promise<void>,
  signal?: AbortSignal,
): Promise<void> {
  const span = allocate(rowCount * rowBytes);
  const step = rowsPerPiece(rowBytes, fields.length);
  const starts = Array.from({ length: rowBytes && Math.ceil(rowCount / step) }, (_, i) => i * step);
  const buffers: Uint8Array[] = [];
  const write = async (row: number, lane: number): Promise<void> => {
    const count = Math.min(step, rowCount - row);
    buffers[lane] ??= zeros([Math.min(step, rowCount) * rowBytes], "uint8").data.fill(format === "ascii" ? SPACE : 0);
    const piece = buffers[lane].subarray(0, count * rowBytes);
    await fill(piece, row, count);
    await span.source.write(span.position + row * rowBytes, piece);
  };
  await forEachParallel(starts, write, { lanes: 2, signal });
  rows.add(span);
}

/** Copies rows into a layout whose strings are wider, or whose P descriptors have become Q. */
async function widenRows(old: Extent, before: TableLayout, after: TableLayout, allocate: Allocate): Promise<Extent> {
  const rows = new Extent(old.name);
  await writePieces(rows, allocate, after, before.rowCount, async (piece, row, count) => {
    const given = zeros([count * before.rowBytes], "uint8").data;
    await old.readInto(row * before.rowBytes, given);
    const source = viewOf(given);
    const target = viewOf(piece);
    before.fields.forEach((from, i) => {
      const to = after.fields[i];
      const copy = (fromOffset: number, toOffset: number, size: number): void =>
        copyFields("gather", given, before.rowBytes, [
          { offset: from.offset + fromOffset, size, cells: piece.subarray(to.offset + toOffset), step: after.rowBytes },
        ]);
      if (from.bytes === to.bytes) copy(0, 0, from.bytes);
      else if (from.descriptorBytes === 0) {
        for (let k = 0; k < shapeSize(from.shape); k++) copy(k * from.width, k * to.width, from.width);
      } else {
        for (let k = 0; k < count; k++) {
          const at = k * before.rowBytes + from.offset;
          const length = descriptorCount(source, at, 8);
          const offset = descriptorOffset(source, at, 8);
          writeDescriptor(target, k * after.rowBytes + to.offset, 16, length, offset);
        }
      }
    });
  });
  return rows;
}

function sliceColumn(
  { values, nulls, scaling }: PreparedColumn,
  start: number,
  count: number,
): Omit<PreparedColumn, "longest"> {
  return { values: values.slice([start, start + count]), nulls: nulls?.slice([start, start + count]), scaling };
}

/** Encodes the arrays of a variable-length column for the heap, a piece at a time. */
function* heapPieces({ kind }: Field, column: PreparedColumn): Generator<Uint8Array, void> {
  const { size } = column.values;
  if (kind === "text" || kind === "bits") {
    let at = 0;
    for (const count of column.counts ?? []) {
      const elements = kind === "text" ? 1 : count;
      yield encodeValues(kind, sliceColumn(column, at, elements), count, 0);
      at += elements;
    }
  } else
    for (let at = 0; at < size; at += PIECE_ELEMENTS)
      yield encodeValues(kind, sliceColumn(column, at, PIECE_ELEMENTS), 1, 0);
}

/**
 * Appends rows to a table, and returns the extents of its rows and its heap. `before` and `after` are its layouts
 * without and with the new rows. The new arrays of each column lie together in the heap, in row order.
 */
export async function writeRows(
  [oldRows, heap]: Extent[],
  [before, after]: TableLayout[],
  columns: PreparedColumn[],
  allocate: Allocate,
  signal?: AbortSignal,
): Promise<Extent[]> {
  const { fields, rowBytes, format } = after;
  const rowCount = after.rowCount - before.rowCount;
  const keepsWidths = before.rowCount === 0 || before.fields.every((field, i) => field.bytes === fields[i].bytes);
  const rows = keepsWidths ? oldRows : await widenRows(oldRows, before, after, allocate);

  let heapEnd = before.heapBytes - before.heapGap;
  const descriptors = fields.map((field, i) => {
    const bytes = zeros([field.descriptorBytes * rowCount], "uint8").data;
    const view = viewOf(bytes);
    columns[i].counts?.forEach((count, row) => {
      writeDescriptor(view, row * field.descriptorBytes, field.descriptorBytes, count, count && heapEnd);
      heapEnd += arrayBytes(field, count);
    });
    return bytes;
  });
  const fill = (piece: Uint8Array, row: number, count: number): void => {
    const encoded = fields.map(({ kind, bytes: size, offset, width, descriptorBytes }, i) => {
      const cells = descriptorBytes
        ? descriptors[i].subarray(row * size, (row + count) * size)
        : encodeValues(kind, sliceColumn(columns[i], row, count), width, format === "ascii" ? SPACE : 0);
      return { offset, size, cells };
    });
    copyFields("scatter", piece, rowBytes, encoded);
  };
  await writePieces(rows, allocate, after, rowCount, fill, signal);

  // For a new table this also allocates the gap before the heap, which stays zero.
  const span = allocate(after.heapBytes - heap.size);
  let position = span.position + before.heapBytes - heap.size;
  for (const [i, field] of fields.entries()) {
    for (const piece of field.descriptorBytes ? heapPieces(field, columns[i]) : []) {
      signal?.throwIfAborted();
      await span.source.write(position, piece);
      position += piece.length;
    }
  }
  heap.add(span);
  return [rows, heap];
}
