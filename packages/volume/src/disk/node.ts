import fs from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { NdError } from "ndvec";
import { type ByteSource, checkRange, isInsideFolder, remoteUrl } from "ndvec/io";
import { decodeText } from "../image/bytes.ts";
import type { Disk } from "./contract.ts";

function isFolder(path: string): boolean {
  try {
    return fs.statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** Resolves a path's symbolic links. A missing file is reported later, when it is opened. */
function realPathOf(path: string | Buffer): string {
  try {
    return fs.realpathSync.native(path);
  } catch {
    return resolve(String(path));
  }
}

/**
 * Finds a file whose name on disk is not UTF-8, as when it comes from an old archive. Its bytes are decoded in the same
 * way as the text that `name` came from, so they match whenever both use the same code page.
 */
function findLegacyName(folder: string, name: string): Buffer | undefined {
  let path = Buffer.from(folder);
  try {
    for (const step of name.split(/[/\\]+/).filter((each) => each !== ".")) {
      const entry = fs.readdirSync(path, { encoding: "buffer" }).find((bytes) => decodeText(bytes) === step);
      if (!entry) return undefined;
      path = Buffer.concat([path, Buffer.from(sep), entry]);
    }
    return fs.statSync(path).isFile() ? path : undefined;
  } catch {
    return undefined;
  }
}

/** Opens a file whose path is not valid UTF-8. It holds a descriptor only during a read. */
function openByBytePath(path: Buffer, name: string): ByteSource {
  const { size } = fs.statSync(path);
  const readInto = async (position: number, target: Uint8Array): Promise<void> => {
    checkRange({ name, size }, position, target.length);
    if (target.length === 0) return;
    const range = { start: position, end: position + target.length - 1, highWaterMark: 2 ** 20 };
    let done = 0;
    try {
      for await (const piece of fs.createReadStream(path, range)) {
        target.set(piece, done);
        done += piece.length;
      }
    } catch (cause) {
      throw new NdError("io", `${name}: it cannot be read (${(cause as NodeJS.ErrnoException).code})`, { cause });
    }
    checkRange({ name, size: position + done }, position, target.length);
  };
  return { name, size, readInto, async close() {} };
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
    const folders = [realPathOf(dirname(file)), dirname(realPathOf(file))];
    const spellings = [name, name.replaceAll("\\", "/")].flatMap((text) => [
      text,
      text.normalize("NFC"),
      text.normalize("NFD"),
    ]);
    const paths = folders.flatMap((folder) => spellings.map((text) => resolve(folder, text)));
    const found = paths.find((candidate) => fs.existsSync(candidate));
    const legacy = found ? undefined : folders.map((folder) => findLegacyName(folder, name)).find(Boolean);
    const target = realPathOf(legacy ?? found ?? paths[0]);
    const isOutside = !folders.some((folder) => isInsideFolder(folder, target));
    return { source: legacy ? openByBytePath(legacy, paths[0]) : (found ?? paths[0]), isOutside };
  },
};
