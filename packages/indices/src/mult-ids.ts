import { isVec, NdError, type NdVec, resolveIndex, type Shape, shapeSize, zeros } from "ndvec";
import { type Dims, flatShapeOf } from "./dims.ts";
import { type IndexList, isList, numbersOf } from "./lists.ts";

const MAX_UINT32 = 2 ** 32 - 1;

/** Fills `ids` with the indices of a flat index, which is in range. */
function unravel(shape: Shape, flat: number, ids: number[]): number[] {
  // Adding 0 turns -0 into 0.
  let rest = flat + 0;
  for (let axis = shape.length - 1; axis >= 0; axis--) {
    const above = Math.floor(rest / shape[axis]);
    ids[axis] = rest - above * shape[axis];
    rest = above;
  }
  return ids;
}

function unravelAll(shape: Shape, flats: ArrayLike<number>, layout: Shape): NdVec<"uint32"> {
  const result = zeros([shape.length, ...layout], "uint32");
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
