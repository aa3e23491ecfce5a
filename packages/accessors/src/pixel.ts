import {
  castScalar,
  type DType,
  dtypeInfo,
  isVec,
  NdError,
  NdVec,
  resolveIndex,
  type Scalar,
  type ScalarInput,
  zeros,
} from "ndvec";
import { load, store } from "./cells.ts";
import type { PixelInput } from "./contract.ts";
import { type Cursor, checkCursor, type Offset } from "./cursor.ts";

export function checkedDType<D extends DType>(dtype: D): D {
  dtypeInfo(dtype);
  return dtype;
}

/** The element at a place in a cursor's storage, as a dtype. */
export function read<D extends DType>(dtype: D, at: Cursor, index: number): Scalar<D> {
  const value = load(at.vec.dtype, at.data, index);
  return dtype === at.vec.dtype ? (value as Scalar<D>) : castScalar(value as ScalarInput<D>, dtype);
}

/** Converts a value to a dtype, and from that to the dtype of the storage. */
export function write(dtype: DType, value: ScalarInput, at: Cursor, index: number): void {
  store(at.vec.dtype, at.data, index, dtype === at.vec.dtype ? value : castScalar(value, dtype));
}

export function bandCount(at: Cursor): number {
  checkCursor(at);
  if (at.bands) return at.vec.shape[at.shape.length];
  throw new NdError("invalid-argument", "this accessor needs pixels with components: use cursor(vec, { bands: true })");
}

/** Where a pixel without bands is in storage. */
export function locateElement(at: Cursor, offset: Offset | undefined): number {
  checkCursor(at);
  if (at.bands) throw new NdError("invalid-argument", "this accessor needs a cursor without bands");
  return at.locate(offset);
}

/** Where a component is in storage. A negative one counts from the end. */
export function locateComponent(at: Cursor, component: number, offset: Offset | undefined): number {
  const count = bandCount(at);
  const axis = at.shape.length;
  return at.locate(offset) + resolveIndex(component, count, axis) * at.vec.stride[axis];
}

/** The components of a pixel as a live view. */
export function viewPixel<D extends DType>(dtype: D, at: Cursor, offset: Offset | undefined): NdVec<D> {
  const shape = [bandCount(at)];
  if (dtype !== at.vec.dtype) {
    throw new NdError(
      "invalid-argument",
      `a live view of a ${at.vec.dtype} pixel cannot be ${dtype}; a value accessor converts`,
    );
  }
  return new NdVec<D>({ dtype, data: at.data, shape, stride: at.vec.stride.slice(-1), offset: at.locate(offset) });
}

/** A new pixel, of components that convert to the dtype. */
export function makePixel<D extends DType>(
  dtype: D,
  count: number,
  component: (index: number) => ScalarInput,
): NdVec<D> {
  const pixel = zeros([count], dtype);
  for (let i = 0; i < count; i++) store(dtype, pixel.data, i, component(i));
  return pixel;
}

export function copyPixel<D extends DType>(dtype: D, at: Cursor, offset: Offset | undefined): NdVec<D> {
  return makePixel(dtype, bandCount(at), (i) => load(at.vec.dtype, at.data, locateComponent(at, i, offset)));
}

/** Writes all the components of a pixel, or none. They may be a view of that very pixel. */
export function writePixel(dtype: DType, value: PixelInput, at: Cursor, offset: Offset | undefined): void {
  const count = bandCount(at);
  const isList = Array.isArray(value) || ArrayBuffer.isView(value);
  if ((isVec(value) ? value.ndim === 1 && value.size : isList && value.length) !== count) {
    throw new NdError("invalid-argument", `a pixel here is an array or a vec of ${count} components`);
  }
  const components: Scalar[] = [];
  for (let i = 0; i < count; i++) components.push(castScalar(isVec(value) ? value.at(i) : value[i], dtype));
  const first = at.locate(offset);
  const step = at.vec.stride[at.shape.length];
  for (let i = 0; i < count; i++) store(at.vec.dtype, at.data, first + i * step, components[i]);
}

/** A real value as a double. Anything else throws. */
export function toDouble(value: unknown): number {
  return typeof value === "number" ? value : castScalar(value as bigint, "float64");
}
