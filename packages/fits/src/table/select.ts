import { NdError } from "ndvec";
import type { BatchOptions, TableReadOptions } from "../options.ts";
import { quoted } from "../text.ts";
import type { Field, TableLayout } from "./layout.ts";

const BATCH_BYTES = 2 ** 23;
/** Strings and arrays take far more memory than their bytes in the file. */
const LONGEST_BATCH = 2 ** 16;

/** The first row of a range, and the one after its last. */
export function selectRows({ rowCount }: TableLayout, rows: TableReadOptions["rows"], where: string): [number, number] {
  const [start = 0, end = rowCount] = Array.isArray(rows) ? rows : [];
  if ((rows !== undefined && !(Array.isArray(rows) && rows.length <= 2)) || ![start, end].every(Number.isInteger)) {
    throw new NdError("invalid-argument", `${where}: rows must be [start, end], two whole numbers`);
  }
  if (start >= 0 && start <= end && end <= rowCount) return [start, end];
  throw new NdError("out-of-range", `${where}: rows ${start} to ${end} lie outside the table of ${rowCount} rows`);
}

/**
 * The fields of each column, which is chosen by index or by name. An exact name wins over one that differs in letter
 * case. Only a parameter of random groups can have several: those of one name are the parts of a sum (section 6.1.2).
 */
export function selectFields(
  { fields, format }: TableLayout,
  { columns, raw }: TableReadOptions,
  where: string,
): Field[][] {
  if (columns === undefined) return fields.map((field) => [field]);
  const parameters = format === "groups" && !raw ? fields.slice(0, -1) : [];
  if (!Array.isArray(columns)) throw new NdError("invalid-argument", `${where}: columns must be a list`);
  const exact = new Map(fields.toReversed().map((field) => [field.name, field]));
  return columns.map((column) => {
    if (typeof column === "number") {
      if (fields[column]) return [fields[column]];
      throw new NdError("out-of-range", `${where}: there is no column ${column}; the table has ${fields.length}`);
    }
    const found = exact.get(column);
    const near = found ? [found] : fields.filter(({ name }) => name.toLowerCase() === String(column).toLowerCase());
    const parts = parameters.filter(({ name }) => name === near[0]?.name);
    if (parts.length > 1 && near.every((field) => parts.includes(field))) return parts;
    if (near.length === 1) return near;
    const names = (near.length > 0 ? near : fields).map(({ name }) => quoted(name)).join(", ");
    throw new NdError(
      near.length > 0 ? "ambiguous" : "not-found",
      `${where}: no column ${quoted(column)}; there are ${names}`,
    );
  });
}

/** The rows of each batch. The options are checked at once. */
export function batchRanges(layout: TableLayout, options: BatchOptions, where: string): Iterable<[number, number]> {
  const [start, end] = selectRows(layout, options.rows, where);
  const rowBytes = layout.rowBytes + layout.heapBytes / Math.max(1, layout.rowCount);
  const usual = rowBytes === 0 ? Number.MAX_SAFE_INTEGER : Math.min(LONGEST_BATCH, Math.ceil(BATCH_BYTES / rowBytes));
  const { batchRows = usual } = options;
  if (!Number.isInteger(batchRows) || batchRows < 1) {
    throw new NdError("invalid-argument", `${where}: batchRows must be a whole number, 1 or more`);
  }
  return (function* ranges(): Generator<[number, number], void> {
    for (let row = start; row < end || row === start; row += batchRows) yield [row, Math.min(end, row + batchRows)];
  })();
}
