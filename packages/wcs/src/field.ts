// Finds the part of the sky that an image shows, and the pixels that lie around a position.
import { NdError, type Shape } from "ndvec";
import type { SkyCoordinates } from "ndvec/format";
import { separation } from "./degrees.ts";
import { unsupported } from "./keywords.ts";
import { formatAngle, formatPosition } from "./notation.ts";
import type { Wcs } from "./wcs.ts";

/** The part of the sky that an image shows. All angles are in degrees. */
export interface Field {
  frame: string;
  /** The longitude and latitude of the middle of the image. */
  center: [longitude: number, latitude: number];
  /** The extent along y and x: the number of pixels times `pixelScale`. */
  size: [y: number, x: number];
  /** The size of the middle pixel along y and x. */
  pixelScale: [y: number, x: number];
}

/** The size of a box along the image's y and x axes. */
export interface SkySize {
  y: number;
  x: number;
  unit: "deg" | "pixel";
}

/** The pixel scale is measured over this fraction of a pixel, so that a map with large pixels does not distort it. */
const PROBE_PIXELS = 1 / 16;

/** The axes of the image that are the y and x of its sky plane. An axis that exists only in the header is negative. */
function planeAxes(wcs: Wcs | SkyCoordinates, shape: Shape): number[] {
  const axes = wcs.skyAxes ?? unsupported("it has no sky coordinates: no CTYPEn is like RA---TAN or GLON-CAR");
  const extraAxes = "axes" in wcs ? wcs.axes.length - shape.length : 0;
  return axes.map((axis) => axis - extraAxes);
}

function pixelScaleAt(wcs: Wcs | SkyCoordinates, y: number, x: number): [number, number] {
  const here = wcs.toSky(y, x);
  // At the edge of the projection, a step forward may leave the sky and give NaN. A step backward is then used.
  const along = (dy: number, dx: number): number =>
    (separation(here, wcs.toSky(y + dy, x + dx)) || separation(here, wcs.toSky(y - dy, x - dx))) / PROBE_PIXELS;
  return [along(PROBE_PIXELS, 0), along(0, PROBE_PIXELS)];
}

/** The field of an image of this shape. Undefined if it has no sky axes, or if its middle is off the sky. */
export function fieldOf(wcs: Wcs | SkyCoordinates, shape: Shape): Field | undefined {
  if (wcs.frame === undefined) return undefined;
  const [height, width] = planeAxes(wcs, shape).map((axis) => shape[axis] ?? 1);
  const y = (height - 1) / 2;
  const x = (width - 1) / 2;
  const center = wcs.toSky(y, x);
  const pixelScale = pixelScaleAt(wcs, y, x);
  if (Number.isNaN(pixelScale[0] + pixelScale[1])) return undefined;
  return { frame: wcs.frame, center, size: [height * pixelScale[0], width * pixelScale[1]], pixelScale };
}

function offImageError(wcs: Wcs | SkyCoordinates, shape: Shape, position: readonly number[]): NdError {
  const field = fieldOf(wcs, shape);
  const where = field
    ? `, ${formatAngle(separation(field.center, position))} from its centre at ${formatPosition(field.center, field.frame)}` +
      `; the field is ${formatAngle(field.size[1])} by ${formatAngle(field.size[0])}`
    : "";
  return new NdError("out-of-range", `the position ${formatPosition(position, wcs.frame)} is off the image${where}`);
}

/**
 * Returns the box of pixels that is centred on a position in degrees. Its sides follow the image's axes and are rounded
 * to whole pixels, and any other axes are taken whole. `isTrimmed` is true if the box had to be cut at the image's
 * edge. Throws `out-of-range` if the position is off the image.
 */
export function regionAround(
  wcs: Wcs | SkyCoordinates,
  shape: Shape,
  position: readonly [longitude: number, latitude: number],
  size: SkySize,
): { offset: number[]; shape: number[]; isTrimmed: boolean } {
  if (!(size.y > 0 && size.x > 0)) throw new NdError("invalid-argument", "the size of a cutout must be more than 0");
  const axes = planeAxes(wcs, shape);
  const centre = wcs.fromSky(...position);
  const isInside = axes.every((axis, i) => centre[i] >= -0.5 && centre[i] <= (shape[axis] ?? 1) - 0.5);
  if (!isInside) throw offImageError(wcs, shape, position);
  const scale = size.unit === "pixel" ? [1, 1] : pixelScaleAt(wcs, ...centre);
  const region = { offset: shape.map(() => 0), shape: [...shape], isTrimmed: false };
  for (const [i, axis] of axes.entries()) {
    if (axis < 0) continue;
    const count = Math.max(1, Math.round([size.y, size.x][i] / scale[i]) || 1);
    const first = Math.ceil(centre[i] - count / 2);
    const start = Math.min(Math.max(0, first), shape[axis] - 1);
    region.offset[axis] = start;
    region.shape[axis] = Math.max(1, Math.min(shape[axis], Math.ceil(centre[i] + count / 2)) - start);
    region.isTrimmed ||= region.shape[axis] < count;
  }
  return region;
}
