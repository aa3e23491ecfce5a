// One element of a vec's storage. V8 learns the type of an array at each place in the source, and a place that has met
// over four types is many times slower. So the common dtypes have their own cases, although those have the same text.
import { castScalar, type Data, type DType, type Scalar, type ScalarInput } from "ndvec";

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

/** Converts a value as `castScalar` does, and stores it. */
export function store(dtype: DType, data: Data, index: number, value: ScalarInput): void {
  const cells = data as unknown[];
  const isFloat = dtype === "float32" || dtype === "float64";
  const cast = isFloat && typeof value === "number" ? value : castScalar(value, dtype);
  if (isFloat) cells[index] = cast;
  else if (dtype === "uint8" || dtype === "uint16" || dtype === "int16") cells[index] = cast;
  else if (typeof cast !== "object") cells[index] = cast;
  else {
    cells[2 * index] = cast.re;
    cells[2 * index + 1] = cast.im;
  }
}
