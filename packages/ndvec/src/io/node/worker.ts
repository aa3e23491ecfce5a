// The entry of a worker thread.
import { parentPort } from "node:worker_threads";
import { answer } from "../pool/answer.ts";
import type { Request } from "../pool/messages.ts";
import type { Task } from "../task.ts";

/** Even for a module that is loaded, `import()` takes longer than a small job. */
const modules = new Map<string, Record<string, Task<unknown, unknown>>>();

async function load(url: string): Promise<Record<string, Task<unknown, unknown>>> {
  const found = modules.get(url) ?? (await import(url));
  modules.set(url, found);
  return found;
}

parentPort?.on("message", (request: Request) =>
  answer(
    request,
    () => load(request.url),
    (reply, transfer) => parentPort?.postMessage(reply, transfer),
  ),
);
