// One element of a vec's storage. V8 learns the type of an array at each place in the source, and a place that has met
// over four types is many times slower. So each dtype has its own case, although several have the same text.
import { type Complex, castScalar, type Data, type DType, type Scalar, type ScalarInput } from "ndvec";

/** Adding 0.5 itself would carry the double just below a half up to 1. */
const ALMOST_HALF = 0.49999999999999994;

/** What an integer array truncates to the rounded and clamped value. NaN stays, and is stored as 0. */
function rounded(value: number, min: number, max: number): number {
  if (value > 0) return value >= max ? max : value + ALMOST_HALF;
  return value <= min ? min : value - ALMOST_HALF;
}

export function load<D extends DType>(dtype: D, data: Data, index: number): Scalar<D>;
export function load(dtype: DType, data: Data, index: number): Scalar {
  switch (dtype) {
    case "uint8":
      return data[index];
    case "uint16":
      return data[index];
    case "int16":
      return data[index];
    case "float32":
      return data[index];
    case "float64":
      return data[index];
    case "bool":
      return data[index] !== 0;
    case "complex64":
    case "complex128":
      return { re: data[2 * index] as number, im: data[2 * index + 1] as number };
    case "int8":
    case "int32":
    case "uint32":
      return data[index];
    default:
      return data[index];
  }
}

function storeAny(dtype: DType, data: Data, index: number, value: ScalarInput): void {
  const cast = castScalar(value, dtype);
  if (typeof cast !== "object") (data as unknown[])[index] = cast;
  else storeComplex(data as Float32Array | Float64Array, index, cast);
}

function storeComplex(data: Float32Array | Float64Array, index: number, { re, im }: Complex): void {
  data[2 * index] = re;
  data[2 * index + 1] = im;
}

/** Converts a value as `castScalar` does, and stores it. */
export function store(dtype: DType, data: Data, index: number, value: ScalarInput): void {
  if (typeof value !== "number") storeAny(dtype, data, index, value);
  else if (dtype === "uint8") data[index] = rounded(value, 0, 0xff);
  else if (dtype === "uint16") data[index] = rounded(value, 0, 0xffff);
  else if (dtype === "int16") data[index] = rounded(value, -0x8000, 0x7fff);
  else if (dtype === "int32") data[index] = rounded(value, -0x80000000, 0x7fffffff);
  else if (dtype === "float32" || dtype === "float64") data[index] = value;
  else storeAny(dtype, data, index, value);
}
