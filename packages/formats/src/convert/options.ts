import { isDType, type ProgressOptions } from "ndvec";
import { type Item, OptionError, type RegionChoice, type StorageChoices } from "ndvec/format";
import type { OpenOptions } from "../open/open.ts";

/** Options of {@link convert}. Progress counts elements and rows, over all items. */
export interface ConvertOptions extends OpenOptions, StorageChoices, ProgressOptions {
  /** The path of the one item to convert, or of a group with all in it. Of an open file, it can be the item itself. */
  item?: string | number | Item;
  /** A part of the array: NumPy's notation such as `"0, 10:20, ::2"`, the same as a list, or `{ offset, shape }`. */
  region?: RegionChoice;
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

/** The options that a writer follows. */
export function storageChoices({
  dtype,
  chunks,
  compression,
  rescale,
  overwrite = false,
}: ConvertOptions): StorageChoices {
  if (dtype !== undefined && (!isDType(dtype) || dtype === "string")) {
    throw new OptionError(`the dtype option is a type of numbers, such as uint16 or float32, not ${dtype}`);
  }
  return { dtype, chunks: chunks || undefined, compression: compression?.toString().toLowerCase(), rescale, overwrite };
}
