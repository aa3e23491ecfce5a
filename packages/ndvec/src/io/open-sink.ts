import { platform } from "#platform";
import { NdError } from "../error.ts";
import type { ByteSink, CreateOptions, Target } from "./contract.ts";
import { MemoryFile } from "./memory-file.ts";
import { MemorySink } from "./memory-sink.ts";
import { remoteUrl } from "./open-source.ts";
import type { FileBatch } from "./platform.ts";

function localPath(target: string | URL): string | URL {
  if (typeof target !== "string" && !(target instanceof URL)) {
    throw new NdError("invalid-argument", "only a path or a MemoryFile can be written to");
  }
  if (remoteUrl(target)) throw new NdError("read-only", "a URL cannot be written to; use a path or a MemoryFile");
  return typeof target === "string" ? (platform.urlOf(target) ?? target) : target;
}

/**
 * Starts a new file. It is written beside its target and renamed into place, following a symlink and keeping the mode
 * of a file that it replaces. If the process exits first, the temporary file is removed.
 *
 * @example
 * ```ts
 * const sink = await createSink("out.bin");
 * await sink.write(0, bytes);
 * await sink.close();
 * ```
 */
export async function createSink(target: Target, options: CreateOptions = {}): Promise<ByteSink> {
  if (!(target instanceof MemoryFile)) return platform.createFile(localPath(target), options);
  if (options.overwrite === false && target.exists()) throw new NdError("exists", `${target.name}: the file exists`);
  const sink = new MemorySink(target.name, target);
  sink.replaces = target.exists();
  return sink;
}

/** Opens an existing file to change it in place. */
export async function editSink(target: Target): Promise<ByteSink> {
  if (!(target instanceof MemoryFile)) return platform.editFile(localPath(target));
  const sink = new MemorySink(target.name, target);
  sink.writeSync(0, target.bytes());
  return sink;
}

/** Starts a set of new files that take their places together. */
export function createBatch(options: CreateOptions = {}): FileBatch {
  return platform.createBatch(options);
}
