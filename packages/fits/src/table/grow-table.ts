import { type Column, NdError, shapeSize, type Table } from "ndvec";
import { withPlace } from "ndvec/io";
import type { FitsHeader } from "../header/header.ts";
import { quoted } from "../text.ts";
import { arrayBytes } from "./cells.ts";
import type { TableLayout } from "./layout.ts";
import { type PreparedColumn, type PrepareOptions, prepareColumn } from "./prepare-column.ts";
import { formatTdim, parseTform } from "./tform.ts";

/** The fields of a P descriptor are signed 32-bit integers. A larger count or offset needs Q descriptors. */
const MAX_P_VALUE = 2 ** 31 - 1;

/** Returns the columns of `batch` in the table's order. They are matched by name, unless they are in order already. */
export function matchColumns({ fields }: TableLayout, batch: Table, allowsOtherNames: boolean): Column[] {
  if (batch.columns.length !== fields.length) {
    throw new NdError("invalid-argument", `the table has ${fields.length} columns, not ${batch.columns.length}`);
  }
  const indexByName = new Map(fields.map(({ name }, i) => [name, i]));
  // A name that the table does not have may just have been changed by another format, so it is matched by position.
  const isInPlace = ({ name }: Column, i: number): boolean =>
    name === fields[i].name || (allowsOtherNames && !indexByName.has(name));
  return batch.columns.every(isInPlace) ? batch.columns : fields.map(({ name }) => batch.column(name));
}

/**
 * Checks new rows against a table, and prepares their columns for writing. It also updates `header` for the new rows:
 * the row count, the heap size, and any column that has to become wider.
 */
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
      const bytes = Math.max(heapBytes, longest) > MAX_P_VALUE ? 16 : descriptorBytes;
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
