import { tableFile } from "./build.ts";

/** Each column's format, its width, and how its cell is read. The first byte leaves all the others unaligned. */
const COLUMNS = [
  ["B", 1, (view, at) => view.getUint8(at)],
  ["I", 2, (view, at) => view.getInt16(at)],
  ["J", 4, (view, at) => view.getInt32(at)],
  ["K", 8, (view, at) => view.getBigInt64(at)],
  ["E", 4, (view, at) => view.getFloat32(at)],
  ["D", 8, (view, at) => view.getFloat64(at)],
  ["I", 2, (view, at) => view.getInt16(at) + 32768],
  ["J", 4, (view, at) => view.getInt32(at) * 0.5 + 3],
  ["I", 2, (view, at) => view.getInt16(at)],
];
const KEYS = { TZERO7: 32768, TSCAL8: 0.5, TZERO8: 3, TNULL9: 77 };
const ROW_BYTES = 35;

/** A table of scrambled bytes, with a null in every hundredth row, and the values of its columns. */
export function longTable(rows: number) {
  const data = Uint8Array.from({ length: rows * ROW_BYTES }, (_, i) => Math.imul(i, i + 0x9e3779b9) >>> 13);
  const view = new DataView(data.buffer);
  for (let row = 8; row < rows; row += 100) view.setInt16((row + 1) * ROW_BYTES - 2, 77);
  let end = 0;
  const expected = COLUMNS.map(([, width, read]) => {
    end += width;
    return Array.from({ length: rows }, (_, row) => read(view, row * ROW_BYTES + end - width));
  });
  const forms = COLUMNS.map(([form]) => form);
  return { file: tableFile([rows, ROW_BYTES], forms, data, KEYS), expected };
}
