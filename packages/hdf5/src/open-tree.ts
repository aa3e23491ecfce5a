import { NdError } from "ndvec";
import {
  type ByteSink,
  createSink,
  editSink,
  openSource,
  resolveLimits,
  type Source,
  type Target,
  withPlace,
} from "ndvec/io";
import { datasetOf } from "./dataset/open.ts";
import { EditableStore } from "./file-bytes/editable-store.ts";
import { checkUnlocked } from "./file-bytes/lock.ts";
import { PagedSource } from "./file-bytes/paged-source.ts";
import { isSync } from "./file-bytes/source.ts";
import { notHdf5, Store } from "./file-bytes/store.ts";
import { decodeAttribute, storedAttributes } from "./groups/attributes.ts";
import { ExternalFiles } from "./groups/external-files.ts";
import type { Place } from "./groups/place.ts";
import { pointersOf } from "./groups/references.ts";
import { Tree } from "./groups/tree.ts";
import { Engine } from "./h5wasm/engine.ts";
import { ChunkCache } from "./layouts/chunk-cache.ts";
import { Miss, malformed } from "./structures/image.ts";
import { isHdf5 } from "./structures/signature.ts";
import type { Hdf5OpenOptions } from "./types.ts";

/**
 * Fetches the structure of a remote file. The queries on an open file are synchronous, so each is run once here to
 * fetch the pages that answer it. All queries that lack pages are retried together. One that fails is ignored, and
 * fails again when the user makes it.
 */
async function prefetchStructure(tree: Tree, signal?: AbortSignal): Promise<void> {
  const { store } = tree;
  const queries = new Set<() => unknown>();
  const seen = new Set<number>();
  // References are not resolved to paths here, since that needs only the pages which this walk fetches anyway.
  const pointers = pointersOf(store, () => "");
  const queueAttributes = (place: Place): void => {
    for (const [name, { content }] of storedAttributes(tree, place)) {
      queries.add(() => decodeAttribute(place, name, content(), pointers));
    }
  };
  const queueMembers = (place: Place): void => {
    const { kind } = tree.node(place);
    if (kind === "dataset") datasetOf(tree, place);
    for (const member of kind === "group" ? tree.hardLinkedMembers(place) : []) visit(member);
  };
  const visit = (place: Place): void => {
    if (seen.has(place.address)) return;
    seen.add(place.address);
    queries.add(() => queueMembers(place)).add(() => queueAttributes(place));
  };
  visit(tree.root());
  await store.fetching(() => {
    if (!store.isPartial) return;
    for (const query of queries) {
      try {
        query();
      } catch (error) {
        if (error instanceof Miss) continue;
        if (!(error instanceof NdError)) throw error;
      }
      queries.delete(query);
    }
  }, signal);
}

const CACHE_BYTES = 2 ** 26;

async function openSink(target: Target, options: Hdf5OpenOptions): Promise<ByteSink> {
  if (options.mode === "new") return createSink(target, options);
  try {
    return await editSink(target);
  } catch (error) {
    if (!(error instanceof NdError) || error.code !== "not-found") throw error;
    return createSink(target, { overwrite: false });
  }
}

/** Options for opening a file that only this package's own code uses. */
export interface TreeOptions {
  /** Skips fetching the structure of a remote file. Every query must then be made through `Store.fetching`. */
  isLazy?: boolean;
  /**
   * Says that each header of a new file will be written once and whole, as in a conversion, so h5wasm is not needed.
   */
  isWrittenOnce?: boolean;
  /** The size of the user block that a new file leaves before its superblock. */
  userBlockBytes?: number;
}

/** Opens a file, and loads h5wasm if the file is to be changed. */
export async function openTree(
  source: Source | Target,
  options: Hdf5OpenOptions,
  { isLazy, isWrittenOnce, userBlockBytes }: TreeOptions = {},
): Promise<Tree> {
  const { mode = "read", allowOutsideFolder = false, cacheBytes = CACHE_BYTES, signal } = options;
  if (mode !== "read" && mode !== "new" && mode !== "open") {
    throw new NdError("invalid-argument", `the mode must be "read", "new" or "open", not ${String(mode)}`);
  }
  if (!(cacheBytes >= 0)) throw new NdError("invalid-argument", "cacheBytes must be a number, 0 or more");
  const limits = resolveLimits(options.limits);
  signal?.throwIfAborted();
  const sink = mode === "read" ? undefined : await openSink(source as Target, options);
  const given = sink ?? (await openSource(source as Source, options));
  const file = isSync(given) ? given : new PagedSource(given, limits);
  let store: Store | undefined;
  try {
    // Replacing a file does no harm to a program that reads the old one.
    if (sink && options.locking !== false) checkUnlocked(sink, mode === "new" ? ["writing"] : ["reading", "writing"]);
    // Without this check, a remote file of another format would be downloaded before it is refused.
    if (file !== given && given.size >= 8 && !(await isHdf5(given))) throw notHdf5();
    if (sink) store = EditableStore.open(sink, isWrittenOnce ? undefined : await Engine.load(), limits, userBlockBytes);
    else
      store =
        file instanceof PagedSource ? await file.fetching(() => new Store(file, limits)) : new Store(file, limits);
    const tree = new Tree(store, new ExternalFiles(store, allowOutsideFolder), new ChunkCache(cacheBytes));
    if (store.isPartial && !isLazy) await prefetchStructure(tree, signal);
    const { kind } = await store.fetching(() => tree.node(tree.locate("/")));
    if (kind !== "group") throw malformed(`its root is a ${kind}, not a group`);
    signal?.throwIfAborted();
    return tree;
  } catch (error) {
    await sink?.abort();
    await (store ?? file).close();
    throw withPlace(error, file.name);
  }
}
