// Stores whose keys are all known: a list of files, and a zip archive.
import { listZip, openZipEntry, type ZipEntry, ZipWriter } from "@x/codecs/archive";
import { NdError } from "ndvec";
import {
  type ByteSource,
  CallQueue,
  type CreateOptions,
  copyBytes,
  crc32,
  createSink,
  nameOf,
  type OpenOptions,
  openSource,
  readBytes,
  type Source,
  type Target,
} from "ndvec/io";
import { joinKey, keyOf, type NewStore, NODE_DOCUMENTS, type Store } from "./store.ts";

/** The folder of the topmost array or group, if all other arrays and groups lie in it. */
function rootOf(names: readonly string[]): string | undefined {
  const folders = names.flatMap((name) => {
    const start = name.lastIndexOf("/") + 1;
    return NODE_DOCUMENTS.includes(name.slice(start)) ? [name.slice(0, start)] : [];
  });
  const [top] = folders.toSorted((a, b) => a.length - b.length);
  return folders.every((folder) => folder.startsWith(top)) ? top : undefined;
}

/** Of two members with one name the later counts, as in zarr-python. */
function listedStore<T>(
  name: string,
  members: readonly [name: string, member: T][],
  open: (member: T, inParts?: boolean) => Promise<ByteSource>,
): Store | undefined {
  const root = rootOf(members.map(([path]) => path));
  if (root === undefined) return undefined;
  const byKey = new Map<string, T>();
  const subfolders = new Map<string, Set<string>>();
  for (const [path, member] of members) {
    keyOf(path, name);
    if (!path.startsWith(root) || path.endsWith("/")) continue;
    const key = keyOf(path.slice(root.length), name);
    byKey.set(key, member);
    let folder = "";
    for (const part of NODE_DOCUMENTS.some((document) => key.endsWith(document)) ? key.split("/").slice(0, -1) : []) {
      subfolders.set(folder, (subfolders.get(folder) ?? new Set<string>()).add(part));
      folder = joinKey(folder, part);
    }
  }
  return {
    name,
    open: async (key, inParts) => (byKey.has(key) ? open(byKey.get(key) as T, inParts) : undefined),
    folders: async (key) => [...(subfolders.get(key) ?? [])],
    async close() {},
  };
}

/** The files of a folder, each named by its path in it, as a browser's folder picker gives them. */
export function filesStore(files: readonly Source[]): Store | undefined {
  const members = files.map((file): [string, Source] => [(file as File).webkitRelativePath || nameOf(file), file]);
  return listedStore("(folder)", members, (file) => openSource(file, { gunzip: false }));
}

/** A store in a zip archive, at its top or in one folder. It closes the archive when it is closed. */
export async function zipStore(archive: ByteSource, options: OpenOptions): Promise<Store | undefined> {
  const members = (await listZip(archive, options)).map((entry): [string, ZipEntry] => [entry.name, entry]);
  const store = listedStore(archive.name, members, async (entry, inParts) => {
    const content = await openZipEntry(archive, entry, options);
    if (inParts || entry.method !== 0) return content;
    const bytes = await readBytes(content, 0, content.size);
    if (crc32(bytes) === entry.crc32) return openSource(bytes, { gunzip: false });
    throw new NdError("malformed", `${archive.name}: ${entry.name} does not agree with its CRC`);
  });
  return store && { ...store, close: () => archive.close() };
}

/** Starts a store in a zip archive. Its chunks are compressed already, so the archive only stores them. */
export async function createZipStore(target: Target, options: CreateOptions): Promise<NewStore> {
  const sink = await createSink(target, options);
  const zip = new ZipWriter(sink);
  const entries = new Map<string, ZipEntry>();
  const queue = new CallQueue();
  return {
    name: sink.name,
    open: async (key) => (entries.has(key) ? openZipEntry(sink, entries.get(key) as ZipEntry) : undefined),
    set: (key, content) =>
      queue.exclusive(async () => {
        const adding =
          content instanceof Uint8Array
            ? zip.add(key, content)
            : zip.add(key, { size: content.size, write: (to, at) => copyBytes(content, 0, to, at, content.size) });
        entries.set(key, await adding);
      }),
    commit: () => zip.finish().then(() => sink.close()),
    abort: () => sink.abort(),
    async close() {},
  };
}
