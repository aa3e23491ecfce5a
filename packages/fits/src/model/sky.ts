import { Wcs, type WcsHeader } from "@x/wcs";
import type { Shape } from "ndvec";
import type { SkyCoordinates } from "ndvec/format";
import type { FitsHeader } from "../header/header.ts";

/**
 * A header with the NAXIS cards of a shape. A cutout in another format carries those of the image that it came from.
 */
function withNaxis(header: FitsHeader, shape: Shape): WcsHeader {
  const counts = new Map(shape.map((extent, axis) => [`NAXIS${shape.length - axis}`, extent]));
  counts.set("NAXIS", shape.length);
  return {
    get: (key) => counts.get(key) ?? header.get(key),
    getAll: (key) => (counts.has(key) ? [] : header.getAll(key)),
  };
}

/** The sky coordinates that a header gives an image of this shape. */
export function skyOf(header: FitsHeader, shape: Shape): SkyCoordinates | undefined {
  const wcs = Wcs.fromHeader(withNaxis(header, shape), { skyOnly: true });
  const { frame, skyAxes } = wcs;
  if (frame === undefined || skyAxes === undefined) return undefined;
  const extraAxes = wcs.axes.length - shape.length;
  return {
    frame,
    skyAxes: [skyAxes[0] - extraAxes, skyAxes[1] - extraAxes],
    toSky: (y, x) => wcs.toSky(y, x),
    fromSky: (longitude, latitude) => wcs.fromSky(longitude, latitude),
  };
}
