import { NdError } from "ndvec";
import type { DataFileOptions, FileSource } from "ndvec/format";
import type { ByteSource } from "ndvec/io";
import { folders } from "#folders";
import { folderStoreOf } from "../stores/locate.ts";

/** A local folder that is named as a store is ours even without its metadata, so that the error says what it lacks. */
export async function isStore(source: FileSource, options: DataFileOptions): Promise<boolean> {
  if (typeof source === "string" && /\.zarr[/\\]*$/i.test(source) && folders?.open(source, options)) return true;
  try {
    return (await folderStoreOf(source, options)) !== undefined;
  } catch (error) {
    // A server's failure for a document that was only guessed at must not hide what it says of the URL itself.
    if (error instanceof NdError && error.code === "io" && !/\.zarr\b/i.test(String(source))) return false;
    throw error;
  }
}

/** An archive that cannot be listed is ours only by its name, and opening it then tells what is wrong. */
export async function isZippedStore(source: ByteSource): Promise<boolean> {
  try {
    return (await (await import("../stores/listed.ts")).zipStore(source, {})) !== undefined;
  } catch (error) {
    if (!(error instanceof NdError) || error.code === "io") throw error;
    return /\.zarr\.zip$/i.test(source.name);
  }
}
