// NumPy's structured types, as `dtype.descr` lists them, and arrays of them as tables.
import { type Column, NdError, NdVec, type Shape, shapeSize, showShape, table, zeros } from "ndvec";
import { type ColumnInfo, type ItemBase, type TableItem, tableItem } from "ndvec/format";
import { checkLimit, type Limits, withPlace } from "ndvec/io";
import { decodeElements, type ElementType, parseElementType } from "./elements.ts";

/** A member that has no members itself. One of a nested record is named `outer.inner`. */
interface Field {
  name: string;
  /** Undefined if it cannot be read. */
  type: ElementType | undefined;
  offset: number;
  shape: number[];
  /** The bytes from one index of each axis to the next. */
  stride: number[];
}

/** How one record is stored. */
export interface RecordType {
  bytes: number;
  fields: Field[];
}

function stridesOf(shape: Shape, bytes: number): number[] {
  return shape.map((_, axis) => shapeSize(shape.slice(axis + 1)) * bytes);
}

function badMember(): NdError {
  return new NdError("malformed", "a member of its structured type is not (name, type) or (name, type, shape)");
}

/** A member's type as a record of one nameless field. Opaque bytes are a cell of uint8. */
function leafType(text: string): RecordType {
  const field = { name: "", offset: 0, shape: [], stride: [] };
  const [, kind, size] = /^[<>|=]?([Vfc])(\d{1,10})$/.exec(text) ?? [];
  const bytes = Number(size);
  if (kind === "V")
    return { bytes, fields: [{ ...field, type: parseElementType("|u1"), shape: [bytes], stride: [1] }] };
  try {
    const type = parseElementType(text);
    return { bytes: type.bytes, fields: [{ ...field, type }] };
  } catch (error) {
    // The size of a long double is known, so the other members can still be found.
    if (kind === undefined) throw error;
    return { bytes, fields: [{ ...field, type: undefined }] };
  }
}

/** The type that a list of members describes. A nameless member of opaque bytes is padding. */
export function parseRecordType(members: readonly unknown[], limits: Readonly<Limits>): RecordType {
  const record: RecordType = { bytes: 0, fields: [] };
  for (const member of members) {
    if (!Array.isArray(member)) throw badMember();
    const [label, descr, extents = []]: unknown[] = member;
    // A member with a title is ((title, name), type).
    const name: unknown = Array.isArray(label) ? label[1] : label;
    const shape = [extents].flat().map((extent) => (/^(number|bigint)$/.test(typeof extent) ? Number(extent) : NaN));
    const isValid = shape.every((extent) => Number.isSafeInteger(extent) && extent >= 0);
    if (typeof name !== "string" || !isValid || !(typeof descr === "string" || Array.isArray(descr))) throw badMember();
    checkLimit(limits, "rank", shape.length, "the axes of a member");
    const inner = typeof descr === "string" ? leafType(descr) : parseRecordType(descr, limits);
    const isPadding = name === "" && typeof descr === "string" && descr.includes("V");
    for (const field of isPadding ? [] : inner.fields) {
      record.fields.push({
        name: field.name ? `${name}.${field.name}` : name,
        type: field.type,
        offset: record.bytes + field.offset,
        shape: [...shape, ...field.shape],
        stride: [...stridesOf(shape, inner.bytes), ...field.stride],
      });
    }
    record.bytes += inner.bytes * shapeSize(shape);
    checkLimit(limits, "columns", record.fields.length, "the members of its structured type");
    checkLimit(limits, "arrayBytes", record.bytes, "one record");
  }
  return record;
}

/** One member of all records. The last axis of `records` runs over the bytes of one. */
function columnOf(records: NdVec<"uint8">, field: Field, limits: Readonly<Limits>): Column {
  const { name, type } = field;
  if (!type) throw new NdError("unsupported", `the column ${name} is of a type that cannot be read`);
  const shape = [...records.shape.slice(0, -1), ...field.shape];
  // Strings of no length take no room in the file, so its size does not limit their number.
  if (type.bytes === 0) checkLimit(limits, "pages", shapeSize(shape), `the empty strings of ${name}`);
  const bytes = zeros([...shape, type.bytes], "uint8");
  if (bytes.size > 0) {
    const stride = [...records.stride.slice(0, -1), ...field.stride, 1];
    const offset = records.offset + field.offset;
    bytes.assign(new NdVec({ dtype: "uint8", data: records.data, shape: bytes.shape, stride, offset }));
  }
  const values = decodeElements(bytes.data, type, shape);
  const column = { name, unit: type.unit, values };
  if (type.nullValue === undefined) return column;
  return { ...column, nulls: values.map((value) => value === type.nullValue, "bool") as NdVec<"bool"> };
}

/** An array of records, which gives a block as its bytes: an array with one more axis, of the bytes of a record. */
export interface RecordArray {
  shape: Shape;
  type: RecordType;
  /** The file and the place in it, for messages. */
  where: string;
  limits: Readonly<Limits>;
  read(options: { offset: Shape; shape: Shape; signal?: AbortSignal }): Promise<NdVec>;
}

/** A table whose rows are the first axis of an array of records. Its other axes become those of each cell. */
export function recordsAsTable(base: ItemBase, { shape, type, where, limits, read }: RecordArray): TableItem {
  const [rowCount = 1, ...rest] = shape;
  const columns = type.fields.map(
    (field): ColumnInfo => ({
      name: field.name,
      dtype: field.type?.dtype,
      shape: [...rest, ...field.shape],
      variableLength: false,
      unit: field.type?.unit,
      nullable: field.type?.nullValue !== undefined,
    }),
  );
  const reshaped = `it is a structured array of shape ${showShape(shape)}, and becomes a table of ${rowCount} rows`;
  const caveats = shape.length === 1 ? base.caveats : [...(base.caveats ?? []), reshaped];
  return tableItem(
    { ...base, rowCount, columns, caveats },
    async ({ columns: chosen, rows: [start, end], signal }) => {
      const offset = shape.map((_, axis) => (axis === 0 ? start : 0));
      const block = await read({ offset, shape: shape.map((n, axis) => (axis === 0 ? end - start : n)), signal });
      const rows = shape.length > 0 ? block : block.reshape([1, type.bytes]).slice([start, end]);
      try {
        const records = rows.contiguous() as NdVec<"uint8">;
        const values = chosen.map((index) => columnOf(records, type.fields[index], limits));
        return table(values, end - start);
      } catch (error) {
        throw withPlace(error, where);
      }
    },
    type.bytes * shapeSize(rest),
  );
}
