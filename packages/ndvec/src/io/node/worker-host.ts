import { existsSync } from "node:fs";
// Under jsdom the global timers are a browser's, which cannot be unreferenced.
import { setTimeout } from "node:timers";
import { Worker } from "node:worker_threads";
import type { WorkerHost } from "../task.ts";
import { denoAllows } from "./permissions.ts";

/** The file, if it is there: in a bundle, or under a runner that compiles the source in memory, it is not. */
function builtFile(path: string, base: string): URL | undefined {
  try {
    const url = new URL(path, base);
    return existsSync(url) ? url : undefined;
  } catch {
    return undefined;
  }
}

export const workerHost: WorkerHost = {
  moduleOf(task) {
    const url = builtFile(task.module, task.base);
    return url && Promise.resolve(url.href);
  },
  start(onMessage, onFailure) {
    const entry = builtFile("./worker.js", import.meta.url);
    if (!entry) return undefined;
    // A task starts no threads of its own.
    const env = { ...(denoAllows({ name: "env" }) && process.env), NDVEC_THREADS: "1" };
    // The process's own flags may not suit a worker, as `--input-type` does not.
    const worker = new Worker(entry, { execArgv: [], env });
    worker.on("message", onMessage);
    for (const event of ["error", "messageerror", "exit"]) worker.on(event, onFailure);
    worker.unref();
    return worker;
  },
  createTimer(callback, ms) {
    return setTimeout(callback, ms).unref();
  },
};
