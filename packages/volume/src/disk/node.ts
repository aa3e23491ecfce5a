import fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { NdError } from "ndvec";
import { isInsideFolder, remoteUrl } from "ndvec/io";
import type { Disk } from "./contract.ts";

function isFolder(path: string): boolean {
  try {
    return fs.statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** Where a path leads. One that leads nowhere is left for the opener to report. */
function real(path: string): string {
  try {
    return fs.realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}

export const disk: Disk = {
  pathOf(source) {
    if (remoteUrl(source)) return undefined;
    try {
      return typeof source === "string" && !/^file:\/\//i.test(source) ? source : fileURLToPath(source);
    } catch (cause) {
      throw new NdError("invalid-argument", `${source}: it is not the URL of a local file`, { cause });
    }
  },
  exists: (path) => fs.existsSync(path),
  isFolder,
  list(folder) {
    try {
      return fs
        .readdirSync(folder, { withFileTypes: true })
        .filter((entry) => (entry.isSymbolicLink() ? !isFolder(join(folder, entry.name)) : !entry.isDirectory()))
        .map((entry) => entry.name);
    } catch (cause) {
      const { code } = cause as NodeJS.ErrnoException;
      if (code === "ENOENT" || code === "ENOTDIR")
        throw new NdError("not-found", `${folder}: no such folder`, { cause });
      throw new NdError("io", `${folder}: the folder cannot be listed (${code})`, { cause });
    }
  },
  beside(file, name) {
    // A symbolic link has two folders: its own and its target's.
    const folders = [real(dirname(file)), dirname(real(file))];
    const spellings = [name, name.replaceAll("\\", "/")].flatMap((text) => [
      text,
      text.normalize("NFC"),
      text.normalize("NFD"),
    ]);
    const paths = folders.flatMap((folder) => spellings.map((text) => resolve(folder, text)));
    const path = paths.find((candidate) => fs.existsSync(candidate)) ?? paths[0];
    return { source: path, isOutside: !folders.some((folder) => isInsideFolder(folder, real(path))) };
  },
};
