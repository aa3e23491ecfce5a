// Stores in local folders, and how a new one takes its place whole or not at all.
import fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { NdError } from "ndvec";
import { type ByteSource, copyBytes, createSink, fsError, isInsideFolder, readBytes } from "ndvec/io";
import { codeOf, folderStore, isFolder, pathOf, realPath } from "./node-folder-store.ts";
import { type FolderOptions, type Folders, type NewStore, NODE_DOCUMENTS } from "./store.ts";

/** Larger objects are copied in pieces. */
const COPIED_AT_ONCE = 2 ** 22;

/** What removes each store that is not in its place yet, if the process ends first. */
const unfinished = new Set<() => void>();

function discardUnfinished(): void {
  for (const discard of unfinished) discard();
}

function isStore(folder: string): boolean {
  return NODE_DOCUMENTS.some((document) => {
    const path = join(folder, document);
    return fs.existsSync(path) && !isFolder(path) && fs.readFileSync(path, "utf8").includes('"zarr_format"');
  });
}

/** Throws unless the target is free, is an empty folder, or is a store that may be replaced. Gives whether it is that. */
function checkTarget(name: string, target: string, { overwrite, inputs, checkOutputs }: FolderOptions): boolean {
  if (!fs.existsSync(target) || (isFolder(target) && fs.readdirSync(target).length === 0)) return false;
  if (!isFolder(target) || !isStore(target)) {
    const what = isFolder(target) ? "a folder that is no Zarr store" : "a file, and a Zarr store is a folder";
    throw new NdError(
      overwrite ? "invalid-argument" : "exists",
      `${name}: it is ${what}; not even the overwrite option removes it`,
    );
  }
  if (!overwrite) throw new NdError("exists", `${name}: the store exists`);
  if (inputs.some((input) => isInsideFolder(realPath(pathOf(input)) ?? input, target))) {
    throw new NdError("invalid-argument", `${name}: it is part of an input, which is never overwritten`);
  }
  fs.accessSync(target, fs.constants.W_OK);
  checkOutputs([name, ...filesIn(target)]);
  return true;
}

function* filesIn(folder: string): Generator<string, void> {
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    yield join(folder, entry.name);
    if (entry.isDirectory()) yield* filesIn(join(folder, entry.name));
  }
}

async function writeWhole(path: string, content: Uint8Array | ByteSource, mustLast: boolean): Promise<void> {
  const sink = await createSink(path);
  try {
    await (content instanceof Uint8Array ? sink.write(0, content) : copyBytes(content, 0, sink, 0, content.size));
    if (mustLast) await sink.flush();
    await sink.close();
  } catch (error) {
    await sink.abort();
    throw error;
  }
}

/** Runs a step on the file system, and names the user's path in its failure. */
function attempt<T>(name: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw fsError(error, name);
  }
}

function create(location: string | URL, options: FolderOptions): NewStore {
  const name = String(location);
  const target = realPath(pathOf(location)) ?? resolve(pathOf(location));
  const replaces = attempt(name, () => checkTarget(name, target, options));
  const beside = join(dirname(target), `.${basename(target).slice(0, 40)}.${Math.random().toString(36).slice(2)}`);
  const staged = `${beside}.tmp`;
  const old = `${beside}.old`;
  const discard = (): void => {
    unfinished.delete(discard);
    if (unfinished.size === 0) process.off("exit", discardUnfinished);
    fs.rmSync(staged, { recursive: true, force: true });
  };
  attempt(name, () => fs.mkdirSync(staged));
  if (unfinished.size === 0) process.on("exit", discardUnfinished);
  unfinished.add(discard);
  const replace = (): void => {
    fs.chmodSync(staged, fs.statSync(target).mode);
    fs.renameSync(target, old);
    try {
      fs.renameSync(staged, target);
    } catch (error) {
      fs.renameSync(old, target);
      throw error;
    }
    fs.rmSync(old, { recursive: true, force: true });
  };
  return {
    ...folderStore(name, fs.realpathSync.native(staged)),
    async set(key, content) {
      const path = join(staged, key);
      try {
        fs.mkdirSync(dirname(path), { recursive: true });
        if (fs.existsSync(path))
          throw new NdError("unsupported", `${name}: this disk cannot tell ${key} from another name`);
        // The old store is removed only once the new one is on the disk.
        if (replaces || (!(content instanceof Uint8Array) && content.size > COPIED_AT_ONCE)) {
          return await writeWhole(path, content, replaces);
        }
        await fs.promises.writeFile(
          path,
          content instanceof Uint8Array ? content : await readBytes(content, 0, content.size),
        );
      } catch (error) {
        throw fsError(error, name);
      }
    },
    async commit() {
      try {
        if (checkTarget(name, target, options)) replace();
        else {
          // Windows renames nothing onto an empty folder.
          if (process.platform === "win32" && fs.existsSync(target)) fs.rmdirSync(target);
          fs.renameSync(staged, target);
        }
      } catch (error) {
        const isTaken = ["ENOTEMPTY", "EEXIST"].includes(codeOf(error));
        throw isTaken ? new NdError("exists", `${name}: the store exists`) : fsError(error, name);
      }
      discard();
    },
    abort: async () => discard(),
  };
}

export const folders: Folders | undefined = {
  open(location, { allowOutsideFolder }) {
    const root = realPath(pathOf(location));
    return isFolder(root) ? folderStore(String(location), root, allowOutsideFolder) : undefined;
  },
  create,
  join(location) {
    const name = String(location);
    const root = attempt(name, () => fs.realpathSync.native(pathOf(location)));
    return {
      ...folderStore(name, root),
      async set(key, content) {
        attempt(name, () => fs.mkdirSync(dirname(join(root, key)), { recursive: true }));
        await writeWhole(join(root, key), content, true);
      },
      async commit() {},
      async abort() {},
    };
  },
};
