import { NdError, type NdVec, type ReadOptions } from "ndvec";
import { type DataFile, type DataFileOptions, type FileSource, whatItIs } from "ndvec/format";
import { nameOf, type Source } from "ndvec/io";
import { openStore } from "./items/tree.ts";
import { storeOf } from "./stores/locate.ts";

/** Options of {@link openZarr}. */
export type ZarrOpenOptions = Omit<DataFileOptions, "series" | "time" | "image" | "flat" | "salvage">;

/** Options of {@link readZarr}. */
export interface ZarrReadOptions extends ZarrOpenOptions, ReadOptions {
  /** The path of the array; by default the only one, or the finest resolution of an OME-Zarr image. */
  item?: string;
}

/**
 * Opens a store of version 2 or 3: a folder, its URL, the list of its files, or a zip archive of it. Only what is looked
 * at is read.
 *
 * @example
 * ```ts
 * await using store = await openZarr("cells.ome.zarr");
 * for await (const item of store.walk()) console.log(item.path, item.kind);
 * ```
 */
export async function openZarr(source: FileSource, options: ZarrOpenOptions = {}): Promise<DataFile> {
  const store = await storeOf(source, options);
  if (!store) {
    const name = Array.isArray(source) ? "the list of files" : nameOf(source as Source);
    throw new NdError("unsupported", `${name}: it is no Zarr store, since it has no zarr.json, .zarray or .zgroup`);
  }
  try {
    return await openStore(store, options);
  } catch (error) {
    await store.close();
    throw error;
  }
}

/**
 * Reads an array, or a box of it, from only the chunks that it touches.
 *
 * @example
 * ```ts
 * const tile = await readZarr("mosaic.zarr", { offset: [4096, 0], shape: [512, 512] });
 * ```
 */
export async function readZarr(source: FileSource, options: ZarrReadOptions = {}): Promise<NdVec> {
  const file = await openZarr(source, options);
  try {
    const item = await file.get(options.item);
    if (item.kind === "array") return await item.read(options);
    const where = `${file.name}: ${item.label}`;
    if (item.kind === "unreadable") throw new NdError("unsupported", `${where}: it is ${whatItIs(item)}`);
    throw new NdError("invalid-argument", `${where} is a ${item.kind}, not an array`);
  } finally {
    await file.close();
  }
}
