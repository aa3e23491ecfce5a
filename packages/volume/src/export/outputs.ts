import { getBasename } from "@x/paths";
import { type ByteSink, createBatch, createSink, type FileBatch } from "ndvec/io";
import type { FileSpec, FileWriter } from "../image/contract.ts";
import { codecOf } from "../image/formats.ts";
import { createRaw } from "../raw/data.ts";
import { encodeInfo } from "../raw/info-file.ts";
import type { Destination } from "./destination.ts";
import { leftovers } from "./leftovers.ts";
import type { ExportOptions } from "./options.ts";

/** The files of an export, under temporary names until `commit`. */
export interface Output extends Pick<FileWriter, "write">, Pick<FileBatch, "commit" | "abort"> {}

/** Runs the first steps of an output, and leaves nothing if they fail. */
async function starting<T>(started: ByteSink | FileBatch, steps: () => Promise<T>): Promise<T> {
  try {
    return await steps();
  } catch (error) {
    await started.abort();
    throw error;
  }
}

function rawOutput([infoPath, dataPath]: string[], spec: FileSpec, options: ExportOptions): Promise<Output> {
  const text = encodeInfo({
    ...spec,
    filename: getBasename(dataPath),
    name: options.name,
    description: options.description,
  });
  const batch = createBatch(options);
  return starting(batch, async () => {
    const { write } = createRaw(await batch.create(dataPath), spec);
    await (await batch.create(infoPath)).write(0, new TextEncoder().encode(text));
    return { ...batch, write };
  });
}

export async function createOutput(
  destination: Destination,
  files: string[],
  spec: FileSpec,
  options: ExportOptions,
): Promise<Output> {
  if (destination.fileType === "raw") return rawOutput(files, spec, options);
  const codec = await codecOf(destination.fileType);
  const { pattern } = destination;
  if (!pattern) {
    const sink = await createSink(destination.target, options);
    const { write, finish } = await starting(sink, async () => codec.create(sink, spec));
    const commit = async (): Promise<void> => {
      await finish?.();
      await sink.close();
    };
    return { write, commit, abort: () => sink.abort() };
  }
  await leftovers(pattern, files, options);
  const batch = createBatch(options);
  return {
    async write(z, slice) {
      const sink = await batch.create(files[z]);
      const writer = codec.create(sink, { ...spec, depth: 1 });
      await writer.write(0, slice);
      await writer.finish?.();
      await sink.close();
    },
    async commit() {
      // The folder is looked at again, since a long export gives others time to change it.
      for (const path of await leftovers(pattern, files, options)) batch.remove(path);
      await batch.commit();
    },
    abort: batch.abort,
  };
}
