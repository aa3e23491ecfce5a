import { type Column, NdError, shapeSize, type Table } from "ndvec";
import { withPlace } from "ndvec/io";
import type { FitsHeader } from "../header/header.ts";
import { quoted } from "../text.ts";
import { arrayBytes } from "./cells.ts";
import type { TableLayout } from "./layout.ts";
import { type PreparedColumn, type PrepareOptions, prepareColumn } from "./prepare-column.ts";
import { formatTdim, parseTform } from "./tform.ts";

/** P descriptors are signed. */
const LARGEST_P = 2 ** 31 - 1;

/** The batch's columns in the table's order: as they come if their names agree, else by name. */
export function matchColumns({ fields }: TableLayout, batch: Table, byPlace: boolean): Column[] {
  if (batch.columns.length !== fields.length) {
    throw new NdError("invalid-argument", `the table has ${fields.length} columns, not ${batch.columns.length}`);
  }
  const places = new Map(fields.map(({ name }, i) => [name, i]));
  // Names that the table does not have say nothing against the order: another format may have changed them.
  const isInPlace = ({ name }: Column, i: number): boolean => name === fields[i].name || (byPlace && !places.has(name));
  return batch.columns.every(isInPlace) ? batch.columns : fields.map(({ name }) => batch.column(name));
}

/** Checks new rows against a table, and changes its header to what it will be with them. */
export function growTable(
  header: FitsHeader,
  layout: TableLayout,
  columns: Column[],
  rowCount: number,
  options: PrepareOptions,
): PreparedColumn[] {
  const { fields, format } = layout;
  let { rowBytes, heapBytes } = layout;
  const prepared = fields.map((field, i) => {
    try {
      const column = prepareColumn(columns[i], field, options);
      if (format === "ascii" && column.longest > field.width) {
        throw new NdError("out-of-range", `a string of ${column.longest} characters does not fit ${field.format}`);
      }
      for (const count of column.counts ?? []) heapBytes += arrayBytes(field, count);
      return column;
    } catch (error) {
      throw withPlace(error, `column ${quoted(field.name)}`);
    }
  });
  const rows = layout.rowCount + rowCount;
  if (format !== "binary") {
    header.store(format === "groups" ? "GCOUNT" : "NAXIS2", rows);
    return prepared;
  }
  fields.forEach(({ format, descriptorBytes, kind, shape, width }, i) => {
    const { longest } = prepared[i];
    const n = i + 1;
    const { letter, repeat, extra } = parseTform(format, `TFORM${n}`);
    if (descriptorBytes > 0) {
      const bytes = Math.max(heapBytes, longest) > LARGEST_P ? 16 : descriptorBytes;
      const bound = extra === undefined ? "" : `(${Math.max(extra, longest)})`;
      if (bytes > descriptorBytes || longest > (extra ?? Infinity)) {
        header.store(`TFORM${n}`, `1${bytes === 8 ? "P" : "Q"}${letter}${bound}`);
      }
      rowBytes += bytes - descriptorBytes;
    } else if (kind === "text" && longest > width) {
      const size = shapeSize(shape) * longest;
      header.store(`TFORM${n}`, `${size}A`);
      if (shape.length > 0 || header.has(`TDIM${n}`)) header.store(`TDIM${n}`, formatTdim([...shape, longest]));
      rowBytes += size - repeat;
    }
  });
  header.store("NAXIS1", rowBytes);
  header.store("NAXIS2", rows);
  header.store("PCOUNT", heapBytes);
  if (header.has("THEAP")) {
    const hasArrays = fields.some((field) => field.descriptorBytes > 0);
    header.store("THEAP", rows * rowBytes + (hasArrays ? layout.heapGap : 0));
  }
  return prepared;
}
