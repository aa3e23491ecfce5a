import { type DType, dtypeInfo, NdError, type NdVec, type TypedArray } from "ndvec";
import { bytesOf, convertByteOrder, copyFields } from "ndvec/io";
import type { HeapWriter } from "../structures/global-heap.ts";
import { unsupported } from "../structures/image.ts";
import { checkText, encodeText } from "../structures/text.ts";
import { type Field, type Leaf, runsOf, typeName } from "./fields.ts";
import { shortFloatBits } from "./unusual-numbers.ts";

const SPACE = 0x20;

/** Throws unless values of `from` convert to `to`. */
export function checkConverts(to: DType, from: DType): void {
  if ((to === "string") === (from === "string") && dtypeInfo(from).components <= dtypeInfo(to).components) return;
  throw new NdError("invalid-argument", `cannot store ${from} as ${to}`);
}

function fixedText(item: string, size: number): Uint8Array {
  const text = encodeText(item);
  if (text.length <= size) return text;
  throw new NdError("out-of-range", `a string of ${text.length} bytes does not fit in the ${size} that there are`);
}

function isShortFloat(type: Leaf): type is Leaf & { kind: "float"; size: 2 } {
  return type.kind === "float" && type.size === 2 && type.fields.isImplied;
}

/** Throws what {@link encodeValues} would, so that a write can be refused before any of it is stored. */
export function checkValues(type: Leaf, values: NdVec | NdVec[]): void {
  if (type.kind === "plain" || isShortFloat(type)) return;
  if (Array.isArray(values)) {
    if (type.kind === "sequence") for (const row of values) checkValues(type.base as Leaf, row);
  } else if (type.kind === "string") for (const item of values.elements()) checkText(item as string);
  else if (type.kind === "fixed-string") for (const item of values.elements()) fixedText(item as string, type.size);
  else if (values.size > 0) throw unsupported(`writing into ${typeName(type)}`);
}

/** Returns the stored bytes of some values, packed together. The result may share memory with the vec. */
export function encodeValues(type: Leaf, values: NdVec | NdVec[], heap: HeapWriter): Uint8Array {
  if (type.kind === "plain" && !Array.isArray(values)) {
    const data = (values.dtype === type.dtype && type.littleEndian ? values : values.astype(type.dtype)).elements();
    convertByteOrder(data as TypedArray, type.size / dtypeInfo(type.dtype).components, type.littleEndian);
    return bytesOf(data as TypedArray);
  }
  if (isShortFloat(type) && !Array.isArray(values)) {
    const bits = Uint16Array.from(values.astype("float64").data, (value) => shortFloatBits(value, type.fields));
    convertByteOrder(bits, type.size, type.littleEndian);
    return bytesOf(bits);
  }
  const items = Array.isArray(values) ? values : (values.elements() as string[]);
  const bytes = new Uint8Array(items.length * type.size);
  let at = 0;
  for (const item of items) {
    if (type.kind === "sequence" && typeof item !== "string") {
      const encoded = encodeValues(type.base as Leaf, item, heap);
      // Strings inside a sequence need their addresses before it is stored.
      if (type.base.kind === "string") heap.finish();
      if (item.size > 0) heap.add(encoded, item.size, bytes, at);
    } else if (type.kind === "string" && typeof item === "string") {
      heap.addText(item, bytes, at);
    } else if (type.kind === "fixed-string" && typeof item === "string") {
      const text = fixedText(item, type.size);
      bytes.fill(type.padding === "space" ? SPACE : 0, at, at + type.size).set(text, at);
    } else throw unsupported(`writing into ${typeName(type)}`);
    at += type.size;
  }
  return bytes;
}

/** Lays out elements of `size` bytes in `bytes`, from the values of each field. */
export function encodeElements(
  parts: { field: Field; values: NdVec | NdVec[] }[],
  bytes: Uint8Array,
  size: number,
  heap: HeapWriter,
): Uint8Array {
  const runs = parts.flatMap(({ field, values }) => runsOf(field, encodeValues(field.type, values, heap)));
  heap.finish();
  copyFields("scatter", bytes, size, runs);
  return bytes;
}
