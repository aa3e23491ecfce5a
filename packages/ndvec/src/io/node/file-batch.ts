import fs from "node:fs";
import { resolve } from "node:path";
import type { ByteSink, CreateOptions } from "../contract.ts";
import type { FileBatch } from "../platform.ts";
import { FileSink } from "./file-sink.ts";
import { attempt } from "./fs-error.ts";
import { nameBeside, removeQuietly, StagedFile } from "./staged-file.ts";

/**
 * All old files are renamed to backups before the first new one takes its place, so old and new are never seen mixed.
 * The whole exchange is synchronous: no signal handler can end the process in the middle of it.
 */
function exchange(files: StagedFile[], removals: string[]): void {
  const backups = new Map<string, string>();
  const placed: string[] = [];
  try {
    for (const path of new Set([...files.filter((file) => file.replaces).map((file) => file.target), ...removals])) {
      if (!attempt(path, () => fs.lstatSync(path, { throwIfNoEntry: false }))) continue;
      const hidden = nameBeside(path);
      attempt(path, () => fs.renameSync(path, hidden));
      backups.set(path, hidden);
    }
    for (const file of files) {
      file.publish();
      placed.push(file.target);
    }
  } catch (error) {
    for (const path of placed) removeQuietly(path);
    for (const [path, hidden] of backups) {
      try {
        fs.renameSync(hidden, path);
      } catch {
        (error as Error).message += `; the earlier ${path} is kept as ${hidden}`;
      }
    }
    throw error;
  }
  for (const hidden of backups.values()) removeQuietly(hidden);
}

export function createBatch(options: CreateOptions): FileBatch {
  const sinks = new Map<StagedFile, ByteSink>();
  const removals: string[] = [];
  const abort = async (): Promise<void> => {
    for (const [file, sink] of sinks) {
      await sink.abort();
      file.discard();
    }
    sinks.clear();
    removals.length = 0;
  };
  return {
    async create(path) {
      const file = new StagedFile(path, options);
      const discard = (): void => {
        sinks.delete(file);
        file.discard();
      };
      // Closing the sink leaves the file under its temporary name.
      const staging = { target: file.temporary, replaces: file.replaces, publish() {}, discard };
      const sink = new FileSink(path, file.fd, 0, file.temporary, staging);
      sinks.set(file, sink);
      return sink;
    },
    remove(path) {
      removals.push(resolve(path));
    },
    async commit() {
      try {
        for (const sink of sinks.values()) await sink.close();
        exchange([...sinks.keys()], removals);
        sinks.clear();
      } finally {
        await abort();
      }
    },
    abort,
  };
}
