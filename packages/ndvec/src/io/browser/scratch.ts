import { NdError } from "../../error.ts";
import { freeBuffer } from "../buffers.ts";
import { type ByteSink, checkPosition, checkRange } from "../contract.ts";
import { blobSource } from "../memory-source.ts";
import { readBlobSync } from "./read-blob-sync.ts";
import type { SpillFile, SpillFolder } from "./spill-folder.ts";

const PAGE_BYTES = 2 ** 20;
const PAGES_IN_MEMORY = 64;
const PAGES_PER_FILE = 16;

/** A page on the disk. Its Blob may be shorter than a page, and the rest is then zeros. */
interface Spilled {
  blob: Blob;
  /** The file is removed when the last page or read that uses it is gone. */
  file: SpillFile & { users: number };
}

function release({ file }: Spilled): void {
  if (--file.users === 0) file.remove();
}

/** The parts of `bytes` that fall into each page, with the page's number and the part's offset in it. */
function* partsOf(position: number, bytes: Uint8Array): Generator<[number, number, Uint8Array], void> {
  for (let done = 0; done < bytes.length; ) {
    const offset = (position + done) % PAGE_BYTES;
    const part = bytes.subarray(done, done + PAGE_BYTES - offset);
    yield [Math.floor((position + done) / PAGE_BYTES), offset, part];
    done += part.length;
  }
}

/** An object that has no `close`, or is never closed, must not hold its room on the disk until the page ends. */
const finalizer = /* @__PURE__ */ new FinalizationRegistry(removeFolder);

async function removeFolder(folder: Promise<SpillFolder> | undefined): Promise<void> {
  await (await folder?.catch(() => undefined))?.remove();
}

async function openSpillFolder(): Promise<SpillFolder> {
  return (await import("./spill-folder.ts")).createSpillFolder();
}

/**
 * Scratch space in a browser. The pages that were written last are in memory, and the others in files. A browser lets
 * a page read a file only once it is closed, so each file is written once. Without a disk, all stays in memory.
 */
export class BrowserScratch implements ByteSink {
  readonly name: string;
  size = 0;
  /** From the least to the most recently written. A page that is in neither map holds zeros. */
  readonly #pages = new Map<number, Uint8Array<ArrayBuffer>>();
  readonly #spilled = new Map<number, Spilled>();
  /** The pages that are being spilled, and have not changed since that began. */
  readonly #beingSpilled = new Set<number>();
  readonly #openFolder: () => Promise<SpillFolder>;
  #folder: Promise<SpillFolder> | undefined;
  #spilling: Promise<void> | undefined;
  #canSpill = true;
  #isOpen = true;

  constructor(name: string, openFolder = openSpillFolder) {
    this.name = name;
    this.#openFolder = openFolder;
  }

  #checkOpen(): void {
    if (!this.#isOpen) throw new NdError("closed", `${this.name}: the file is closed`);
  }

  /** Copies what is in memory, and gives the parts that are on the disk. */
  *#readMemory(position: number, target: Uint8Array): Generator<[Spilled, Blob, Uint8Array], void> {
    this.#checkOpen();
    checkRange(this, position, target.length);
    for (const [number, offset, part] of partsOf(position, target)) {
      const page = this.#pages.get(number);
      if (page) part.set(page.subarray(offset, offset + part.length));
      else part.fill(0);
      const spilled = this.#spilled.get(number);
      const blob = spilled?.blob.slice(offset, offset + part.length);
      if (spilled && blob?.size) yield [spilled, blob, part.subarray(0, blob.size)];
    }
  }

  async #readSpilled(spilled: Spilled, blob: Blob, target: Uint8Array): Promise<void> {
    spilled.file.users++;
    try {
      await blobSource(blob, this.name).readInto(0, target);
    } finally {
      release(spilled);
    }
  }

  async readInto(position: number, target: Uint8Array): Promise<void> {
    for (const stored of this.#readMemory(position, target)) await this.#readSpilled(...stored);
    this.#checkOpen();
  }

  readIntoSync(position: number, target: Uint8Array): void {
    for (const [, blob, part] of this.#readMemory(position, target)) readBlobSync(this.name, blob, part);
  }

  #drop(number: number): void {
    const spilled = this.#spilled.get(number);
    if (spilled) release(spilled);
    for (const holder of [this.#pages, this.#spilled, this.#beingSpilled]) holder.delete(number);
  }

  /** Brings a page back into memory, unless it has been changed meanwhile. */
  async #load(number: number, spilled: Spilled): Promise<void> {
    const page = new Uint8Array(PAGE_BYTES);
    await this.#readSpilled(spilled, spilled.blob, page.subarray(0, spilled.blob.size));
    if (this.#spilled.get(number) !== spilled) return;
    this.#drop(number);
    this.#pages.set(number, page);
  }

  #change(number: number, offset: number, part: Uint8Array): void {
    this.#checkOpen();
    const page = this.#pages.get(number) ?? new Uint8Array(PAGE_BYTES);
    const blob = part.length < PAGE_BYTES && this.#spilled.get(number)?.blob;
    if (blob) readBlobSync(this.name, blob, page.subarray(0, blob.size));
    page.set(part, offset);
    this.#drop(number);
    this.#pages.set(number, page);
    this.size = Math.max(this.size, number * PAGE_BYTES + offset + part.length);
  }

  writeSync(position: number, bytes: Uint8Array): void {
    checkPosition(this.name, position);
    for (const part of partsOf(position, bytes)) this.#change(...part);
    void this.#makeRoom();
  }

  async write(position: number, bytes: Uint8Array): Promise<void> {
    checkPosition(this.name, position);
    for (const [number, offset, part] of partsOf(position, bytes)) {
      const spilled = part.length < PAGE_BYTES && this.#spilled.get(number);
      if (spilled) await this.#load(number, spilled);
      this.#change(number, offset, part);
      await this.#makeRoom();
    }
  }

  /** It never rejects. */
  async #makeRoom(): Promise<void> {
    while (this.#canSpill && this.#pages.size > PAGES_IN_MEMORY) {
      this.#spilling ??= this.#spill().finally(() => {
        this.#spilling = undefined;
      });
      await this.#spilling;
    }
  }

  async #spill(): Promise<void> {
    const oldest = [...this.#pages].slice(0, PAGES_PER_FILE);
    for (const [number] of oldest) this.#beingSpilled.add(number);
    try {
      if (!this.#folder) {
        this.#folder = this.#openFolder();
        finalizer.register(this, this.#folder, this);
      }
      const file = { ...(await (await this.#folder).add(oldest.map(([, page]) => page))), users: 1 };
      for (const [i, [number, page]] of oldest.entries()) {
        if (!this.#beingSpilled.has(number)) continue;
        this.#drop(number);
        freeBuffer(page.buffer);
        file.users++;
        this.#spilled.set(number, { file, blob: file.blob.slice(i * PAGE_BYTES, (i + 1) * PAGE_BYTES) });
      }
      release({ file, blob: file.blob });
    } catch {
      this.#canSpill = false;
    }
  }

  truncate(size: number): void {
    this.#checkOpen();
    checkPosition(this.name, size);
    if (size < this.size) {
      const last = Math.floor(size / PAGE_BYTES);
      const kept = size % PAGE_BYTES;
      for (const number of [...this.#pages.keys(), ...this.#spilled.keys()]) if (number > last) this.#drop(number);
      this.#beingSpilled.delete(last);
      this.#pages.get(last)?.fill(0, kept);
      const spilled = this.#spilled.get(last);
      if (spilled) this.#spilled.set(last, { ...spilled, blob: spilled.blob.slice(0, kept) });
    }
    this.size = size;
  }

  changedOnDisk(): boolean {
    return false;
  }

  flushSync(): void {}

  async flush(): Promise<void> {}

  close(): Promise<void> {
    return this.abort();
  }

  async abort(): Promise<void> {
    this.#isOpen = false;
    for (const holder of [this.#pages, this.#spilled, this.#beingSpilled]) holder.clear();
    const folder = this.#folder;
    this.#folder = undefined;
    finalizer.unregister(this);
    await this.#spilling;
    await removeFolder(folder);
  }
}
