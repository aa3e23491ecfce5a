import type { NdVec, ReadOptions } from "ndvec";
import type { DataFile, FileSource } from "ndvec/format";
import { chooseArray } from "./choose.ts";
import { type OpenOptions, withFile } from "./open.ts";

/** Options of {@link readArray}. */
export interface ReadArrayOptions extends OpenOptions, ReadOptions {
  /** The path of the array; by default the one that the file marks as its default, or its only one. */
  item?: string | number;
}

/**
 * Reads an array, or a box of it, from a file of any format.
 *
 * @example
 * ```ts
 * const cutout = await readArray("m13.fits", { offset: [100, 100], shape: [64, 64] });
 * ```
 */
export function readArray(source: FileSource | DataFile, options: ReadArrayOptions = {}): Promise<NdVec> {
  const { item, offset, shape, into, signal } = options;
  return withFile(source, options, async (file) =>
    (await chooseArray(file, item)).read({ offset, shape, into, signal }),
  );
}
