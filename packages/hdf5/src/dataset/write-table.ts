import {
  type Column,
  dtypeInfo,
  isDType,
  NdError,
  type NdVec,
  resolveRegion,
  shapeSize,
  showShape,
  type Table,
  table,
  vec,
  zeros,
} from "ndvec";
import type { Limits } from "ndvec/io";
import { writeAttribute } from "../groups/attribute-edits.ts";
import type { Tree } from "../groups/tree.ts";
import type { DatasetPlan } from "../structures/dataset-encode.ts";
import { MAX_RANK } from "../structures/dataset-header.ts";
import { arrayType, type Datatype, type Member } from "../structures/datatype.ts";
import { datatypeOf, VARIABLE_SIZE } from "../structures/datatype-encode.ts";
import { checkText } from "../structures/text.ts";
import type { FieldDescription, StorageOptions } from "../types.ts";
import { checkConverts, checkValues } from "../values/encode.ts";
import { dtypeOf, type Field, fieldsOf } from "../values/fields.ts";
import type { Dataset } from "./dataset.ts";
import type { Draft, Drafts } from "./draft.ts";
import { planStorage } from "./plan.ts";
import { UNITS_ATTRIBUTE } from "./read-table.ts";

function refuse(column: string, cause: string): never {
  throw new NdError("invalid-argument", `column "${column}" ${cause}`);
}

/** Checks that a table from the caller is well formed, and returns it. */
function checkTable(rows: Table): Table {
  if (!Array.isArray(rows?.columns))
    throw new NdError("invalid-argument", "the rows must be a table; table of ndvec makes one");
  return table(rows.columns, rows.rowCount);
}

/** Describes a table's columns. A variable-length column without rows has no dtype of its own, and becomes float64. */
export function describeTable(rows: Table): FieldDescription[] {
  return checkTable(rows).columns.map(({ name, unit, values }) => {
    if (!Array.isArray(values)) return { name, unit, dtype: values.dtype, shape: values.shape.slice(1) };
    const dtype = values[0]?.dtype ?? "float64";
    if (values.some((row) => row.dtype !== dtype)) refuse(name, "has rows of several dtypes");
    return { name, unit, dtype, variableLength: true };
  });
}

function memberType(
  { name, dtype, shape = [], variableLength }: FieldDescription,
  warn: (message: string) => void,
): Datatype {
  if (!isDType(dtype)) refuse(name, "needs a dtype");
  if (shape.length > MAX_RANK || shapeSize(shape) >= 2 ** 27)
    refuse(name, `has cells of ${showShape(shape)}, too large for HDF5`);
  const base = datatypeOf(dtype);
  if (variableLength) return { kind: "sequence", size: VARIABLE_SIZE, base };
  if (shapeSize(shape) > 0) return shape.length > 0 ? arrayType([...shape], base) : base;
  warn(`column "${name}" has empty cells, which HDF5 holds only as a variable-length column`);
  return { kind: "sequence", size: VARIABLE_SIZE, base };
}

/** Builds a compound type with one member for each column and no padding, like a NumPy structured dtype. */
export function tableType(columns: readonly FieldDescription[], warn: (message: string) => void): Datatype {
  if (columns.length === 0) throw new NdError("invalid-argument", "an HDF5 table needs at least one column");
  const members = new Map<string, Member>();
  let size = 0;
  for (const column of columns) {
    const { name, unit = "" } = column;
    if (typeof name !== "string" || name === "" || members.has(name)) refuse(name, "needs a name of its own");
    checkText(name + unit);
    const type = memberType(column, warn);
    members.set(name, { name, offset: size, type });
    size += type.size;
  }
  if (size >= 2 ** 31) throw new NdError("invalid-argument", `a row of ${size} bytes is too large for HDF5`);
  return { kind: "compound", size, members: [...members.values()] };
}

/** A new table's dataset, and the unit of each column. */
type TablePlan = DatasetPlan & { units: string[] };

export function planTable(
  columns: readonly FieldDescription[],
  rowCount: number,
  options: StorageOptions,
  warn: (message: string) => void,
): TablePlan {
  return {
    ...planStorage([rowCount], tableType(columns, warn), options),
    units: columns.map(({ unit }) => unit ?? ""),
  };
}

export function startTable(tree: Tree, drafts: Drafts, path: string, plan: TablePlan): Draft {
  const draft = drafts.start(path, plan);
  try {
    if (plan.units.some((unit) => unit !== ""))
      writeAttribute(tree, draft.dataset.place, UNITS_ATTRIBUTE, vec(plan.units, "string"));
    return draft;
  } catch (error) {
    drafts.discard(drafts.undo(draft));
    throw error;
  }
}

/** Returns the values of a column, after checking that they fit their field. */
function valuesFor({ name, type, shape }: Field, column: Column | undefined, rowCount: number): NdVec | NdVec[] {
  const values = column?.values ?? refuse(name, "is missing from the rows");
  const dtype = dtypeOf(type) ?? "float64";
  const parts = [values].flat();
  for (const part of parts) checkConverts(dtype, part.dtype);
  if (type.kind !== "sequence") {
    if (Array.isArray(values) || `${values.shape.slice(1)}` !== `${shape}`)
      refuse(name, `needs cells of ${showShape(shape)}`);
    return values;
  }
  if (!Array.isArray(values) && values.size === 0) return new Array(rowCount).fill(zeros([0], dtype));
  if (!Array.isArray(values)) refuse(name, "needs one vec a row");
  if (values.some((row) => row.shape.slice(1).some((extent) => extent > 1))) refuse(name, "needs rows of one axis");
  return values;
}

/**
 * Returns the fields of a type that rows are written to. A complex type counts as the two float columns `r` and `i`.
 */
function columnFields(type: Datatype, limits: Readonly<Limits>): Field[] {
  if (type.kind !== "plain" || dtypeInfo(type.dtype).kind !== "complex") return fieldsOf(type, limits);
  const part = { ...type, size: type.size / 2, dtype: type.size === 8 ? "float32" : "float64" } as const;
  return ["r", "i"].map((name, i) => ({ name, type: part, shape: [], runs: [i * part.size], runLength: 1 }));
}

/** A batch of rows that has been checked against a type, as the values for each of its fields. */
export interface CheckedRows {
  rowCount: number;
  parts: { field: Field; values: NdVec | NdVec[] }[];
}

/**
 * Checks rows against a type. If that is not a compound, as for a variable-length dataset, `singleColumn` names its
 * column.
 */
export function checkRows(
  type: Datatype,
  limits: Readonly<Limits>,
  rows: Table,
  warn: (message: string) => void,
  singleColumn = "",
): CheckedRows {
  const { columns, rowCount } = checkTable(rows);
  const byName = new Map(columns.map((column) => [column.name, column]));
  const parts = columnFields(type, limits).map((field) => ({
    field,
    values: valuesFor(field, byName.get(field.name || singleColumn), rowCount),
  }));
  if (columns.length > parts.length) throw new NdError("invalid-argument", "the rows have more columns than the table");
  for (const { field, values } of parts) checkValues(field.type, values);
  for (const { name, nulls } of columns) {
    if (nulls?.elements().includes(1))
      warn(`column "${name}" keeps the values of its null cells, but not that they are null`);
  }
  return { rowCount, parts };
}

export function writeRows(dataset: Dataset, firstRow: number, { rowCount, parts }: CheckedRows): Promise<void> {
  return dataset.writeElements([firstRow], [rowCount], ({ offset: [from], shape: [count] }) =>
    parts.map(({ field, values }) => ({
      field,
      values: Array.isArray(values) ? values.slice(from, from + count) : values.slice([from, from + count]),
    })),
  );
}

/** Checks a batch of rows now, and returns the step that stores it. */
export function prepareRows(
  dataset: Dataset,
  firstRow: number,
  rows: Table,
  warn: (message: string) => void,
): () => Promise<void> {
  resolveRegion(dataset.latestShape, { offset: [firstRow], shape: [checkTable(rows).rowCount] });
  const checked = checkRows(dataset.header.type, dataset.place.store.limits, rows, warn);
  return () => writeRows(dataset, firstRow, checked);
}
