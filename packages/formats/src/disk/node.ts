import { mkdirSync, rmdirSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { NdError } from "ndvec";
import type { Disk } from "./contract.ts";

/** A batch asks about one long list of files again and again. */
const IDENTITIES = new WeakMap<readonly string[], Set<string | undefined>>();

function pathOf(location: string | URL): string {
  return String(location).startsWith("file:") ? fileURLToPath(location) : String(location);
}

/** The same for every name of one file: through symlinks, hard links and letter case. */
function identity(path: string): string | undefined {
  try {
    const stats = statSync(pathOf(path), { bigint: true, throwIfNoEntry: false });
    return stats && `${stats.dev} ${stats.ino}`;
  } catch {
    return undefined;
  }
}

function isOneOf(path: string, files: readonly string[]): boolean {
  const id = identity(path);
  if (id === undefined) return false;
  const known = IDENTITIES.get(files) ?? new Set(files.map(identity));
  IDENTITIES.set(files, known);
  return known.has(id);
}

async function inFolder<T>(target: string | URL, work: () => Promise<T>): Promise<T> {
  const folder = resolve(dirname(pathOf(target)));
  let first: string | undefined;
  try {
    first = mkdirSync(folder, { recursive: true });
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    throw new NdError("io", `${target}: its folder cannot be made (${code})`, { cause });
  }
  try {
    return await work();
  } catch (error) {
    try {
      for (let made = folder; first && made.length >= first.length; made = dirname(made)) rmdirSync(made);
    } catch {
      // Another process has put a file there meanwhile.
    }
    throw error;
  }
}

export const disk: Disk = { inFolder, isOneOf };
