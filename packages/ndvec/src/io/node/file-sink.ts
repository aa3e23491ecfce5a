import fs from "node:fs";
import { dirname, resolve } from "node:path";
import { NdError } from "../../error.ts";
import { reserveOnDisk } from "../../system-hints/node.ts";
import { type ByteSink, CACHED_BYTES, type CreateOptions, checkPosition } from "../contract.ts";
import { CALL_BYTES, FileSource, openRegular, pathOf } from "./file-source.ts";
import { attempt, errorCode } from "./fs-error.ts";
import { isDenied } from "./permissions.ts";
import { checkWritable, StagedFile, syncFolder } from "./staged-file.ts";

/** What a sink needs of a temporary file that has not been renamed to its target yet. */
export type Staging = Pick<StagedFile, "target" | "replaces" | "publish" | "discard">;

function fingerprint(stats: fs.BigIntStats | undefined): string {
  return `${stats?.dev} ${stats?.ino} ${stats?.size} ${stats?.mtimeNs}`;
}

/** Node's permission model forbids fsync, and some file systems lack it. The file is whole without it. */
function ignoreIfCannotSync(error: unknown): void {
  const { cause } = error as Error;
  if (!isDenied(cause) && !["EINVAL", "ENOTSUP", "ENOSYS"].includes(errorCode(cause) ?? "")) throw error;
}

/** Positioned writes to a descriptor. */
export class FileSink extends FileSource implements ByteSink {
  #staged: Staging | undefined;
  /** Identifies the state in which our last change left the file. */
  #fingerprint = "";
  #changed = false;
  #writing = 0;
  #unsynced = false;

  constructor(name: string, fd: number, size: number, path?: string, staged?: Staging) {
    super(name, fd, size, path);
    this.#staged = staged;
    this.#updateFingerprint();
  }

  get replaces(): boolean {
    return this.#staged?.replaces ?? false;
  }

  get isStaged(): boolean {
    return this.#staged !== undefined;
  }

  /** Only a file under its own name can be seen by others. */
  get #isShared(): boolean {
    return this.path !== undefined && !this.#staged && this.isOpen;
  }

  #updateFingerprint(): void {
    if (this.#isShared)
      this.#fingerprint = fingerprint(attempt(this.name, () => fs.fstatSync(this.fd, { bigint: true })));
  }

  changedOnDisk(): boolean {
    if (this.#isShared && this.#writing === 0 && !this.#changed) {
      const now = attempt(this.name, () => fs.statSync(this.path as string, { bigint: true, throwIfNoEntry: false }));
      this.#changed = fingerprint(now) !== this.#fingerprint;
    }
    return this.#changed;
  }

  /** Our own change must not hide one that someone else made before it. */
  #begin(position: number): void {
    checkPosition(this.name, position);
    this.changedOnDisk();
    this.#unsynced = true;
    this.#writing++;
  }

  #end(): void {
    this.#writing--;
    this.#updateFingerprint();
  }

  #wrote(position: number, count: number): number {
    if (count === 0) throw new NdError("io", `${this.name}: the disk takes no more data`);
    this.size = Math.max(this.size, position + count);
    return count;
  }

  writeSync(position: number, bytes: Uint8Array): void {
    this.#begin(position);
    try {
      for (let at = 0; at < bytes.length; ) {
        const length = Math.min(bytes.length - at, CALL_BYTES);
        at += this.#wrote(
          position + at,
          attempt(this.name, () => fs.writeSync(this.fd, bytes, at, length, position + at)),
        );
      }
    } finally {
      this.#end();
    }
  }

  async write(position: number, bytes: Uint8Array): Promise<void> {
    if (bytes.length <= CACHED_BYTES) return this.writeSync(position, bytes);
    this.#begin(position);
    try {
      // With another write in flight, this thread would have to wait for the file's lock.
      if (this.#writing === 1) reserveOnDisk(this.fd, position, bytes.length);
      for (let at = 0; at < bytes.length; ) {
        const length = Math.min(bytes.length - at, CALL_BYTES);
        const count = await this.offThread((fd, done) => fs.write(fd, bytes, at, length, position + at, done));
        at += this.#wrote(position + at, count);
      }
    } finally {
      this.#end();
    }
  }

  /** Like `withDescriptor`, for work that writes up to the byte `end`. */
  async withDescriptorForWrite<T>(end: number, use: (fd: number) => Promise<T>): Promise<T> {
    this.#begin(end);
    try {
      // Even work that fails may have written that far.
      this.size = Math.max(this.size, end);
      return await this.withDescriptor(use);
    } finally {
      this.#end();
    }
  }

  truncate(size: number): void {
    this.#begin(size);
    try {
      attempt(this.name, () => fs.ftruncateSync(this.fd, size));
      this.size = size;
    } finally {
      this.#end();
    }
  }

  #publish(isDurable: boolean): void {
    const staged = this.#staged;
    if (!staged) return;
    staged.publish();
    this.#staged = undefined;
    this.path = staged.target;
    this.#updateFingerprint();
    if (isDurable) syncFolder(dirname(staged.target));
  }

  async #sync(): Promise<void> {
    await this.settled();
    await this.offThread((fd, done) => fs.fsync(fd, (error) => done(error, 0))).catch(ignoreIfCannotSync);
    this.#unsynced = false;
  }

  flushSync(): void {
    try {
      attempt(this.name, () => fs.fsyncSync(this.fd));
    } catch (error) {
      ignoreIfCannotSync(error);
    }
    this.#unsynced = false;
    this.#publish(true);
  }

  async flush(): Promise<void> {
    await this.#sync();
    this.#publish(true);
  }

  override async close(): Promise<void> {
    if (!this.isOpen) return;
    try {
      // After a power cut, a rename that reached the disk before its data would leave neither file.
      const endangersOldFile = this.#staged ? this.#staged.replaces : this.path !== undefined;
      if (endangersOldFile && this.#unsynced) await this.#sync();
      // A network file system may report a failed write only now, so the descriptor goes before the rename.
      await this.release();
      this.#publish(false);
    } catch (error) {
      await this.abort();
      throw error;
    }
  }

  async abort(): Promise<void> {
    const staged = this.#staged;
    this.#staged = undefined;
    this.path = staged ? undefined : this.path;
    await this.release().catch(() => {});
    staged?.discard();
  }
}

export function createFile(path: string | URL, options: CreateOptions): ByteSink {
  const staged = new StagedFile(pathOf(path), options);
  return new FileSink(staged.name, staged.fd, 0, staged.temporary, staged);
}

export function editFile(path: string | URL): ByteSink {
  const name = pathOf(path);
  checkWritable(name, name);
  const { fd, size } = openRegular(name, fs.constants.O_RDWR);
  return new FileSink(name, fd, size, resolve(name));
}
