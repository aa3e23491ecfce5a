// The entry of a worker thread.
import { parentPort } from "node:worker_threads";
import type { NdError } from "../../../error.ts";
import { freeBuffer } from "../../free-buffer.ts";
import type { Task } from "../../task.ts";
import { keyOf, pack, type Reply, type Request } from "./messages.ts";

const tasks = new Map<string, Task<unknown, unknown>>();

function reply(message: Reply, transfer: Iterable<ArrayBuffer> = []): void {
  parentPort?.postMessage(message, [...transfer]);
}

parentPort?.on("message", async ({ id, url, name, job }: Request) => {
  const key = keyOf({ url, name });
  try {
    const task: Task<unknown, unknown> = tasks.get(key) ?? (await import(url))[name];
    if (typeof task.run !== "function") throw new TypeError(`${name} is not a task`);
    tasks.set(key, task);
    const transfer = new Set<ArrayBuffer>();
    reply({ id, output: job && pack(await task.run(job.input), transfer, true) }, transfer);
    for (const buffer of job?.buffers ?? []) freeBuffer(buffer);
  } catch (error) {
    const known = error as NdError | undefined;
    reply(
      known?.name === "NdError" ? { id, error: { code: known.code, message: known.message } } : { id, failed: true },
    );
  }
});
