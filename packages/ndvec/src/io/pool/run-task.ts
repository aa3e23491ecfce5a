import { availableParallelism } from "node:os";
import type { Task } from "../task.ts";
import { environment } from "./permissions.ts";
import type { Pool } from "./pool/pool.ts";

/** A worker takes some tens of milliseconds to start and to compile its task. */
export const MS_TO_REPAY_A_START = 80;
const MS_TO_REPAY_POSTING = 5;

let count: number | undefined;
let pool: Pool | undefined;

/** The cores that this process may use, unless NDVEC_THREADS says otherwise. */
export function threads(): number {
  const asked = Number(count ?? environment("NDVEC_THREADS"));
  count = Number.isInteger(asked) && asked > 0 ? asked : availableParallelism();
  return count;
}

function repaysWorkers(totalMs: number): boolean {
  return totalMs >= (pool?.isRunning ? MS_TO_REPAY_POSTING : MS_TO_REPAY_A_START) && threads() > 1;
}

async function loadPool(): Promise<Pool> {
  const { Pool } = await import("./pool/pool.ts");
  pool ??= new Pool(threads());
  return pool;
}

export async function runTask<I, O>(task: Task<I, O>, input: I, totalMs: number): Promise<O> {
  return repaysWorkers(totalMs) ? (pool ?? (await loadPool())).run(task, input, totalMs) : task.run(input);
}

/** Starts the workers that such a job would start, and has them load its task. */
export async function prepareTask<I, O>(task: Task<I, O>, totalMs: number): Promise<void> {
  if (repaysWorkers(totalMs)) (await loadPool()).prepare(task, totalMs);
}
