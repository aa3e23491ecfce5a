import { platform } from "#platform";
import { yieldToEventLoop } from "../stream/event-loop.ts";

/**
 * Works through the items with a bounded number in flight, by default enough to keep every core busy. `lane` numbers
 * the slot that an item runs in, so that each slot can keep its own scratch buffer. After a failure nothing more is
 * started, and the first error is thrown once the items in flight have ended.
 */
export async function forEachParallel<T>(
  items: Iterable<T>,
  visit: (item: T, lane: number) => Promise<void>,
  { lanes = 2 * platform.threads(), signal }: { lanes?: number; signal?: AbortSignal } = {},
): Promise<void> {
  const queue = items[Symbol.iterator]();
  const errors: unknown[] = [];
  const running: Promise<void>[] = [];
  const work = async (first: T, lane: number): Promise<void> => {
    try {
      await visit(first, lane);
      for (let next = queue.next(); !next.done; next = queue.next()) {
        await yieldToEventLoop(signal);
        if (errors.length > 0) return;
        await visit(next.value, lane);
      }
    } catch (error) {
      errors.push(error);
    }
  };
  try {
    signal?.throwIfAborted();
    for (let lane = 0; lane < Math.max(1, lanes) && errors.length === 0; lane++) {
      const next = queue.next();
      if (next.done) break;
      running.push(work(next.value, lane));
    }
  } catch (error) {
    errors.push(error);
  }
  await Promise.all(running);
  if (errors.length > 0) throw errors[0];
}
