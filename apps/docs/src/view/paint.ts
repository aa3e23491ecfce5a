// Draws an image on its canvas, and its colour bar.
import { type PictureOptions, renderPicture } from "@x/preview";
import { zeros } from "ndvec";
import type { Layer, Place } from "../protocol.ts";
import { pointOf, rowScale, type Stage, type Viewport } from "./viewport.ts";

/** The smallest side of a marker, in CSS pixels. */
const MIN_MARKER_SIZE = 12;
const COLOR_BAR_STOPS = 64;

/** A pixel that is framed in a colour. */
export interface Marker extends Place {
  color: string;
}

function paintMarker(context: CanvasRenderingContext2D, stage: Stage, view: Viewport, marker: Marker): void {
  const { x, y } = pointOf(stage, view, { row: marker.row + 0.5, column: marker.column + 0.5 });
  const width = Math.max(MIN_MARKER_SIZE, view.scale + 2);
  const height = Math.max(MIN_MARKER_SIZE, view.scale * stage.aspect + 2);
  for (const [strokeStyle, lineWidth] of [
    ["#000", 4],
    [marker.color, 2],
  ] as const) {
    Object.assign(context, { strokeStyle, lineWidth });
    context.strokeRect(x - width / 2, y - height / 2, width, height);
  }
}

/** Draws the layers, each over the one before, and then the markers. */
export function paint(
  canvas: HTMLCanvasElement,
  stage: Stage,
  view: Viewport,
  layers: Layer[],
  markers: Marker[],
): void {
  const context = canvas.getContext("2d");
  if (!context) return;
  // Setting the size also clears the canvas and its state.
  canvas.width = Math.round(stage.width * devicePixelRatio);
  canvas.height = Math.round(stage.height * devicePixelRatio);
  context.scale(devicePixelRatio, devicePixelRatio);
  for (const { bitmap, box, steps } of layers) {
    const { x, y } = pointOf(stage, view, box);
    const pixelSize = view.scale * Math.max(steps.columns, stage.aspect * steps.rows);
    context.save();
    context.transform(view.scale, 0, 0, rowScale(stage, view), x, y);
    context.imageSmoothingEnabled = pixelSize * devicePixelRatio < 1;
    context.clearRect(0, 0, box.columns, box.rows);
    context.drawImage(bitmap, 0, 0, box.columns / steps.columns, box.rows / steps.rows, 0, 0, box.columns, box.rows);
    context.restore();
  }
  for (const marker of markers) paintMarker(context, stage, view, marker);
}

/** A CSS gradient from the darkest to the brightest value: through a colour map, or from black to a channel's colour. */
export function colorBarGradient({ stretch, colormap }: PictureOptions, color?: string): string {
  const ramp = zeros([1, COLOR_BAR_STOPS], "float64").map((_, stop) => stop);
  const { pixels } = renderPicture(ramp, {
    stretch,
    colormap: color ? "gray" : colormap,
    range: [0, COLOR_BAR_STOPS - 1],
  });
  const stops = Array.from(ramp, (stop) => {
    const rgb = pixels.slice(0, stop, [0, 3]).elements();
    return color ? `color-mix(in srgb, ${color} ${rgb[0] / 2.55}%, #000)` : `rgb(${rgb})`;
  });
  return `linear-gradient(to right, ${stops})`;
}
