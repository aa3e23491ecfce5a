import { type Remote, wrap } from "comlink";
import type { Session } from "../../worker/session.ts";

/** A running worker. `session` answers to any property, so it must never be a ref's or a prop's own value. */
export interface WorkerHandle {
  session: Remote<Session>;
  stop(): void;
}

export function startWorker(onFault: (message: string) => void): WorkerHandle {
  const worker = new Worker(new URL("../../worker/main.ts", import.meta.url), { type: "module" });
  worker.onerror = (event) => onFault(event.message || "The viewer's code could not be loaded. Reload the page.");
  return { session: wrap<Session>(worker), stop: () => worker.terminate() };
}
