import { isVec, NdError, type NdVec, resolveIndex, type Shape, showShape } from "ndvec";
import { checkCount, type Dims, type IndexList, isList, numbersOf, shapeOf } from "./arguments.ts";

/** A list of indices that can be changed in place: an array, or a typed array of numbers. */
export type WritableList = number[] | (ArrayBufferView & { length: number; [axis: number]: number });

/** Advances `ids` to the next element. Returns false if it has wrapped around to zeros. */
function step(ids: number[], shape: Shape): boolean {
  for (let axis = shape.length - 1; axis >= 0; axis--) {
    if (++ids[axis] < shape[axis]) return true;
    ids[axis] = 0;
  }
  return false;
}

/** Stores indices in a typed array or a vec. If its type cannot hold them, it restores `before` and throws. */
function storeExactly(target: WritableList | NdVec, next: number[], before: number[]): void {
  const store = (ids: number[]): void => {
    for (const [axis, id] of ids.entries()) {
      if (isVec(target)) target.set(axis, id);
      else target[axis] = id;
    }
  };
  store(next);
  const stored = isVec(target) ? numbersOf(target) : target;
  if (next.every((id, axis) => id === stored[axis])) return;
  store(before);
  throw new NdError("out-of-range", `the indices ${showShape(next)} do not fit the type of their list`);
}

/** The extents that a list of `count` indices steps through. */
function extentsOf(given: Parameters<typeof incrementIndexList>[1], count: number): Shape {
  if (typeof given === "number") return shapeOf(new Array<number>(count).fill(given));
  if (!isVec(given)) {
    const isTypedArray = ArrayBuffer.isView(given) && "length" in given;
    return shapeOf(isTypedArray ? Array.from<number | bigint, number>(given, Number) : (given as Shape));
  }
  const holdsExtents = given.ndim === 1 && given.size === count && /^u?int/.test(given.dtype);
  return shapeOf(holdsExtents ? Array.from(numbersOf(given)) : given);
}

/**
 * Steps a list of indices in place, last axis first. After the last element it wraps to zeros and gives false.
 * `sizeOrDims` holds the extents: an array, a typed array, or an integer vec of rank 1 as long as `ids`. Any other vec
 * stands for its own shape, and a number is the extent of every axis.
 *
 * @example
 * ```ts
 * const ids = [0, 0];
 * do console.log(ids);
 * while (incrementIndexList(ids, [2, 3]));
 * ```
 */
export function incrementIndexList(
  ids: WritableList | NdVec,
  sizeOrDims: number | Dims | IndexList | BigInt64Array | BigUint64Array,
): boolean {
  const given = isVec(ids) && ids.ndim === 1 ? numbersOf(ids) : ids;
  if (!isList(given))
    throw new NdError("invalid-argument", "the indices must be an array, a typed array or a vec of rank 1");
  const list = Array.isArray(ids) ? ids : Array.from(given);
  const shape = extentsOf(sizeOrDims, list.length);
  checkCount(list.length, shape);
  for (let axis = 0; axis < list.length; axis++) {
    if (resolveIndex(list[axis], shape[axis], axis) !== list[axis]) {
      throw new NdError("out-of-range", `cannot step from the negative index ${list[axis]} on axis ${axis}`);
    }
  }
  if (list === ids) return step(list, shape);
  const next = [...list];
  const hasMore = step(next, shape);
  storeExactly(ids, next, list);
  return hasMore;
}

function* walk(shape: Shape): Generator<number[], void> {
  if (shape.includes(0)) return;
  const ids = shape.map(() => 0);
  do yield ids.slice();
  while (step(ids, shape));
}

/** Every list of indices of a shape, in C order, each in an array of its own. Rank 0 has one, which is empty. */
export function indices(dims: Dims): Generator<number[], void> {
  return walk([...shapeOf(dims)]);
}
