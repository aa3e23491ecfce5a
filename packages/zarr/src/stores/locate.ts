// From what the caller gave to the store that it stands for.
import type { DataFileOptions, FileSource } from "ndvec/format";
import { openSource, readBytes, remoteUrl, type Source } from "ndvec/io";
import { folders } from "#folders";
import { NODE_DOCUMENTS, type Store } from "./store.ts";
import { urlStore } from "./url.ts";

/** A store can also be named by the document at its root. */
const DOCUMENT_AT_END = /(^|[/\\])(zarr\.json|\.zarray|\.zgroup|\.zattrs|\.zmetadata)$/;
/** The name of a file of another kind, or of a series, for which no request is spent. */
const NO_FOLDER = /(\.(?!zarr$)[a-z]\w{0,4}|%7B[^/]*)$/i;

const START_BYTES = 64;

function folderAt(source: FileSource, options: DataFileOptions): Store | undefined {
  if (typeof source !== "string" && !(source instanceof URL)) return undefined;
  const remote = remoteUrl(source);
  if (!remote)
    return folders?.open(
      String(source).replace(DOCUMENT_AT_END, (_, slash) => slash || "."),
      options,
    );
  const url = new URL(remote);
  url.pathname = url.pathname.replace(DOCUMENT_AT_END, "/");
  const mayBeFolder = /\.zarr\/[^{]*(?<!\.zip)$/i.test(url.pathname) || !NO_FOLDER.test(url.pathname);
  return mayBeFolder && !/^(blob|data):/.test(url.protocol) ? urlStore(url, options) : undefined;
}

/** Some servers answer every path with the same page or file, so a remote document must also start as one. */
async function hasRoot(store: Store): Promise<boolean> {
  for (const key of NODE_DOCUMENTS) {
    const document = await store.open(key, true);
    if (!document) continue;
    const start = await readBytes(document, 0, Math.min(document.size, START_BYTES)).finally(() => document.close());
    return !store.isRemote || /^\s*\{/.test(new TextDecoder().decode(start));
  }
  return false;
}

/** The store in a folder, at a URL or in a list of files, if there is one. */
export async function folderStoreOf(source: FileSource, options: DataFileOptions): Promise<Store | undefined> {
  if (Array.isArray(source)) return (await import("./listed.ts")).filesStore(source);
  const store = folderAt(source, options);
  return store && (await hasRoot(store)) ? store : undefined;
}

/** The store that a source is, if it is one. */
export async function storeOf(source: FileSource, options: DataFileOptions): Promise<Store | undefined> {
  const folder = await folderStoreOf(source, options);
  if (folder || Array.isArray(source)) return folder;
  if ((typeof source === "string" || source instanceof URL) && !remoteUrl(source) && folderAt(source, options))
    return undefined;
  const file = await openSource(source as Source, options);
  let store: Store | undefined;
  try {
    const isZip = String.fromCharCode(...(await readBytes(file, 0, Math.min(2, file.size)))) === "PK";
    store = isZip ? await (await import("./listed.ts")).zipStore(file, options) : undefined;
    return store;
  } finally {
    if (!store) await file.close();
  }
}
