import { isVec, NdError, type NdVec, type Shape, shapeSize, showShape } from "ndvec";

/** A shape, or a vec that stands for its own shape. */
export type Dims = Shape | NdVec;

/** A checked shape. */
export function shapeOf(dims: Dims): Shape {
  const shape = isVec(dims) ? dims.shape : dims;
  shapeSize(shape);
  return shape;
}

/** A checked shape, all of whose flat indices are safe integers. */
export function flatShapeOf(dims: Dims): Shape {
  const shape = shapeOf(dims);
  // The size as a double is rounded from 2^53 on.
  if (shapeSize(shape) >= 2 ** 53 && shape.reduce((size, extent) => size * BigInt(extent), 1n) > 2n ** 53n) {
    throw new NdError("out-of-range", `shape ${showShape(shape)} has over 2^53 elements, too many to index exactly`);
  }
  return shape;
}

export function checkCount(count: number, shape: Shape): void {
  if (count !== shape.length) throw new NdError("invalid-argument", `${count} indices for shape ${showShape(shape)}`);
}
