import { type Column, dtypeInfo, NdError, type NdVec, shapeSize, showShape, type TypedArray, zeros } from "ndvec";
import { NOT_PRINTABLE } from "../header/card.ts";
import { quoted } from "../text.ts";
import { encoding } from "../values/coding.ts";
import { type Scaling, scalingForWrite, unscaled } from "../values/scaling.ts";
import { formatAsciiNumber } from "./ascii-numbers.ts";
import type { Field } from "./layout.ts";
import { nonEmptyRows } from "./table-header.ts";

/** A column that has been checked against its field, so that only an I/O error can make writing it fail. */
export interface PreparedColumn {
  /** The values. The rows of a variable-length column are joined, and the numbers of an ASCII table are now text. */
  values: NdVec;
  nulls?: NdVec<"bool">;
  /** The scaling that is still to be applied: none, or the offset of an unsigned type. */
  scaling: Scaling;
  /** For a variable-length column, the number of elements or characters in each row. */
  counts?: number[];
  /** The length of the longest string or array. */
  longest: number;
}

export interface PrepareOptions {
  raw?: boolean;
  /** Whether the writer chose TNULL. If so, a column without `nulls` must not contain that value either. */
  isNullChosen: boolean;
}

function refuse(cause: string): never {
  throw new NdError("invalid-argument", cause);
}

/** Joins the rows of a variable-length column into one vec, and checks that they agree in dtype and inner shape. */
function joinRows(rows: NdVec[], field: Field): NdVec {
  const filled = nonEmptyRows(rows);
  const dtype = filled[0]?.size ? filled[0].dtype : field.kind === "text" ? "string" : field.scaling.dtype;
  const inner = String(field.shape.slice(1));
  for (const row of filled) {
    if (row.size > 0 && row.dtype !== dtype) refuse(`its rows are of both ${dtype} and ${row.dtype}`);
    if (row.size > 0 && row.ndim > 1 && String(row.shape.slice(1)) !== inner)
      refuse("its rows differ past their first axis");
    if (dtype === "string" && row.size > 1) refuse("a row of variable length holds one string");
  }
  const joined = zeros([dtype === "string" ? rows.length : rows.reduce((sum, row) => sum + row.size, 0)], dtype);
  let at = 0;
  rows.forEach((row, i) => {
    if (row.size === 0) return;
    const elements = row.elements();
    if (Array.isArray(elements)) joined.data[i] = elements[0];
    else (joined.data as Float64Array).set(elements as Float64Array, at);
    at += elements.length;
  });
  return joined;
}

/** Checks that the strings are printable ASCII, and returns the length of the longest. */
function longestString(strings: string[]): number {
  let longest = 0;
  for (const text of strings) {
    if (NOT_PRINTABLE.test(text)) refuse(`a table holds only printable ASCII, which ${quoted(text)} is not`);
    longest = Math.max(longest, text.length);
  }
  return longest;
}

/** Scales and rounds the values before any is written, so that one that does not fit is refused in time. */
function toStored(values: NdVec, flags: Uint8Array | undefined, scaling: Scaling): NdVec {
  const coding = encoding(scaling);
  if (!coding) return values;
  const given = values.astype(coding.dtype).data as TypedArray;
  if (scaling.kind === "linear" && coding.dtype === "float64") {
    flags?.forEach((isNull, i) => {
      if (isNull) given[i] = scaling.zero;
    });
  }
  const stored = zeros(values.shape, scaling.stored);
  coding.run(given, stored.data);
  return stored;
}

/** Throws if there are nulls but no TNULL to store them as, or if a cell that is not null has the value of TNULL. */
function checkNulls(values: NdVec, flags: Uint8Array | undefined, { blank, kind, zero, dtype }: Scaling): void {
  if (blank === undefined) {
    if (flags?.includes(1)) refuse("it has nulls, and the table has no TNULL for it; give nulls with the first rows");
    return;
  }
  const physical = BigInt(blank) + (kind === "shift" ? BigInt(zero) : 0n);
  const data = (values.dtype === dtype ? values : values.astype(dtype)).elements() as Int32Array;
  const wanted = (dtypeInfo(dtype).bytes === 8 ? physical : Number(physical)) as number;
  for (let i = data.indexOf(wanted); i >= 0; i = data.indexOf(wanted, i + 1)) {
    if (!flags?.[i]) refuse(`it has the value ${wanted}, which stands for null in this table`);
  }
}

function toAsciiFields(stored: NdVec, flags: Uint8Array | undefined, field: Field): NdVec {
  const isNull = (value: unknown, i: number): boolean => Boolean(flags?.[i]) || Number.isNaN(value);
  const nullText = (field.nullText ?? "").slice(0, field.width);
  return stored.map((value, i) => (isNull(value, i) ? nullText : formatAsciiNumber(value as number, field)), "string");
}

/** Checks a column against its field. Any conversion that could fail is done now, before anything is written. */
export function prepareColumn(
  { values: given, nulls }: Column,
  field: Field,
  { raw, isNullChosen }: PrepareOptions,
): PreparedColumn {
  const isVariable = field.descriptorBytes > 0;
  const describe = (shape: number[] | undefined): string =>
    shape ? `of shape ${showShape(shape)}` : "of variable length";
  const cell = Array.isArray(given) ? undefined : given.shape.slice(1);
  const significantAxes = (shape: number[]): string =>
    shapeSize(shape) === 0 ? "0" : String(shape.filter((extent) => extent !== 1));
  if (cell ? isVariable || significantAxes(cell) !== significantAxes(field.shape) : !isVariable) {
    refuse(`its cells are ${describe(cell)}, and the table's ${describe(isVariable ? undefined : field.shape)}`);
  }
  let values = Array.isArray(given) ? joinRows(given, field) : given;
  let counts = Array.isArray(given) ? given.map((row) => row.size) : undefined;
  if (field.kind === "text") {
    if (!values.is("string")) refuse(`cannot store ${values.dtype} as text`);
    const flags = nulls?.size === values.size ? nulls.elements() : undefined;
    if (flags) values = values.map((text, i) => (flags[i] ? (field.nullText ?? "") : text));
    const strings = values.elements() as string[];
    counts &&= strings.map((text) => text.length);
    return { values, scaling: field.scaling, counts, longest: longestString(strings) };
  }
  const flags = nulls?.elements();
  let scaling = scalingForWrite(field.scaling, values.dtype, raw);
  if (scaling.kind === "linear" || field.kind === "digits") {
    values = toStored(values, flags, scaling);
    scaling = { ...unscaled(scaling.stored), blank: scaling.blank };
  }
  if (field.kind === "digits") return { values: toAsciiFields(values, flags, field), scaling, longest: 0 };
  if (field.kind === "bits" && flags?.includes(1)) refuse("a column of bits cannot have nulls");
  const isNullReserved = flags !== undefined || (isNullChosen && !raw);
  if (isNullReserved && dtypeInfo(scaling.stored).kind.endsWith("int")) checkNulls(values, flags, scaling);
  return { values, nulls, scaling, counts, longest: counts?.reduce((a, b) => Math.max(a, b), 0) ?? 0 };
}
