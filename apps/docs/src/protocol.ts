// The messages between the page and the worker. The page holds text, bitmaps and the points of a plot, but no array.
import type { ArrayItem } from "@x/formats";
import type { Colormap, Stretch, Variable } from "@x/preview";

/** What the user has asked to open. If the files do not form one data set, `chosen` names the one to show. */
export type Source =
  | { kind: "sample" }
  | { kind: "url"; url: string }
  | { kind: "files"; name: string; files: File[]; chosen?: string };

/** One line of the contents: an array, a table or a group. */
export interface Entry {
  id: string;
  label: string;
  /** Its type and size, in a few words. */
  summary: string;
  /** An array of two or more axes is an `image`, and any other a `list`. */
  kind: "image" | "list" | "table" | "group" | "other";
}

/** Some of the entries of one group. */
export interface Listing {
  entries: Entry[];
  total: number;
}

/** A file that has been opened. */
export interface Opened {
  name: string;
  /** Its format, and its size if that is known. */
  summary: string;
  /** The id of the entry to show first. */
  start: string | undefined;
  /** Whether it holds just one array or table, so that no list of contents is needed. */
  isSingle: boolean;
  /** The names of the source's files, if they do not form one data set. */
  choices: string[];
}

/** A header card, an attribute or a property. */
export interface Field {
  key: string;
  value: string;
  comment?: string;
}

export type Range = [low: number, high: number];

/** What the page needs to know of an array. */
export interface ArrayFacts
  extends Pick<ArrayItem, "shape" | "dtype" | "axes" | "unit" | "affine" | "isBottomUp" | "hasColorPlanes"> {
  /** For each axis, the coordinate of each index, where the file gives them. */
  coordinates: ({ values: Float64Array; unit?: string } | undefined)[];
  /** The two axes that lie on the sky, and the degrees from one pixel to the next along each. */
  sky?: { axes: readonly number[]; pixelScale: readonly number[] };
}

/** What an entry holds. */
export interface Details {
  label: string;
  summary: string;
  fieldsTitle: string;
  fields: Field[];
  array?: ArrayFacts;
  table?: Extents;
  /** What can be plotted. */
  variables: Omit<Variable, "read">[];
  /** Why the data cannot be shown. */
  errorMessage?: string;
}

export interface Extents {
  rows: number;
  columns: number;
}

/** A pixel of a plane, or a cell of a table. */
export interface Place {
  row: number;
  column: number;
}

/** A rectangle of a plane or a table. */
export interface Box extends Place, Extents {}

/** One plane of an array, or the same plane in several channels. */
export interface Plane {
  /** The axes of its rows and of its columns. An array of one axis has only rows, and a scalar has neither. */
  axes: number[];
  /** One for each axis of the array. Those of `axes` and of the channels are ignored. */
  index: number[];
  channels?: { axis: number; indices: number[] };
}

/** How the channels of a plane become colours. Each list has an entry for each channel. */
export interface Display {
  stretch: Stretch;
  /** For a plane without `colors`. */
  colormap: Colormap;
  /** Colours such as `#00ff00`, which are added up. */
  colors?: string[];
  /** Without one, a channel's range is found from its values. */
  ranges: (Range | undefined)[];
  /** Whether one range is found for all channels together, as the bands of a photograph need. */
  sharesRange: boolean;
}

/** A box of a plane, of which only one row in `steps.rows` and one column in `steps.columns` is taken. */
export interface SampledBox {
  box: Box;
  steps: Extents;
}

/** A picture of a sampled box. Its top row is the box's first row. */
export interface Layer extends SampledBox {
  bitmap: ImageBitmap;
}

/** How many values fall into each of some equal bins, which together span `range`. */
export interface Histogram {
  range: Range;
  counts: number[];
}

/** A picture of a whole plane, with the range and the histogram of each channel. */
export interface Overview extends Layer {
  ranges: Range[];
  histograms: Histogram[];
}

/** What is at one pixel. */
export interface PixelInfo {
  /** One for each channel. */
  values: string[];
  /** Its place on the sky, in words. */
  sky?: string;
}

/** A box of values as text. A null cell is `null`. */
export interface Cells {
  heads: { name: string; note: string }[];
  rows: (string | null)[][];
}

/** A format that can be written. */
export interface SaveFormat {
  name: string;
  /** The ending to suggest, of all that ask for this format. */
  extension: string;
  extensions: readonly string[];
}

export interface SaveRequest {
  /** The new file's name, whose extension chooses the format. */
  name: string;
  /** The id of the entry to save; by default the whole file. */
  id?: string;
  /** By default, the whole array is saved. */
  plane?: Plane;
}

/** A new file, with what it has of the source and what it has not. */
export interface Saved {
  file: File;
  /** A line for each of its first arrays and tables, as they read back. */
  kept: Field[];
  losses: string[];
}
