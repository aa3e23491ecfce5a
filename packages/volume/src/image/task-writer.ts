import { bytesOf, runTask, type Task } from "ndvec/io";
import type { Codec, FileSpec } from "./contract.ts";

/** One slice to be encoded as a file. The samples are in native byte order, and the task may overwrite them. */
export interface EncodeJob {
  spec: FileSpec;
  samples: Uint8Array;
}

/** Makes the `create` function of a format whose files are encoded whole by one task, at about `msPerMiB`. */
export function taskWriter(task: Task<EncodeJob, Uint8Array>, msPerMiB: number): Codec["create"] {
  return (sink, spec) => ({
    async write(_, slice) {
      const totalMs = (spec.totalBytes / 2 ** 20) * msPerMiB;
      await sink.write(0, await runTask(task, { spec, samples: bytesOf(slice.copy().data) }, { totalMs }));
    },
  });
}
