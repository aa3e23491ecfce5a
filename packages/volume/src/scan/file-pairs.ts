// The two files of a NIfTI or Analyze pair know each other only by their names.
import { getBasename } from "@x/paths";
import { NdError } from "ndvec";
import type { Companion } from "../image/contract.ts";

/** The name of the file that goes with another, as `brain.img` does with `brain.hdr.gz`, in the same letter case. */
export function withExtension(path: string, extension: string): string {
  let name = getBasename(path);
  if (/^https?:/.test(path)) {
    try {
      name = decodeURIComponent(name);
    } catch {
      // A stray percent sign stands for itself.
    }
  }
  const [, stem, old = ""] = /^(.*?)(\.[^.]*)?(?:\.gz)?$/is.exec(name) as RegExpExecArray;
  return stem + (/^\.[A-Z]+$/.test(old) ? extension.toUpperCase() : extension);
}

/** The first of several files that exists. If none does, the error is that of the first. */
export async function firstPresent<File extends Companion>(files: (() => File)[], signal?: AbortSignal): Promise<File> {
  const failures: unknown[] = [];
  for (const find of files) {
    try {
      const file = find();
      return await file.use(async () => file, { signal, keep: true });
    } catch (error) {
      if (!(error instanceof NdError) || error.code !== "not-found") throw error;
      failures.push(error);
    }
  }
  throw failures[0];
}
