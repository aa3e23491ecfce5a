// The open files of every format have Symbol.asyncDispose, whatever `lib` the user compiles with.
/// <reference lib="esnext.disposable" preserve="true" />

import { allocate } from "../dtype.ts";
import { NdError } from "../error.ts";
import type { Limits } from "./limits.ts";
import type { MemoryFile } from "./memory-file.ts";
import type { NamedStream, NodeFileHandle, ReadStream, WebFileHandle, WriteStream } from "./streams.ts";

/** Bytes of a known length that can be read at any position, with any number of reads in flight. */
export interface ByteSource {
  /** What messages call it: a path, a file name, or a URL without its credentials and query. */
  readonly name: string;
  readonly size: number;
  /** The absolute path of a local file that holds exactly these bytes, if there is one. */
  readonly path?: string;
  /** Fills `target` whole, or throws `truncated`. */
  readInto(position: number, target: Uint8Array): Promise<void>;
  /** The same without waiting, where that can be done: files, bytes, and Blobs inside a worker. */
  readIntoSync?(position: number, target: Uint8Array): void;
  close(): Promise<void>;
}

/**
 * Bytes that can be written, and read back, at any position. A new file takes its target's place at the first `flush`
 * or `close`; until then the target is as it was.
 */
export interface ByteSink extends ByteSource {
  /** Whether it is a new file that is yet to take the place of an older one. */
  readonly replaces?: boolean;
  /** Whether the file is still under its temporary name, where no other program has it open. */
  readonly isStaged?: boolean;
  readIntoSync(position: number, target: Uint8Array): void;
  /** Writes all of `bytes`, which must not change until this resolves. A gap before `position` reads as zeros. */
  write(position: number, bytes: Uint8Array): Promise<void>;
  writeSync(position: number, bytes: Uint8Array): void;
  /** Cuts the bytes, or extends them with zeros. */
  truncate(size: number): void;
  /** Whether someone else has written, replaced or removed the file since this sink last touched it. */
  changedOnDisk(): boolean;
  /** Brings everything to the disk, under the target's name. */
  flush(): Promise<void>;
  flushSync(): void;
  /** Puts the file in place and closes it. It waits for the disk only if an older file is replaced or edited. */
  close(): Promise<void>;
  /** Closes the file, and removes it if it is not in place yet. */
  abort(): Promise<void>;
}

/**
 * What can be opened: a path, a URL, a Blob or File, bytes, a file handle, a stream, or a source of your own. A stream
 * is read to its end first. A handle stays open, and is the caller's to close.
 */
export type Source =
  | string
  | URL
  | Blob
  | ArrayBuffer
  | SharedArrayBuffer
  | ArrayBufferView
  | MemoryFile
  | ByteSource
  | WebFileHandle
  | NodeFileHandle
  | ReadStream
  | NamedStream<ReadStream>;

/** What can be written: a path, a `file:` URL, a file in memory, a browser's file handle, or a stream. */
export type Target = string | URL | MemoryFile | WebFileHandle | WriteStream | NamedStream<WriteStream>;

/** Options that every format takes when it opens a source. */
export interface OpenOptions {
  limits?: Partial<Limits>;
  /** Called for what is odd but readable. The message names the file and the place. */
  onWarning?: (message: string) => void;
  /** Cancels the opening, and every later request to a URL. */
  signal?: AbortSignal;
  /** Headers for the requests to a URL. They do not follow a redirect to another origin. */
  headers?: RequestInit["headers"];
  /** Used for a URL in place of the global `fetch`. */
  fetch?: typeof fetch;
  /** How long a server may stay silent, in milliseconds; by default 30,000. */
  timeoutMs?: number;
  /** Further tries after a stall, a broken transfer, or HTTP 408, 429 or 5xx; by default 3. */
  retries?: number;
}

/** Options of a new file. */
export interface CreateOptions {
  /** With `false`, a file that is there, or appears meanwhile, is left alone and the error is `exists`. */
  overwrite?: boolean;
  /** Called if the access rules of a file that is replaced cannot be kept. */
  onWarning?: (message: string) => void;
  /** Cancels the delivery of the finished file to a stream or a file handle. */
  signal?: AbortSignal;
}

export function checkPosition(name: string, position: number): void {
  if (Number.isSafeInteger(position) && position >= 0) return;
  throw new NdError("out-of-range", `${name}: ${position} is not a position in a file`);
}

/** Throws `truncated` unless the source has `length` bytes at `position`. `where` defaults to its name. */
export function checkRange(
  source: Pick<ByteSource, "name" | "size">,
  position: number,
  length: number,
  where = source.name,
): void {
  if (!(position + length <= source.size)) {
    throw new NdError(
      "truncated",
      `${where}: the file is cut short: it has ${source.size} bytes, and ${position + length} are needed`,
    );
  }
  checkPosition(where, position);
  checkPosition(where, length);
}

/** Reads a range into a new array, which is allocated only if the source is long enough. */
export async function readBytes(
  source: ByteSource,
  position: number,
  length: number,
): Promise<Uint8Array<ArrayBuffer>> {
  checkRange(source, position, length);
  const bytes = allocate("uint8", length) as Uint8Array<ArrayBuffer>;
  await source.readInto(position, bytes);
  return bytes;
}

/** This much stays in a core's L2 cache. Writes of up to this size are done on the calling thread. */
export const CACHED_BYTES = 2 ** 19;

/** This much is worth a request or a call on the thread pool. Smaller file reads are done on the calling thread. */
export const PIECE_BYTES = 2 ** 20;
