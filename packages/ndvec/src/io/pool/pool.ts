import { existsSync } from "node:fs";
// Under jsdom the global timers are a browser's, which cannot be unreferenced.
import { setTimeout } from "node:timers";
import { NdError } from "../../../error.ts";
import { nextTurn } from "../../../stream/event-loop.ts";
import type { Task } from "../../task.ts";
import { keyOf, type TaskAddress } from "./messages.ts";
import { Thread } from "./thread.ts";

/** A worker has its next job at hand, since the main thread may be busy when this one ends. */
const JOBS_A_THREAD = 2;
/** Up to this many cores, the main thread is one of the workers. With more, feeding them is work enough. */
const FEW_CORES = 4;
const MOST_THREADS = 16;
/** The work that repays one more thread. */
const MS_A_THREAD = 40;
const IDLE_MS = 5000;

interface Job {
  task: Task<unknown, unknown>;
  address: TaskAddress;
  key: string;
  input: unknown;
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

/** The file, if it is there: in a bundle, or under a runner that compiles the source in memory, it is not. */
function builtFile(path: string, base: string): URL | undefined {
  try {
    const url = new URL(path, base);
    return existsSync(url) ? url : undefined;
  } catch {
    return undefined;
  }
}

function runHere({ task, input, resolve }: Job): void {
  resolve((async () => task.run(input))());
}

/** Spreads jobs over worker threads. No job waits for one to start: the main thread works meanwhile. */
export class Pool {
  readonly #cores: number;
  #entry = builtFile("./worker.js", import.meta.url);
  #threads: Thread[] = [];
  readonly #queue: Job[] = [];
  /** Null for a task that workers cannot load. */
  readonly #addresses = new WeakMap<object, TaskAddress | null>();
  #turnIsDue = false;
  #idleTimer: NodeJS.Timeout | undefined;

  constructor(cores: number) {
    this.#cores = cores;
  }

  get isRunning(): boolean {
    return this.#threads.length > 0;
  }

  /** Starts the threads that a job repays, and has them load its task. Gives the task's address if any is running. */
  prepare(task: Task<unknown, unknown>, totalMs: number): TaskAddress | undefined {
    if (!this.#addresses.has(task)) {
      const url = builtFile(task.module, task.base)?.href;
      this.#addresses.set(task, url ? { url, name: task.name } : null);
    }
    const address = this.#addresses.get(task);
    if (!address) return undefined;
    this.#grow(totalMs);
    for (const thread of this.#threads) if (!thread.loaded.has(keyOf(address))) void this.#load(thread, task, address);
    return this.isRunning ? address : undefined;
  }

  async run<I, O>(task: Task<I, O>, input: I, totalMs: number): Promise<O> {
    const address = this.prepare(task, totalMs);
    if (!address) return task.run(input);
    return new Promise<unknown>((resolve, reject) => {
      this.#queue.push({ task, address, key: keyOf(address), input, resolve, reject });
      this.#dispatch();
    }) as Promise<O>;
  }

  #grow(totalMs: number): void {
    const most = this.#cores <= FEW_CORES ? this.#cores - 1 : Math.min(this.#cores, MOST_THREADS);
    try {
      while (this.#entry && this.#threads.length < Math.min(most, Math.floor(totalMs / MS_A_THREAD))) {
        this.#threads.push(new Thread(this.#entry));
      }
    } catch {
      this.#entry = undefined;
    }
    this.#idleTimer ??= setTimeout(() => this.#stopIfIdle(), IDLE_MS).unref();
    this.#idleTimer.refresh();
  }

  #stopIfIdle(): void {
    if (this.#queue.length > 0 || this.#threads.some((thread) => thread.jobs > 0)) this.#idleTimer?.refresh();
    else for (const thread of this.#threads.splice(0)) thread.stop();
  }

  async #load(thread: Thread, task: object, address: TaskAddress): Promise<void> {
    const key = keyOf(address);
    thread.loaded.set(key, false);
    if ("output" in (await thread.send(address))) thread.loaded.set(key, true);
    else if (thread.alive) this.#addresses.set(task, null);
    this.#dispatch();
  }

  async #runOn(thread: Thread, job: Job): Promise<void> {
    const reply = await thread.send(job.address, { input: job.input });
    this.#dispatch();
    if ("output" in reply) job.resolve(reply.output);
    else if ("error" in reply) job.reject(new NdError(reply.error.code, reply.error.message));
    else runHere(job);
  }

  #ready({ key }: Job): Thread[] {
    return this.#threads.filter((thread) => thread.loaded.get(key));
  }

  #dispatch(): void {
    if (this.#threads.some((thread) => !thread.alive)) {
      // Where one worker has died or could not start, the next would too.
      this.#entry = undefined;
      this.#threads = this.#threads.filter((thread) => thread.alive);
    }
    while (this.#queue.length > 0) {
      const [thread] = this.#ready(this.#queue[0]).sort((a, b) => a.jobs - b.jobs);
      if (!thread || thread.jobs >= JOBS_A_THREAD) break;
      void this.#runOn(thread, this.#queue.shift() as Job);
    }
    if (this.#turnIsDue || this.#queue.length === 0 || this.#ready(this.#queue[0]).length >= FEW_CORES) return;
    this.#turnIsDue = true;
    void nextTurn().then(() => {
      this.#turnIsDue = false;
      const job = this.#queue.shift();
      if (job) runHere(job);
      this.#dispatch();
    });
  }
}
