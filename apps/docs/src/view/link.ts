// A link to a view. All of it stands after the `#`, which a browser sends to no server.
import { COLORMAPS, STRETCHES } from "@x/preview";
import { planeExtents } from "../plane.ts";
import type { Details, Range } from "../protocol.ts";
import { tabsOf, type View, withAxes } from "./view.ts";

/** The fields of a link. `url`, `file` or `sample` tells the source, `item` the entry, and the rest its view. */
export type Link = Record<string, string | undefined>;

/** Reads a setting of a view. It gives undefined for a text that does not fit the entry, or the view so far. */
type Readers = { [K in keyof View]-?: (text: string, details: Details, view: View) => View[K] | undefined };

export function parseLink(hash: string): Link {
  return Object.fromEntries(new URLSearchParams(hash.replace(/^#/, "")));
}

export function formatLink(link: Link): string {
  const fields = Object.entries(link).filter((field): field is [string, string] => field[1] !== undefined);
  // Commas, slashes and colons need no escape here, and are easier to read without.
  return `#${String(new URLSearchParams(fields)).replace(/%2C|%2F|%3A/g, decodeURIComponent)}`;
}

/** The address of a file on the web, or undefined for any other text. One without a host is taken from `base`. */
export function webAddress(text: string, base: string): string | undefined {
  // An address that is pasted from a message can have brackets, quotes and invisible characters around it.
  const given = text.replace(/^[\s\p{Cf}<"'“‘]+|[\s\p{Cf}>"'”’]+$/gu, "");
  const isAddress = /^(https?:\/\/|\.{0,2}\/)/i.test(given) && URL.canParse(given, base);
  const url = isAddress ? new URL(given, base) : undefined;
  // A name with fields, such as z{}.tif, keeps its braces.
  return url && /^https?:$/.test(url.protocol) ? url.href.replace(/%7B|%7D/g, decodeURIComponent) : undefined;
}

const numbers = (text: string): number[] => (text === "" ? [] : text.split(",").map((each) => Number(each || NaN)));
const isIndex = (value: number, extent = 0): boolean => Number.isInteger(value) && value >= 0 && value < extent;
const flag = (text: string): boolean => text === "true";
const oneOf =
  <T extends string>(names: readonly T[]) =>
  (text: string): T | undefined =>
    names.find((name) => name === text);
const variable = (text: string, { variables }: Details): number | undefined =>
  isIndex(Number(text || NaN), variables.length) ? Number(text) : undefined;

function range(text: string): Range | undefined {
  const [low, high] = numbers(text);
  return Number.isFinite(low) && Number.isFinite(high) && low <= high ? [low, high] : undefined;
}

const READERS: Readers = {
  axes(text, { array }, view) {
    const axes = [...new Set(numbers(text))];
    return axes.length === view.axes.length && axes.every((axis) => isIndex(axis, array?.shape.length))
      ? axes
      : undefined;
  },
  tab: (text, details) => oneOf(tabsOf(details))(text),
  index(text, { array }, view) {
    const given = numbers(text);
    return view.index.map((at, axis) => (isIndex(given[axis], array?.shape[axis]) ? given[axis] : at));
  },
  flip: flag,
  aspect: oneOf(["true", "square", "fill"]),
  zoom(text) {
    const [row, column, scale] = numbers(text);
    return Number.isFinite(row + column + scale) && scale > 0 ? { row, column, scale } : undefined;
  },
  stretch: oneOf(STRETCHES),
  colormap: oneOf(COLORMAPS),
  ranges(text) {
    const ranges: View["ranges"] = {};
    for (const [channel, ends = ""] of text.split("/").map((each) => each.split(":"))) {
      const given = range(ends);
      if (given) ranges[Number(channel)] = given;
    }
    return ranges;
  },
  composite: flag,
  shown: (text, _, { colors }) => [...new Set(numbers(text))].filter((channel) => isIndex(channel, colors.length)),
  colors(text, _, { colors }) {
    const given = text.split(",");
    return colors.map((color, i) => (/^[\da-f]{6}$/.test(given[i]) ? `#${given[i]}` : color));
  },
  at(text, { array }, { axes }) {
    const [row, column] = numbers(text);
    const { rows, columns } = planeExtents(array?.shape ?? [], axes);
    return isIndex(row, rows) && isIndex(column, columns) ? { row, column } : undefined;
  },
  along: (text, { array }) => (isIndex(Number(text), array?.shape.length) ? Number(text) : undefined),
  x: variable,
  y: variable,
  error: variable,
  style: oneOf(["line", "points"]),
  xRange: range,
  yRange: range,
  logX: flag,
  logY: flag,
};

function textOf(view: View, key: keyof View): string {
  const { zoom, at, ranges, colors } = view;
  if (key === "zoom") {
    return zoom ? [zoom.row, zoom.column, zoom.scale].map((each) => Number(each.toPrecision(8))).join() : "";
  }
  if (key === "at") return at ? `${at.row},${at.column}` : "";
  if (key === "colors") return colors.join().replaceAll("#", "");
  if (key !== "ranges") return String(view[key] ?? "");
  return Object.entries(ranges)
    .map(([channel, ends]) => `${channel}:${ends}`)
    .join("/");
}

const KEYS = Object.keys(READERS) as (keyof View)[];

/** The default view of an entry, adjusted for the given picture axes. */
function defaultWithAxes(initial: View, axes: number[] | undefined, { array }: Details): View {
  return array && axes ? { ...initial, ...withAxes(array, axes) } : initial;
}

/** The settings in which a view differs from the entry's default. */
export function viewFields(view: View, initial: View, details: Details): Link {
  const baseline = { ...defaultWithAxes(initial, view.axes, details), axes: initial.axes };
  const changed = KEYS.filter((key) => textOf(view, key) !== textOf(baseline, key));
  return Object.fromEntries(changed.map((key) => [key, textOf(view, key)]));
}

/** The view that a link describes. A setting that does not fit the entry keeps its default. */
export function linkedView(link: Link, initial: View, details: Details): View {
  const view = { ...defaultWithAxes(initial, READERS.axes(link.axes ?? "", details, initial), details) };
  for (const key of KEYS) {
    const text = link[key];
    const value = text === undefined ? undefined : READERS[key](text, details, view);
    // An empty `error` takes away the error bars that the default view has.
    if (value !== undefined || (key === "error" && text === "")) Object.assign(view, { [key]: value });
  }
  return view;
}
