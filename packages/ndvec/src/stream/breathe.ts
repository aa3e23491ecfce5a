const LONGEST_STRETCH_MS = 50;

let lastTurn = 0;

/**
 * Lets timers, signals and drawing have a turn, if they have had none for a while. A loop whose promises are all
 * resolved at once would keep them waiting, and with them the abort that is meant to stop it.
 */
export async function breathe(signal?: AbortSignal): Promise<void> {
  // This clock can be set back, but in Node the first use of `performance` takes some milliseconds.
  if (Math.abs(Date.now() - lastTurn) > LONGEST_STRETCH_MS) {
    await new Promise((resolve) => setTimeout(resolve));
    lastTurn = Date.now();
  }
  signal?.throwIfAborted();
}
