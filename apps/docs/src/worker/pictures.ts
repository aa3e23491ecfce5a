import { renderPicture } from "@x/preview";
import { type NdVec, zeros } from "ndvec";
import { wholePlane } from "../frame.ts";
import type { Box, Layer, Look, Overview, Plane } from "../protocol.ts";
import type { ArrayView } from "./array-view.ts";

const LEGEND_STOPS = 64;

function bitmapOf(pixels: NdVec<"uint8">): Promise<ImageBitmap> {
  const { buffer, byteOffset, length } = pixels.elements();
  const rgba = new Uint8ClampedArray(buffer as ArrayBuffer, byteOffset, length);
  return createImageBitmap(new ImageData(rgba, pixels.shape[1], pixels.shape[0]));
}

function legendOf(look: Look): string[] {
  const ramp = zeros([1, LEGEND_STOPS], "float64").map((_, stop) => stop);
  const { pixels } = renderPicture(ramp, { ...look, range: [0, LEGEND_STOPS - 1] });
  return Array.from(ramp, (stop) => `rgb(${pixels.slice(0, stop, [0, 3]).elements()})`);
}

export async function drawOverview(view: ArrayView, plane: Plane, look: Look): Promise<Overview> {
  const { pixels, range } = renderPicture(await view.overview(plane), look);
  const legend = legendOf(plane.color ? { ...look, colormap: "gray" } : look);
  return { bitmap: await bitmapOf(pixels), box: wholePlane(view.frame), step: view.step, range, legend };
}

/** A closer picture of part of a plane, in the colours of its overview. */
export async function drawDetail(
  view: ArrayView,
  plane: Plane,
  look: Look & Pick<Overview, "range">,
  { box, step }: { box: Box; step: number },
): Promise<Layer> {
  const { pixels } = renderPicture(await view.subsample(plane, box, step), look);
  return { bitmap: await bitmapOf(pixels), box, step };
}
