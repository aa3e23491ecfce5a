// A new store from items of any format.
import { NdError } from "ndvec";
import { type FileWriter, type Item, OptionError, type WriterOptions } from "ndvec/format";
import { nameOf, remoteUrl, type Target } from "ndvec/io";
import { folders } from "#folders";
import { MOST_SHARES } from "../items/shares.ts";
import type { NewStore } from "../stores/store.ts";
import { writeChunks } from "./chunks.ts";
import { compressionFor } from "./compression.ts";
import { writeNode } from "./documents.ts";
import { planImage } from "./plan-image.ts";
import { planStore } from "./plan-store.ts";
import type { Planned } from "./planned.ts";
import { shareWriter } from "./share.ts";

function checkOptions({ zarrVersion = 3, share = [1, 1], compression = "none" }: WriterOptions): void {
  if (zarrVersion !== 2 && zarrVersion !== 3)
    throw new OptionError(`the zarrVersion option is 2 or 3, not ${zarrVersion}`);
  const [index = 0, count = 0] = Array.isArray(share) ? share : [];
  if (!Number.isInteger(index) || !Number.isInteger(count) || index < 1 || index > count || count > MOST_SHARES) {
    throw new OptionError(`the share option is i of n, with i from 1 to n and n up to ${MOST_SHARES}`);
  }
  compressionFor(compression);
}

async function writeAll(store: NewStore, plan: readonly Planned[], options: WriterOptions): Promise<void> {
  for (const { node, item, values, write } of plan) {
    options.signal.throwIfAborted();
    if (values) await writeChunks(store, values.layout, values.reader, [1, 1], options.progressOf(item));
    await writeNode(store, node, await write?.(store));
  }
}

/** Starts a store: a folder, or a zip archive if the target's name ends in `.zip` or it is no path. */
export async function createStore(target: Target, given: WriterOptions, isOme: boolean): Promise<FileWriter> {
  checkOptions(given);
  const { overwrite = false, signal, share, source, onLoss } = given;
  const options = { ...given, version: given.zarrVersion ?? 3, inputs: source?.files ?? [] };
  const planFor = (items: Item[]): Promise<Planned[]> => (isOme ? planImage : planStore)(items, options);
  const isPath = (typeof target === "string" || target instanceof URL) && !remoteUrl(target);
  const folder = isPath && !/\.zip$/i.test(String(target)) ? target : undefined;
  if (folder && !folders) {
    throw new NdError("unsupported", `${folder}: a browser writes no folder; write to a MemoryFile or a file handle`);
  }
  if (share) {
    if (folder && folders) return shareWriter(folders, folder, share, planFor, options);
    throw new OptionError("only a store in a folder can be written in shares");
  }
  const onWarning = (message: string): void => onLoss(undefined, message);
  const store =
    folder && folders
      ? folders.create(folder, options)
      : await (await import("../stores/listed.ts")).createZipStore(target, { overwrite, signal, onWarning });
  return {
    write: async (items) => writeAll(store, await planFor(items), options),
    close: () => store.commit().then(() => [nameOf(target)]),
    abort: () => store.abort(),
  };
}
