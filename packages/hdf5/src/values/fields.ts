import { type DType, type NumericDType, shapeSize, showShape } from "ndvec";
import { checkLimit, type Limits, type RecordField } from "ndvec/io";
import type { Datatype } from "../structures/datatype.ts";

/** A type that is neither a compound nor an array. */
export type Leaf = Exclude<Datatype, { kind: "array" | "compound" }>;

/**
 * The location of one leaf's values inside an element. An element that is not a compound is one field without a name.
 */
export interface Field {
  name: string;
  type: Leaf;
  /** The axes of the arrays around the leaf. */
  shape: number[];
  /** The offsets in the element at which runs of `runLength` adjacent values start. */
  runs: number[];
  runLength: number;
  /** If the leaf is a list, this is the field of its items that is read. */
  item?: Field;
}

/** Flattens a type into fields. The members of a nested compound are named `outer.inner`, even inside a list. */
export function fieldsOf(type: Datatype, limits: Readonly<Limits>): Field[] {
  if (type.kind === "compound") {
    const fields = type.members.flatMap(({ name, offset, type }) =>
      fieldsOf(type, limits).map((field) => ({
        ...field,
        name: field.name ? `${name}.${field.name}` : name,
        runs: field.runs.map((start) => start + offset),
      })),
    );
    const runCount = fields.reduce((sum, { runs }) => sum + runs.length, 0);
    checkLimit(limits, "columns", runCount, "the compound type");
    return fields;
  }
  if (type.kind !== "array") {
    const field = { name: "", type, shape: [], runs: [0], runLength: 1 };
    return type.kind === "sequence"
      ? fieldsOf(type.base, limits).map((item) => ({ ...field, name: item.name, item }))
      : [field];
  }
  const length = shapeSize(type.shape);
  const step = type.base.size;
  const inner = fieldsOf(type.base, limits);
  return inner.map((field) => {
    const shape = [...type.shape, ...field.shape];
    if (field.runLength * field.type.size === step) return { ...field, shape, runLength: length * field.runLength };
    checkLimit(limits, "columns", length * field.runs.length * inner.length, "the array of compounds");
    return { ...field, shape, runs: Array.from({ length }, (_, i) => field.runs.map((at) => at + i * step)).flat() };
  });
}

/** Whether elements of these fields are read as the rows of a table, and not as an array. */
export function isTable(fields: Field[]): boolean {
  return fields.length !== 1 || fields[0].name !== "" || fields[0].type.kind === "sequence";
}

/** Returns the dtype that a leaf is read as, if it can be read. For a sequence, this is the dtype of its items. */
export function dtypeOf(type: Datatype): DType | undefined {
  switch (type.kind) {
    case "plain":
      return type.dtype;
    case "bits":
      return `${type.signed ? "" : "u"}int${Math.min(64, 8 * 2 ** Math.ceil(Math.log2(type.size)))}` as NumericDType;
    case "float":
      return type.fields.mantissaBits <= 23 && type.fields.exponentBits <= 8 && type.size <= 4 ? "float32" : "float64";
    case "string":
    case "fixed-string":
    case "reference":
      return "string";
    case "sequence":
      return type.base.kind === "sequence" ? undefined : dtypeOf(type.base);
    default:
      return undefined;
  }
}

/** Describes a stored type in words. */
export function typeName(type: Datatype): string {
  if (type.isEnum) return `enum of ${typeName({ ...type, isEnum: false })}`;
  const order = "littleEndian" in type && !type.littleEndian && type.size > 1 ? " big-endian" : "";
  switch (type.kind) {
    case "plain":
      return type.dtype + order;
    case "bits":
      return `${type.signed ? "" : "u"}int${type.precision}${order}`;
    case "float":
      return `${type.size === 2 && type.fields.exponentBits === 8 ? "b" : ""}float${8 * type.size}${order}`;
    case "fixed-string":
      return `string of ${type.size} bytes`;
    case "sequence":
      return `variable-length ${typeName(type.base)}`;
    case "array":
      return `${typeName(type.base)} ${showShape(type.shape)}`;
    case "reference":
      return `${type.target} reference`;
    case "other":
      return type.name;
    default:
      return type.kind;
  }
}

/** Pairs the runs of a field in the elements with their places in `packed`, where its values are contiguous. */
export function runsOf({ runs, runLength, type }: Field, packed: Uint8Array): RecordField[] {
  const size = runLength * type.size;
  return runs.map((offset, i) => ({ offset, size, cells: packed.subarray(i * size), step: runs.length * size }));
}
