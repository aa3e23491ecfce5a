import { allocate } from "../dtype.ts";
import { NdError } from "../error.ts";
import { type ByteSink, checkPosition, checkRange } from "./contract.ts";
import type { MemoryFile } from "./memory-file.ts";

/** Growth doubles the storage up to this step, and then adds it. */
const MAX_GROWTH_BYTES = 2 ** 28;

/** A sink in memory, which hands its bytes to a {@link MemoryFile} on flush and close. */
export class MemorySink implements ByteSink {
  readonly name: string;
  size: number;
  replaces = false;
  readonly #target: MemoryFile | undefined;
  /** Zero past `size`. */
  #storage: Uint8Array<ArrayBuffer> | undefined;

  constructor(name: string, target?: MemoryFile, content: Uint8Array = new Uint8Array(0)) {
    this.size = content.length;
    this.#storage = content as Uint8Array<ArrayBuffer>;
    this.name = name;
    this.#target = target;
  }

  #open(): Uint8Array<ArrayBuffer> {
    if (this.#storage) return this.#storage;
    throw new NdError("closed", `${this.name}: the file is closed`);
  }

  readIntoSync(position: number, target: Uint8Array): void {
    const storage = this.#open();
    checkRange(this, position, target.length);
    target.set(storage.subarray(position, position + target.length));
  }

  async readInto(position: number, target: Uint8Array): Promise<void> {
    this.readIntoSync(position, target);
  }

  writeSync(position: number, bytes: Uint8Array): void {
    checkPosition(this.name, position);
    if (position + bytes.length > this.size) this.truncate(position + bytes.length);
    this.#open().set(bytes, position);
  }

  async write(position: number, bytes: Uint8Array): Promise<void> {
    this.writeSync(position, bytes);
  }

  truncate(size: number): void {
    checkPosition(this.name, size);
    const storage = this.#open().fill(0, size, this.size);
    if (size > storage.length) {
      const length = Math.max(size, storage.length + Math.min(storage.length, MAX_GROWTH_BYTES));
      this.#storage = allocate("uint8", length) as Uint8Array<ArrayBuffer>;
      this.#storage.set(storage.subarray(0, this.size));
    }
    this.size = size;
  }

  changedOnDisk(): boolean {
    return false;
  }

  flushSync(): void {
    const storage = this.#open();
    this.#target?.replace(storage.slice(0, this.size));
    this.replaces = false;
  }

  async flush(): Promise<void> {
    this.flushSync();
  }

  async close(): Promise<void> {
    if (this.#storage?.length === this.size) this.#target?.replace(this.#storage);
    else if (this.#storage) this.flushSync();
    this.#storage = undefined;
  }

  async abort(): Promise<void> {
    this.#storage = undefined;
  }
}
