// What the cells of a table store and their values do not show.
import type { NdVec } from "ndvec";
import type { Hdu } from "../hdu/hdu.ts";
import type { Field } from "../table/layout.ts";
import { latin1Text } from "../text.ts";
import { unscaled } from "../values/scaling.ts";

const BLANK = 32;
const BATCH_BYTES = 2 ** 23;

function hex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** A string of fixed width ends at a NUL. What follows counts unless it is padding. */
function afterFixedText(cell: Uint8Array, width: number): string {
  let hidden = "";
  for (let start = 0; start < cell.length; start += width) {
    let end = start;
    while (end < start + width && cell[end] !== 0) end++;
    let last = start + width;
    while (last > end && (cell[last - 1] === 0 || cell[last - 1] === BLANK)) last--;
    if (last > end) hidden += `${hidden && " "}${hex(cell.subarray(end, last))}`;
  }
  return hidden;
}

/** A string in the heap has its own length, so the blanks and NULs at its end are no padding. */
function afterHeapText(cell: Uint8Array): string {
  let end = cell.includes(0) ? cell.indexOf(0) : cell.length;
  while (end > 0 && cell[end - 1] === BLANK) end--;
  return hex(cell.subarray(end));
}

/** Catalogues keep the sign of a declination in its degrees, which as an integer has none at -00. */
function signOfZero(cell: Uint8Array): string {
  return cell.includes(45) && /^ *- *0+ *$/.test(latin1Text(cell)) ? "-0" : "";
}

function finderFor(field: Field): ((cell: Uint8Array) => string) | undefined {
  if (field.kind === "digits") return field.scaling.stored.startsWith("int") ? signOfZero : undefined;
  if (field.kind !== "text" || field.bytes === 0) return undefined;
  return field.descriptorBytes > 0 ? afterHeapText : (cell) => afterFixedText(cell, field.width);
}

/** The same field, read as plain bytes. */
function asBytes(field: Field): Field {
  const shape = field.descriptorBytes > 0 ? [] : [field.bytes];
  return { ...field, kind: "number", shape, width: field.bytes, scaling: unscaled("uint8"), nullText: undefined };
}

function cellsOf(values: NdVec | NdVec[]): Uint8Array[] {
  if (Array.isArray(values)) return values.map((row) => row.elements() as Uint8Array);
  const [rows, width] = values.shape;
  const bytes = values.elements() as Uint8Array;
  return Array.from({ length: rows }, (_, row) => bytes.subarray(row * width, (row + 1) * width));
}

/** For each column that has hidden bytes in these rows, a text for each row. */
export async function hiddenBytes(hdu: Hdu, [start, end]: [number, number]): Promise<Map<number, string[]>> {
  const layout = hdu.expect("table");
  const finders = layout.fields.map(finderFor);
  const columns = finders.flatMap((finder, index) => (finder ? [index] : []));
  const plain = { ...layout, fields: layout.fields.map((field, index) => (finders[index] ? asBytes(field) : field)) };
  const step = Math.ceil(BATCH_BYTES / (layout.rowBytes + layout.heapBytes / Math.max(1, layout.rowCount) + 1));
  const { readColumns } = await import("../table/read-table.ts");
  const found = new Map<number, string[]>();
  for (let first = start; first < end && columns.length > 0; first += step) {
    const batch = await readColumns(hdu.content, plain, { columns, rows: [first, Math.min(end, first + step)] }, hdu);
    for (const [i, index] of columns.entries()) {
      for (const [row, cell] of cellsOf(batch.columns[i].values).entries()) {
        const hidden = finders[index]?.(cell);
        if (!hidden) continue;
        const texts = found.get(index) ?? new Array<string>(end - start).fill("");
        texts[first - start + row] = hidden;
        found.set(index, texts);
      }
    }
  }
  return found;
}
