// A store in a local folder, for reading.
import fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { NdError } from "ndvec";
import { fsError, isInsideFolder, openSource } from "ndvec/io";
import type { Store } from "./store.ts";

export function pathOf(location: string | URL): string {
  return /^file:/i.test(String(location)) ? fileURLToPath(location) : String(location);
}

export function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? "";
}

/** A path with its symbolic links resolved, or undefined if nothing is there. */
export function realPath(path: string): string | undefined {
  try {
    return fs.realpathSync.native(path);
  } catch (error) {
    if (!["ENOENT", "ENOTDIR", "ENAMETOOLONG"].includes(codeOf(error))) throw fsError(error, path);
    return undefined;
  }
}

export function isFolder(path: string | undefined): path is string {
  return path !== undefined && fs.statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;
}

export function folderStore(name: string, root: string, allowOutsideFolder = false): Store {
  const find = (key: string): string | undefined => {
    const path = join(root, key);
    const real = realPath(path);
    // A link to nothing, as git-annex leaves for content that is elsewhere, must not read as the fill value.
    if (real === undefined && isBrokenLink(path)) {
      throw new NdError("io", `${name}: ${key} is a symbolic link that leads nowhere`);
    }
    if (real === undefined || allowOutsideFolder || isInsideFolder(root, real)) return real;
    throw new NdError(
      "malformed",
      `${name}: ${key} is a link out of the store; the allowOutsideFolder option follows it`,
    );
  };
  return {
    enclosing: () => ({ store: folderStore(name, dirname(root), allowOutsideFolder), key: basename(root) }),
    name,
    async open(key) {
      const path = find(key);
      if (path === undefined) return undefined;
      if (fs.statSync(path).isFile()) return openSource(path, { gunzip: false });
      throw new NdError("malformed", `${name}: ${key} should be a file, and is not`);
    },
    async folders(key) {
      const folder = find(key);
      if (folder === undefined) return [];
      const entries = await fs.promises
        .readdir(folder, { withFileTypes: true })
        .catch((error) => Promise.reject(fsError(error, join(name, key))));
      // A link back to a folder on the way here would make the tree endless.
      const way = key.split("/").map((_, depth, parts) => realPath(join(root, ...parts.slice(0, depth))));
      const leadsOn = (real: string | undefined): boolean => isFolder(real) && ![...way, folder].includes(real);
      return entries
        .filter(
          (entry) => entry.isDirectory() || (entry.isSymbolicLink() && leadsOn(realPath(join(folder, entry.name)))),
        )
        .map((entry) => entry.name);
    },
    async close() {},
  };
}

function isBrokenLink(path: string): boolean {
  try {
    return fs.lstatSync(path).isSymbolicLink();
  } catch {
    return false;
  }
}
