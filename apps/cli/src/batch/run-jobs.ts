// Small files are converted several at a time, on all cores. A large one runs alone: its codecs use the cores, its
// progress is shown, and it can be cancelled halfway.
import { statSync } from "node:fs";
import { runTask, taskBytes, threadCount } from "ndvec/io";
import { kindOf } from "../files/open.ts";
import { finishBeforeExit } from "../terminal/interrupt.ts";
import { convertTask, type JobFlags, type Outcome, runJob } from "./convert-task.ts";
import type { Job } from "./plan-batch.ts";

const SMALL_FILE_BYTES = 4 * 2 ** 20;
/** Roughly what a small file takes, for itself and for its bytes. */
const MS_A_FILE = 1;
const MS_A_MIB = 4;
/**
 * V8 compiles the formats on a second core for about this long, and does so anew for each worker. With few cores, a
 * worker gains only on the work beyond that.
 */
const COMPILING_MS = 1500;
const FEW_CORES = 3;
const JOBS_A_CORE = 3;

/** The size of an input, or Infinity for a folder, a URL or a missing file. */
function sizeOf(path: string): number {
  try {
    const stats = statSync(path);
    return stats.isFile() ? stats.size : Infinity;
  } catch {
    return Infinity;
  }
}

/** Converts the jobs, and gives their outcomes in the jobs' order. No output may replace one of `sources`. */
export async function* runJobs(
  jobs: readonly Job[],
  { sources, outDir, flags, signal }: { sources: string[]; outDir: string; flags: JobFlags; signal: AbortSignal },
): AsyncGenerator<Outcome> {
  const json = Buffer.from(JSON.stringify(sources));
  const shared = taskBytes(json.length);
  shared.set(json);
  const cores = threadCount();
  const sizes = jobs.map(({ source }) => sizeOf(source));
  const small = sizes.filter((size) => size <= SMALL_FILE_BYTES);
  const workMs = small.reduce((sum, size) => sum + MS_A_FILE + (MS_A_MIB * size) / 2 ** 20, 0);
  const totalMs = cores <= FEW_CORES ? workMs - COMPILING_MS : workMs;
  const running: Promise<Outcome>[] = [];
  let hasOutDir = false;
  try {
    for (const [i, job] of jobs.entries()) {
      // A job that has made the output folder removes it if it fails, so no other may run beside that one.
      hasOutDir ||= kindOf(outDir) === "folder";
      const isAlone = sizes[i] > SMALL_FILE_BYTES || !hasOutDir;
      const room = isAlone ? 1 : JOBS_A_CORE * cores;
      while (running.length >= room) yield await (running.shift() as Promise<Outcome>);
      signal.throwIfAborted();
      if (isAlone) yield await runJob(job, { ...flags, signal, protect: sources });
      else {
        const outcome = runTask(convertTask, { job, flags, sources: shared }, { totalMs });
        running.push(finishBeforeExit(outcome));
      }
    }
    while (running.length > 0) yield await (running.shift() as Promise<Outcome>);
  } finally {
    await Promise.allSettled(running);
  }
}
