// Updates the cards that describe a detector's pixels: the pattern of its colour filters, and the sections of a CCD.
import type { AxisCut } from "ndvec/format";
import { showCard } from "../keywords.ts";
import { type CutContext, movePixel } from "./move-axes.ts";

/** The first and last pixel along an axis, counted from 1. The first can be the greater. */
type Range = [first: number, last: number];

/** Sections of the image itself. A further letter or digit names an amplifier. */
const IMAGE_SECTION = /^(DATA|TRIM|BIAS|PRE|POST)SEC([A-Z0-9]?)$/;
/** Sections that give the place of DATASEC on the chip, the mosaic and the amplifier. */
const DETECTOR_SECTION = /^(CCD|DET|AMP)SEC([A-Z0-9]?)$/;

function modulo(value: number, divisor: number): number {
  return ((value % divisor) + divisor) % divisor;
}

/** Shifts the pattern in BAYERPAT so that each pixel keeps its colour. XBAYROFF and YBAYROFF stay as they are. */
export function moveBayerPattern({ list, cuts, onLoss }: CutContext): void {
  const pattern = String(list.find("BAYERPAT")?.value ?? "").trim();
  const side = Math.sqrt(pattern.length);
  if (!/^[RGBCMYW]{4,}$/i.test(pattern) || !Number.isInteger(side) || cuts.length < 2) return;
  const [x, y] = cuts;
  const keepsMosaic = ({ step, isDropped }: AxisCut): boolean =>
    !isDropped && [1, side - 1].includes(modulo(step, side));
  if (!keepsMosaic(x) || !keepsMosaic(y)) {
    onLoss(`${showCard("BAYERPAT", pattern)} is left out, since the pixels that were taken do not form that mosaic`);
    list.remove(/^(BAYERPAT|[XY]BAYROFF)$/);
    return;
  }
  // The programs that write ROWORDER give the pattern from the top of the picture, which is then the last row.
  const height = list.find("ROWORDER")?.value === "BOTTOM-UP" ? list.number("NAXIS2") : undefined;
  const top = height === undefined ? y.start : height - 1 - (y.start + (y.count - 1) * y.step);
  if (modulo(top - y.start, side) !== 0) {
    onLoss("BAYERPAT holds from the top row, as ROWORDER asks; counted from the first stored row it no longer does");
  }
  const placeBeforeCut = (place: number, start: number, step: number, offsetKey: string): number => {
    const offset = Math.round(list.number(offsetKey) ?? 0);
    return modulo(start + (place - offset) * step + offset, side);
  };
  const shifted = [...pattern].map((_, i) => {
    const row = placeBeforeCut(Math.floor(i / side), top, y.step, "YBAYROFF");
    return pattern[row * side + placeBeforeCut(i % side, x.start, x.step, "XBAYROFF")];
  });
  list.change(/^(BAYERPAT|COLORTYP)$/, ({ value }) =>
    String(value).trim() === pattern ? shifted.join("") : undefined,
  );
}

function parseSection(value: unknown): Range[] | undefined {
  const match = /^\[(\d+):(\d+),(\d+):(\d+)\]$/.exec(typeof value === "string" ? value.replaceAll(" ", "") : "");
  return match ? [1, 3].map((at): Range => [Number(match[at]), Number(match[at + 1])]) : undefined;
}

function formatSection(ranges: Range[]): string {
  return `[${ranges.map((range) => range.join(":")).join(",")}]`;
}

/** The part of a range that lies in the cut, in the cut's pixel numbers. It keeps the direction of the range. */
function cutImageRange([first, last]: Range, cut: AxisCut): Range | undefined {
  const ends = [first, last].map((pixel) => movePixel(pixel, cut));
  const low = Math.max(1, Math.ceil(Math.min(...ends)));
  const high = Math.min(cut.count, Math.floor(Math.max(...ends)));
  return low > high ? undefined : first <= last ? [low, high] : [high, low];
}

/**
 * The part of a detector's range that corresponds to what the cut leaves of the `data` range. It is undefined if the
 * cut skips pixels, or if the two ranges do not differ by a whole binning factor.
 */
function cutDetectorRange([first, last]: Range, data: Range, cut: AxisCut): Range | undefined {
  const binning = (Math.abs(last - first) + 1) / (Math.abs(data[1] - data[0]) + 1);
  const remaining = cutImageRange(data, cut);
  if (!remaining || !Number.isInteger(binning) || Math.abs(cut.step) !== 1) return undefined;
  const [from, to] = remaining.map((pixel) => Math.abs(cut.start + 1 + (pixel - 1) * cut.step - data[0]));
  const direction = last >= first ? 1 : -1;
  const ends = [Math.min(from, to) * binning, (Math.max(from, to) + 1) * binning - 1];
  return (from <= to ? ends : ends.reverse()).map((offset) => first + direction * offset) as Range;
}

/** Updates BIASSEC, DATASEC and the like, so that they name those of their pixels that are left after the cut. */
export function moveSections({ list, cuts, onLoss }: CutContext): void {
  const plane = cuts.slice(0, 2);
  const isWhole = (cut: AxisCut, i: number): boolean =>
    cut.start === 0 && cut.step === 1 && !cut.isDropped && cut.count === list.number(`NAXIS${i + 1}`);
  if (plane.length < 2 || plane.every(isWhole)) return;
  const isPlane = plane.every(({ isDropped }) => !isDropped);
  const lost = new Set<string>();
  const move = (pattern: RegExp, to: (range: Range, axis: number, amplifier: string) => Range | undefined): void =>
    list.change(pattern, ({ key, value }, [, , amplifier]) => {
      const ranges = parseSection(value);
      // A section such as [0:0,0:0] says that there is none.
      if (!ranges || ranges.flat().includes(0)) return undefined;
      const moved = ranges.flatMap((range, axis) => [to(range, axis, amplifier)].filter((part) => part !== undefined));
      if (isPlane && moved.length === 2) return formatSection(moved);
      lost.add(key);
      return undefined;
    });
  move(DETECTOR_SECTION, (range, axis, amplifier) => {
    const whole: Range = [1, list.number(`NAXIS${axis + 1}`) ?? NaN];
    return cutDetectorRange(range, parseSection(list.find(`DATASEC${amplifier}`)?.value)?.[axis] ?? whole, plane[axis]);
  });
  move(IMAGE_SECTION, (range, axis) => cutImageRange(range, plane[axis]));
  if (lost.size === 0) return;
  onLoss(`left out, since no section of the cutout matches: ${[...lost].join(", ")}`);
  list.remove(({ key }) => lost.has(key));
}
