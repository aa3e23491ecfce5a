import { dtypeInfo, isVec, NdError, type NdVec, type Shape, shapeSize, showShape } from "ndvec";

/** A shape, or a vec that stands for its own shape. */
export type Dims = Shape | NdVec;

/** Returns the shape that `dims` stands for, and throws if it is not a valid one. */
export function shapeOf(dims: Dims): Shape {
  const shape = isVec(dims) ? dims.shape : dims;
  shapeSize(shape);
  return shape;
}

/** Like {@link shapeOf}, but also throws if some flat index of the shape is not a safe integer. */
export function flatShapeOf(dims: Dims): Shape {
  const shape = shapeOf(dims);
  // From 2^53 on, the size as a double is rounded, so it is computed again exactly.
  if (shapeSize(shape) >= 2 ** 53 && shape.reduce((size, extent) => size * BigInt(extent), 1n) > 2n ** 53n) {
    throw new NdError("out-of-range", `shape ${showShape(shape)} has over 2^53 elements, too many to index exactly`);
  }
  return shape;
}

/** Throws unless there is one index for each axis. */
export function checkCount(count: number, shape: Shape): void {
  if (count !== shape.length) throw new NdError("invalid-argument", `${count} indices for shape ${showShape(shape)}`);
}

/** An array or a typed array of indices. */
export type IndexList = readonly number[] | (ArrayLike<number> & ArrayBufferView);

export function isList(value: unknown): value is IndexList {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

function toNumber(id: bigint): number {
  if (id >= -(2n ** 53n) && id <= 2n ** 53n) return Number(id);
  throw new NdError("out-of-range", `index ${id} is beyond 2^53`);
}

/** The elements of a vec of indices, in C order. */
export function numbersOf(ids: NdVec): ArrayLike<number> {
  const { kind, max } = dtypeInfo(ids.dtype);
  if (kind !== "int" && kind !== "uint" && kind !== "float") {
    throw new NdError("invalid-argument", `a vec of ${ids.dtype} does not hold indices`);
  }
  const elements = ids.elements();
  return typeof max === "bigint" ? Array.from(elements as BigInt64Array, toNumber) : (elements as Float64Array);
}
