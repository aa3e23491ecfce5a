import { type PictureOptions, renderPicture } from "@x/preview";
import { zeros } from "ndvec";

const STOPS = 64;

/** A CSS gradient from the darkest to the brightest value: through a colour map, or from black to a channel's colour. */
export function legendOf({ stretch, colormap }: PictureOptions, color?: string): string {
  const ramp = zeros([1, STOPS], "float64").map((_, stop) => stop);
  const { pixels } = renderPicture(ramp, { stretch, colormap: color ? "gray" : colormap, range: [0, STOPS - 1] });
  const stops = Array.from(ramp, (stop) => {
    const rgb = pixels.slice(0, stop, [0, 3]).elements();
    return color ? `color-mix(in srgb, ${color} ${rgb[0] / 2.55}%, #000)` : `rgb(${rgb})`;
  });
  return `linear-gradient(to right, ${stops})`;
}
