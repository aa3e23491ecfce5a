import { type Column, NdError, shapeSize, type Table, table } from "ndvec";
import { attributeNames, readAnyAttribute } from "../groups/attributes.ts";
import { splitPath } from "../groups/place.ts";
import type { Tree } from "../groups/tree.ts";
import { unsupported } from "../structures/image.ts";
import type { FieldDescription, TableReadOptions } from "../types.ts";
import { columnsOf, emptyColumns } from "../values/columns.ts";
import { decodeFields } from "../values/decode.ts";
import { isTable, typeName } from "../values/fields.ts";
import type { Dataset } from "./dataset.ts";

/** This attribute lists the unit of each column, with "" for a column that has none. */
export const UNITS_ATTRIBUTE = "column_units";

function unitsOf(tree: Tree, { place, fields }: Dataset): string[] {
  if (!attributeNames(tree, place).has(UNITS_ATTRIBUTE)) return [];
  const units = readAnyAttribute(tree, place, UNITS_ATTRIBUTE);
  return !("columns" in units) && units.is("string") && units.size === fields.length ? units.elements() : [];
}

/** Describes the columns of a dataset, or returns `undefined` if it is not a table. */
export function describeColumns(tree: Tree, dataset: Dataset): FieldDescription[] | undefined {
  const { fields, header, place } = dataset;
  if (!isTable(fields)) return undefined;
  const units = unitsOf(tree, dataset);
  const { columns } = columnsOf(fields, header.shape, splitPath(place.path)[1]);
  return columns.map((column, i) => ({ ...column, ...(units[i] && { unit: units[i] }) }));
}

function resolveRows(rowCount: number, [start, end = rowCount]: TableReadOptions["rows"] = [0]): [number, number] {
  if (!Number.isInteger(start) || !Number.isInteger(end))
    throw new NdError("invalid-argument", "rows must be [start, end]");
  if (start >= 0 && start <= end && end <= rowCount) return [start, end - start];
  throw new NdError("out-of-range", `the rows ${start} to ${end} lie outside the table of ${rowCount} rows`);
}

function chooseColumns(described: FieldDescription[], wanted: readonly (string | number)[]): number[] {
  const all = table(described.map(({ name }) => ({ name, values: [] })));
  return wanted.map((column) => {
    if (typeof column !== "number") return all.columns.indexOf(all.column(column));
    if (column in described) return column;
    throw new NdError("out-of-range", `there is no column ${column}, of ${described.length}`);
  });
}

export async function readTable(
  dataset: Dataset,
  described: FieldDescription[] | undefined,
  { columns: names, rows, signal }: TableReadOptions,
  where: string,
): Promise<Table> {
  signal?.throwIfAborted();
  if (!described) throw new NdError("invalid-argument", "it is an array, not a table; read reads it");
  const { fields, header, place } = dataset;
  const allRows = columnsOf(fields, header.shape, "").rowCount;
  const [first, rowCount] = resolveRows(allRows, rows);
  const chosen = names ? chooseColumns(described, names) : described.map((_, i) => i);
  for (const i of chosen.filter((i) => !described[i].dtype)) {
    const column = `the column "${described[i].name}" (${typeName(fields[i].type)})`;
    throw unsupported(`${column}, which the columns option can leave out,`);
  }
  // In a multi-dimensional dataset of lists, each element is a row. Whole slices along the first axis are then read,
  // and the unwanted rows are trimmed afterwards.
  const rowsPerSlice = allRows / (header.shape[0] ?? 1) || 1;
  const firstSlice = Math.floor(first / rowsPerSlice);
  const slices = rowCount > 0 ? Math.ceil((first + rowCount) / rowsPerSlice) - firstSlice : 0;
  const columns = emptyColumns(
    chosen.map((i) => described[i]),
    slices * rowsPerSlice,
    place.store.limits,
    where,
  );
  const region = {
    offset: header.shape.map((_, axis) => (axis ? 0 : firstSlice)),
    shape: header.shape.map((extent, axis) => (axis ? extent : slices)),
  };
  const decode: Parameters<Dataset["readElements"]>[1] = (elements, start) => {
    const targets = columns.map(({ values }, at) => {
      const field = fields[chosen[at]];
      return { field, values: Array.isArray(values) ? values : values.data, start: start * shapeSize(field.shape) };
    });
    decodeFields(elements, targets);
  };
  if (rowCount > 0 && columns.length > 0) await dataset.readElements(region, decode, { signal });
  const skipped = first % rowsPerSlice;
  const cut = ({ values, ...column }: Column): Column => ({
    ...column,
    values: Array.isArray(values) ? values.slice(skipped, skipped + rowCount) : values,
  });
  return table(rowsPerSlice > 1 ? columns.map(cut) : columns, rowCount);
}
