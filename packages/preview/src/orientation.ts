// Which axis of an array holds its channels, and which way is up in a picture of it.
import type { ArrayItem, DataFile } from "ndvec/format";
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
 * Whether index 0 of an axis belongs at the bottom, when that axis makes the rows of a picture. It does if the file
 * says so, if the axis runs towards the front or the top of a body, or if its coordinate rises, as latitude does on a map.
 */
export async function isBottomUp(item: ArrayItem, axis: number, file?: DataFile): Promise<boolean> {
  const { name } = item.axes[axis];
  const direction = affineColumn(item, axis);
  // The item's own flag is about its y axis, and says nothing of the other directions of a body.
  if (item.isBottomUp !== undefined && (name === "y" || !direction)) return item.isBottomUp;
  if (direction) {
    const [right, anterior, superior] = direction;
    return (Math.abs(anterior) > Math.abs(superior) ? anterior : superior) > Math.abs(right);
  }
  // The y of a photograph or a micrograph rises downwards. A map is told from those by its array of coordinates.
  if (item.shape[axis] < 2 || (isImageAxis(name) && !(await coordinateArray(item, axis, file)))) return false;
  const coordinates = await axisCoordinates(item, axis, file);
  const values = await coordinates?.read({ start: 0, step: 1, count: 2 }).catch(() => undefined);
  return values !== undefined && values[1] > values[0];
}
