import { adviseHugePages } from "#huge-pages";
import { platform } from "#platform";
import { NdError } from "../error.ts";

/**
 * Work that a worker thread can do. The task object must be exported, as `name`, from the built `module`.
 *
 * @example
 * ```ts
 * // decode-task.ts
 * export const decodeTask: Task<Job, Int32Array> = {
 *   base: import.meta.url,
 *   module: "./decode-task.js",
 *   name: "decodeTask",
 *   run: decode,
 * };
 * ```
 */
export interface Task<I, O> {
  /** The URL that `module` is relative to. The two are kept apart so that bundlers take neither for an asset. */
  readonly base: string;
  readonly module: string;
  readonly name: string;
  /** Takes and gives what `postMessage` can carry. The arrays that it gives must be its own to give away. */
  run(input: I): O | Promise<O>;
}

/**
 * Runs a task on the shared worker pool, or on this thread where that is quicker or workers cannot start. `totalMs` is
 * a rough guess at the time that one thread needs for the whole job which this call is part of: workers start only for
 * jobs that repay them. The input is copied, and must not change until the call settles.
 */
export function runTask<I, O>(task: Task<I, O>, input: I, { totalMs }: { totalMs: number }): Promise<O> {
  return platform.runTask(task, input, totalMs);
}

/**
 * Bytes that a task sees without a copy, on whichever thread it runs, and can also write to. Reused from job to job,
 * they spare the copies and the collections that new arrays cost.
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
