import { NdError } from "../../error.ts";
import { nextTurn } from "../../stream/event-loop.ts";
import type { Task, WorkerHost } from "../task.ts";
import type { TaskAddress } from "./messages.ts";
import { Thread } from "./thread.ts";

/** A worker has its next job queued, since the main thread may be busy when the current one ends. */
const JOBS_PER_THREAD = 2;
/** Up to this many cores, the main thread is one of the workers. With more, feeding them is work enough. */
const FEW_CORES = 4;
const MAX_THREADS = 16;
/** One more thread is started for each so many milliseconds of work. */
const MS_PER_THREAD = 40;
const IDLE_MS = 5000;

type AnyTask = Task<unknown, unknown>;

interface Job {
  task: AnyTask;
  input: unknown;
  /** The input to use on the main thread. */
  localInput: unknown;
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

function runHere({ task, localInput, resolve }: Job): void {
  resolve((async () => task.run(localInput))());
}

/** Spreads jobs over worker threads. No job waits for one to start: the main thread works meanwhile. */
export class Pool {
  readonly #host: WorkerHost;
  readonly #cores: number;
  #canStartThreads = true;
  #threads: Thread[] = [];
  readonly #queue: Job[] = [];
  /** The URL of each task's module, or undefined for a task that workers cannot load. */
  readonly #modules = new WeakMap<AnyTask, Promise<string | undefined> | undefined>();
  #isTurnScheduled = false;
  #idleTimer: { refresh(): void } | undefined;

  constructor(host: WorkerHost, cores: number) {
    this.#host = host;
    this.#cores = cores;
  }

  get isRunning(): boolean {
    return this.#threads.length > 0;
  }

  /** Starts the threads that a job repays, and has them load its task. Says whether any may come to run it. */
  prepare(task: AnyTask, totalMs: number): boolean {
    if (!this.#modules.has(task))
      this.#modules.set(
        task,
        this.#host.moduleOf(task)?.catch(() => undefined),
      );
    if (!this.#modules.get(task)) return false;
    this.#grow(totalMs);
    for (const thread of this.#threads) if (!thread.loaded.has(task)) void this.#load(thread, task);
    return this.isRunning;
  }

  async run<I, O>(task: Task<I, O>, input: I, totalMs: number, localInput: I = input): Promise<O> {
    if (!this.prepare(task, totalMs)) return task.run(localInput);
    return new Promise<unknown>((resolve, reject) => {
      this.#queue.push({ task, input, localInput, resolve, reject });
      this.#dispatch();
    }) as Promise<O>;
  }

  #grow(totalMs: number): void {
    const allowed = this.#cores <= FEW_CORES ? this.#cores - 1 : Math.min(this.#cores, MAX_THREADS);
    const wanted = Math.min(allowed, Math.floor(totalMs / MS_PER_THREAD));
    while (this.#canStartThreads && this.#threads.length < wanted) {
      this.#threads.push(new Thread(this.#host));
      this.#dropDeadThreads();
    }
    this.#idleTimer ??= this.#host.createTimer(() => this.#stopIfIdle(), IDLE_MS);
    this.#idleTimer.refresh();
  }

  #dropDeadThreads(): void {
    if (this.#threads.every((thread) => thread.alive)) return;
    // Where one worker has died or could not start, the next would too.
    this.#canStartThreads = false;
    this.#threads = this.#threads.filter((thread) => thread.alive);
  }

  #stopIfIdle(): void {
    if (this.#queue.length > 0 || this.#threads.some((thread) => thread.jobs > 0)) this.#idleTimer?.refresh();
    else for (const thread of this.#threads.splice(0)) thread.stop();
  }

  async #load(thread: Thread, task: AnyTask): Promise<void> {
    thread.loaded.set(task, null);
    const url = await this.#modules.get(task);
    const address = url === undefined ? undefined : { url, name: task.name };
    if (address && "output" in (await thread.send(address))) thread.loaded.set(task, address);
    else if (thread.alive) this.#modules.set(task, undefined);
    this.#dispatch();
  }

  async #runOn(thread: Thread, job: Job): Promise<void> {
    const reply = await thread.send(thread.loaded.get(job.task) as TaskAddress, { input: job.input });
    this.#dispatch();
    if ("output" in reply) job.resolve(reply.output);
    else if ("error" in reply) job.reject(new NdError(reply.error.code, reply.error.message));
    else runHere(job);
  }

  #readyFor({ task }: Job): Thread[] {
    return this.#threads.filter((thread) => thread.loaded.get(task));
  }

  #dispatch(): void {
    this.#dropDeadThreads();
    while (this.#queue.length > 0) {
      const [thread] = this.#readyFor(this.#queue[0]).sort((a, b) => a.jobs - b.jobs);
      if (!thread || thread.jobs >= JOBS_PER_THREAD) break;
      void this.#runOn(thread, this.#queue.shift() as Job);
    }
    if (this.#isTurnScheduled || this.#queue.length === 0) return;
    if (this.#readyFor(this.#queue[0]).length >= FEW_CORES) return;
    this.#isTurnScheduled = true;
    void nextTurn().then(() => {
      this.#isTurnScheduled = false;
      const job = this.#queue.shift();
      if (job) runHere(job);
      this.#dispatch();
    });
  }
}
