// tifffile's JSON description, such as `{"shape": [2, 5, 64, 64], "axes": "CZYX"}`. The pages, one after the other,
// are the elements of that array in C order.
import { shapeSize } from "ndvec";
import type { AxisName } from "../image/axes.ts";
import type { SliceType } from "../image/contract.ts";
import type { Stack } from "./stack.ts";

/** An axis of the stored array, and the axis of the volume that it is, or is a part of. */
export interface StoredAxis {
  name: AxisName;
  extent: number;
  /** In elements. */
  stride: number;
}

export interface ShapedStack extends Stack {
  /** The axes, if the pages are not planes of the volume. The stack then only counts the pages. */
  storedAxes?: StoredAxis[];
}

const NAMES = new Map<string, AxisName>(Object.entries({ T: "t", Z: "z", Y: "y", X: "x", C: "c", S: "c" } as const));
/** tifffile's letters for an axis of no known meaning. */
const UNNAMED = /[IQ]/;

/** Python writes `NaN` and `Infinity` as they are, which JSON does not allow. */
function parse(description: string): Record<string, unknown> | undefined {
  if (!description.startsWith("{")) return undefined;
  try {
    return JSON.parse(description.replace(/([:,[]\s*)(NaN|-?Infinity)\b/g, "$1null"));
  } catch {
    return undefined;
  }
}

export function isShaped(description: string): boolean {
  return Array.isArray(parse(description)?.shape);
}

export function shapedSaysOnlyLayout(description: string): boolean {
  return Object.keys(parse(description) ?? {}).every((key) => ["shape", "axes", "truncated"].includes(key));
}

/** The extent of a volume's axis. */
export function extentOf(axes: readonly StoredAxis[], wanted: AxisName): number {
  return shapeSize(axes.filter(({ name }) => name === wanted).map(({ extent }) => extent));
}

/** The place in the stored array of an index along a volume's axis. */
export function offsetOf(axes: readonly StoredAxis[], wanted: AxisName, index: number): number {
  let offset = 0;
  let rest = index;
  for (const { name, extent, stride } of axes.toReversed()) {
    if (name !== wanted) continue;
    offset += (rest % extent) * stride;
    rest = Math.floor(rest / extent);
  }
  return offset;
}

/** The axes of a page in the order stored, without those of extent 1. */
function signature(axes: readonly Pick<StoredAxis, "name" | "extent">[]): string {
  return axes.flatMap(({ name, extent }) => (extent > 1 ? [name + extent] : [])).join();
}

/** The stack in a description, if it has one that fits the page. Axes of other names than T, Z and C count as depth. */
export function shapedStack(description: string, page: SliceType, isPlanar: boolean): ShapedStack | undefined {
  const { shape, axes: given } = parse(description) ?? {};
  if (!Array.isArray(shape) || shape.length > 32) return undefined;
  if (!shape.every((extent) => Number.isSafeInteger(extent) && extent > 0)) return undefined;
  const pageSize = page.width * page.height * page.bands;
  const strides = shape.map((_, axis) => shapeSize(shape.slice(axis + 1)));
  if (![shapeSize(shape), ...strides].includes(pageSize)) return undefined;
  const letters = typeof given === "string" && given.length === shape.length ? given.toUpperCase() : "";
  const isPicture = ["Y", "X"].every((letter) => letters.split(letter).length === 2);
  const all = shape.map((extent, axis): StoredAxis & { letter: string } => {
    const letter = letters[axis] ?? "Q";
    const name = NAMES.get(letter) ?? "z";
    return { letter, name: isPicture || !/[yx]/.test(name) ? name : "z", extent, stride: strides[axis] };
  });
  const leading = all.filter(({ stride }) => stride >= pageSize);
  const plane = [
    { name: "y", extent: page.height },
    { name: "x", extent: page.width },
  ] as const;
  const bands = { name: "c", extent: page.bands } as const;
  const inPage = all.filter(({ stride }) => stride < pageSize);
  // Samples without a name are bands, as they are in any other TIFF.
  for (const axis of inPage) if (UNNAMED.test(axis.letter) && axis.extent === page.bands) axis.name = "c";
  const spansPages = leading.some(({ name, extent }) => (name === "y" || name === "x") && extent > 1);
  const isLikePage = signature(inPage) === signature(isPlanar ? [bands, ...plane] : [...plane, bands]);
  const arePlanes = !isPicture || (isLikePage && !spansPages);
  const depths = (arePlanes ? leading : all).filter(({ name, extent }) => name === "z" && extent > 1);
  const isPlainDepth = depths.length < 2 && depths.every(({ letter }) => letter === "Z" || UNNAMED.test(letter));
  const what = depths.map(({ letter, extent }) => `${letter} (${extent})`).join(" and ");
  const subject = depths.length > 1 ? `its axes ${what} are` : `its axis ${what} is`;
  const caveats = isPlainDepth ? [] : [`${subject} read as depth`];
  if (!arePlanes) {
    return { z: shapeSize(shape) / pageSize, c: 1, t: 1, page: ({ z }) => z, storedAxes: all, caveats };
  }
  return {
    z: extentOf(leading, "z"),
    c: extentOf(leading, "c"),
    t: extentOf(leading, "t"),
    page: ({ z, c, t }) =>
      (offsetOf(leading, "z", z) + offsetOf(leading, "c", c) + offsetOf(leading, "t", t)) / pageSize,
    caveats,
  };
}
