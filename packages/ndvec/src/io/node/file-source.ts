import fs from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { NdError } from "../../error.ts";
import { type ByteSource, checkRange, PIECE_BYTES } from "../contract.ts";
import type { NodeFileHandle } from "../streams.ts";
import { attempt, fsError } from "./fs-error.ts";

/** A read that takes longer has come from a disk or a network, and the next ones go to the thread pool. */
const SLOW_MS = 2;
const OFF_THREAD_READS = 64;
/** Reads of up to this size, as of headers, stay on the calling thread even so. */
const TINY_BYTES = 2 ** 15;
/** One system call moves less than 2 GiB. */
export const CALL_BYTES = 2 ** 30;

type Callback = (error: Error | null, count: number) => void;

export function pathOf(path: string | URL): string {
  return typeof path === "string" ? path : attempt(path.href, () => fileURLToPath(path));
}

/** Opens a regular file. O_NONBLOCK keeps a named pipe from hanging the process before it can be refused. */
export function openRegular(name: string, flags: number): { fd: number; size: number } {
  const fd = attempt(name, () => fs.openSync(name, flags | (fs.constants.O_NONBLOCK ?? 0)));
  try {
    const stats = fs.fstatSync(fd);
    if (stats.isFile()) return { fd, size: stats.size };
    if (stats.isDirectory()) throw new NdError("invalid-argument", `${name}: it is a folder, not a file`);
    throw new NdError("unsupported", `${name}: it is a pipe or a device, not a file`);
  } catch (cause) {
    fs.closeSync(fd);
    throw fsError(cause, name);
  }
}

/** Positioned reads from a descriptor. */
export class FileSource implements ByteSource {
  readonly name: string;
  size: number;
  path: string | undefined;
  #fd: number | undefined;
  #offThreadReadsLeft = 0;
  readonly #inFlight = new Set<Promise<unknown>>();

  constructor(name: string, fd: number, size: number, path?: string) {
    this.name = name;
    this.#fd = fd;
    this.size = size;
    this.path = path;
  }

  protected get isOpen(): boolean {
    return this.#fd !== undefined;
  }

  protected get fd(): number {
    if (this.#fd !== undefined) return this.#fd;
    throw new NdError("closed", `${this.name}: the file is closed`);
  }

  /** Runs work that uses the descriptor on another thread, and keeps the descriptor open until that has ended. */
  async withDescriptor<T>(use: (fd: number) => Promise<T>): Promise<T> {
    const call = use(this.fd);
    this.#inFlight.add(call);
    try {
      return await call;
    } finally {
      this.#inFlight.delete(call);
    }
  }

  /** Runs a call on the thread pool. */
  protected async offThread(start: (fd: number, done: Callback) => void): Promise<number> {
    try {
      return await this.withDescriptor(
        (fd) => new Promise((done, fail) => start(fd, (error, count) => (error ? fail(error) : done(count)))),
      );
    } catch (cause) {
      throw fsError(cause, this.name);
    }
  }

  protected async settled(): Promise<void> {
    while (this.#inFlight.size > 0) await Promise.allSettled(this.#inFlight);
  }

  #progress(count: number): number {
    if (count > 0) return count;
    throw new NdError("truncated", `${this.name}: the file has become shorter since it was opened`);
  }

  readIntoSync(position: number, target: Uint8Array): void {
    const { fd } = this;
    checkRange(this, position, target.length);
    for (let at = 0; at < target.length; ) {
      const length = Math.min(target.length - at, CALL_BYTES);
      at += this.#progress(attempt(this.name, () => fs.readSync(fd, target, at, length, position + at)));
    }
  }

  async readInto(position: number, target: Uint8Array): Promise<void> {
    if (target.length <= TINY_BYTES) return this.readIntoSync(position, target);
    if (target.length < PIECE_BYTES && this.#offThreadReadsLeft-- <= 0) {
      const start = nowMs();
      this.readIntoSync(position, target);
      this.#offThreadReadsLeft = nowMs() - start > SLOW_MS ? OFF_THREAD_READS : 0;
      return;
    }
    checkRange(this, position, target.length);
    for (let at = 0; at < target.length; ) {
      const length = Math.min(target.length - at, CALL_BYTES);
      at += this.#progress(await this.offThread((fd, done) => fs.read(fd, target, at, length, position + at, done)));
    }
  }

  /** Closes the descriptor once no call uses it: its number may go to another file at once. */
  protected async release(): Promise<void> {
    const fd = this.#fd;
    if (fd === undefined) return;
    this.#fd = undefined;
    await this.settled();
    this.closeDescriptor(fd);
  }

  protected closeDescriptor(fd: number): void {
    attempt(this.name, () => fs.closeSync(fd));
  }

  close(): Promise<void> {
    return this.release();
  }
}

export function openFile(path: string | URL): ByteSource {
  const name = pathOf(path);
  const { fd, size } = openRegular(name, fs.constants.O_RDONLY);
  return new FileSource(name, fd, size, resolve(name));
}

/** Reads through a caller's handle, which stays theirs to close. */
class HandleSource extends FileSource {
  readonly #handle: NodeFileHandle;

  constructor(name: string, handle: NodeFileHandle, size: number) {
    super(name, handle.fd, size);
    this.#handle = handle;
  }

  protected override get fd(): number {
    // The number of a closed handle may be another file's by now.
    if (this.#handle.fd < 0) throw new NdError("closed", `${this.name}: the handle has been closed`);
    return super.fd;
  }

  protected override closeDescriptor(): void {}
}

/** Undefined for the handle of a pipe or a device, which cannot be read at any position. */
export function openHandle(name: string, handle: NodeFileHandle): ByteSource | undefined {
  if (handle.fd < 0) throw new NdError("closed", `${name}: the handle has been closed`);
  const stats = attempt(name, () => fs.fstatSync(handle.fd));
  if (stats.isDirectory()) throw fsError({ code: "EISDIR" }, name);
  return stats.isFile() ? new HandleSource(name, handle, stats.size) : undefined;
}

/** Milliseconds on a steady clock that all threads share. `performance.now` starts anew in each. */
export function nowMs(): number {
  return process.uptime() * 1000;
}
