import { platform } from "#platform";
import { adviseHugePages } from "#system-hints";
import { NdError } from "../../error.ts";
import type { Task } from "../task.ts";
import type { Pool } from "./pool.ts";

/** A worker takes some tens of milliseconds to start and to compile its task, so a shorter job starts none. */
export const MIN_MS_TO_START = 80;
/** A job that is shorter than this is not even posted to a running worker. */
const MIN_MS_TO_POST = 5;

let pool: Pool | undefined;

/** How many threads may work at once, this one included. */
export function threadCount(): number {
  return platform.threads();
}

function isWorthWorkers(totalMs: number): boolean {
  return totalMs >= (pool?.isRunning ? MIN_MS_TO_POST : MIN_MS_TO_START) && platform.threads() > 1;
}

async function loadPool(): Promise<Pool> {
  const [{ Pool }, host] = await Promise.all([import("./pool.ts"), platform.loadWorkerHost()]);
  pool ??= new Pool(host, platform.threads());
  return pool;
}

/**
 * Runs a task on the shared worker pool, or on this thread where that is quicker or workers cannot start. `totalMs` is
 * a rough guess at the time that one thread needs for the whole job which this call is part of: workers start only for
 * jobs that repay them. The input is copied, and must not change until the call settles. `localInput` replaces it if
 * the task runs on this thread, and may hold what is not worth copying, such as room for the result.
 */
export async function runTask<I, O>(
  task: Task<I, O>,
  input: I,
  { totalMs, localInput = input }: { totalMs: number; localInput?: I },
): Promise<O> {
  if (!isWorthWorkers(totalMs)) return task.run(localInput);
  return (pool ?? (await loadPool())).run(task, input, totalMs, localInput);
}

/** Starts the workers that such a job would start, and has them load its task. */
export async function prepareTask<I, O>(task: Task<I, O>, totalMs: number): Promise<void> {
  if (isWorthWorkers(totalMs)) (await loadPool()).prepare(task, totalMs);
}

/**
 * Bytes for the input or the scratch space of a task. In Node the threads share them, so reusing them from job to job
 * saves copies and collections. A browser's worker gets a copy, so a task must return whatever it has written there.
 */
export function taskBytes(length: number): Uint8Array {
  try {
    const bytes = new Uint8Array(platform.taskBuffer(length));
    adviseHugePages(bytes);
    return bytes;
  } catch (cause) {
    throw new NdError("limit", `cannot allocate ${length} bytes`, { cause });
  }
}
