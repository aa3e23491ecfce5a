import type { ByteSink, ByteSource } from "./contract.ts";
import { createScratch } from "./spool.ts";

/** A target that takes a file only whole and in order. */
export interface Receiver {
  /** Whether a later delivery can replace an earlier one. */
  readonly canReplace: boolean;
  deliver(file: ByteSource): Promise<void>;
}

/**
 * Formats go back to what they wrote, to fill in sizes and offsets. So for a stream or a file handle the file is made
 * in scratch space, and the target sees nothing of it until it is whole.
 */
export class DeliveringSink implements ByteSink {
  readonly name: string;
  replaces = false;
  readonly #scratch: ByteSink;
  readonly #receiver: Receiver;
  #isDelivered = false;
  #isOpen = true;

  constructor(name: string, receiver: Receiver) {
    this.name = name;
    this.#scratch = createScratch(name);
    this.#receiver = receiver;
  }

  get size(): number {
    return this.#scratch.size;
  }

  /** Records that the target already has the current content. */
  markDelivered(): void {
    this.#isDelivered = true;
    this.replaces = false;
  }

  readInto(position: number, target: Uint8Array): Promise<void> {
    return this.#scratch.readInto(position, target);
  }

  readIntoSync(position: number, target: Uint8Array): void {
    this.#scratch.readIntoSync(position, target);
  }

  #toChange(): ByteSink {
    this.#isDelivered = false;
    return this.#scratch;
  }

  write(position: number, bytes: Uint8Array): Promise<void> {
    return this.#toChange().write(position, bytes);
  }

  writeSync(position: number, bytes: Uint8Array): void {
    this.#toChange().writeSync(position, bytes);
  }

  truncate(size: number): void {
    this.#toChange().truncate(size);
  }

  changedOnDisk(): boolean {
    return false;
  }

  async #deliver(): Promise<void> {
    if (this.#isDelivered) return;
    await this.#receiver.deliver(this.#scratch);
    this.markDelivered();
  }

  /** A delivery has to be waited for, so this leaves it to the next `flush` or `close`. */
  flushSync(): void {}

  async flush(): Promise<void> {
    if (this.#receiver.canReplace) await this.#deliver();
  }

  async close(): Promise<void> {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    try {
      await this.#deliver();
    } finally {
      await this.abort();
    }
  }

  abort(): Promise<void> {
    this.#isOpen = false;
    return this.#scratch.abort();
  }
}
