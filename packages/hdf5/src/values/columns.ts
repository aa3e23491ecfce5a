// Elements of a compound or a variable-length type are read as the rows of a table.
import { type Column, type DType, dtypeInfo, type NdVec, type Shape, shapeSize, zeros } from "ndvec";
import { checkLimit, type Limits } from "ndvec/io";
import type { FieldDescription } from "../types.ts";
import { dtypeOf, type Field } from "./fields.ts";

/** What a string or a small vec counts for against `arrayBytes`. The JavaScript heap is far smaller than that limit. */
const BYTES_AN_OBJECT = 512;

export function checkObjectCount(limits: Readonly<Limits>, count: number, where: string): void {
  const what = `${where}: ${count} strings or lists, at ${BYTES_AN_OBJECT} bytes each`;
  checkLimit(limits, "arrayBytes", count * BYTES_AN_OBJECT, what);
}

/**
 * A column for each field. The first axis of `shape` is the rows, and the others are axes of each cell. A cell cannot
 * hold several lists, so where there is nothing but lists, each element is a row. A field without a name takes `name`.
 */
export function columnsOf(
  fields: Field[],
  shape: Shape,
  name: string,
): { rowCount: number; columns: FieldDescription[] } {
  const isFlattened = fields.every(({ type }) => type.kind === "sequence") && shapeSize(shape.slice(1)) > 1;
  const cell = isFlattened ? [] : shape.slice(1);
  const columns = fields.map((field) => {
    const shape = [...cell, ...field.shape];
    const variableLength = field.type.kind === "sequence";
    const isNested = field.item?.type.kind === "sequence" || (variableLength && shapeSize(shape) !== 1);
    const dtype = isNested ? undefined : dtypeOf(field.item?.type ?? field.type);
    return { name: field.name || name, dtype, shape, variableLength };
  });
  return { rowCount: isFlattened ? shapeSize(shape) : (shape[0] ?? 1), columns };
}

/** Room for the values of columns that all have a dtype. */
export function emptyColumns(
  columns: FieldDescription[],
  rowCount: number,
  limits: Readonly<Limits>,
  where: string,
): Column[] {
  let bytes = 0;
  let objects = 0;
  for (const { dtype, shape = [], variableLength } of columns) {
    if (variableLength || dtype === "string") objects += rowCount * shapeSize(shape);
    else bytes += rowCount * shapeSize(shape) * dtypeInfo(dtype as DType).bytes;
  }
  checkLimit(limits, "arrayBytes", bytes, where);
  checkObjectCount(limits, objects, where);
  return columns.map(({ name, unit, dtype, shape = [], variableLength }) => ({
    name,
    ...(unit && { unit }),
    values: variableLength ? new Array<NdVec>(rowCount) : zeros([rowCount, ...shape], dtype as DType),
  }));
}
