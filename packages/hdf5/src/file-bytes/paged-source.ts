import { NdError } from "ndvec";
import { type ByteSource, checkLimit, checkRange, copyBytes, createScratch, type Limits, readBytes } from "ndvec/io";
import type { SyncSource } from "./source.ts";

const PAGE = 2 ** 16;
/** What a request costs, in bytes that could have been downloaded in its time. */
const REQUEST_COST = 2 ** 19;

/** Thrown by a read of bytes that are not here yet. */
export class Miss extends NdError {
  readonly range: [position: number, length: number];

  constructor(position: number, length: number) {
    super("io", "this part of the file's structure was not fetched when it was opened");
    this.range = [position, length];
  }
}

/**
 * Lets synchronous code read a source that can only be awaited: a URL, or a Blob outside a worker. A call that misses
 * is run again once the pages are here. When that has cost as much as the whole file would, the file is downloaded.
 */
export class PagedSource implements SyncSource {
  readonly name: string;
  readonly size: number;
  readonly #remote: ByteSource;
  readonly #limits: Readonly<Limits>;
  readonly #pages = new Map<number, Uint8Array>();
  #requests = 0;
  #download: Promise<void> | undefined;
  #copy: SyncSource | undefined;
  /** Why the last fetch failed, which is no fault of the file. */
  failure: unknown;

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

  /** Where awaited reads go. They do not pass through the pages. */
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
    for (let done = 0; done < target.length; ) {
      const at = position + done;
      const part = this.#pages.get(Math.floor(at / PAGE))?.subarray(at % PAGE, (at % PAGE) + target.length - done);
      if (!part) throw new Miss(at, target.length - done);
      target.set(part, done);
      done += part.length;
    }
  }

  async fetching<T>(call: () => T): Promise<T> {
    for (;;) {
      try {
        return call();
      } catch (error) {
        if (!(error instanceof Miss)) throw error;
        await this.#fetch(...error.range).catch((failure) => {
          this.failure = failure;
          throw failure;
        });
      }
    }
  }

  async #fetch(position: number, length: number): Promise<void> {
    if (++this.#requests * REQUEST_COST >= this.size && this.size <= this.#limits.downloadBytes) {
      this.#download ??= this.#copyAll();
      return this.#download;
    }
    const [first, end] = [Math.floor(position / PAGE), Math.ceil((position + length) / PAGE)];
    checkLimit(this.#limits, "downloadBytes", (this.#pages.size + end - first) * PAGE, this.name);
    const bytes = await readBytes(this.#remote, first * PAGE, Math.min(end * PAGE, this.size) - first * PAGE);
    for (let at = 0; at < bytes.length; at += PAGE) this.#pages.set(first + at / PAGE, bytes.subarray(at, at + PAGE));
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
