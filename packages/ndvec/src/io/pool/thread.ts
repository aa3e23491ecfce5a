import { Worker } from "node:worker_threads";
import { denoAllows } from "../permissions.ts";
import { pack, type Reply, type Request, type TaskAddress } from "./messages.ts";

/** One worker thread. It holds the process open only while a job waits for it. */
export class Thread {
  /** Jobs sent and not answered. */
  jobs = 0;
  alive = true;
  /** For each task that it was asked to load, whether that is done. */
  readonly loaded = new Map<string, boolean>();
  readonly #worker: Worker;
  readonly #waiting = new Map<number, (reply: Reply) => void>();
  #nextId = 0;

  constructor(entry: URL) {
    // The process's own flags may not suit a worker (`--input-type`), and a task starts no threads of its own.
    // Its arrays are too short-lived to repay loading the addon for huge pages in every thread.
    const env = { ...(denoAllows({ name: "env" }) && process.env), NDVEC_THREADS: "1", NDVEC_HUGE_PAGES: "0" };
    this.#worker = new Worker(entry, { execArgv: [], env });
    this.#worker.on("message", (reply: Reply) => this.#answer(reply));
    for (const event of ["error", "messageerror", "exit"]) this.#worker.on(event, () => this.stop());
    this.#worker.unref();
  }

  #answer(reply: Reply): void {
    this.#waiting.get(reply.id)?.(reply);
    this.#waiting.delete(reply.id);
  }

  /** Runs a job, or without one loads the task. It never rejects. */
  async send(address: TaskAddress, job?: { input: unknown }): Promise<Reply> {
    const id = this.#nextId++;
    if (job && this.jobs++ === 0) this.#worker.ref();
    const reply = new Promise<Reply>((resolve) => this.#waiting.set(id, resolve));
    try {
      const transfer = new Set<ArrayBuffer>();
      const input = pack(job?.input, transfer, false);
      const request: Request = { id, ...address, job: job && { input, buffers: [...transfer] } };
      this.#worker.postMessage(request, [...transfer]);
    } catch {
      this.#answer({ id, failed: true });
    }
    const answer = await reply;
    if (job && --this.jobs === 0) this.#worker.unref();
    return answer;
  }

  stop(): void {
    if (!this.alive) return;
    this.alive = false;
    void this.#worker.terminate();
    for (const id of this.#waiting.keys()) this.#answer({ id, failed: true });
  }
}
