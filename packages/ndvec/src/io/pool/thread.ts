import type { Task, WorkerHost, WorkerPort } from "../task.ts";
import { pack, type Reply, type Request, type TaskAddress } from "./messages.ts";

/** One worker thread. In Node it holds the process open only while a job waits for it. */
export class Thread {
  /** Jobs sent and not answered. */
  jobs = 0;
  alive = true;
  /** For each task that it was asked to load: null until that is done, and then where it found the task. */
  readonly loaded = new WeakMap<Task<unknown, unknown>, TaskAddress | null>();
  readonly #worker: WorkerPort | undefined;
  readonly #waiting = new Map<number, (reply: Reply) => void>();
  #nextId = 0;

  /** If no worker can start, the thread is not alive. */
  constructor(host: WorkerHost) {
    try {
      this.#worker = host.start(
        (reply) => this.#receive(reply as Reply),
        () => this.stop(),
      );
    } catch {
      // The permissions, or a page's content security policy, forbid workers.
    }
    this.alive = this.#worker !== undefined;
  }

  #receive(reply: Reply): void {
    this.#waiting.get(reply.id)?.(reply);
    this.#waiting.delete(reply.id);
  }

  /** Runs a job, or without one loads the task. It never rejects. */
  async send(address: TaskAddress, job?: { input: unknown }): Promise<Reply> {
    const id = this.#nextId++;
    if (!this.alive) return { id, failed: true };
    if (job && this.jobs++ === 0) this.#worker?.ref?.();
    const pending = new Promise<Reply>((resolve) => this.#waiting.set(id, resolve));
    try {
      const transfer = new Set<ArrayBuffer>();
      const input = pack(job?.input, transfer, false);
      const request: Request = { id, ...address, job: job && { input, buffers: [...transfer] } };
      this.#worker?.postMessage(request, [...transfer]);
    } catch {
      this.#receive({ id, failed: true });
    }
    const reply = await pending;
    if (job && --this.jobs === 0) this.#worker?.unref?.();
    return reply;
  }

  stop(): void {
    if (!this.alive) return;
    this.alive = false;
    this.#worker?.terminate();
    for (const id of this.#waiting.keys()) this.#receive({ id, failed: true });
  }
}
