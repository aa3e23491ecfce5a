import { decodeText } from "../structures/text.ts";
import type { FileSystem, FsNode } from "./module.ts";

/** Bytes that h5wasm sees as a file. If there is no `patch`, writes to it are ignored. */
export interface SandboxFile {
  readonly size: number;
  readIntoSync(position: number, target: Uint8Array): void;
  patch?(position: number, bytes: Uint8Array): void;
  grow?(size: number): void;
}

type Hooks = Pick<FileSystem, "open" | "lstat" | "write">;

const ERRNO = { io: 29, notFound: 44 };
const REGULAR_FILE = 0o100666;
const MAX_REPORT_LENGTH = 2 ** 14;

/**
 * Replaces h5wasm's file system during our calls, so that it sees only the files that we mount, and we capture its
 * standard error. Between our calls the file system is restored, for an application that shares the instance.
 */
export class Sandbox {
  readonly folder = `/ndx-${Math.random().toString(36).slice(2)}`;
  /** What HDF5 has printed. It reports most failures in no other way. */
  report = "";
  /** The error that a mounted file has thrown, which HDF5 saw only as a failed read or write. */
  fault: unknown;
  readonly #fs: FileSystem;
  readonly #mounts = new Map<string, { node: FsNode; realPath: string }>();
  readonly #hooks: Hooks;
  #originals: Hooks;
  #mountCount = 0;

  constructor(fs: FileSystem) {
    this.#fs = fs;
    this.#originals = { open: fs.open, lstat: fs.lstat, write: fs.write };
    fs.mkdir(this.folder);
    const realPath = (path: string): string => {
      const mount = this.#mounts.get(path);
      if (!mount) throw new fs.ErrnoError(ERRNO.notFound);
      return mount.realPath;
    };
    this.#hooks = {
      open: (path, ...rest) => this.#originals.open.call(fs, realPath(path), ...rest),
      lstat: (path) => this.#originals.lstat.call(fs, realPath(path)),
      write: (stream, heap, at, length, ...rest) => {
        if (stream.fd > 2) return this.#originals.write.call(fs, stream, heap, at, length, ...rest);
        if (this.report.length < MAX_REPORT_LENGTH) this.report += decodeText(new Uint8Array(heap.buffer, at, length));
        return length;
      },
    };
  }

  /** Whether anything but the three standard streams is open in h5wasm's file system. */
  get hasOpenFiles(): boolean {
    return this.#fs.streams.slice(3).some(Boolean);
  }

  enter(): void {
    const { open, lstat, write } = this.#fs;
    this.#originals = { open, lstat, write };
    Object.assign(this.#fs, this.#hooks);
    this.report = "";
    this.fault = undefined;
  }

  leave(): void {
    Object.assign(this.#fs, this.#originals);
  }

  mount(path: string, file: SandboxFile, inspect?: (position: number, bytes: Uint8Array) => void): void {
    this.unmount(path);
    const realPath = `${this.folder}/${this.#mountCount++}`;
    const node = this.#fs.create(realPath);
    const transfer = (run: (position: number, bytes: Uint8Array) => number) => {
      return (_: unknown, heap: Int8Array, at: number, length: number, position: number): number => {
        try {
          return run(position, new Uint8Array(heap.buffer, at, length));
        } catch (error) {
          this.fault ??= error;
          throw new this.#fs.ErrnoError(ERRNO.io);
        }
      };
    };
    const time = new Date(0);
    const stats = { dev: 1, ino: node.id, mode: REGULAR_FILE, nlink: 1, uid: 0, gid: 0, rdev: 0, blocks: 0 };
    node.node_ops = {
      getattr: () => ({ ...stats, size: file.size, atime: time, mtime: time, ctime: time }),
      setattr: (_: unknown, { size }: { size?: number }) => file.grow?.(size ?? 0),
    };
    node.stream_ops = {
      llseek: (stream: { position: number }, offset: number, whence: number) =>
        offset + [0, stream.position, file.size][whence],
      read: transfer((position, target) => {
        const length = Math.max(0, Math.min(target.length, file.size - position));
        if (length === 0) return 0;
        file.readIntoSync(position, target.subarray(0, length));
        inspect?.(position, target.subarray(0, length));
        return length;
      }),
      write: transfer((position, bytes) => {
        file.patch?.(position, bytes);
        return bytes.length;
      }),
    };
    this.#mounts.set(path, { node, realPath });
  }

  /** Removes a mounted file, and returns whether HDF5 still had it open. */
  unmount(path: string): boolean {
    const mount = this.#mounts.get(path);
    if (!mount) return false;
    const streams = this.#fs.streams.filter((stream) => stream?.node === mount.node);
    for (const stream of streams) this.#fs.close(stream as object);
    this.#fs.unlink(mount.realPath);
    this.#mounts.delete(path);
    return streams.length > 0;
  }
}
