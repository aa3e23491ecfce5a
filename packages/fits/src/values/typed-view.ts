import { dtypeInfo, type NumericDType, type TypedArray, zeros } from "ndvec";
import { convertByteOrder } from "ndvec/io";

type ArrayType = new (buffer: ArrayBufferLike, byteOffset: number, length: number) => TypedArray;

const TYPES = new Map<NumericDType, ArrayType>();

/** The same memory as an array of another type. It must be aligned for that type. */
export function viewAs(dtype: NumericDType, { buffer, byteOffset, byteLength }: ArrayBufferView): TypedArray {
  const { bytes, components } = dtypeInfo(dtype);
  const Type = TYPES.get(dtype) ?? (zeros([0], dtype).data.constructor as ArrayType);
  TYPES.set(dtype, Type);
  return new Type(buffer, byteOffset, (byteLength / bytes) * components);
}

/** Converts values between FITS's byte order and this machine's, in place. */
export function swapped<T extends TypedArray>(data: T): T {
  convertByteOrder(data, data.BYTES_PER_ELEMENT, false);
  return data;
}
