import { type Column, type DType, dtypeInfo, NdError, type NdVec, shapeSize, type Table, table, zeros } from "ndvec";
import { checkLimit } from "ndvec/io";
import { listedAttributes, readAttribute } from "../groups/attributes.ts";
import { splitPath } from "../groups/place.ts";
import type { Tree } from "../groups/tree.ts";
import { unsupported } from "../structures/image.ts";
import type { FieldDescription, TableReadOptions } from "../types.ts";
import { decodeField } from "../values/decode.ts";
import { dtypeOf, fieldsOf, typeName } from "../values/fields.ts";
import { checkObjectCount } from "./arrays.ts";
import type { Dataset } from "./dataset.ts";

/** The attribute that has the unit of each column, or "". */
export const UNITS = "column_units";

function unitsOf(tree: Tree, { place, fields }: Dataset): string[] {
  if (!listedAttributes(tree, place).names.has(UNITS)) return [];
  const units = readAttribute(tree, place, UNITS);
  return units.is("string") && units.size === fields.length ? units.elements() : [];
}

/** The columns of a dataset that is a table. Its first axis is the rows, and the others are axes of each cell. */
export function describeColumns(tree: Tree, dataset: Dataset): FieldDescription[] | undefined {
  const { fields, header, place } = dataset;
  if (fields[0]?.name === "" && fields[0].type.kind !== "sequence") return undefined;
  const units = unitsOf(tree, dataset);
  return fields.map(({ name, type, shape: inner }, i) => {
    const [shape, variableLength] = [[...header.shape.slice(1), ...inner], type.kind === "sequence"];
    const dtype = variableLength && shapeSize(shape) !== 1 ? undefined : dtypeOf(type);
    return {
      name: name || splitPath(place.path)[1],
      dtype,
      shape,
      variableLength,
      ...(units[i] && { unit: units[i] }),
    };
  });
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
  const [{ store }, { shape }] = [dataset.place, dataset.header];
  const [first, rowCount] = resolveRows(shape[0] ?? 1, rows);
  const chosen = names ? chooseColumns(described, names) : described.map((_, i) => i);
  const fields = fieldsOf(await store.fetching(() => dataset.movedType), store.limits);
  let [bytes, objects] = [0, 0];
  for (const i of chosen) {
    const { name, dtype, shape: cell = [], variableLength } = described[i];
    if (!dtype)
      throw unsupported(`the column "${name}" (${typeName(fields[i].type)}), which the columns option can leave out,`);
    if (variableLength || dtype === "string") objects += rowCount * shapeSize(cell);
    else bytes += rowCount * shapeSize(cell) * dtypeInfo(dtype).bytes;
  }
  checkLimit(store.limits, "arrayBytes", bytes, where);
  checkObjectCount(store.limits, objects, where);
  const columns = chosen.map((i): Column => {
    const { name, unit, dtype, shape: cell = [], variableLength } = described[i];
    return {
      name,
      ...(unit && { unit }),
      values: variableLength ? new Array<NdVec>(rowCount) : zeros([rowCount, ...cell], dtype as DType),
    };
  });
  const region = {
    offset: shape.map((_, axis) => (axis ? 0 : first)),
    shape: shape.map((extent, axis) => (axis ? extent : rowCount)),
  };
  const decode: Parameters<Dataset["readElements"]>[1] = (elements, start) => {
    for (const [at, { values }] of columns.entries()) {
      const field = fields[chosen[at]];
      decodeField(field, elements, Array.isArray(values) ? values : values.data, start * shapeSize(field.shape));
    }
  };
  if (rowCount > 0 && columns.length > 0) await dataset.readElements(region, decode, signal);
  return table(columns, rowCount);
}
