import { zeros } from "ndvec";

const MOST_KEPT = 16;

/** The buffers are held weakly, so that they are collected once the read is over. */
const spare: WeakRef<Uint8Array>[] = [];

/**
 * Lends `length` bytes of any content for the time of `work`. Stored bytes pass through these: new memory for each strip
 * would cost page faults, and pile up until the next collection.
 */
export async function withBuffer<T>(length: number, work: (buffer: Uint8Array) => Promise<T>): Promise<T> {
  const found = spare.pop()?.deref();
  // A new buffer is a little too large, so that the next strip is likely to fit as well.
  const buffer =
    found && found.length >= length ? found : zeros([length + Math.min(length >>> 2, 2 ** 20)], "uint8").data;
  const result = await work(buffer.subarray(0, length));
  if (spare.length < MOST_KEPT) spare.push(new WeakRef(buffer));
  return result;
}
