import { type ByteSource, checkLimit, checkRange, copyBytes, createScratch, type Limits, readBytes } from "ndvec/io";
import { Miss } from "../structures/image.ts";
import type { SyncSource } from "./source.ts";

/** The structures of a group and its few datasets take one or two such pages. */
const PAGE = 2 ** 12;
/** What waiting for an answer costs, in bytes that could have been downloaded in its time. */
const ROUND_TRIP_BYTES = 2 ** 17;
/** Once the pages would take this much memory, the file is downloaded into a scratch file instead. */
const HELD_BYTES = 2 ** 28;

/**
 * Lets synchronous code read a source that can only be awaited: a URL, or a Blob outside a worker. A call that misses
 * is run again once all the pages that it missed are here. When the waiting has cost as much as the whole file would,
 * the file is downloaded.
 */
export class PagedSource implements SyncSource {
  readonly name: string;
  readonly size: number;
  readonly #remote: ByteSource;
  readonly #limits: Readonly<Limits>;
  readonly #pages = new Map<number, Uint8Array>();
  /** The pages that the running call of `fetching` has missed. */
  #missed: Set<number> | undefined;
  /** Every miss throws this one error, since making a stack trace for each of thousands would be slow. */
  readonly #miss = new Miss();
  #roundTrips = 0;
  #inFlight = 0;
  #download: Promise<void> | undefined;
  #copy: SyncSource | undefined;

  constructor(remote: ByteSource, limits: Readonly<Limits>) {
    this.name = remote.name;
    this.size = remote.size;
    this.#remote = remote;
    this.#limits = limits;
  }

  /** Whether all of the file is here. */
  get isWhole(): boolean {
    return this.#copy !== undefined;
  }

  /** The source for asynchronous reads, which bypass the pages. */
  get direct(): ByteSource {
    return this.#copy ?? this.#remote;
  }

  readInto(position: number, target: Uint8Array): Promise<void> {
    return this.direct.readInto(position, target);
  }

  readIntoSync(position: number, target: Uint8Array): void {
    if (this.#copy) {
      this.#copy.readIntoSync(position, target);
      return;
    }
    checkRange(this, position, target.length);
    let isComplete = true;
    for (let at = position, end = position + target.length; at < end; at += PAGE - (at % PAGE)) {
      const number = Math.floor(at / PAGE);
      const page = this.#pages.get(number);
      if (page) target.set(page.subarray(at % PAGE, end - number * PAGE), at - position);
      else this.#missed?.add(number);
      isComplete &&= page !== undefined;
    }
    if (!isComplete) throw this.#miss;
  }

  /** Repeats a call until all the pages that it reads are here. Only the last run's result or error counts. */
  async fetching<T>(call: () => T, signal?: AbortSignal): Promise<T> {
    for (;;) {
      const missed = new Set<number>();
      this.#missed = missed;
      try {
        const result = call();
        if (missed.size === 0) return result;
      } catch (error) {
        if (missed.size === 0) throw error;
      } finally {
        this.#missed = undefined;
      }
      signal?.throwIfAborted();
      await this.#fetch([...missed].sort((a, b) => a - b));
    }
  }

  async #fetch(numbers: number[]): Promise<void> {
    if (this.#inFlight === 0) this.#roundTrips++;
    const held = (this.#pages.size + numbers.length) * PAGE;
    const isCheaperWhole = held > HELD_BYTES || this.#roundTrips * ROUND_TRIP_BYTES >= this.size;
    if (isCheaperWhole && this.size <= this.#limits.downloadBytes) {
      this.#download ??= this.#copyAll();
      return this.#download;
    }
    checkLimit(this.#limits, "downloadBytes", held, this.name);
    const runs: Promise<void>[] = [];
    for (let from = 0, to = 1; from < numbers.length; to++) {
      if (numbers[to] === numbers[to - 1] + 1) continue;
      runs.push(this.#fetchRun(numbers[from], to - from));
      from = to;
    }
    this.#inFlight++;
    await Promise.all(runs).finally(() => this.#inFlight--);
  }

  async #fetchRun(first: number, count: number): Promise<void> {
    const bytes = await readBytes(this.#remote, first * PAGE, Math.min(count * PAGE, this.size - first * PAGE));
    for (let i = 0; i < count; i++) this.#pages.set(first + i, bytes.subarray(i * PAGE, (i + 1) * PAGE));
  }

  async #copyAll(): Promise<void> {
    const copy = createScratch(this.name);
    try {
      copy.truncate(this.size);
      await copyBytes(this.#remote, 0, copy, 0, this.size);
    } catch (error) {
      this.#download = undefined;
      await copy.abort();
      throw error;
    }
    this.#copy = copy;
    this.#pages.clear();
  }

  async close(): Promise<void> {
    await this.#copy?.close();
    await this.#remote.close();
  }
}
