import { NdError, type NdVec, showShape, zeros } from "ndvec";
import { COLORMAPS, type Colormap, colorTable } from "./colormaps.ts";
import { magnitude } from "./magnitude.ts";
import { percentileRange, STRETCH_RULES, STRETCHES, type Stretch } from "./stretch.ts";

/** The stretch is tabulated at this many steps across the range. */
const STEPS = 8192;

/** How values become colours. */
export interface PictureOptions {
  /** By default `percentile`. */
  stretch?: Stretch;
  /** The percentage of values within the range: by default 99 for `percentile`, 99.9 for `asinh` and 100 for `linear`. */
  percent?: number;
  /** The darkest and the brightest value, in place of `percent`. */
  range?: readonly [number, number];
  /** By default `gray`. A colour image keeps its own colours. */
  colormap?: Colormap;
  /** Puts the first row at the bottom, as FITS images are shown. */
  flip?: boolean;
}

/** A picture, and the values that it shows as darkest and brightest. */
export interface Picture {
  /** `[y, x, 4]`: red, green, blue and alpha. NaN is transparent. */
  pixels: NdVec<"uint8">;
  range: [number, number];
}

function checkArguments(plane: NdVec, stretch: Stretch, colormap: Colormap): void {
  if (plane.ndim !== 2 && (plane.ndim !== 3 || plane.shape[2] !== 3)) {
    throw new NdError("invalid-argument", `a picture needs shape [y, x] or [y, x, 3], not ${showShape(plane.shape)}`);
  }
  if (!STRETCHES.includes(stretch) || !COLORMAPS.includes(colormap)) {
    throw new NdError(
      "invalid-argument",
      `the stretches are ${STRETCHES.join(", ")}; the colour maps ${COLORMAPS.join(", ")}`,
    );
  }
}

/** The values that {@link renderPicture} shows as darkest and brightest, unless it is given a range. */
export function displayRange(
  values: NdVec,
  { stretch = "percentile", percent }: Pick<PictureOptions, "stretch" | "percent"> = {},
): [number, number] {
  const real = values.is("float64") ? values : magnitude(values).astype("float64");
  const { min = 0, max = 0 } = real.stats({ finite: true });
  return percentileRange(real.elements(), percent ?? STRETCH_RULES[stretch].percent, [min, max]);
}

/**
 * Turns a plane, `[y, x]` or `[y, x, 3]`, into colours. A complex plane shows its magnitude.
 *
 * @example
 * ```ts
 * const { pixels } = renderPicture(plane, { stretch: "asinh", colormap: "magma" });
 * ```
 */
export function renderPicture(plane: NdVec, options: PictureOptions = {}): Picture {
  const { stretch = "percentile", colormap = "gray" } = options;
  checkArguments(plane, stretch, colormap);
  const real = magnitude(options.flip ? plane.slice([null, null, -1]) : plane).astype("float64");
  const values = real.data;
  const { curve } = STRETCH_RULES[stretch];
  const [low, high] = options.range ?? displayRange(real, options);
  const levels = Uint8Array.from({ length: STEPS + 1 }, (_, step) => Math.round(255 * curve(step / STEPS)));
  // The ends are halved, so that the difference of two very large doubles does not overflow.
  const width = high / 2 - low / 2 || 1;
  const colors = colorTable(plane.ndim === 2 ? colormap : "gray");
  const pixels = zeros([plane.shape[0], plane.shape[1], 4], "uint8");
  const out = pixels.data;
  const bands = plane.ndim === 2 ? 1 : 3;
  for (let pixel = 0; pixel * 4 < out.length; pixel++) {
    for (let band = 0; band < 3; band++) {
      const value = values[bands === 1 ? pixel : 3 * pixel + band];
      if (Number.isNaN(value)) continue;
      const step = Math.max(0, Math.min(STEPS, Math.round(((value / 2 - low / 2) / width) * STEPS)));
      out[4 * pixel + band] = colors[3 * levels[step] + band];
      out[4 * pixel + 3] = 255;
    }
  }
  return { pixels, range: [low, high] };
}
