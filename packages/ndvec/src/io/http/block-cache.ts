import { NdError } from "../../error.ts";
import { nextTurn } from "../../stream/event-loop.ts";
import { type ByteSource, checkRange } from "../contract.ts";

const CACHE_BYTES = 2 ** 25;
const CACHE_BLOCKS = 512;
const LARGEST_BLOCK = 2 ** 22;
/** What browsers allow for one host. */
const MOST_IN_FLIGHT = 6;

interface Block {
  start: number;
  end: number;
  bytes: Promise<Uint8Array>;
}

interface Want {
  start: number;
  end: number;
  deliver(block: Block): void;
}

function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(high, Math.floor(value)));
}

/**
 * Stands before a source whose every read is slow. Reads that are asked for together and lie near each other become
 * one, small reads fetch a little more, and the latest blocks are kept. It knows no format and no protocol.
 */
export class BlockCache implements ByteSource {
  readonly name: string;
  readonly size: number;
  readonly #source: ByteSource;
  /** From the least to the most recently used, those in flight too. */
  readonly #blocks = new Set<Block>();
  #cachedBytes = 0;
  #wants: Want[] = [];
  /** A gap that costs less to fetch than another request. Small for a small file, or every read would take it all. */
  readonly #near: number;
  #readAhead = 0;
  #lastEnd = 0;
  #inFlight = 0;
  readonly #waiting: (() => void)[] = [];
  #isClosed = false;

  /** `head` is the start of the source, if that is at hand. */
  constructor(source: ByteSource, head: Uint8Array) {
    this.name = source.name;
    this.size = source.size;
    this.#source = source;
    this.#near = clamp(source.size / 256, 2 ** 12, 2 ** 16);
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
      const next = Math.min(end, cached?.end ?? at + LARGEST_BLOCK);
      parts.push(copy(at, next, cached ?? this.#want(at, next)));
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

  #want(start: number, end: number): Promise<Block> {
    if (this.#wants.length === 0) void nextTurn().then(() => this.#fetchWanted());
    return new Promise((deliver) => this.#wants.push({ start, end, deliver }));
  }

  #fetchWanted(): void {
    const wants = this.#wants.sort((a, b) => a.start - b.start);
    this.#wants = [];
    for (let first = 0, last = 0; first < wants.length; first = last) {
      let { start, end } = wants[first];
      for (; last < wants.length && wants[last].start <= end + this.#near; last++) {
        if (wants[last].end - start > LARGEST_BLOCK) break;
        end = Math.max(end, wants[last].end);
      }
      // A reader that goes on where it stopped gets twice as much each time.
      const isSequel = start >= this.#lastEnd && start <= this.#lastEnd + this.#near;
      // One that asks for several scattered places at once knows what it needs, and gets no more.
      const least = last - first < wants.length ? 0 : Math.min(this.#near, 2 ** 14);
      this.#readAhead = clamp(isSequel ? 2 * this.#readAhead : 0, least, LARGEST_BLOCK);
      this.#lastEnd = Math.max(end, Math.min(start + this.#readAhead, wants[last]?.start ?? this.size));
      const block = { start, end: this.#lastEnd, bytes: this.#fetch(start, this.#lastEnd) };
      block.bytes.catch(() => this.#forget(block));
      this.#remember(block);
      for (const want of wants.slice(first, last)) want.deliver(block);
    }
  }

  async #fetch(start: number, end: number): Promise<Uint8Array> {
    if (this.#inFlight < MOST_IN_FLIGHT) this.#inFlight++;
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
