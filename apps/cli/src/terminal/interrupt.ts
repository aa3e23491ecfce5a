import { clearBar } from "./output.ts";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/**
 * Runs work that writes files. A signal cancels the work, which lets it clean up, and the process then ends by that
 * same signal, as a shell loop or a scheduler expects. A second signal ends the process at once.
 */
export async function interruptible<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  let received: NodeJS.Signals | undefined;
  const stop = (name: NodeJS.Signals): void => {
    if (received) process.exit(130);
    received = name;
    controller.abort();
  };
  for (const name of SIGNALS) process.on(name, stop);
  try {
    return await work(controller.signal);
  } finally {
    for (const name of SIGNALS) process.off(name, stop);
    clearBar();
    if (received) process.kill(process.pid, received);
  }
}

const unfinished = new Set<Promise<unknown>>();

/** Makes {@link exitWhenFinished} wait for work on another thread, whose files an exit would leave half written. */
export function finishBeforeExit<T>(work: Promise<T>): Promise<T> {
  const forget = (): boolean => unfinished.delete(work);
  unfinished.add(work);
  work.then(forget, forget);
  return work;
}

export async function exitWhenFinished(): Promise<never> {
  if (unfinished.size > 0) await Promise.allSettled(unfinished);
  process.exit();
}
