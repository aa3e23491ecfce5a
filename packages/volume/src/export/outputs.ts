import { getBasename } from "@x/paths";
import type { NdVec, NumericDType } from "ndvec";
import { type ByteSink, createBatch, createSink, type FileBatch } from "ndvec/io";
import { codecOf } from "../file-types/find.ts";
import type { Codec, FileSpec, FileWriter } from "../image/contract.ts";
import type { Pattern } from "../series/pattern.ts";
import { leftovers } from "./leftovers.ts";
import type { Job } from "./plan.ts";

/** The files of an export, under temporary names until `commit`. */
export interface Output extends Pick<FileBatch, "commit" | "abort">, Pick<FileWriter, "writeRun" | "isPlanar"> {
  /** Takes a contiguous `[y, x, c]`. */
  write(t: number, z: number, slice: NdVec<NumericDType>): Promise<void>;
}

/** The output of one writer, whose files `place` puts in place. Nothing is left if the writer cannot start. */
async function singleOutput(
  { spec }: Job,
  { abort, place }: { abort(): Promise<void>; place(): Promise<void> },
  start: () => Promise<FileWriter>,
): Promise<Output> {
  const writer = await start().catch(async (error: unknown) => {
    await abort();
    throw error;
  });
  return {
    write: (t, z, slice) => writer.write(t * spec.depth + z, slice),
    writeRun: writer.writeRun,
    isPlanar: writer.isPlanar,
    async commit() {
      await writer.finish?.();
      await place();
    },
    async abort() {
      await writer.abort?.();
      await abort();
    },
  };
}

/** What the file of one channel holds. */
function channelSpec(spec: FileSpec, c: number): FileSpec {
  const labels = spec.axes?.c?.labels?.slice(c, c + 1);
  return labels ? { ...spec, axes: { ...spec.axes, c: { labels } } } : spec;
}

async function seriesOutput({ plan, spec, grid, options }: Job, pattern: Pattern, codec: Codec): Promise<Output> {
  const { files } = plan;
  const { times, depth, bands } = spec;
  await leftovers(pattern, files, options);
  const batch = createBatch(options);
  // A file is open from its first slice to its last.
  const started = new Map<number, Promise<{ sink: ByteSink; writer: FileWriter; missing: number }>>();
  const writeTo = async (index: number, slot: number, slice: NdVec<NumericDType>): Promise<void> => {
    const own = grid.c > 1 ? channelSpec(spec, index % grid.c) : spec;
    const starting =
      started.get(index) ??
      batch.create(files[index]).then((sink) => ({ sink, writer: codec.create(sink, own), missing: times * depth }));
    started.set(index, starting);
    const file = await starting;
    await file.writer.write(slot, slice);
    if (--file.missing > 0) return;
    started.delete(index);
    await file.writer.finish?.();
    await file.sink.close();
  };
  return {
    async write(t, z, slice) {
      const first = (Math.floor(t / times) * grid.z + Math.floor(z / depth)) * grid.c;
      for (let c = 0; c < grid.c; c++) {
        const part = grid.c > 1 ? slice.slice(null, null, [c * bands, (c + 1) * bands]).copy() : slice;
        await writeTo(first + c, (t % times) * depth + (z % depth), part);
      }
    },
    async commit() {
      // The folder is looked at again, since a long export gives others time to change it.
      for (const path of await leftovers(pattern, files, options)) batch.remove(path);
      await batch.commit();
    },
    async abort() {
      for (const file of started.values()) await (await file.catch(() => undefined))?.writer.abort?.();
      await batch.abort();
    },
  };
}

export async function createOutput(job: Job): Promise<Output> {
  const { destination, spec, options } = job;
  const { pattern, pair } = destination;
  const codec = await codecOf(destination.fileType);
  if (pattern) return seriesOutput(job, pattern, codec);
  if (pair) {
    const batch = createBatch(options);
    return singleOutput(job, { abort: batch.abort, place: batch.commit }, async () => {
      const data = { sink: await batch.create(pair[1]), name: getBasename(pair[1]) };
      return codec.create(await batch.create(pair[0]), spec, data);
    });
  }
  const sink = await createSink(destination.target, options);
  return singleOutput(job, { abort: () => sink.abort(), place: () => sink.close() }, async () =>
    codec.create(sink, spec),
  );
}
