import fs from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { NdError } from "../../error.ts";
import type { CreateOptions } from "../contract.ts";
import { inheritAccess } from "./access.ts";
import { attempt, errorCode, fsError } from "./fs-error.ts";
import { denoAllows } from "./permissions.ts";

const MAX_SYMLINK_DEPTH = 40;

const unfinished = new Set<string>();

function removeUnfinished(): void {
  for (const path of unfinished) removeQuietly(path);
}

/** For cleaning up, where a second failure must not hide the first. */
export function removeQuietly(path: string): void {
  try {
    fs.unlinkSync(path);
  } catch {}
}

/** A hidden name beside `path`. It is short and ends in `.tmp`, so it fits wherever `path` does and joins no series. */
export function nameBeside(path: string): string {
  return join(dirname(path), `.${basename(path).slice(0, 40)}.${Math.random().toString(36).slice(2)}.tmp`);
}

/** Makes a rename durable. Some systems cannot sync a folder, and there it needs none. */
export function syncFolder(folder: string): void {
  try {
    const fd = fs.openSync(folder, "r");
    try {
      fs.fsyncSync(fd);
    } finally {
      fs.closeSync(fd);
    }
  } catch {}
}

/** Where writing to `name` ends up, also through a link whose target is not there yet, and what is there now. */
function resolveTarget(name: string): { path: string; old: fs.Stats | undefined } {
  let given = name;
  for (let hop = 0; hop < MAX_SYMLINK_DEPTH; hop++) {
    // The system resolves the folder: `link/..` is not what the text suggests.
    const folder = fs.realpathSync.native(dirname(given));
    const path = join(folder, basename(given));
    const old = fs.lstatSync(path, { throwIfNoEntry: false });
    if (!old?.isSymbolicLink()) return { path, old };
    const link = fs.readlinkSync(path);
    given = resolve(link) === link ? link : folder + sep + link;
  }
  throw fsError({ code: "ELOOP" }, name);
}

/** A temporary file beside its target, which a rename puts in the target's place. */
export class StagedFile {
  readonly name: string;
  readonly target: string;
  readonly temporary: string;
  readonly fd: number;
  /** Whether there was a file at the target. */
  readonly replaces: boolean;
  readonly #overwrite: boolean;

  constructor(name: string, { overwrite = true, onWarning }: CreateOptions) {
    if (name === "" || name.endsWith("/") || name.endsWith(sep)) {
      throw new NdError("invalid-argument", `"${name}" is not the name of a file`);
    }
    const { path, old } = attempt(name, () => resolveTarget(name));
    if (old && !old.isFile()) {
      throw new NdError(
        "invalid-argument",
        `${name}: it is ${old.isDirectory() ? "a folder" : "a pipe or a device"}, not a file`,
      );
    }
    if (old && !overwrite) throw fsError({ code: "EEXIST" }, name);
    if (old) checkWritable(path, name);
    this.name = name;
    this.target = path;
    this.temporary = nameBeside(path);
    this.replaces = old !== undefined;
    this.#overwrite = overwrite;
    this.fd = attempt(name, () => fs.openSync(this.temporary, "wx+", old ? 0o600 : 0o666));
    if (unfinished.size === 0) process.on("exit", removeUnfinished);
    unfinished.add(this.temporary);
    try {
      const lost = old && attempt(name, () => inheritAccess(this, path, old));
      if (lost) onWarning?.(`${name}: ${lost}`);
    } catch (error) {
      fs.closeSync(this.fd);
      this.discard();
      throw error;
    }
  }

  publish(): void {
    attempt(this.name, () => (this.#overwrite ? fs.renameSync(this.temporary, this.target) : this.#linkExclusively()));
    this.#forget();
  }

  /** A hard link fails if the name is taken, where a rename would replace it. */
  #linkExclusively(): void {
    try {
      fs.linkSync(this.temporary, this.target);
      removeQuietly(this.temporary);
    } catch (cause) {
      if (errorCode(cause) === "EEXIST" || fs.existsSync(this.target)) throw fsError({ code: "EEXIST" }, this.name);
      fs.renameSync(this.temporary, this.target);
    }
  }

  discard(): void {
    removeQuietly(this.temporary);
    this.#forget();
  }

  #forget(): void {
    unfinished.delete(this.temporary);
    if (unfinished.size === 0) process.off("exit", removeUnfinished);
  }
}

/** A rename would replace a write-protected file, which is not what its owner meant. */
export function checkWritable(path: string, name: string): void {
  try {
    // Deno's `access` asks for the user's id, which takes a permission of its own.
    if (denoAllows({ name: "sys" })) fs.accessSync(path, fs.constants.W_OK);
    else fs.closeSync(fs.openSync(path, fs.constants.O_WRONLY | (fs.constants.O_NONBLOCK ?? 0)));
  } catch (cause) {
    if (errorCode(cause) !== "EACCES" && errorCode(cause) !== "EPERM") throw fsError(cause, name);
    throw new NdError("read-only", `${name}: the file is write-protected`, { cause });
  }
}
