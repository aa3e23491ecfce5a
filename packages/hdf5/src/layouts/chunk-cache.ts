import type { NdVec, TypedArray } from "ndvec";
import { freeBuffer } from "ndvec/io";

/** The bytes that an entry takes in addition to its values. */
const OVERHEAD = 512;

function freeChunk({ data }: NdVec): void {
  freeBuffer((data as TypedArray).buffer);
}

/**
 * The decoded chunks of one file. The least recently used is evicted first, and the newest is kept whatever its size.
 */
export class ChunkCache {
  readonly capacity: number;
  readonly #entries = new Map<string, { chunk: Promise<NdVec>; bytes: number }>();
  #bytes = 0;
  /** The chunk that a block was last cut from, with its reader and its first element. A write must unset it. */
  last: { reader: object; origin: number[]; values: NdVec } | undefined;

  constructor(capacity: number) {
    this.capacity = capacity;
  }

  get isEmpty(): boolean {
    return this.#entries.size === 0;
  }

  get(key: string): Promise<NdVec> | undefined {
    const entry = this.#entries.get(key);
    if (entry && this.#entries.delete(key)) this.#entries.set(key, entry);
    return entry?.chunk;
  }

  /** Caches the promise of a chunk, so that concurrent reads decode it only once. */
  add(key: string, chunk: Promise<NdVec>, size: number): Promise<NdVec> {
    const bytes = size + OVERHEAD;
    for (const oldest of this.#entries.keys()) {
      if (this.#bytes + bytes <= this.capacity) break;
      this.delete(oldest);
    }
    this.#entries.set(key, { chunk, bytes });
    this.#bytes += bytes;
    chunk.catch(() => this.delete(key));
    return chunk;
  }

  delete(key: string): void {
    this.#bytes -= this.#entries.get(key)?.bytes ?? 0;
    this.#entries.delete(key);
  }

  /** Frees every chunk, so no read may be in flight. */
  clear(): void {
    for (const { chunk } of this.#entries.values()) chunk.then(freeChunk, () => {});
    this.#entries.clear();
    this.last = undefined;
    this.#bytes = 0;
  }
}
