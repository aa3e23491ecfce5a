import { isVec, NdError, type NdVec, resolveIndex, type Shape, zeros } from "ndvec";
import { checkCount, type Dims, flatShapeOf } from "./dims.ts";
import { type IndexList, isList, numbersOf } from "./lists.ts";

/** The flat index of the ids at `start`, `start + step` and so on. */
function ravel(shape: Shape, ids: ArrayLike<number>, start: number, step: number): number {
  let flat = 0;
  for (let axis = 0; axis < shape.length; axis++) {
    flat = flat * shape[axis] + resolveIndex(ids[start + axis * step], shape[axis], axis);
  }
  return flat;
}

function ravelAll(shape: Shape, ids: NdVec): NdVec<"float64"> {
  if (ids.ndim === 0)
    throw new NdError("invalid-argument", "a vec of indices needs a first axis with a row for each axis");
  checkCount(ids.shape[0], shape);
  const numbers = numbersOf(ids);
  const result = zeros(ids.shape.slice(1), "float64");
  for (let i = 0; i < result.size; i++) result.data[i] = ravel(shape, numbers, i, result.size);
  return result;
}

/**
 * The flat index in C order for an index on each axis; negative ones count from the end. A vec `[ndim, n]` gives a vec
 * of n flat indices, in float64 so that they are exact past 2^32.
 *
 * @example
 * ```ts
 * flatId([2, 3], 1, 0); // 3
 * flatId([2, 3], [-1, -1]); // 5
 * ```
 */
export function flatId(dims: Dims, ...ids: number[]): number;
export function flatId(dims: Dims, ids: IndexList): number;
export function flatId(dims: Dims, ids: NdVec): NdVec<"float64">;
export function flatId(dims: Dims, ...args: unknown[]): number | NdVec<"float64"> {
  const shape = flatShapeOf(dims);
  const only = args.length === 1 ? args[0] : undefined;
  if (isVec(only)) return ravelAll(shape, only);
  const ids = isList(only) ? only : (args as number[]);
  checkCount(ids.length, shape);
  return ravel(shape, ids, 0, 1);
}
