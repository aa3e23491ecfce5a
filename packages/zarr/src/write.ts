import { type ArrayReader, isVec, NdError, type NdVec, type ProgressOptions, vecReader } from "ndvec";
import { type ArrayItem, arrayItem, inAxisOrder, type StorageChoices, type WriterOptions } from "ndvec/format";
import { nameOf, type Target } from "ndvec/io";
import { OME_AXES } from "./metadata/ome.ts";

/** Options of {@link writeZarr}. */
export interface ZarrWriteOptions
  extends Pick<StorageChoices, "chunks" | "compression" | "zarrVersion" | "share" | "overwrite">,
    Partial<Pick<ArrayItem, "axes" | "unit" | "affine" | "nullValue">>,
    ProgressOptions {
  attributes?: Record<string, NdVec>;
  /** Whether to write an OME-Zarr image with a pyramid; by default if the name has `.ome.zarr` at its end. */
  ome?: boolean;
  /** Hears of what is not stored. */
  onWarning?: (message: string) => void;
}

/**
 * Writes one array as a store, in bounded memory. The store appears whole or not at all, and replaces another only with
 * `overwrite`. A target that is no path, or whose name ends in `.zip`, gets a zip archive of the store.
 *
 * @example
 * ```ts
 * await writeZarr("cube.zarr", cube, { chunks: [1, 512, 512], axes: [{ name: "z" }, { name: "y" }, { name: "x" }] });
 * ```
 */
export async function writeZarr(
  target: Target,
  values: NdVec | ArrayReader,
  options: ZarrWriteOptions = {},
): Promise<void> {
  const { axes, unit, affine, nullValue, attributes = {}, onWarning, onProgress = () => {}, ...choices } = options;
  const { signal = new AbortController().signal, chunks } = options;
  const name = nameOf(target);
  if (typeof values?.dtype !== "string" || !Object.values(attributes).every(isVec)) {
    throw new NdError(
      "invalid-argument",
      `${name}: the values are a vec or an array reader, and each attribute is a vec`,
    );
  }
  if (typeof chunks === "object" && chunks.length !== values.shape.length) {
    throw new NdError(
      "invalid-argument",
      `${name}: the chunks have ${chunks.length} axes, and the array ${values.shape.length}`,
    );
  }
  const facts = { axes, unit, affine, nullValue, attributes: async () => new Map(Object.entries(attributes)) };
  const item = arrayItem(isVec(values) ? vecReader(values) : values, facts);
  const writing: WriterOptions = {
    ...choices,
    signal,
    isWholeFile: true,
    onLoss: (_item, what) => onWarning?.(`${name}: ${what}`),
    progressOf: () => ({ signal, onProgress }),
    checkOutputs() {},
  };
  const isOme = options.ome ?? /\.ome\.zarr(\.zip|[/\\]*)$/i.test(name);
  const writer = await (await import("./writing/writer.ts")).createStore(target, writing, isOme);
  try {
    await writer.write([isOme ? inAxisOrder(item, OME_AXES) : item]);
    await writer.close();
  } catch (error) {
    await writer.abort();
    throw error;
  }
}
