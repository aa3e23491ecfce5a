import { type PictureOptions, type PlaneOptions, readPlane, renderPicture } from "@x/preview";
import type { ArrayItem, DataFile } from "ndvec/format";
import { withPlace } from "ndvec/io";
import { progressBar } from "../terminal/output.ts";
import type { Drawing } from "./drawing.ts";

export type PictureFlags = PictureOptions & PlaneOptions;

export async function drawPicture(file: DataFile, array: ArrayItem, flags: PictureFlags): Promise<Drawing> {
  // A colour map is for one plane.
  const shown = flags.colormap ? { ...array, hasColorPlanes: false } : array;
  const plane = await readPlane(shown, { ...flags, onProgress: progressBar(file.name) }).catch((error) => {
    throw error?.message?.startsWith(array.label) ? withPlace(error, file.name) : error;
  });
  const { pixels, range } = renderPicture(plane.values, { ...flags, flip: plane.flip });
  const isOpaque = pixels.pick(null, null, 3).stats().min === 255;
  return { pixels: isOpaque ? pixels.slice(null, null, [0, 3]) : pixels, description: plane.description, range };
}
