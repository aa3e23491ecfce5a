// From what the caller gave to the store that it stands for.
import type { DataFileOptions, FileSource } from "ndvec/format";
import { openSource, readBytes, remoteUrl, type Source } from "ndvec/io";
import { folders } from "#folders";
import { hasKey, NODE_DOCUMENTS, type Store } from "./store.ts";
import { urlStore } from "./url.ts";

/** A store can also be named by the document at its root. */
const DOCUMENT_AT_END = /(^|[/\\])(zarr\.json|\.zarray|\.zgroup|\.zattrs|\.zmetadata)$/;
/** The name of a file of another kind, or of a series, for which no request is spent. */
const NO_FOLDER = /(\.(?!zarr$)[a-z]\w{0,4}|%7B[^/]*)$/i;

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

/** The store in a folder, at a URL or in a list of files, if there is one. */
export async function folderStoreOf(source: FileSource, options: DataFileOptions): Promise<Store | undefined> {
  if (Array.isArray(source)) return (await import("./listed.ts")).filesStore(source);
  const store = folderAt(source, options);
  for (const document of store ? NODE_DOCUMENTS : []) if (await hasKey(store as Store, document)) return store;
  return undefined;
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
