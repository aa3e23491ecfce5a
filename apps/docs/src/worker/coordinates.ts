// Where the elements of an array lie: along its axes, and on the sky.
import type { ArrayItem, DataFile, SkyCoordinates } from "@x/formats";
import { axisCoordinates } from "@x/preview";
import type { ArrayFacts } from "../protocol.ts";

/** The coordinates of a longer axis are not sent to the page. */
const MAX_COORDINATES = 2 ** 20;

async function coordinatesOf(
  item: ArrayItem,
  axis: number,
  file: DataFile,
): Promise<ArrayFacts["coordinates"][number]> {
  const count = item.shape[axis];
  const found = item.shape.length > 1 && count <= MAX_COORDINATES && (await axisCoordinates(item, axis, file));
  if (!found) return undefined;
  // Coordinates that cannot be read do not keep the array from being shown. Their own entry tells what is wrong.
  const values = await found.read({ start: 0, step: 1, count }).catch(() => undefined);
  return values && { values, unit: found.unit };
}

export async function arrayFacts(item: ArrayItem, file: DataFile, sky?: SkyCoordinates): Promise<ArrayFacts> {
  const { shape, dtype, axes, unit, affine, isBottomUp, hasColorPlanes } = item;
  const coordinates = await Promise.all(axes.map((_, axis) => coordinatesOf(item, axis, file)));
  const facts = { shape: [...shape], dtype, axes, unit, affine, isBottomUp, hasColorPlanes, coordinates };
  if (!sky) return facts;
  const { fieldOf } = await import("@x/wcs");
  return { ...facts, sky: { axes: sky.skyAxes, pixelScale: fieldOf(sky, shape)?.pixelScale ?? [] } };
}

/** The place on the sky of one element, in words; or nothing, off the edge of the sky. */
export async function skyText(sky: SkyCoordinates, index: readonly number[]): Promise<string | undefined> {
  const [y, x] = sky.skyAxes.map((axis) => index[axis] ?? 0);
  const position = sky.toSky(y, x);
  if (position.some(Number.isNaN)) return undefined;
  const [longitude, latitude] = (await import("@x/wcs")).formatPosition(position, sky.frame).split(" ");
  const isEquatorial = longitude.includes(":");
  return `${isEquatorial ? `RA ${longitude}  Dec ${latitude}` : `lon ${longitude}°  lat ${latitude}°`}  ${sky.frame}`;
}
