import { NdError } from "ndvec";
import { type ByteSink, checkRange } from "ndvec/io";
import type { SandboxFile } from "../h5wasm/sandbox.ts";
import type { SyncSource } from "./source.ts";

const PAGE = 4096;

/**
 * A file whose structure is changed in memory, and reaches the disk only at a commit. Until then the disk holds the
 * last committed file, followed by new data that nothing points to.
 */
export class Overlay implements SyncSource, SandboxFile {
  readonly name: string;
  readonly sink: ByteSink;
  /** The size never shrinks, so that new room is always zeros and never a part of the committed file. */
  size: number;
  committedSize: number;
  readonly #pages = new Map<number, Uint8Array>();
  /** While it is set, the pages that are patched are added to it. */
  watched: Set<number> | undefined;

  constructor(sink: ByteSink) {
    this.name = sink.name;
    this.sink = sink;
    this.size = this.committedSize = sink.size;
  }

  get path(): string | undefined {
    return this.sink.path;
  }

  get heldBytes(): number {
    return this.#pages.size * PAGE;
  }

  /** Pairs each held page in a range with the part of `bytes` that it covers. */
  #overlap(position: number, bytes: Uint8Array, visit: (inPage: Uint8Array, part: Uint8Array) => void): void {
    const end = position + bytes.length;
    const visitPage = (number: number): void => {
      const page = this.#pages.get(number);
      const from = Math.max(position, number * PAGE);
      const to = Math.min(end, (number + 1) * PAGE);
      if (!page || from >= to) return;
      visit(page.subarray(from % PAGE, to - number * PAGE), bytes.subarray(from - position, to - position));
    };
    // Data spans far more pages than are held.
    if (bytes.length > this.heldBytes) for (const number of this.#pages.keys()) visitPage(number);
    else for (let number = Math.floor(position / PAGE); number * PAGE < end; number++) visitPage(number);
  }

  /** The part of a range that the sink has. The rest is made zeros. */
  #stored(position: number, target: Uint8Array): Uint8Array {
    const length = Math.max(0, this.sink.size - position);
    return target.fill(0, length).subarray(0, length);
  }

  readIntoSync(position: number, target: Uint8Array): void {
    checkRange(this, position, target.length);
    const isHeld = (position % PAGE) + target.length <= PAGE && this.#pages.has(Math.floor(position / PAGE));
    const stored = this.#stored(position, target);
    if (stored.length > 0 && !isHeld) this.sink.readIntoSync(position, stored);
    this.#overlap(position, target, (inPage, part) => part.set(inPage));
  }

  async readInto(position: number, target: Uint8Array): Promise<void> {
    checkRange(this, position, target.length);
    const stored = this.#stored(position, target);
    if (stored.length > 0) await this.sink.readInto(position, stored);
    this.#overlap(position, target, (inPage, part) => part.set(inPage));
  }

  grow(size: number): void {
    this.size = Math.max(this.size, size);
  }

  patch(position: number, bytes: Uint8Array): void {
    for (let number = Math.floor(position / PAGE); number * PAGE < position + bytes.length; number++) {
      this.watched?.add(number);
      if (this.#pages.has(number)) continue;
      const page = new Uint8Array(PAGE);
      const stored = this.#stored(number * PAGE, page);
      if (stored.length > 0) this.sink.readIntoSync(number * PAGE, stored);
      this.#pages.set(number, page);
    }
    this.grow(position + bytes.length);
    this.mirror(position, bytes);
  }

  /** Keeps the held pages true to a write that went straight to the sink. */
  mirror(position: number, bytes: Uint8Array): void {
    this.#overlap(position, bytes, (inPage, part) => inPage.set(part));
  }

  /** The same where the bytes that were written are not at hand. */
  reload(position: number, length: number): void {
    for (const [number, page] of this.#pages) {
      const from = Math.max(position, number * PAGE);
      const to = Math.min(position + length, (number + 1) * PAGE);
      if (from < to) this.sink.readIntoSync(from, page.subarray(from % PAGE, to - number * PAGE));
    }
  }

  /** Runs of held pages, by default all, with their positions. */
  *held(pages: Iterable<number> = this.#pages.keys()): Generator<[number, Uint8Array], void> {
    const numbers = [...pages].sort((a, b) => a - b);
    for (let from = 0, to = 1; from < numbers.length; to++) {
      if (numbers[to] === numbers[to - 1] + 1) continue;
      const position = numbers[from] * PAGE;
      const bytes = new Uint8Array(Math.min((to - from) * PAGE, this.size - position));
      this.#overlap(position, bytes, (inPage, part) => part.set(inPage));
      yield [position, bytes];
      from = to;
    }
  }

  checkUntouched(): void {
    if (!this.sink.changedOnDisk()) return;
    throw new NdError("io", `${this.name}: another writer has changed the file since it was opened`);
  }

  /** Writes out the held pages that lie past the committed file, to which nothing on the disk points yet. */
  spill(): void {
    this.checkUntouched();
    for (const [number, page] of this.#pages) {
      const position = number * PAGE;
      if (position < this.committedSize) continue;
      this.sink.writeSync(position, page.subarray(0, this.size - position));
      this.#pages.delete(number);
    }
  }

  /** All that needs new room goes first, so a full disk stops it before the committed file has changed. */
  commit(): void {
    this.checkUntouched();
    const old: [number, Uint8Array][] = [];
    for (const [position, bytes] of this.held()) {
      const cut = Math.max(0, this.committedSize - position);
      if (cut > 0) old.push([position, bytes.subarray(0, cut)]);
      if (cut < bytes.length) this.sink.writeSync(position + cut, bytes.subarray(cut));
    }
    if (this.sink.size < this.size) this.sink.truncate(this.size);
    if (old.length > 0) this.sink.flushSync();
    this.committedSize = this.size;
    // The superblock is first: with the new end in place, no address that follows is out of range.
    for (const [position, bytes] of old) this.sink.writeSync(position, bytes);
    this.#pages.clear();
  }

  /** Cuts off what was added since the last commit. */
  trim(): void {
    if (this.sink.size > this.committedSize && !this.sink.changedOnDisk()) this.sink.truncate(this.committedSize);
  }

  close(): Promise<void> {
    return this.sink.close();
  }
}
