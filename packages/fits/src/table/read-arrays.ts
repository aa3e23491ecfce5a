import { type Column, dtypeInfo, fromData, type NdVec, shapeSize, type TypedArray, zeros } from "ndvec";
import { viewOf } from "ndvec/io";
import { arrayBytes, descriptorCount, descriptorOffset, heapPosition } from "./cells.ts";
import { ColumnDecoder, fieldDtype } from "./decode.ts";
import type { Field, TableLayout } from "./layout.ts";

/** Arrays are read and decoded in runs of about this many bytes. */
const RUN_BYTES = 2 ** 24;

/** For each row of a variable-length column, the number of elements, the position and the byte length of its array. */
export interface Arrays {
  counts: Float64Array;
  positions: Float64Array;
  lengths: Float64Array;
  /** The number of elements in all rows together. */
  elements: number;
  /** The number of bytes in all rows together. */
  bytes: number;
}

/** Fills `target` with the arrays of the rows from `from` to `to`, one after another. */
export type ArrayFetcher = (from: number, to: number, target: Uint8Array) => Promise<void>;

/** Parses the descriptors of a variable-length column, and checks that each array lies inside the heap. */
export function locateArrays(layout: TableLayout, field: Field, descriptors: Uint8Array, firstRow: number): Arrays {
  const { descriptorBytes } = field;
  const view = viewOf(descriptors);
  const rowCount = descriptors.length / descriptorBytes;
  const counts = zeros([rowCount]).data;
  const positions = zeros([rowCount]).data;
  const lengths = zeros([rowCount]).data;
  let elements = 0;
  let bytes = 0;
  for (let row = 0; row < counts.length; row++) {
    counts[row] = descriptorCount(view, row * descriptorBytes, descriptorBytes);
    lengths[row] = arrayBytes(field, counts[row]);
    const offset = descriptorOffset(view, row * descriptorBytes, descriptorBytes);
    positions[row] = heapPosition(layout, offset, lengths[row], firstRow + row);
    elements += field.kind === "text" ? 1 : counts[row];
    bytes += lengths[row];
  }
  return { counts, positions, lengths, elements, bytes };
}

/** The shape of a row's array. TDIM gives its trailing axes if the length divides evenly; otherwise it has one axis. */
function rowShape({ shape }: Field, count: number): number[] {
  const inner = shape.slice(1);
  return count % shapeSize(inner) === 0 ? [count / shapeSize(inner), ...inner] : [count];
}

/** Reads a variable-length column. Its rows are views of one array. In a text column, each row is one string. */
export async function readArrays(
  fetchArrays: ArrayFetcher,
  field: Field,
  { counts, lengths, elements }: Arrays,
): Promise<Pick<Column, "values" | "nulls">> {
  const decoder = new ColumnDecoder(field, [elements]);
  const sizeOf = (row: number): number => (field.kind === "text" ? 1 : counts[row]);
  let at = 0;
  for (let row = 0; row < counts.length; ) {
    let end = row;
    let length = 0;
    while (end < counts.length && length < RUN_BYTES) length += lengths[end++];
    const bytes = decoder.buffer(at, length);
    await fetchArrays(row, end, bytes);
    const isByRow = field.kind === "text" || field.kind === "bits";
    if (!isByRow) decoder.decode(bytes, at, 1);
    for (let from = 0; row < end; at += sizeOf(row), from += lengths[row++]) {
      if (isByRow) decoder.decode(bytes.subarray(from, from + lengths[row]), at, counts[row]);
    }
  }
  const dtype = fieldDtype(field);
  const { components } = dtypeInfo(dtype);
  const { data } = decoder.values;
  const values: NdVec[] = [];
  for (let row = 0, at = 0; row < counts.length; at += sizeOf(row++) * components) {
    const end = at + sizeOf(row) * components;
    const part = Array.isArray(data) ? data.slice(at, end) : (data as TypedArray).subarray(at, end);
    values.push(fromData(part, rowShape(field, sizeOf(row)), dtype));
  }
  return { values, ...(decoder.nulls && { nulls: fromData(decoder.nulls, [elements], "bool") }) };
}
