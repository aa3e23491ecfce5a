// The settings with which an entry is shown, and their defaults. A link restores all of them.
import { type Colormap, channelAxis, isBottomUp, type ScaleOptions, type Stretch, suggestPlot } from "@x/preview";
import { planeExtents } from "../plane.ts";
import type { ArrayFacts, Details, Display, Place, Plane, Range } from "../protocol.ts";
import { pictureAxes } from "./axes.ts";
import { channelColors, channelCount, defaultChannels, isCompositeByDefault, isPhotograph } from "./channels.ts";
import { trueAspect } from "./pixel-size.ts";
import type { Viewport } from "./viewport.ts";

/** A plane counts as narrow if one side is more than this many times the other. */
const NARROW_RATIO = 8;
/** A longer list is plotted only on request, since all of it has to be read. */
const MAX_PLOTTED_AT_FIRST = 2 ** 23;

export type Tab = "image" | "plot" | "values";

export interface View extends ScaleOptions {
  tab: Tab;
  /** The axes of the rows and of the columns. */
  axes: number[];
  /** One for each axis. That of the channels tells whose histogram and profile are shown. */
  index: number[];
  flip: boolean;
  /** Pixels have their physical shape, are square, or are stretched so that the plane fills the screen. */
  aspect: "true" | "square" | "fill";
  /** Without one, the plane fits the screen. */
  zoom?: Viewport;
  stretch: Stretch;
  colormap: Colormap;
  /** The ranges that stay fixed across planes, by channel. An array without channels has only channel 0. */
  ranges: Record<number, Range>;
  /** Whether the channels in `shown` are added up, each in its colour. */
  composite: boolean;
  shown: number[];
  colors: string[];
  /** The pixel whose values are plotted, and the axis that they are plotted along. */
  at?: Place;
  along: number;
  /** The variables of the plot, by index. */
  x: number;
  y: number;
  error?: number;
  /** Without one, ordered points without error bars are joined by a line. */
  style?: "line" | "points";
}

export function tabsOf({ array, table, variables }: Details): Tab[] {
  const isOffered = {
    image: array !== undefined && array.shape.length > 1 && array.dtype !== "string",
    plot: variables[0]?.length > 1,
    values: array !== undefined || table !== undefined,
  };
  return (["image", "plot", "values"] as const).filter((tab) => isOffered[tab]);
}

function isNarrow(array: ArrayFacts, axes: number[]): boolean {
  const { rows, columns } = planeExtents(array.shape, axes);
  return Math.max(rows, columns) > NARROW_RATIO * Math.min(rows, columns);
}

/** What has to change when these axes make the picture. */
export function withAxes(
  array: ArrayFacts,
  axes: number[],
): Pick<View, "axes" | "flip" | "aspect" | "along" | "zoom" | "at"> {
  const others = array.shape.map((_, axis) => axis).filter((axis) => !axes.includes(axis) && array.shape[axis] > 1);
  const depths = others.filter((axis) => axis !== channelAxis(array)).sort((a, b) => array.shape[a] - array.shape[b]);
  const along = depths.at(-1) ?? axes.at(-1) ?? 0;
  const units = new Set(axes.map((axis) => array.coordinates[axis]?.unit));
  // Square pixels mean nothing if the axes are different quantities, such as angle and time.
  const isSquare = axes.length < 2 || (!isNarrow(array, axes) && units.size === 1);
  const aspect = trueAspect(array, axes) !== undefined ? "true" : isSquare ? "square" : "fill";
  return { axes, flip: axes.length > 1 && isBottomUp(array, axes[0]), aspect, along, zoom: undefined, at: undefined };
}

/** A volume opens in its middle, where there is most to see, and time or any other axis at its start. */
function defaultIndex({ axes, shape }: ArrayFacts): number[] {
  return axes.map(({ name = "" }, axis) => (/^[xyz]$/.test(name) ? shape[axis] >> 1 : 0));
}

function defaultTab(details: Details, isRecognized: boolean): Tab {
  const { array, variables } = details;
  const tabs = tabsOf(details);
  const isList = array ? array.shape.length === 1 || isNarrow(array, pictureAxes(array)) : isRecognized;
  if (tabs.includes("plot") && isList && variables[0].length <= MAX_PLOTTED_AT_FIRST) return "plot";
  return tabs.includes("image") ? "image" : "values";
}

/** How an entry is shown when it is opened. */
export function defaultView(details: Details): View {
  const { array, variables } = details;
  const { isRecognized, ...plot } = variables.length > 0 ? suggestPlot(variables) : { x: 0, y: 0, isRecognized: false };
  const view: View = {
    ...plot,
    tab: defaultTab(details, isRecognized),
    axes: [],
    index: [],
    flip: false,
    aspect: "square",
    along: 0,
    stretch: "percentile",
    colormap: "gray",
    ranges: {},
    composite: false,
    shown: [],
    colors: [],
  };
  if (!array) return view;
  return {
    ...view,
    ...withAxes(array, pictureAxes(array)),
    index: defaultIndex(array),
    stretch: isPhotograph(array) && array.dtype === "uint8" ? "linear" : "percentile",
    composite: isCompositeByDefault(array),
    shown: defaultChannels(array),
    colors: channelColors(array),
  };
}

/** The axis of the channels, unless there is none or it is one of the picture's. */
export function freeChannelAxis(array: ArrayFacts, { axes }: View): number | undefined {
  const axis = channelAxis(array);
  return axis === undefined || channelCount(array) === 0 || axes.includes(axis) ? undefined : axis;
}

export function isComposite(array: ArrayFacts, view: View): boolean {
  return view.composite && view.tab === "image" && freeChannelAxis(array, view) !== undefined;
}

/** The channel whose range is being set. */
export function activeChannel(array: ArrayFacts, view: View): number {
  return view.index[freeChannelAxis(array, view) ?? -1] ?? 0;
}

export function shownChannels(array: ArrayFacts, view: View): number[] {
  return isComposite(array, view) ? view.shown : [activeChannel(array, view)];
}

export function planeOf(array: ArrayFacts, view: View): Plane {
  const axis = isComposite(array, view) ? freeChannelAxis(array, view) : undefined;
  const index = view.index.map((at, i) => (i === axis || view.axes.includes(i) ? 0 : at));
  return { axes: view.axes, index, channels: axis === undefined ? undefined : { axis, indices: view.shown } };
}

export function displayOf(array: ArrayFacts, view: View): Display {
  const channels = shownChannels(array, view);
  return {
    stretch: view.stretch,
    colormap: view.colormap,
    colors: isComposite(array, view) ? channels.map((channel) => view.colors[channel]) : undefined,
    ranges: channels.map((channel) => view.ranges[channel]),
    sharesRange: isPhotograph(array),
  };
}

/** Whether the array has other planes than the one on show. */
export function hasPlanes(array: ArrayFacts, view: View): boolean {
  const { axes, channels } = planeOf(array, view);
  return array.shape.some((extent, axis) => extent > 1 && !axes.includes(axis) && axis !== channels?.axis);
}
