import { adviseHugePages } from "#system-hints";
import { NdError } from "./error.ts";

/** A complex element. */
export interface Complex {
  re: number;
  im: number;
}

type Real = number | bigint | boolean;

/** For each dtype: the array that stores it, the value that is read, and the values that can be written. */
export interface DTypeMap {
  bool: { data: Uint8Array; scalar: boolean; input: Real };
  int8: { data: Int8Array; scalar: number; input: Real };
  uint8: { data: Uint8Array; scalar: number; input: Real };
  int16: { data: Int16Array; scalar: number; input: Real };
  uint16: { data: Uint16Array; scalar: number; input: Real };
  int32: { data: Int32Array; scalar: number; input: Real };
  uint32: { data: Uint32Array; scalar: number; input: Real };
  int64: { data: BigInt64Array; scalar: bigint; input: Real };
  uint64: { data: BigUint64Array; scalar: bigint; input: Real };
  float32: { data: Float32Array; scalar: number; input: Real };
  float64: { data: Float64Array; scalar: number; input: Real };
  complex64: { data: Float32Array; scalar: Complex; input: Real | Complex };
  complex128: { data: Float64Array; scalar: Complex; input: Real | Complex };
  string: { data: string[]; scalar: string; input: string };
}

/** The element type of a vec. */
export type DType = keyof DTypeMap;
/** Every dtype that a typed array stores. */
export type NumericDType = Exclude<DType, "string">;
/** The array that stores a dtype. */
export type Data<D extends DType = DType> = DTypeMap[D]["data"];
/** An element of a dtype, as it is read. */
export type Scalar<D extends DType = DType> = DTypeMap[D]["scalar"];
/** A value that converts to a dtype. */
export type ScalarInput<D extends DType = DType> = DTypeMap[D]["input"];
/** The array of any numeric dtype. */
export type TypedArray = Data<NumericDType>;

/** The facts of a dtype. */
export interface DTypeInfo {
  readonly kind: "bool" | "int" | "uint" | "float" | "complex" | "string";
  /** Bytes an element; 0 for strings. */
  readonly bytes: number;
  /** Entries of `data` an element: 2 for a complex, else 1. */
  readonly components: 1 | 2;
  /** The range of values: infinite for floats and complexes, NaN for strings. */
  readonly min: number | bigint;
  readonly max: number | bigint;
}

interface ArrayType {
  new (length: number): TypedArray;
  new (buffer: ArrayBuffer, byteOffset: number, length: number): TypedArray;
}

/** In the order that makes `uint8` and the floats the first match for their arrays. */
export const ARRAY_TYPES: Record<NumericDType, ArrayType> = {
  int8: Int8Array,
  uint8: Uint8Array,
  int16: Int16Array,
  uint16: Uint16Array,
  int32: Int32Array,
  uint32: Uint32Array,
  int64: BigInt64Array,
  uint64: BigUint64Array,
  float32: Float32Array,
  float64: Float64Array,
  complex64: Float32Array,
  complex128: Float64Array,
  bool: Uint8Array,
};

function facts(kind: DTypeInfo["kind"], bytes: number, min: number | bigint, max: number | bigint): DTypeInfo {
  return Object.freeze({ kind, bytes, components: kind === "complex" ? 2 : 1, min, max });
}

const INFO: Record<DType, DTypeInfo> = {
  bool: facts("bool", 1, 0, 1),
  int8: facts("int", 1, -128, 127),
  uint8: facts("uint", 1, 0, 255),
  int16: facts("int", 2, -32768, 32767),
  uint16: facts("uint", 2, 0, 65535),
  int32: facts("int", 4, -(2 ** 31), 2 ** 31 - 1),
  uint32: facts("uint", 4, 0, 2 ** 32 - 1),
  int64: facts("int", 8, -(2n ** 63n), 2n ** 63n - 1n),
  uint64: facts("uint", 8, 0n, 2n ** 64n - 1n),
  float32: facts("float", 4, -Infinity, Infinity),
  float64: facts("float", 8, -Infinity, Infinity),
  complex64: facts("complex", 8, -Infinity, Infinity),
  complex128: facts("complex", 16, -Infinity, Infinity),
  string: facts("string", 0, NaN, NaN),
};

const INFO_BY_NAME = new Map<unknown, DTypeInfo>(Object.entries(INFO));

/** The names of all dtypes. */
export const DTYPES: readonly DType[] = Object.freeze(Object.keys(INFO) as DType[]);

/** Whether a value is the name of a dtype. */
export function isDType(name: unknown): name is DType {
  return INFO_BY_NAME.has(name);
}

/** The kind, size and range of a dtype. Throws `invalid-argument` for an unknown name. */
export function dtypeInfo(dtype: DType): DTypeInfo {
  const info = INFO_BY_NAME.get(dtype);
  if (info) return info;
  throw new NdError("invalid-argument", `unknown dtype ${String(dtype)}; the dtypes are ${DTYPES.join(", ")}`);
}

/** Whether every value of `from` is exactly a value of `to`. */
export function canHold(to: DType, from: DType): boolean {
  const target = dtypeInfo(to);
  const source = dtypeInfo(from);
  if (to === from) return true;
  if (to === "string" || from === "string" || source.components > target.components) return false;
  if (target.max !== Infinity) return target.min <= source.min && source.max <= target.max;
  // A float holds narrower floats, and integers of half its width.
  const width = target.bytes / target.components;
  return source.max === Infinity ? source.bytes / source.components <= width : source.bytes * 2 <= width;
}

const DTYPE_BY_TAG = new Map(
  Object.entries(ARRAY_TYPES)
    .reverse()
    .map(([dtype, { name }]) => [name, dtype as DType]),
).set("Uint8ClampedArray", "uint8");

/** The dtype that an array stores by default. Goes by the tag, so that arrays of another realm work too. */
export function dtypeOfData(data: unknown): DType | undefined {
  if (Array.isArray(data)) return "string";
  if (!ArrayBuffer.isView(data)) return undefined;
  return DTYPE_BY_TAG.get((data as TypedArray)[Symbol.toStringTag]);
}

/** Zeroed storage for `size` elements. Every large array is made here, so that it gets huge pages. */
export function allocate<D extends DType>(dtype: D, size: number): Data<D> {
  const { components } = dtypeInfo(dtype);
  try {
    if (dtype === "string") return new Array(size).fill("");
    const data = new ARRAY_TYPES[dtype as NumericDType](size * components);
    adviseHugePages(data);
    return data;
  } catch (cause) {
    throw new NdError("limit", `cannot allocate ${size} ${dtype} elements; work in blocks`, { cause });
  }
}
