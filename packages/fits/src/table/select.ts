import { NdError } from "ndvec";
import type { BatchOptions, TableReadOptions } from "../options.ts";
import { quoted } from "../text.ts";
import type { Field, TableLayout } from "./layout.ts";

const BATCH_BYTES = 2 ** 23;
/**
 * The default batch has at most this many rows, since strings and arrays take far more space in memory than on disk.
 */
const MAX_BATCH_ROWS = 2 ** 16;

/** Checks the option `rows`, and returns the first row and the one after the last. */
export function selectRows({ rowCount }: TableLayout, rows: TableReadOptions["rows"], where: string): [number, number] {
  const [start = 0, end = rowCount] = Array.isArray(rows) ? rows : [];
  if ((rows !== undefined && !(Array.isArray(rows) && rows.length <= 2)) || ![start, end].every(Number.isInteger)) {
    throw new NdError("invalid-argument", `${where}: rows must be [start, end], two whole numbers`);
  }
  if (start >= 0 && start <= end && end <= rowCount) return [start, end];
  throw new NdError("out-of-range", `${where}: rows ${start} to ${end} lie outside the table of ${rowCount} rows`);
}

/**
 * Returns the fields for each column that the options choose, by index or by name. An exact name wins over one that
 * differs in letter case. A column has one field, except in random groups, where parameters of the same name are added
 * up (section 6.1.2).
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
    const matches = found ? [found] : fields.filter(({ name }) => name.toLowerCase() === String(column).toLowerCase());
    const parts = parameters.filter(({ name }) => name === matches[0]?.name);
    if (parts.length > 1 && matches.every((field) => parts.includes(field))) return parts;
    if (matches.length === 1) return matches;
    const names = (matches.length > 0 ? matches : fields).map(({ name }) => quoted(name)).join(", ");
    throw new NdError(
      matches.length > 0 ? "ambiguous" : "not-found",
      `${where}: no column ${quoted(column)}; there are ${names}`,
    );
  });
}

/** Returns the row range of each batch. Bad options throw at once, not when the first batch is asked for. */
export function batchRanges(layout: TableLayout, options: BatchOptions, where: string): Iterable<[number, number]> {
  const [start, end] = selectRows(layout, options.rows, where);
  const rowBytes = layout.rowBytes + layout.heapBytes / Math.max(1, layout.rowCount);
  const defaultRows =
    rowBytes === 0 ? Number.MAX_SAFE_INTEGER : Math.min(MAX_BATCH_ROWS, Math.ceil(BATCH_BYTES / rowBytes));
  const { batchRows = defaultRows } = options;
  if (!Number.isInteger(batchRows) || batchRows < 1) {
    throw new NdError("invalid-argument", `${where}: batchRows must be a whole number, 1 or more`);
  }
  return (function* ranges(): Generator<[number, number], void> {
    for (let row = start; row < end || row === start; row += batchRows) yield [row, Math.min(end, row + batchRows)];
  })();
}
