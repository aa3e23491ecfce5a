// Which axis of an array holds its channels, and which way is up in a picture of it.
import { type ArrayItem, rowAxisOf, rowOrderOf } from "ndvec/format";

const MAX_BANDS = 4;

/**
 * The axis of channels, if there is one. Without names, a short last axis after two longer ones is taken for the bands
 * of a pixel, since it would make a useless x.
 */
export function channelAxis(
  array: Pick<ArrayItem, "shape" | "axes" | "hasColorPlanes" | "isBottomUp">,
): number | undefined {
  const { axes, shape } = array;
  if (shape.length < 3) return undefined;
  if (array.hasColorPlanes) return 0;
  const named = axes.findIndex(({ name }) => name === "c");
  if (named >= 0) return named;
  const [y, x, last] = shape.slice(-3);
  const isBands = last <= MAX_BANDS && Math.min(y, x) > MAX_BANDS;
  return isBands && axes.at(-1)?.name === undefined && !array.isBottomUp ? shape.length - 1 : undefined;
}

/** Whether index 0 of an axis belongs at the bottom, when that axis makes the rows of a picture. */
export function isBottomUp(array: Pick<ArrayItem, "shape" | "axes" | "affine" | "isBottomUp">, axis: number): boolean {
  if (axis === rowAxisOf(array)) return rowOrderOf(array) === "bottom-up";
  // What the file states is about its usual rows. Another axis follows that only if it has no direction of its own.
  const own = rowOrderOf({ shape: [array.shape[axis], 1], axes: [array.axes[axis], {}], affine: array.affine });
  return own ? own === "bottom-up" : (array.isBottomUp ?? false);
}
