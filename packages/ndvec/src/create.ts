import { packed } from "./assign.ts";
import { type Complex, type Data, type DType, dtypeInfo, dtypeOfData, type ScalarInput } from "./dtype.ts";
import { NdError } from "./error.ts";
import { isComplex, store } from "./scalar.ts";
import { type Shape, shapeSize, showShape } from "./shape.ts";
import { NdVec } from "./vec.ts";

/** A value, or arrays of values nested to any depth. The innermost can be typed arrays. */
export type NestedInput<T> = T | readonly NestedInput<T>[] | (ArrayLike<T> & ArrayBufferView);

type Plain = Exclude<DType, "bool" | "complex64" | "complex128">;
/** The dtype that an array stores by default. */
export type DTypeOf<A> = { [D in Plain]: A extends Data<D> ? D : never }[Plain];

const INFERRED: Record<string, DType | undefined> = {
  number: "float64",
  bigint: "int64",
  boolean: "bool",
  string: "string",
};

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

function inferDType(values: unknown[]): DType {
  const of = (value: unknown): DType | undefined => (isComplex(value) ? "complex128" : INFERRED[typeof value]);
  const dtype = values.length > 0 ? of(values[0]) : "float64";
  const fits = (value: unknown): boolean => typeof value !== "bigint" || BigInt.asIntN(64, value) === value;
  if (dtype && values.every((value) => of(value) === dtype && fits(value))) return dtype;
  throw new NdError("invalid-argument", "no default dtype holds all these values; name one");
}

/**
 * A vec of nested arrays. By default numbers are float64, bigints int64 and `{ re, im }` complex128.
 *
 * @example
 * ```ts
 * vec([[1, 2], [3, 4]], "int16").shape; // [2, 2]
 * ```
 */
export function vec<D extends DType>(values: NestedInput<ScalarInput<NoInfer<D>>>, dtype: D): NdVec<D>;
export function vec(values: NestedInput<number>): NdVec<"float64">;
export function vec(values: NestedInput<bigint>): NdVec<"int64">;
export function vec(values: NestedInput<boolean>): NdVec<"bool">;
export function vec(values: NestedInput<string>): NdVec<"string">;
export function vec(values: NestedInput<Complex>): NdVec<"complex128">;
export function vec(values: NestedInput<ScalarInput>, dtype?: DType): NdVec;
export function vec(values: unknown, dtype?: DType): NdVec {
  const shape: number[] = [];
  for (let level = values; isList(level); level = level[0]) shape.push(level.length);
  const leaves: unknown[] = [];
  const gather = (level: unknown, axis: number): void => {
    if (isList(level) ? level.length !== shape[axis] : axis < shape.length) {
      throw new NdError("invalid-argument", `the nested arrays are ragged: not all fit shape ${showShape(shape)}`);
    }
    if (isList(level)) for (let i = 0; i < level.length; i++) gather(level[i], axis + 1);
    else leaves.push(level);
  };
  gather(values, 0);
  const result = zeros(shape, dtype ?? inferDType(leaves));
  for (let i = 0; i < leaves.length; i++) store(result.dtype, result.data, i, leaves[i] as ScalarInput);
  return result;
}

/** A C-order vec over an existing array, without a copy. Name the dtype for bool and complex data. */
export function fromData<D extends DType>(data: Data<NoInfer<D>>, shape: Shape, dtype: D): NdVec<D>;
export function fromData<A extends Data>(data: A, shape: Shape): NdVec<DTypeOf<A>>;
export function fromData(data: Uint8ClampedArray, shape: Shape, dtype?: "uint8"): NdVec<"uint8">;
export function fromData(given: Data | Uint8ClampedArray, shape: Shape, dtype = dtypeOfData(given)): NdVec {
  if (!dtype || !isList(given) || (Array.isArray(given) && given.some((item) => typeof item !== "string"))) {
    throw new NdError("invalid-argument", "fromData takes a typed array or an array of strings; vec takes the others");
  }
  const data =
    given instanceof Uint8ClampedArray ? new Uint8Array(given.buffer, given.byteOffset, given.length) : given;
  const length = shapeSize(shape) * dtypeInfo(dtype).components;
  if (data.length !== length) {
    throw new NdError(
      "invalid-argument",
      `${dtype} of shape ${showShape(shape)} needs ${length} entries, not ${data.length}`,
    );
  }
  return new NdVec(packed(dtype, shape, data));
}

/** A vec of zeros, `false` or empty strings. */
export function zeros<D extends DType = "float64">(shape: Shape, dtype: D = "float64" as D): NdVec<D> {
  return new NdVec(packed(dtype, shape));
}

/** A vec with one value everywhere. */
export function full<D extends DType = "float64">(shape: Shape, value: ScalarInput<NoInfer<D>>, dtype?: D): NdVec<D> {
  return zeros(shape, dtype).fill(value);
}
