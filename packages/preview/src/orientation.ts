// Which axis of an array holds its channels, and which way is up in a picture of it.
import { type ArrayItem, type DataFile, rowOrderOf } from "ndvec/format";
import { affineColumn, axisCoordinates, coordinateArray, isImageAxis } from "./coordinates.ts";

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

/**
 * Whether index 0 of an axis belongs at the bottom, when that axis makes the rows of a picture. It does if
 * `rowOrderOf` says so of that picture, or else if the axis has coordinates that rise, as those of a map do.
 */
export async function isBottomUp(item: ArrayItem, axis: number, file?: DataFile): Promise<boolean> {
  const { name } = item.axes[axis];
  // What the file states is about y, and says nothing of the other directions of a body.
  const stated = name !== "y" && affineColumn(item, axis) ? undefined : item.isBottomUp;
  const picture = { ...item, shape: [item.shape[axis], 1], axes: [item.axes[axis], {}], isBottomUp: stated };
  if (rowOrderOf(picture) === "bottom-up") return true;
  if (stated === false || item.affine) return false;
  // The y of a photograph or a micrograph rises downwards. A map is told from those by its array of coordinates.
  if (item.shape[axis] < 2 || (isImageAxis(name) && !(await coordinateArray(item, axis, file)))) return false;
  const coordinates = await axisCoordinates(item, axis, file);
  const values = await coordinates?.read({ start: 0, step: 1, count: 2 }).catch(() => undefined);
  return values !== undefined && values[1] > values[0];
}
