import { NdError } from "../../error.ts";
import { nextTurn } from "../../stream/event-loop.ts";
import { type ByteSource, checkRange } from "../contract.ts";

const CACHE_BYTES = 2 ** 25;
const CACHE_BLOCKS = 512;
const MAX_BLOCK_BYTES = 2 ** 22;
/** Browsers allow this many connections to one host. */
const MAX_IN_FLIGHT = 6;

interface Block {
  start: number;
  end: number;
  bytes: Promise<Uint8Array>;
}

interface PendingRead {
  start: number;
  end: number;
  deliver(block: Block): void;
}

function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(high, Math.floor(value)));
}

/**
 * A cache in front of a source whose every read is slow. Reads that are asked for together and lie near each other
 * become one, small reads fetch a little more, and the latest blocks are kept. It knows no format and no protocol.
 */
export class BlockCache implements ByteSource {
  readonly name: string;
  readonly size: number;
  readonly #source: ByteSource;
  /** From the least to the most recently used, those in flight too. */
  readonly #blocks = new Set<Block>();
  #cachedBytes = 0;
  #pending: PendingRead[] = [];
  /** Reads this close are merged. It shrinks with the file, or each read of a small file would fetch all of it. */
  readonly #mergeGap: number;
  #readAhead = 0;
  #lastEnd = 0;
  #inFlight = 0;
  readonly #waiting: (() => void)[] = [];
  #isClosed = false;

  /** `head` is the start of the source, if that has been fetched. */
  constructor(source: ByteSource, head: Uint8Array) {
    this.name = source.name;
    this.size = source.size;
    this.#source = source;
    this.#mergeGap = clamp(source.size / 256, 2 ** 12, 2 ** 16);
    this.#remember({ start: 0, end: head.length, bytes: Promise.resolve(head) });
  }

  async readInto(position: number, target: Uint8Array): Promise<void> {
    if (this.#isClosed) throw new NdError("closed", `${this.name}: the file is closed`);
    checkRange(this, position, target.length);
    const end = position + target.length;
    const parts: Promise<void>[] = [];
    const copy = async (from: number, to: number, coming: Block | Promise<Block>): Promise<void> => {
      const { start, bytes } = await coming;
      target.set((await bytes).subarray(from - start, to - start), from - position);
    };
    for (let at = position; at < end; ) {
      const cached = this.#find(at);
      const next = Math.min(end, cached?.end ?? at + MAX_BLOCK_BYTES);
      parts.push(copy(at, next, cached ?? this.#request(at, next)));
      at = next;
    }
    // Nothing may write into the target once the caller has it back, also after a failure.
    for (const part of await Promise.allSettled(parts)) if (part.status === "rejected") throw part.reason;
  }

  #find(position: number): Block | undefined {
    for (const block of this.#blocks) {
      if (block.start > position || position >= block.end) continue;
      this.#blocks.delete(block);
      this.#blocks.add(block);
      return block;
    }
    return undefined;
  }

  #request(start: number, end: number): Promise<Block> {
    if (this.#pending.length === 0) void nextTurn().then(() => this.#fetchPending());
    return new Promise((deliver) => this.#pending.push({ start, end, deliver }));
  }

  #fetchPending(): void {
    const pending = this.#pending.sort((a, b) => a.start - b.start);
    this.#pending = [];
    for (let first = 0, last = 0; first < pending.length; first = last) {
      let { start, end } = pending[first];
      for (; last < pending.length && pending[last].start <= end + this.#mergeGap; last++) {
        if (pending[last].end - start > MAX_BLOCK_BYTES) break;
        end = Math.max(end, pending[last].end);
      }
      // For sequential reads, the read-ahead doubles each time.
      const isSequential = start >= this.#lastEnd && start <= this.#lastEnd + this.#mergeGap;
      // A caller that asks for several scattered ranges at once knows what it needs, so nothing is read ahead.
      const minimum = last - first < pending.length ? 0 : Math.min(this.#mergeGap, 2 ** 14);
      this.#readAhead = clamp(isSequential ? 2 * this.#readAhead : 0, minimum, MAX_BLOCK_BYTES);
      this.#lastEnd = Math.max(end, Math.min(start + this.#readAhead, pending[last]?.start ?? this.size));
      const block = { start, end: this.#lastEnd, bytes: this.#fetch(start, this.#lastEnd) };
      block.bytes.catch(() => this.#forget(block));
      this.#remember(block);
      for (const want of pending.slice(first, last)) want.deliver(block);
    }
  }

  async #fetch(start: number, end: number): Promise<Uint8Array> {
    if (this.#inFlight < MAX_IN_FLIGHT) this.#inFlight++;
    else await new Promise<void>((resolve) => this.#waiting.push(resolve));
    try {
      const bytes = new Uint8Array(end - start);
      await this.#source.readInto(start, bytes);
      return bytes;
    } finally {
      const next = this.#waiting.shift();
      if (next) next();
      else this.#inFlight--;
    }
  }

  #remember(block: Block): void {
    this.#blocks.add(block);
    this.#cachedBytes += block.end - block.start;
    for (const oldest of this.#blocks) {
      if (this.#cachedBytes <= CACHE_BYTES && this.#blocks.size <= CACHE_BLOCKS) break;
      this.#forget(oldest);
    }
  }

  #forget(block: Block): void {
    if (this.#blocks.delete(block)) this.#cachedBytes -= block.end - block.start;
  }

  close(): Promise<void> {
    this.#isClosed = true;
    this.#blocks.clear();
    return this.#source.close();
  }
}
