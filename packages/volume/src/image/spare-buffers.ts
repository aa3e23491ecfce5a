import { zeros } from "ndvec";

const MOST_KEPT = 16;

/** Held weakly, so that nothing stays once the work is over. */
const spare: WeakRef<Uint8Array>[] = [];

/**
 * Lends `length` bytes of any content for the time of `work`. Stored bytes pass through these: new memory for each strip
 * would cost page faults, and pile up until the next collection.
 */
export async function withBuffer<T>(length: number, work: (buffer: Uint8Array) => Promise<T>): Promise<T> {
  const found = spare.pop()?.deref();
  // A little to spare lets the next strip fit too.
  const buffer =
    found && found.length >= length ? found : zeros([length + Math.min(length >>> 2, 2 ** 20)], "uint8").data;
  const result = await work(buffer.subarray(0, length));
  if (spare.length < MOST_KEPT) spare.push(new WeakRef(buffer));
  return result;
}
