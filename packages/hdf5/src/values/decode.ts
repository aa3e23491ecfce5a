import { type Data, type DType, dtypeInfo, type NdVec, type TypedArray, zeros } from "ndvec";
import { bytesOf, convertByteOrder, widenFloat16 } from "ndvec/io";
import { isIeee } from "../structures/datatype.ts";
import type { HeapReader } from "../structures/global-heap.ts";
import { decodeText } from "../structures/text.ts";
import { dtypeOf, type Field, type Leaf } from "./fields.ts";
import { bitsAt, floatOf, integerOf } from "./odd-numbers.ts";
import { copyField } from "./runs.ts";

/** Elements as they are stored, and the way to their variable-length parts. */
export interface Elements {
  bytes: Uint8Array;
  size: number;
  heap: HeapReader;
}

/** Where values go: a dtype's array, or one vec for each sequence. */
export type Values = Data | NdVec[];

const SPACE = 0x20;

function fixedString(bytes: Uint8Array, at: number, { size, padding }: Leaf & { kind: "fixed-string" }): string {
  let end = at;
  if (padding === "terminated") while (end < at + size && bytes[end] !== 0) end++;
  else
    for (end += size; end > at && (bytes[end - 1] === 0 || (padding === "space" && bytes[end - 1] === SPACE)); ) end--;
  return decodeText(bytes, at, end);
}

function sequence(bytes: Uint8Array, type: Leaf, heap: HeapReader): NdVec {
  const items = zeros([bytes.length / type.size], dtypeOf(type) as DType);
  decodeField({ name: "", type, shape: [], runs: [0], runLength: 1 }, { bytes, size: type.size, heap }, items.data, 0);
  return items;
}

function valueAt(bytes: Uint8Array, at: number, type: Exclude<Leaf, { kind: "plain" }>, heap: HeapReader): unknown {
  switch (type.kind) {
    case "fixed-string":
      return fixedString(bytes, at, type);
    case "string":
      return decodeText(heap(bytes, at, type));
    case "sequence":
      return sequence(heap(bytes, at, type), type.base as Leaf, heap);
    case "float":
      return floatOf(bitsAt(bytes, at, type.size, type.littleEndian), type.fields);
    case "bits": {
      const value = integerOf(bitsAt(bytes, at, type.size, type.littleEndian), type);
      return type.size > 4 ? value : Number(value);
    }
    default:
      return undefined;
  }
}

/** Decodes one field of some elements into `values`, from the value `start` on. The field must have a dtype. */
export function decodeField(field: Field, { bytes, size, heap }: Elements, values: Values, start: number): void {
  const { type, runs, runLength } = field;
  const count = (bytes.length / size) * runs.length * runLength;
  if (type.kind === "plain") {
    const { components } = dtypeInfo(type.dtype);
    const part = (values as TypedArray).subarray(start * components, (start + count) * components);
    copyField("gather", field, bytes, size, bytesOf(part));
    convertByteOrder(part, type.size / components, type.littleEndian);
  } else if (type.kind === "float" && isIeee(type.size, type.fields)) {
    const halves = new Uint16Array(count);
    copyField("gather", field, bytes, size, bytesOf(halves));
    convertByteOrder(halves, 2, type.littleEndian);
    widenFloat16(halves, (values as Float32Array).subarray(start, start + count));
  } else {
    for (let element = 0, next = start; element < bytes.length; element += size) {
      for (const run of runs) {
        for (let i = 0; i < runLength; i++) {
          (values as unknown[])[next++] = valueAt(bytes, element + run + i * type.size, type, heap);
        }
      }
    }
  }
}
