// Copies between records, such as the rows of a table, and one array of cells for each of their fields.
import { KERNEL_PIECE_BYTES, pieceKernel } from "../piece-kernel.ts";
import { viewOf } from "./bytes.ts";

/** With fewer records in a piece, the calls for each field cost more than the kernel saves. */
const MIN_KERNEL_RECORDS = 48;
/** Copying this many bytes into the kernel takes as long as the plain loop does for one word. */
const BYTES_PER_WORD_TIME = 64;
/** From this size on, `set` copies a cell faster than the plain loop does. */
const LONG_CELL = 96;

/** One field of every record. */
export interface RecordField {
  /** Where it starts in a record. */
  offset: number;
  size: number;
  /** Its bytes outside the records. */
  cells: Uint8Array;
  /** The distance from one cell to the next; by default `size`. */
  step?: number;
}

/** Cells that lie `step` bytes apart, from the start of `bytes` on. */
interface Cells {
  bytes: Uint8Array;
  step: number;
}

/** It copies integers, since that keeps every bit of a NaN. */
function copyCells(to: Cells, from: Cells, size: number, count: number): void {
  if (size >= LONG_CELL || count === 1) {
    for (let i = 0; i < count; i++) to.bytes.set(from.bytes.subarray(i * from.step, i * from.step + size), i * to.step);
    return;
  }
  const target = viewOf(to.bytes);
  const source = viewOf(from.bytes);
  for (let i = 0, a = 0, b = 0; i < count; i++, a += to.step, b += from.step) {
    let done = 0;
    for (; done + 4 <= size; done += 4) target.setInt32(a + done, source.getInt32(b + done, true), true);
    for (; done < size; done++) target.setUint8(a + done, source.getUint8(b + done));
  }
}

function repaysKernel(count: number, recordBytes: number, fields: readonly RecordField[]): boolean {
  const words = fields.reduce((sum, { size }) => sum + Math.ceil(Math.min(size, LONG_CELL) / 4), 0);
  const hasLongPieces = Math.min(count, KERNEL_PIECE_BYTES / recordBytes) >= MIN_KERNEL_RECORDS;
  return hasLongPieces && recordBytes <= words * BYTES_PER_WORD_TIME;
}

/** Takes the records through the kernel by pieces. The cells, which must be packed, pass through the room after them. */
function copyWithKernel(isGather: boolean, records: Uint8Array, recordBytes: number, fields: RecordField[]): boolean {
  const total = records.length / recordBytes;
  const kernel = repaysKernel(total, recordBytes, fields) && pieceKernel();
  if (!kernel) return false;
  const memory = new Uint8Array(kernel.memory.buffer);
  const most = Math.floor(KERNEL_PIECE_BYTES / recordBytes);
  for (let first = 0; first < total; first += most) {
    const count = Math.min(most, total - first);
    const piece = records.subarray(first * recordBytes, (first + count) * recordBytes);
    memory.set(piece);
    for (const { offset, size, cells } of fields) {
      if (isGather) {
        kernel.copyCells(KERNEL_PIECE_BYTES, size, offset, recordBytes, size, count);
        cells.set(memory.subarray(KERNEL_PIECE_BYTES, KERNEL_PIECE_BYTES + count * size), first * size);
      } else {
        memory.set(cells.subarray(first * size, (first + count) * size), KERNEL_PIECE_BYTES);
        kernel.copyCells(offset, recordBytes, KERNEL_PIECE_BYTES, size, size, count);
      }
    }
    if (!isGather) piece.set(memory.subarray(0, piece.length));
  }
  return true;
}

/**
 * Gathers fields from whole records into their cells, or scatters them back, which leaves the rest of each record as it
 * is. Give all the fields in one call, since they then share one pass over the records.
 */
export function copyFields(
  direction: "gather" | "scatter",
  records: Uint8Array,
  recordBytes: number,
  fields: RecordField[],
): void {
  if (records.length === 0) return;
  const isGather = direction === "gather";
  const arePacked = fields.every(({ size, step = size }) => step === size);
  const isOneCopy = arePacked && fields.length === 1 && fields[0].size === recordBytes;
  if (arePacked && !isOneCopy && copyWithKernel(isGather, records, recordBytes, fields)) return;
  for (const { offset, size, cells, step = size } of fields) {
    const inRecords = { bytes: records.subarray(offset), step: recordBytes };
    const [to, from] = isGather ? [{ bytes: cells, step }, inRecords] : [inRecords, { bytes: cells, step }];
    if (isOneCopy) copyCells(to, from, records.length, 1);
    else copyCells(to, from, size, records.length / recordBytes);
  }
}
