// The side of the pool that runs inside a worker.
import type { NdError } from "../../error.ts";
import { freeBuffer } from "../buffers.ts";
import type { Task } from "../task.ts";
import { pack, type Reply, type Request } from "./messages.ts";

/** Answers one request. `load` gives the exports of the task's module. */
export async function answer(
  { id, name, job }: Request,
  load: () => Promise<Record<string, Task<unknown, unknown>>>,
  post: (reply: Reply, transfer: ArrayBuffer[]) => void,
): Promise<void> {
  try {
    const task = (await load())[name];
    if (typeof task.run !== "function") throw new TypeError(`${name} is not a task`);
    const transfer = new Set<ArrayBuffer>();
    const output = job && pack(await task.run(job.input), transfer, true);
    post({ id, output }, [...transfer]);
    for (const buffer of job?.buffers ?? []) freeBuffer(buffer);
  } catch (error) {
    const known = error as NdError | undefined;
    if (known?.name === "NdError") post({ id, error: { code: known.code, message: known.message } }, []);
    else post({ id, failed: true }, []);
  }
}
