// The `key=value` lines that ImageJ puts in a TIFF's ImageDescription.
import { vec } from "ndvec";
import { type Axis, plainUnit, ROW_ORDER } from "ndvec/format";
import { type AxisFacts, defined, positive, tidy } from "../image/axes.ts";
import type { Meaning, SliceType } from "../image/contract.ts";
import { malformed } from "../image/faults.ts";
import { calibrationOf } from "./imagej-calibration.ts";
import { DISPLAY_RANGE_LOST } from "./imagej-metadata.ts";
import { orderedStack, orderOf, type PixelSize, planeCount, type Sizes, type Stack } from "./stack.ts";

/** ImageJ reads a description only if it starts with a version. Other writers state this old one too. */
const FIRST_LINE = "ImageJ=1.11a";
/** What ImageJ calls the unit of an axis that has none. */
const NO_UNIT = /^(pixels?|frames?)$/;
/** ImageJ shows each channel in a colour of its own, up to this many. */
const MAX_COLOURS = 7;
/** The keys that are read, and those that only say how a stack is shown. */
const KNOWN_KEYS =
  /^(ImageJ|SCIFIO|images|channels|slices|frames|order|[yztv]?unit|spacing|finterval|[xyz]origin|c[f0-4]|zeroclip|hyperstack|mode|loop|fps|min|max|ndx_row_order)$/;

type Entries = Map<string, string>;

export function isImageJ(description: string): boolean {
  return /^(ImageJ|SCIFIO)=/.test(description);
}

/** Text is escaped as in a Java properties file. */
function entriesOf(description: string): Entries {
  const unescaped = (text: string): string =>
    text.replace(/\\u([\da-f]{4})/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
  return new Map(
    Array.from(description.matchAll(/^(\w+)=(.*)$/gm), ([, key, value]) => [key, unescaped(value.trim())]),
  );
}

function escaped(text: string): string {
  return text.replace(/[^ -[\]-~]|^ | $/g, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export function imageJSaysOnlyLayout(description: string): boolean {
  return description.split("\n").every((line) => line.trim() === "" || KNOWN_KEYS.test(line.split("=")[0]));
}

function sizesOf(entries: Entries, pages: number, bands: number): Sizes {
  const count = (key: string): number | undefined => {
    const text = entries.get(key);
    if (text === undefined || /^\d{1,15}$/.test(text)) return Number(text) || undefined;
    throw malformed(`the ImageJ description has a count of ${key} that is no number`);
  };
  const sizes = { c: count("channels") ?? 1, z: count("slices") ?? 1, t: count("frames") ?? 1 };
  const images = count("images") ?? Math.max(pages, planeCount(sizes));
  // Bio-Formats counts the samples of an RGB page as channels.
  if (bands > 1 && sizes.c % bands === 0 && planeCount(sizes) === bands * pages) sizes.c /= bands;
  if (planeCount(sizes) === 1) sizes.z = images;
  else if (!entries.has("slices") && images % planeCount(sizes) === 0) sizes.z = images / planeCount(sizes);
  return sizes;
}

/** What a description and the resolution fields say of the axes. A resolution of 1 without a unit states no size. */
export function imageJAxes(description: string, pixel: PixelSize, depth: number): AxisFacts {
  const entries = entriesOf(description);
  const common = entries.get("unit") || pixel.unit;
  const unitOf = (key: string, byDefault = common): string | undefined => {
    const unit = entries.get(key) || byDefault;
    return unit === undefined || NO_UNIT.test(unit) ? undefined : unit;
  };
  const axis = (name: string, spacing: number | undefined, unit: string | undefined): Axis | undefined => {
    // ImageJ gives the index at which the coordinate is 0.
    const zeroAt = Number(entries.get(`${name}origin`) ?? NaN);
    const origin = Number.isFinite(zeroAt) ? tidy(-zeroAt * (spacing ?? 1)) + 0 : undefined;
    return spacing === undefined && origin === undefined ? undefined : defined({ spacing: spacing ?? 1, origin, unit });
  };
  const [xUnit, yUnit, zUnit] = ["unit", "yunit", "zunit"].map((key) => unitOf(key));
  // For this one pair of units, ImageJ converts the resolution. Otherwise it only puts the description's unit on it.
  const factor = pixel.unit === "cm" && entries.get("unit") === "um" ? 1e4 : 1;
  const [x = 1, y = x] = [pixel.x, pixel.y].map((size) => size && (factor === 1 ? size : tidy(size * factor)));
  // ImageJ leaves out a spacing of 1.
  const z = entries.has("spacing") ? positive(entries.get("spacing")) : zUnit && depth > 1 ? 1 : undefined;
  return defined({
    t: axis("t", positive(entries.get("finterval")), unitOf("tunit", "s")),
    z: axis("z", z, zUnit),
    y: axis("y", yUnit || y !== 1 || (!xUnit && x !== 1) ? y : undefined, yUnit),
    x: axis("x", xUnit || x !== 1 || (!yUnit && y !== 1) ? x : undefined, xUnit),
  });
}

/** Whether a description says which values are shown as black and white, and those are not simply 0 and 255. */
function hasDisplayRange(entries: Entries, { dtype }: SliceType): boolean {
  const [min, max] = ["min", "max"].map((key) => Number(entries.get(key) ?? NaN));
  return min < max && !(dtype === "uint8" && min === 0 && max === 255);
}

/** The stack that a description gives. Unless it has an `order`, channels run fastest, then depth, then time. */
export function imageJStack(description: string, page: SliceType, pages: number, pixel: PixelSize): Stack {
  const entries = entriesOf(description);
  const sizes = sizesOf(entries, pages, page.bands);
  const letters = entries.get("order")?.replace(/^xy|\(default\)$/gi, "");
  const order = orderOf(!letters || letters === "default" ? "czt" : letters);
  if (!order) throw malformed("the ImageJ description has an unknown order");
  const unit = entries.get("vunit");
  const calibration = calibrationOf(entries, page);
  const others = [...entries].filter(([key]) => !KNOWN_KEYS.test(key));
  const hasOnlyEntries = description.split("\n").every((line) => /^(\w+=|\s*$)/.test(line));
  return {
    ...orderedStack(sizes, order),
    axes: imageJAxes(description, pixel, sizes.z),
    unit: unit && unit !== "Gray Value" ? unit : undefined,
    attributes: new Map(others.map(([key, value]) => [`imagej_${key}`, vec(value)])),
    omissions: hasDisplayRange(entries, page) ? [DISPLAY_RANGE_LOST] : [],
    isDescriptionApplied: hasOnlyEntries && !calibration.caveats,
    ...calibration,
  };
}

/** The description of a stack whose channels run fastest. A spacing of 0 is an unknown one. */
export function imageJDescription(sizes: Sizes, { axes = {}, unit: valueUnit, isBottomUp }: Meaning): string {
  const { t, z, y, x } = axes;
  const above1 = (count: number): number | undefined => (count > 1 ? count : undefined);
  const unitOf = (axis: Axis | undefined): string => axis?.unit ?? "pixel";
  const ownUnit = (axis: Axis | undefined): string | undefined =>
    unitOf(axis) === unitOf(x) ? undefined : unitOf(axis);
  const zeroAt = ({ origin, spacing = 1 }: Axis = {}): number | undefined => {
    if (origin === undefined) return undefined;
    // The shorter number serves only if it gives the origin back.
    const index = -origin / spacing + 0;
    return tidy(-tidy(index) * spacing) === origin ? tidy(index) : index;
  };
  // One page can be a slice of a series. Frames or channels alone have no depth, and ImageJ would take 0 for one.
  const mayHaveDepth = sizes.z > 1 || planeCount(sizes) === 1;
  const entries = {
    images: above1(planeCount(sizes)),
    channels: above1(sizes.c),
    slices: above1(sizes.z),
    frames: above1(sizes.t),
    hyperstack: sizes.c * sizes.t > 1 || undefined,
    mode: above1(sizes.c) && (sizes.c > MAX_COLOURS ? "grayscale" : "composite"),
    unit: x?.unit ?? (y?.unit || z?.unit ? "pixel" : undefined),
    yunit: ownUnit(y),
    zunit: z && ownUnit(z),
    spacing: z?.spacing ?? ((x || y) && mayHaveDepth ? 0 : undefined),
    finterval: t?.spacing,
    tunit: t && plainUnit(t.unit ?? "") !== "s" ? (t.unit ?? "frame") : undefined,
    xorigin: zeroAt(x),
    yorigin: zeroAt(y),
    zorigin: zeroAt(z),
    vunit: valueUnit || undefined,
    [ROW_ORDER]: isBottomUp ? "bottom-up" : undefined,
  };
  const lines = Object.entries(defined(entries)).map(([key, value]) => `${key}=${escaped(String(value))}`);
  return [FIRST_LINE, ...lines, ""].join("\n");
}

/** Whether a description says more than a file without one does, whose pages are slices. */
export function saysMoreThanSliceCount(description: string): boolean {
  return [...entriesOf(description).keys()].some((key) => !["ImageJ", "images", "slices", ROW_ORDER].includes(key));
}
