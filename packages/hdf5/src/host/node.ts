import fs from "node:fs";
import { dirname, resolve, win32 } from "node:path";
import { NdError } from "ndvec";
import { isInsideFolder, openFileSync } from "ndvec/io";
import type { SyncSource } from "../file-bytes/source.ts";
import type { Host } from "./contract.ts";
import { lockOn } from "./node-locks.ts";

const atExit = new Set<(succeeded: boolean) => void>();

function onExit(code: number): void {
  for (const end of atExit) {
    try {
      end(code === 0);
    } catch {
      // No caller is left to receive the error, so the exit code reports that a file could not be completed.
      process.exitCode ||= 1;
    }
  }
}

export const host: Host = {
  findNamed(name, from, { origin, allowOutsideFolder }) {
    const folders = [dirname(origin), fs.realpathSync(dirname(origin))];
    const isAllowed = (path: string): boolean =>
      allowOutsideFolder || folders.some((folder) => isInsideFolder(folder, path));
    // Like the HDF5 library, we also look for an absolute name beside the file, since such files are often moved
    // together.
    const names = win32.isAbsolute(name) ? [name, win32.basename(name)] : [name];
    let isRefused = false;
    for (const path of names.map((candidate) => resolve(dirname(from), candidate))) {
      if (isAllowed(path) && !fs.existsSync(path)) continue;
      if (isAllowed(path) && isAllowed(fs.realpathSync(path))) return path;
      isRefused = true;
    }
    if (!isRefused) throw new NdError("not-found", `it names the file "${name}", which is not there`);
    throw new NdError(
      "unsupported",
      `it names "${name}", which is outside the file's folder; the allowOutsideFolder option allows that`,
    );
  },

  openFile: (path) => openFileSync(path) as SyncSource,

  isSameFolder: (file, other) => fs.realpathSync(dirname(file)) === fs.realpathSync(dirname(other)),

  lockOn,

  atExit(end) {
    // This listener must run before the one that removes unfinished files.
    process.off("exit", onExit).prependListener("exit", onExit);
    atExit.add(end);
    return () => {
      atExit.delete(end);
      if (atExit.size === 0) process.off("exit", onExit);
    };
  },
};
