import { platform } from "#platform";
import { NdError } from "../error.ts";
import type { ByteSink, CreateOptions, Target } from "./contract.ts";
import { MemoryFile } from "./memory-file.ts";
import { MemorySink } from "./memory-sink.ts";
import { nameOf, remoteUrl } from "./names.ts";
import type { FileBatch } from "./platform.ts";
import { isWebFileHandle, writeStreamOf } from "./streams.ts";

function localPath(target: Target): string | URL {
  if (typeof target !== "string" && !(target instanceof URL)) {
    throw new NdError(
      "invalid-argument",
      "only a path, a MemoryFile, a stream or a FileSystemFileHandle can be written to",
    );
  }
  if (remoteUrl(target)) throw new NdError("read-only", "a URL cannot be written to; use a path or a MemoryFile");
  return typeof target === "string" ? (platform.urlOf(target) ?? target) : target;
}

/**
 * Starts a new file. It is written beside its target and renamed into place, following a symlink and keeping the access
 * rules of a file that it replaces. If the process exits first, the temporary file is removed. A stream gets the file
 * when the sink is closed.
 *
 * @example
 * ```ts
 * const sink = await createSink("out.bin");
 * await sink.write(0, bytes);
 * await sink.close();
 * ```
 */
export async function createSink(target: Target, options: CreateOptions = {}): Promise<ByteSink> {
  if (isWebFileHandle(target)) return (await import("./web-file-handle.ts")).createInHandle(target, options);
  const stream = writeStreamOf(target);
  if (stream) return (await import("./stream-sink.ts")).streamSink(nameOf(target), stream, options);
  if (!(target instanceof MemoryFile)) return platform.createFile(localPath(target), options);
  if (options.overwrite === false && target.exists()) throw new NdError("exists", `${target.name}: the file exists`);
  const sink = new MemorySink(target.name, target);
  sink.replaces = target.exists();
  return sink;
}

/** Opens an existing file to change it in place. */
export async function editSink(target: Target): Promise<ByteSink> {
  if (isWebFileHandle(target)) return (await import("./web-file-handle.ts")).editInHandle(target);
  if (writeStreamOf(target)) throw new NdError("read-only", `${nameOf(target)}: a stream can take only a new file`);
  if (!(target instanceof MemoryFile)) return platform.editFile(localPath(target));
  const sink = new MemorySink(target.name, target);
  sink.writeSync(0, target.bytes());
  return sink;
}

/** Starts a set of new files that take their places together. */
export function createBatch(options: CreateOptions = {}): FileBatch {
  return platform.createBatch(options);
}

/** A failure of a call of `node:fs` as an {@link NdError} that names the user's path and the cause. */
export function fsError(cause: unknown, name: string): NdError {
  return platform.fsError?.(cause, name) ?? new NdError("io", `${name}: ${cause}`, { cause });
}
