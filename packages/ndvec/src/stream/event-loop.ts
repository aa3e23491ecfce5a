const LONGEST_STRETCH_MS = 50;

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
  // This clock can be set back, but in Node the first use of `performance` takes some milliseconds.
  lastTurn ??= Date.now();
  if (Math.abs(Date.now() - lastTurn) > LONGEST_STRETCH_MS) {
    await nextTurn();
    lastTurn = Date.now();
  }
  signal?.throwIfAborted();
}
