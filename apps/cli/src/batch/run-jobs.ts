// Small files are converted several at a time, on all cores. A large one runs alone: its codecs use the cores, its
// progress is shown, and it can be cancelled halfway.
import { statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { runTask, taskBytes } from "ndvec/io";
import { kindOf } from "../files/open.ts";
import { finishBeforeExit } from "../terminal/interrupt.ts";
import { convertTask, type JobFlags, type Outcome, runJob } from "./convert-task.ts";
import type { Job } from "./plan-batch.ts";

const SMALL_FILE_BYTES = 4 * 2 ** 20;
/** Roughly what a small file takes, beyond the time in which a worker loads the formats. */
const MS_A_FILE = 2;
const JOBS_A_CORE = 3;

function isSmallFile(path: string): boolean {
  return kindOf(path) === "file" && (statSync(path, { throwIfNoEntry: false })?.size ?? 0) <= SMALL_FILE_BYTES;
}

/** Converts the jobs, and gives their outcomes in the jobs' order. No output may replace one of `sources`. */
export async function* runJobs(
  jobs: readonly Job[],
  { sources, outDir, flags, signal }: { sources: string[]; outDir: string; flags: JobFlags; signal: AbortSignal },
): AsyncGenerator<Outcome> {
  const json = Buffer.from(JSON.stringify(sources));
  const shared = taskBytes(json.length);
  shared.set(json);
  const running: Promise<Outcome>[] = [];
  try {
    for (const job of jobs) {
      // A job that has made the output folder removes it if it fails, so no other may run beside that one.
      const isAlone = !isSmallFile(job.source) || kindOf(outDir) !== "folder";
      const room = isAlone ? 1 : JOBS_A_CORE * availableParallelism();
      while (running.length >= room) yield await (running.shift() as Promise<Outcome>);
      signal.throwIfAborted();
      if (isAlone) yield await runJob(job, { ...flags, signal, protect: sources });
      else {
        const outcome = runTask(convertTask, { job, flags, sources: shared }, { totalMs: jobs.length * MS_A_FILE });
        running.push(finishBeforeExit(outcome));
      }
    }
    while (running.length > 0) yield await (running.shift() as Promise<Outcome>);
  } finally {
    await Promise.allSettled(running);
  }
}
