// The data types and fill values of both versions.
import {
  decodeElements,
  type ElementType,
  elementTypeFor,
  encodeElements,
  parseElementType,
  parseRecordType,
  type RecordType,
} from "@x/codecs/numpy";
import { type DType, dtypeInfo, fromData, isDType, NdError, type NdVec, vec, zeros } from "ndvec";
import type { Limits } from "ndvec/io";
import { formatJson, isObject, type Json, listOf, numberOf, objectOf, textOf } from "../json.ts";

/** How the elements of an array are stored. Strings of variable length have neither `element` nor `record`. */
export interface DataType {
  /** The dtype of a decoded chunk. Records are decoded as their bytes, on the axis of `tail`. */
  dtype: DType;
  tail: number[];
  /** The size of one element, or 0 where it varies. */
  bytes: number;
  element?: ElementType;
  record?: RecordType;
}

export const VARIABLE_STRINGS: DataType = { dtype: "string", tail: [], bytes: 0 };

/** The type that a NumPy type string, or a list of members, stands for. */
export function numpyType(descr: Json | undefined, limits: Readonly<Limits>): DataType {
  if (Array.isArray(descr)) {
    const record = parseRecordType(descr, limits);
    return { dtype: "uint8", tail: [record.bytes], bytes: record.bytes, record };
  }
  if (typeof descr !== "string") throw new NdError("malformed", "it has no valid data type");
  const element = parseElementType(descr);
  return { dtype: element.dtype, tail: [], bytes: element.bytes, element };
}

/** The name and the configuration of an extension point of version 3, which may be given as just its name. */
export function extensionOf(value: Json | undefined): [name: string, configuration: Record<string, Json | undefined>] {
  return [textOf(value) ?? textOf(objectOf(value).name) ?? "", objectOf(objectOf(value).configuration)];
}

/** A data type of version 3 in NumPy's notation. `order` is `<` or `>`. */
export function descrOf(dataType: Json | undefined, order: string): Json {
  const [name, { length_bytes, unit, scale_factor, fields }] = extensionOf(dataType);
  if (isDType(name) && name !== "string") return order + elementTypeFor(name).text.slice(1);
  if (name === "float16") return `${order}f2`;
  if (name === "fixed_length_utf32") return `${order}U${Number(numberOf(length_bytes)) / 4}`;
  if (name === "null_terminated_bytes") return `|S${numberOf(length_bytes)}`;
  if (name === "numpy.datetime64" || name === "numpy.timedelta64") {
    const step = unit === "generic" ? "" : `[${numberOf(scale_factor) ?? 1}${textOf(unit)?.replace("\u03bc", "u")}]`;
    return `${order}${name === "numpy.datetime64" ? "M" : "m"}8${step}`;
  }
  if (name === "struct" || name === "structured") {
    const pairs = listOf(fields).map((field) => (isObject(field) ? [field.name, field.data_type] : listOf(field)));
    return pairs.map(([member = null, type]) => [member, descrOf(type, order)]);
  }
  if (name === "") throw new NdError("malformed", "it has no valid data type");
  throw new NdError("unsupported", `an array of the data type ${formatJson(name)}`);
}

export function fromBase64(text: string): Uint8Array | undefined {
  try {
    return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  } catch {
    return undefined;
  }
}

/** A float is a number, the name of one, or its bits in hexadecimal. `bytes` is its stored width. */
function floatOf(value: Json | undefined, bytes: number): number | undefined {
  if (typeof value !== "string") return numberOf(value);
  if (/^(NaN|[+-]?Infinity)$/.test(value)) return Number(value);
  const digits = /^0x[\da-f]+$/i.test(value) && value.length === 2 + 2 * bytes ? value.slice(2).match(/../g) : null;
  const stored = digits && Uint8Array.from(digits, (pair) => Number.parseInt(pair, 16));
  return stored ? (decodeElements(stored, parseElementType(`>f${bytes}`), []).at(0) as number) : undefined;
}

/** The nearest value that 11 significant bits hold, ties to even. */
function roundToFloat16(value: number): number {
  if (!Number.isFinite(value) || value === 0) return value;
  const step = 2 ** (Math.max(-14, Math.floor(Math.log2(Math.abs(value)))) - 10);
  const rounded = (value / step + 1.5 * 2 ** 52 - 1.5 * 2 ** 52) * step;
  return Math.abs(rounded) > 65504 ? rounded * Infinity : rounded;
}

function scalarFill(value: Json, { dtype, bytes, element }: DataType): NdVec | undefined {
  const { kind } = dtypeInfo(dtype);
  if (kind === "string") {
    // zarr-python 2 gives arrays of objects the fill value 0.
    if (typeof value !== "string") return element ? undefined : vec("");
    const stored = element?.kind === "S" && fromBase64(value);
    return stored ? decodeElements(stored, parseElementType(`|S${stored.length}`), []) : vec(value);
  }
  if (kind === "float") {
    const float = floatOf(value, bytes);
    return float === undefined ? undefined : vec(bytes === 2 ? roundToFloat16(float) : float, dtype);
  }
  if (kind === "complex") {
    const [re, im] = (Array.isArray(value) ? value : [value, 0]).map((part) => floatOf(part, bytes / 2));
    return re === undefined || im === undefined ? undefined : vec({ re, im }, dtype);
  }
  const given = value === "NaT" ? element?.nullValue : value;
  if (typeof given !== "bigint" && typeof given !== "boolean" && !Number.isInteger(given)) return undefined;
  const integer = BigInt(given as bigint | boolean | number);
  const { min, max } = dtypeInfo(dtype);
  return integer >= min && integer <= max ? vec(integer, dtype) : undefined;
}

/** Version 3 can give the fill value of a record member by member. */
function recordFill(value: Json, { bytes, record }: DataType): NdVec | undefined {
  const given = typeof value === "string" && fromBase64(value);
  if (given) return given.length === bytes ? fromData(given, [bytes]) : undefined;
  const fill = zeros([bytes], "uint8");
  for (const { name, type, offset } of record?.fields ?? []) {
    const member = name.split(".").reduce<Json | undefined>((outer, part) => objectOf(outer)[part], value);
    const part = type && scalarFill(objectOf(value)[name] ?? member ?? null, { ...type, tail: [], element: type });
    if (!part) return undefined;
    if (part.equals(zeros([], part.dtype))) continue;
    if (!type.isPlain || !type.littleEndian)
      throw new NdError("unsupported", "an array of records with such a fill value");
    fill.data.set(encodeElements(part, type), offset);
  }
  return fill;
}

/** What a missing chunk is made of: a vec of the shape `tail`. Without a fill value, that is zero. */
export function fillValueOf(value: Json | undefined, type: DataType): NdVec {
  if (value === undefined || value === null) return zeros(type.tail, type.dtype);
  const fill = type.record ? recordFill(value, type) : scalarFill(value, type);
  if (fill) return fill;
  throw new NdError("malformed", `its fill value ${formatJson(value).slice(0, 40)} is not of its data type`);
}
