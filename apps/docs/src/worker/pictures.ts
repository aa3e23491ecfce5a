// Planes as pixels: one channel through a colour map, or several added up in their own colours.
import { displayRange, magnitude, renderPicture } from "@x/preview";
import { type DType, type NdVec, zeros } from "ndvec";
import type { Display, Layer, Overview, Plane, Range, SampledBox } from "../protocol.ts";
import { histogramOf } from "./histogram.ts";
import type { PlaneReader } from "./plane-reader.ts";

type Levels = Pick<Overview, "ranges" | "histograms">;

/** X-ray detectors fill the gaps between their modules with the largest value, which would swamp a percentile. */
const MASK_VALUES: Partial<Record<DType, number>> = { uint16: 2 ** 16 - 1, uint32: 2 ** 32 - 1 };

/** The levels of the channels of an overview, so that dragging a handle does not count them again. */
const CACHED_LEVELS = new WeakMap<NdVec[], { key: string; levels: Levels }>();

/** The values that are drawn: magnitudes for complex ones, and NaN for missing ones. */
function drawnValues(values: NdVec, nullValue: number | bigint | undefined): NdVec<"float64"> {
  const reals = magnitude(values).astype("float64");
  if (nullValue === undefined) return reals;
  const stored = values.elements();
  for (let i = 0; i < stored.length; i++) if (stored[i] === nullValue) reals.data[i] = NaN;
  return reals;
}

/** The values other than `mark`, unless those are all the same, as in a mask of two levels. */
function without(values: NdVec<"float64">, mark: number): NdVec<"float64"> {
  if (!values.data.includes(mark)) return values;
  const rest = values.map((value) => (value === mark ? NaN : value));
  const { min, max } = rest.stats({ finite: true });
  return min === max ? values : rest;
}

export function levelsOf(reals: NdVec<"float64">[], dtype: DType, { stretch, sharesRange }: Display): Levels {
  const mark = stretch === "linear" ? undefined : MASK_VALUES[dtype];
  // The bytes of a photograph are its colours already, and any other range would change them.
  const keepsColors = sharesRange && dtype === "uint8" && stretch === "linear";
  const own = reals.map(
    (values): Range => (keepsColors ? [0, 255] : displayRange(mark ? without(values, mark) : values, { stretch })),
  );
  const ranges = sharesRange ? own.map((): Range => [Math.min(...own.flat()), Math.max(...own.flat())]) : own;
  const histograms = reals.map((values, i) => {
    const { min = 0, max = 0 } = values.stats({ finite: true });
    const ends: Range = [Math.min(min, ranges[i][0]), Math.max(max, ranges[i][1])];
    return histogramOf(values.data, ranges[i], ends, /int|bool/.test(dtype));
  });
  return { ranges, histograms };
}

/** `[rows, columns, 4]`. A pixel is transparent where every channel is NaN. */
export function pixelsOf(reals: NdVec[], { stretch, colormap, colors, ranges }: Display): NdVec<"uint8"> {
  if (!colors) return renderPicture(reals[0], { stretch, colormap, range: ranges[0] }).pixels;
  const pixels = zeros([...(reals[0]?.shape ?? [1, 1]), 4], "uint8");
  const sums = new Uint8ClampedArray(pixels.data.buffer, pixels.data.byteOffset, pixels.size);
  for (const [i, values] of reals.entries()) {
    const gray = renderPicture(values, { stretch, range: ranges[i] }).pixels.data;
    const [red, green, blue] = [1, 3, 5].map((at) => Number.parseInt(colors[i].slice(at, at + 2), 16) / 255);
    for (let at = 0; at < sums.length; at += 4) {
      sums[at] += gray[at] * red;
      sums[at + 1] += gray[at] * green;
      sums[at + 2] += gray[at] * blue;
      sums[at + 3] |= gray[at + 3];
    }
  }
  return pixels;
}

function bitmapOf(pixels: NdVec<"uint8">): Promise<ImageBitmap> {
  const { buffer, byteOffset, length } = pixels.elements();
  const rgba = new Uint8ClampedArray(buffer as ArrayBuffer, byteOffset, length);
  return createImageBitmap(new ImageData(rgba, pixels.shape[1], pixels.shape[0]));
}

export async function drawOverview(reader: PlaneReader, plane: Plane, display: Display): Promise<Overview> {
  const { channels, ...part } = await reader.overview(plane);
  const reals = channels.map((values) => drawnValues(values, reader.item.nullValue));
  const key = `${display.stretch} ${display.sharesRange}`;
  const known = CACHED_LEVELS.get(channels);
  const levels = known?.key === key ? known.levels : levelsOf(reals, reader.item.dtype, display);
  CACHED_LEVELS.set(channels, { key, levels });
  const ranges = levels.ranges.map((found, i) => display.ranges[i] ?? found);
  const bitmap = await bitmapOf(pixelsOf(reals, { ...display, ranges }));
  return { ...part, bitmap, ranges, histograms: levels.histograms };
}

/** A closer picture of part of a plane. `display` has the ranges of the overview. */
export async function drawDetail(
  reader: PlaneReader,
  plane: Plane,
  display: Display,
  part: SampledBox,
): Promise<Layer> {
  const { channels, ...covered } = await reader.sample(plane, part);
  const reals = channels.map((values) => drawnValues(values, reader.item.nullValue));
  return { ...covered, bitmap: await bitmapOf(pixelsOf(reals, display)) };
}
