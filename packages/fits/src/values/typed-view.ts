import { dtypeInfo, type NumericDType, type TypedArray, zeros } from "ndvec";
import { convertByteOrder } from "ndvec/io";

type ArrayType = new (buffer: ArrayBufferLike, byteOffset: number, length: number) => TypedArray;

const ARRAY_TYPES = new Map<NumericDType, ArrayType>();

/** Views the same memory as an array of another type. The memory must be aligned for that type. */
export function viewAs(dtype: NumericDType, { buffer, byteOffset, byteLength }: ArrayBufferView): TypedArray {
  const { bytes, components } = dtypeInfo(dtype);
  const Type = ARRAY_TYPES.get(dtype) ?? (zeros([0], dtype).data.constructor as ArrayType);
  ARRAY_TYPES.set(dtype, Type);
  return new Type(buffer, byteOffset, (byteLength / bytes) * components);
}

/** Converts values between FITS's byte order and this machine's, in place. */
export function swapBigEndian<T extends TypedArray>(data: T): T {
  convertByteOrder(data, data.BYTES_PER_ELEMENT, false);
  return data;
}
