const MAX_BLOCKING_MS = 50;

let lastTurn: number | undefined;

/**
 * Resolves in a later turn of the event loop. It waits for a message and not for a timer, since a test's fake clock
 * stops timers and a hidden tab slows them.
 */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    // jsdom and some edge runtimes have no channels.
    if (typeof MessageChannel === "undefined") return void setTimeout(resolve);
    // Node would deliver the messages of a reused channel one after another, without running timers in between.
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(undefined);
  });
}

/**
 * Lets timers, signals and drawing have a turn, if they have had none for a while, and throws if `signal` has fired.
 * A loop whose promises are all resolved at once would keep them waiting, and with them the abort that should stop it.
 */
export async function yieldToEventLoop(signal?: AbortSignal): Promise<void> {
  // The difference can be negative, since a test or the system may set the clock back.
  lastTurn ??= Date.now();
  if (Math.abs(Date.now() - lastTurn) > MAX_BLOCKING_MS) {
    await nextTurn();
    lastTurn = Date.now();
  }
  signal?.throwIfAborted();
}

/** Settles as `promise` does, or rejects when the signal fires, also if the work behind the promise ignores it. */
export function untilAborted<T>(promise: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return promise;
  return new Promise((resolve, reject) => {
    const stop = (): void => reject(signal.reason);
    if (signal.aborted) stop();
    signal.addEventListener("abort", stop);
    promise.then(resolve, reject).finally(() => signal.removeEventListener("abort", stop));
  });
}
