import type { SkySize } from "@x/wcs";
import { isDType, type ProgressOptions } from "ndvec";
import { type Format, type Item, OptionError, type RegionChoice, type StorageChoices } from "ndvec/format";
import type { OpenOptions } from "../open/open.ts";

/** Options of {@link convert}. Progress counts elements and rows, over all items. */
export interface ConvertOptions extends OpenOptions, StorageChoices, ProgressOptions {
  /** The path of the one item to convert, or of a group with all in it. Of an open file, it can be the item itself. */
  item?: string | number | Item;
  /** A part of the array: NumPy's notation such as `"0, 10:20, ::2"`, the same as a list, or `{ offset, shape }`. */
  region?: RegionChoice;
  /** The middle of a cutout on the sky, in the image's frame: degrees, or text such as `"16:41:41.2,+36:27:36"`. */
  around?: string | readonly [longitude: number, latitude: number];
  /** The sides of that cutout, such as `"2arcmin"`, `"3x2arcmin"` or `"100px"`. */
  size?: string | SkySize;
  /** The columns of the table to keep, in this order: names or indices from 0, or names with commas between them. */
  columns?: string | readonly (string | number)[];
  /** The rows of the table to keep, from 0: a slice of NumPy's as text, or `[start, end, step]`. */
  rows?: string | readonly [start?: number | null, end?: number | null, step?: number];
  /** The name of the format to write, in place of the one that the target's name asks for. */
  format?: string;
  /** The path that the one array or table gets in the target. */
  name?: string;
  /** Makes a loss an `unsupported` error. Nothing is written then. */
  strict?: boolean;
  /** Files that must not be overwritten or removed, beside the source's own. */
  protect?: readonly string[];
  /** Hears of the paths that are about to be written or removed. */
  onOutputs?: (paths: readonly string[]) => void;
}

/** Throws for an option that would apply to none of these items. */
export function checkOptions(items: readonly Item[], { dtype, chunks }: ConvertOptions): void {
  const arrays = items.filter((item) => item.kind === "array");
  if (dtype && arrays.length === 0)
    throw new OptionError("the dtype option is for arrays, and there is none to convert");
  if (typeof chunks === "object" && !arrays.some(({ shape }) => shape.length === chunks.length)) {
    throw new OptionError(`the chunks option has ${chunks.length} axes, and no array to convert has as many`);
  }
}

/** Whether the options ask for a part of one array. */
export function cutsArray({ region, around }: ConvertOptions): boolean {
  return region !== undefined || around !== undefined;
}

/** Whether they ask for a part of one table. */
export function cutsTable({ columns, rows }: ConvertOptions): boolean {
  return columns !== undefined || rows !== undefined;
}

/** Throws for options that do not go together, or that the target's format cannot follow. */
export function checkCombination(options: ConvertOptions, format: Format): void {
  if ((options.around === undefined) !== (options.size === undefined)) {
    throw new OptionError("the around option and the size option need each other");
  }
  if (cutsTable(options) && (cutsArray(options) || (format.holdsOneArray && !format.holdsOneTable))) {
    const cause = cutsArray(options) ? "other options cut an array" : `${format.name.toUpperCase()} holds an array`;
    throw new OptionError(`the columns option and the rows option are for a table, and ${cause}`);
  }
  for (const option of ["quantize", "zarrVersion", "share"] as const) {
    if (options[option] === undefined || format.takes?.includes(option)) continue;
    throw new OptionError(`the ${option} option does not apply to ${format.name.toUpperCase()} files`);
  }
  if (options.quantize !== undefined && !Number.isFinite(options.quantize)) {
    throw new OptionError(`the quantize option is a number, not ${options.quantize}`);
  }
}

/** The options that a writer follows. */
export function storageChoices({
  dtype,
  chunks,
  compression,
  quantize,
  zarrVersion,
  share,
  rescale,
  overwrite = false,
}: ConvertOptions): StorageChoices {
  if (dtype !== undefined && (!isDType(dtype) || dtype === "string")) {
    throw new OptionError(`the dtype option is a type of numbers, such as uint16 or float32, not ${dtype}`);
  }
  return {
    dtype,
    chunks: chunks || undefined,
    compression: compression?.toString().toLowerCase(),
    quantize,
    zarrVersion,
    share,
    rescale,
    overwrite,
  };
}
