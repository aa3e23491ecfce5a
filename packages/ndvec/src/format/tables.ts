import { vec } from "../create.ts";
import { dtypeInfo } from "../dtype.ts";
import { NdError } from "../error.ts";
import { shapeSize } from "../shape.ts";
import { yieldToEventLoop } from "../stream/event-loop.ts";
import { type Column, findColumn, type Table, table } from "../table.ts";
import type { ArrayItem, BatchOptions, ColumnInfo, ItemBase, RowOptions, TableItem } from "./item.ts";
import type { AxisCut } from "./region.ts";

const BATCH_BYTES = 2 ** 23;
/** Guesses at the memory that a string and a variable-length cell take. */
const STRING_BYTES = 64;
const LIST_BYTES = 1024;

/** A part of a table that has been checked: its columns by index, and its rows. */
export interface TablePart {
  columns: number[];
  rows: [start: number, end: number];
  signal?: AbortSignal;
}

function cellBytes({ dtype, shape, variableLength }: ColumnInfo): number {
  return variableLength ? LIST_BYTES : shapeSize(shape) * ((dtype && dtypeInfo(dtype).bytes) || STRING_BYTES);
}

function resolvePart(item: Pick<TableItem, "label" | "rowCount" | "columns">, options: RowOptions): TablePart {
  const { label, rowCount } = item;
  const [start = 0, end = rowCount] = options.rows ?? [];
  if (!Number.isInteger(start) || !Number.isInteger(end)) {
    throw new NdError("invalid-argument", `${label}: rows must be [start, end], two whole numbers`);
  }
  if (start < 0 || start > end || end > rowCount) {
    throw new NdError("out-of-range", `${label}: rows ${start} to ${end} lie outside the table of ${rowCount} rows`);
  }
  const indexOf = (column: string | number): number => {
    if (typeof column !== "number") return item.columns.indexOf(findColumn(item.columns, column, `${label}: `));
    if (item.columns[column]) return column;
    throw new NdError("out-of-range", `${label}: there is no column ${column}; the table has ${item.columns.length}`);
  };
  const columns = options.columns?.map(indexOf) ?? item.columns.map((_, index) => index);
  return { columns, rows: [start, end], signal: options.signal };
}

/**
 * A table item whose parts come from `read`. `rowBytes` is the size of a row, where the format knows it better than the
 * types of the columns tell.
 */
export function tableItem(
  facts: ItemBase & Pick<TableItem, "rowCount" | "columns" | "cutFrom" | "hiddenBytes">,
  read: (part: TablePart) => Promise<Table>,
  rowBytes = 0,
): TableItem {
  async function* batches(options: BatchOptions = {}): AsyncGenerator<Table> {
    const part = resolvePart(facts, options);
    const [start, end] = part.rows;
    const guessed = part.columns.reduce((sum, index) => sum + cellBytes(facts.columns[index]), 0);
    const bytes = Math.max(guessed, rowBytes);
    const { batchRows = bytes > 0 ? Math.ceil(BATCH_BYTES / bytes) : end + 1 } = options;
    if (!Number.isInteger(batchRows) || batchRows < 1) {
      throw new NdError("invalid-argument", `${facts.label}: batchRows must be a whole number, 1 or more`);
    }
    for (let row = start; row === start || row < end; row += batchRows) {
      await yieldToEventLoop(part.signal);
      yield await read({ ...part, rows: [row, Math.min(end, row + batchRows)] });
    }
  }
  return { ...facts, kind: "table", read: async (options = {}) => read(resolvePart(facts, options)), batches };
}

/** An array as a table of one column, `value`, with a row for each index of its first axis. */
export function arrayAsTable(item: ArrayItem): TableItem {
  const { shape, dtype, unit } = item;
  const columns = [{ name: "value", dtype, shape: shape.slice(1), variableLength: false, unit }];
  return tableItem(
    { ...item, rowCount: shape[0] ?? 1, columns, cutFrom: undefined },
    async ({ columns: chosen, rows, signal }) => {
      const [start, end] = rows;
      const offset = shape.map((_, axis) => (axis === 0 ? start : 0));
      const block = await item.read({ offset, shape: shape.map((n, axis) => (axis === 0 ? end - start : n)), signal });
      const values = shape.length > 0 ? block : block.reshape([1]).slice([start, end]);
      return table(
        chosen.map(() => ({ name: "value", unit, values })),
        end - start,
      );
    },
  );
}

/** The table of some columns of another, given by their indices. */
export function withColumns(item: TableItem, indices: readonly number[]): TableItem {
  const { hiddenBytes } = item;
  const chosenBytes = async (rows: [number, number]): Promise<Map<number, string[]>> => {
    const all = await hiddenBytes?.(rows);
    return new Map(indices.flatMap((index, i) => (all?.has(index) ? [[i, all.get(index) as string[]]] : [])));
  };
  const columns = indices.map((index) => item.columns[index]);
  const cutFrom = { ...item.cutFrom, columns: indices.map((index) => item.cutFrom?.columns?.[index] ?? index) };
  return tableItem({ ...item, columns, cutFrom, hiddenBytes: hiddenBytes && chosenBytes }, (part) =>
    item.read({ ...part, columns: part.columns.map((i) => indices[i]) }),
  );
}

/** Every nth row of a column, from its first. */
function everyNthRow(column: Column, step: number): Column {
  const { values, nulls } = column;
  if (!Array.isArray(values)) {
    const slice = [null, null, step] as const;
    return { ...column, values: values.slice(slice).contiguous(), nulls: nulls?.slice(slice).contiguous() };
  }
  const isTaken = (row: number): boolean => row % step === 0;
  const rowOfElement = nulls ? values.flatMap(({ size }, row) => new Array<number>(size).fill(row)) : [];
  const flags = nulls && [...nulls].filter((_, i) => isTaken(rowOfElement[i]));
  return { ...column, values: values.filter((_, row) => isTaken(row)), nulls: flags && vec(flags, "bool") };
}

/** The table of some rows of another. The step is positive. */
export function withRows(item: TableItem, { start, step, count }: Omit<AxisCut, "isDropped">): TableItem {
  const { hiddenBytes } = item;
  /** The rows of the source from the first to the last of these. */
  const cover = ([from, to]: [number, number]): [number, number] =>
    from === to ? [0, 0] : [start + from * step, start + (to - 1) * step + 1];
  const takenBytes = async (rows: [number, number]): Promise<Map<number, string[]>> => {
    const all = (await hiddenBytes?.(cover(rows))) ?? [];
    const taken = [...all].map(([index, texts]) => [index, texts.filter((_, row) => row % step === 0)] as const);
    return new Map(taken.filter(([, texts]) => texts.some(Boolean)));
  };
  const read = async (part: TablePart): Promise<Table> => {
    const { columns } = await item.read({ ...part, rows: cover(part.rows) });
    return table(
      step === 1 ? columns : columns.map((column) => everyNthRow(column, step)),
      part.rows[1] - part.rows[0],
    );
  };
  // A batch is sized by all the rows that are read for it.
  const rowBytes = step * item.columns.reduce((sum, column) => sum + cellBytes(column), 0);
  const { start: first, step: stride } = item.cutFrom?.rows ?? { start: 0, step: 1 };
  const cutFrom = {
    ...item.cutFrom,
    rows: { start: first + start * stride, step: step * stride, count, isDropped: false },
  };
  return tableItem({ ...item, rowCount: count, cutFrom, hiddenBytes: hiddenBytes && takenBytes }, read, rowBytes);
}

/** Makes names unique by adding `_2`, `_3` and so on to the later ones. */
export function uniqueNames(names: readonly string[]): string[] {
  const taken = new Set<string>();
  const counts = new Map<string, number>();
  return names.map((name) => {
    let unique = name;
    let count = counts.get(name) ?? 1;
    while (taken.has(unique)) unique = `${name}_${++count}`;
    counts.set(name, count);
    taken.add(unique);
    return unique;
  });
}

/** A name of its own for each column. One without a name is `col1`, `col2` and so on, by its place. */
export function columnNames(columns: readonly { name: string }[]): string[] {
  return uniqueNames(columns.map(({ name }, i) => name || `col${i + 1}`));
}

/**
 * The indices of some columns, which are given by index or by the names of {@link columnNames}. A text is one name, or
 * several with commas, semicolons or blanks between them. `where` starts an error's message.
 */
export function findColumns(item: TableItem, wanted: string | readonly (string | number)[], where: string): number[] {
  const names = columnNames(item.columns);
  const columns = item.columns.map((column, i) => ({ ...column, name: names[i] }));
  const known = new Set(names.map((name) => name.toLowerCase()));
  const split = (text: string): string[] => {
    if (names.includes(text)) return [text];
    const lists = [",", ";", /\s/].map((mark) => text.split(mark).flatMap((name) => name.trim() || []));
    return (
      lists.find((list) => list.length > 0 && list.every((name) => known.has(name.toLowerCase()))) ??
      text.split(",").map((name) => name.trim())
    );
  };
  const list = typeof wanted === "string" ? split(wanted) : wanted;
  return resolvePart({ label: where, rowCount: 0, columns }, { columns: list }).columns;
}
