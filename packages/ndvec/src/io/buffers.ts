// Buffers that live only while one chunk is decoded. They are freed or reused at once, without the collector.
import { type ByteSource, checkRange, readBytes } from "./contract.ts";

const MIN_BYTES = 2 ** 17;
/** A pool of larger buffers would hold too much memory, and keeps none. */
const MAX_POOLED_BYTES = 2 ** 23;

let closedPort: MessagePort | undefined;

/**
 * Frees a large buffer at once, by moving it to a closed port; every view of it becomes empty. The collector would let
 * some 100 MiB of them gather first, and each new one would meanwhile cost page faults.
 */
export function freeBuffer(buffer: ArrayBufferLike): void {
  if (buffer.byteLength < MIN_BYTES || !(buffer instanceof ArrayBuffer)) return;
  if (typeof MessageChannel === "undefined") return;
  if (!closedPort) {
    closedPort = new MessageChannel().port1;
    closedPort.close();
  }
  closedPort.postMessage(undefined, [buffer]);
}

/** Buffers of one size, which the chunks of one read use in turn. Whatever is larger gets a buffer of its own. */
export class BufferPool {
  readonly #bufferBytes: number;
  readonly #all = new Set<ArrayBufferLike>();
  readonly #unused: ArrayBufferLike[] = [];

  constructor(bufferBytes: number) {
    this.#bufferBytes = bufferBytes <= MAX_POOLED_BYTES ? bufferBytes : 0;
  }

  #take(length: number): Uint8Array | undefined {
    if (length === 0 || length > this.#bufferBytes) return undefined;
    const buffer = this.#unused.pop() ?? new ArrayBuffer(this.#bufferBytes);
    this.#all.add(buffer);
    return new Uint8Array(buffer, 0, length);
  }

  /** Takes back the buffer of `bytes`, unless `kept` lies in it too. One that is not the pool's is freed. */
  release({ buffer }: ArrayBufferView, kept?: ArrayBufferView): void {
    if (buffer === kept?.buffer) return;
    if (this.#all.has(buffer)) this.#unused.push(buffer);
    else freeBuffer(buffer);
  }

  /** Reads a range into bytes that are to be released. */
  async read(source: ByteSource, position: number, length: number): Promise<Uint8Array> {
    checkRange(source, position, length);
    const bytes = this.#take(length);
    if (!bytes) return readBytes(source, position, length);
    await source.readInto(position, bytes);
    return bytes;
  }

  /** Runs a decoder, and offers it room for its result, which is to be released. The room holds old bytes. */
  async fill(maxBytes: number, decode: (room?: Uint8Array) => Uint8Array | Promise<Uint8Array>): Promise<Uint8Array> {
    const room = this.#take(maxBytes);
    const result = await decode(room);
    if (room) this.release(room, result);
    return result;
  }

  /** Frees every buffer, so none may be in use. */
  free(): void {
    for (const buffer of this.#all) freeBuffer(buffer);
    this.#all.clear();
    this.#unused.length = 0;
  }
}
