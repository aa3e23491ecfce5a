// What the page and the worker say to each other. The page never holds an array: only text and bitmaps.
import type { Colormap, Stretch } from "@x/preview";

/** One line of the contents: an HDU, a group, a dataset or a volume. */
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
  format: string;
  bytes: number;
  /** The ids from the top level down to the entry that is worth showing first. */
  start: string[];
}

/** A header card, an attribute or a property. */
export interface Field {
  key: string;
  value: string;
  comment?: string;
}

/** How an array is laid out as pictures. */
export interface Frame {
  shape: number[];
  /** Whether the last axis holds the bands of a pixel, and so comes after y and x. */
  hasBands: boolean;
  /** Whether the first row belongs at the bottom. */
  flip: boolean;
}

/** What an entry holds. */
export interface Details {
  fieldsTitle: string;
  fields: Field[];
  /** Of an array. */
  frame?: Frame;
  /** Whether the array can be a picture. */
  isImage: boolean;
  /** The extents of the grid of values, of a table or of one plane of an array. */
  grid?: Extents;
  /** Why the data cannot be shown. */
  fault?: string;
}

export interface Extents {
  rows: number;
  columns: number;
}

/** A rectangle of a plane or a table. */
export interface Box extends Extents {
  row: number;
  column: number;
}

/** One plane of an array. */
export interface Plane {
  /** One for each axis of the array. Those of y and x are ignored. */
  index: number[];
  /** Takes the first three bands together, as red, green and blue. */
  color: boolean;
}

export interface Look {
  stretch: Stretch;
  colormap: Colormap;
}

/** A picture of a box, with one pixel for each `step` rows and columns. Its first row is the box's first. */
export interface Layer {
  bitmap: ImageBitmap;
  box: Box;
  step: number;
}

/** A picture of a whole plane. */
export interface Overview extends Layer {
  range: [number, number];
  /** CSS colours, at even steps over the range. */
  legend: string[];
}

/** A box of values as text. A null cell is `null`. */
export interface Cells {
  heads: { name: string; note: string }[];
  rows: (string | null)[][];
}

export type SaveFormat = "fits" | "h5" | "tif";

export interface SaveRequest {
  format: SaveFormat;
  /** The file's name, without its extension. */
  stem: string;
  /** By default, the whole array is saved. */
  plane?: Plane;
}
