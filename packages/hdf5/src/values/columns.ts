// Maps the elements of a compound or variable-length type to the rows and columns of a table.
import { type Column, type DType, dtypeInfo, type NdVec, type Shape, shapeSize, zeros } from "ndvec";
import { checkLimit, type Limits } from "ndvec/io";
import type { FieldDescription } from "../types.ts";
import { dtypeOf, type Field } from "./fields.ts";

/**
 * A string or a small vec counts as this many bytes against `arrayBytes`, since the JavaScript heap is far smaller than
 * that limit.
 */
const BYTES_PER_OBJECT = 512;

export function checkObjectCount(limits: Readonly<Limits>, count: number, where: string): void {
  const what = `${where}: ${count} strings or lists, at ${BYTES_PER_OBJECT} bytes each`;
  checkLimit(limits, "arrayBytes", count * BYTES_PER_OBJECT, what);
}

/**
 * Describes one column for each field. The first axis of `shape` counts the rows, and the others are the axes of a
 * cell. A cell cannot hold several lists, so if all fields are lists, each element is a row. A field without a name is
 * called `name`.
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

/** Allocates the values of some columns, all of which must have a dtype. */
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
