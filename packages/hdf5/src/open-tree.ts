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
import { EditableStore } from "./file-bytes/editable-store.ts";
import { checkUnlocked } from "./file-bytes/lock.ts";
import { PagedSource } from "./file-bytes/paged-source.ts";
import { isSync } from "./file-bytes/source.ts";
import { notHdf5, Store } from "./file-bytes/store.ts";
import { NamedFiles } from "./groups/files.ts";
import { Tree } from "./groups/tree.ts";
import { Engine } from "./h5wasm/engine.ts";
import { ChunkCache } from "./layouts/chunk-cache.ts";
import { prefetchStructure } from "./prefetch.ts";
import { isHdf5 } from "./structures/signature.ts";
import type { Hdf5OpenOptions } from "./types.ts";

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

/** What the package's own callers can ask of an opening. */
export interface TreeOptions {
  /** The structure of a remote file is not fetched, and each question must be asked through `Store.fetching`. */
  isLazy?: boolean;
  /** A new file will get each of its headers whole, as in a conversion, which needs no h5wasm. */
  isWrittenOnce?: boolean;
  /** The room that a new file leaves before its superblock. */
  userBlockBytes?: number;
}

/** Opens the file, and h5wasm if it is to be changed. */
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
    // Without this, a foreign file would be downloaded before it is refused.
    if (file !== given && given.size >= 8 && !(await isHdf5(given))) throw notHdf5();
    if (sink) store = EditableStore.open(sink, isWrittenOnce ? undefined : await Engine.load(), limits, userBlockBytes);
    else
      store =
        file instanceof PagedSource ? await file.fetching(() => new Store(file, limits)) : new Store(file, limits);
    const tree = new Tree(store, new NamedFiles(store, allowOutsideFolder), new ChunkCache(cacheBytes));
    if (store.isPartial && !isLazy) await prefetchStructure(tree, signal);
    await store.fetching(() => tree.locateAs("group", "/"));
    signal?.throwIfAborted();
    return tree;
  } catch (error) {
    await sink?.abort();
    await (store ?? file).close();
    throw withPlace(error, file.name);
  }
}
