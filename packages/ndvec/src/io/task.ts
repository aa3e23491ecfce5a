/**
 * Work that a worker thread can do. The task object must be exported, as `name`, from the built `module`.
 *
 * @example
 * ```ts
 * // decode-task.ts
 * export const decodeTask: Task<Job, Int32Array> = {
 *   base: import.meta.url,
 *   module: "./decode-task.js",
 *   name: "decodeTask",
 *   run: decode,
 * };
 * ```
 */
export interface Task<I, O> {
  /** The URL that `module` is relative to. The two are kept apart so that bundlers take neither for an asset. */
  readonly base: string;
  readonly module: string;
  readonly name: string;
  /** Gives the text of the module for a browser's workers. The build adds it to each `decode-…-task.ts`. */
  loadScript?(): Promise<{ default: string }>;
  /** Takes and gives what `postMessage` can carry. The arrays that it gives must be its own to give away. */
  run(input: I): O | Promise<O>;
}

/** What the pool uses of a worker of Node or of a browser. */
export interface WorkerPort {
  postMessage(message: unknown, transfer: ArrayBuffer[]): void;
  terminate(): void;
  ref?(): void;
  unref?(): void;
}

/** How Node or a browser makes workers. */
export interface WorkerHost {
  /** The URL from which a worker imports a task, or undefined if there is none. */
  moduleOf(task: Task<unknown, unknown>): Promise<string> | undefined;
  /** Gives undefined, or throws, where no worker can start. */
  start(onMessage: (message: unknown) => void, onFailure: () => void): WorkerPort | undefined;
  /** A timer that does not keep the process alive. `refresh` starts it anew. */
  createTimer(callback: () => void, ms: number): { refresh(): void };
}
