import { isVec, NdError, type NdVec, resolveIndex, type Shape, shapeSize, zeros } from "ndvec";
import { checkCount, type Dims, flatShapeOf, type IndexList, isList, numbersOf } from "./arguments.ts";

/** The flat index for the indices at `ids[start]`, `ids[start + step]` and so on. */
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

const MAX_UINT32 = 2 ** 32 - 1;

/** Fills `ids` with the index on each axis for a flat index, which must be in range. */
function unravel(shape: Shape, flat: number, ids: number[]): number[] {
  // Adding 0 turns -0 into 0.
  let rest = flat + 0;
  for (let axis = shape.length - 1; axis >= 0; axis--) {
    const quotient = Math.floor(rest / shape[axis]);
    ids[axis] = rest - quotient * shape[axis];
    rest = quotient;
  }
  return ids;
}

function unravelAll(shape: Shape, flats: ArrayLike<number>, flatsShape: Shape): NdVec<"uint32"> {
  const result = zeros([shape.length, ...flatsShape], "uint32");
  const size = shapeSize(shape);
  const count = flats.length;
  const ids = [...shape];
  for (let i = 0; i < count; i++) {
    unravel(shape, resolveIndex(flats[i], size), ids);
    for (let axis = 0; axis < ids.length; axis++) {
      if (ids[axis] > MAX_UINT32) {
        throw new NdError(
          "out-of-range",
          `index ${ids[axis]} on axis ${axis} does not fit uint32; convert one at a time`,
        );
      }
      result.data[axis * count + i] = ids[axis];
    }
  }
  return result;
}

/**
 * The index on each axis for a flat index in C order; a negative one counts from the end. An array or a vec of n flat
 * indices gives a vec `[ndim, n]`.
 *
 * @example
 * ```ts
 * multIds([2, 3], 3); // [1, 0]
 * multIds([2, 3], [2, 3]).toArray(); // [[0, 1], [2, 0]]
 * ```
 */
export function multIds(dims: Dims, flat: number): number[];
export function multIds(dims: Dims, flats: IndexList | NdVec): NdVec<"uint32">;
export function multIds(dims: Dims, flat: number | IndexList | NdVec): number[] | NdVec<"uint32"> {
  const shape = flatShapeOf(dims);
  if (isVec(flat)) return unravelAll(shape, numbersOf(flat), flat.shape);
  if (isList(flat)) return unravelAll(shape, flat, [flat.length]);
  return unravel(shape, resolveIndex(flat, shapeSize(shape)), [...shape]);
}
