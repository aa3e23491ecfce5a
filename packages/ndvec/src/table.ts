import { NdError } from "./error.ts";
import { sameShape, showShape } from "./shape.ts";
import { isVec, type NdVec } from "./vec.ts";

/** One column of a {@link Table}. */
export interface Column {
  name: string;
  unit?: string;
  /** `[rows]` or `[rows, ...cell]`; a variable-length column has one vec a row. */
  values: NdVec | NdVec[];
  /**
   * True where an element is null. It has the shape of `values`; for a variable-length column, it runs over the
   * elements of all rows, one row after another.
   */
  nulls?: NdVec<"bool">;
}

/** Named columns with one number of rows. */
export interface Table {
  rowCount: number;
  columns: Column[];
  /**
   * The first column of that name, else the only one that differs in letter case. Throws `not-found` or `ambiguous`.
   */
  column(name: string): Column;
}

function checkColumn({ name, values, nulls }: Column, rowCount: number): void {
  const refuse = (cause: string): never => {
    throw new NdError("invalid-argument", `column "${name}" ${cause}`);
  };
  if (typeof name !== "string") refuse("needs a name");
  if (Array.isArray(values) ? !values.every(isVec) : !isVec(values) || values.ndim === 0) {
    refuse("must be a vec with an axis of rows, or one vec a row");
  }
  if (rowsOf(values) !== rowCount) refuse(`has ${rowsOf(values)} rows, not ${rowCount}`);
  if (!nulls) return;
  const shape = Array.isArray(values) ? [values.reduce((sum, row) => sum + row.size, 0)] : values.shape;
  if (nulls.dtype !== "bool" || !sameShape(nulls.shape, shape))
    refuse(`needs its nulls as bool of shape ${showShape(shape)}`);
}

function rowsOf(values: Column["values"] | undefined): number {
  return Array.isArray(values) ? values.length : (values?.shape?.[0] ?? 0);
}

/** The first column of that name, else the only one that differs in letter case. `place` starts an error's message. */
export function findColumn<C extends { name: string }>(columns: readonly C[], name: string, place = ""): C {
  const exact = columns.find((column) => column.name === name);
  if (exact) return exact;
  const near = columns.filter((column) => column.name.toLowerCase() === String(name).toLowerCase());
  if (near.length === 1) return near[0];
  const names = (near.length > 0 ? near : columns).map((column) => column.name).join(", ");
  throw new NdError(near.length > 0 ? "ambiguous" : "not-found", `${place}no column "${name}"; there are: ${names}`);
}

class ColumnTable implements Table {
  rowCount: number;
  columns: Column[];

  constructor(columns: Column[], rowCount: number) {
    this.rowCount = rowCount;
    this.columns = columns;
  }

  column(name: string): Column {
    return findColumn(this.columns, name);
  }
}

/**
 * A table of a list of columns, or of names with their values. Only a table without columns needs `rowCount`.
 *
 * @example
 * ```ts
 * table({ id: vec([1, 2], "int32"), flux: vec([0.5, 7]) }).column("flux").values;
 * ```
 */
export function table(columns: readonly Column[] | Record<string, Column["values"]>, rowCount?: number): Table {
  const list: Column[] = Array.isArray(columns)
    ? [...columns]
    : Object.entries(columns).map(([name, values]) => ({ name, values }));
  const rows = rowCount ?? rowsOf(list[0]?.values);
  for (const column of list) checkColumn(column, rows);
  return new ColumnTable(list, rows);
}
