import type { NdError } from "../error.ts";
import type { ProgressOptions } from "../stream/contract.ts";
import type { ByteSink, ByteSource, CreateOptions } from "./contract.ts";
import type { RawPlace, RawWriteAccess } from "./direct-copy.ts";
import type { NodeFileHandle, NodeWritable } from "./streams.ts";
import type { WorkerHost } from "./task.ts";

/** The wrapping of a deflate stream. */
export type DeflateFormat = "zlib" | "gzip" | "raw";

/** New files that take their places together, or not at all. */
export interface FileBatch {
  /** A new file. Closing it frees its descriptor; it stays under a temporary name until `commit`. */
  create(path: string): Promise<ByteSink>;
  /** Removes a file at `commit`. */
  remove(path: string): void;
  /** Puts all files in place. If that fails, the earlier files are put back. */
  commit(): Promise<void>;
  /** Removes what was written. */
  abort(): Promise<void>;
}

/** Copies plainly stored arrays between local files. */
export interface Copier {
  /** Starts the worker that the copy of so many bytes would start. */
  prepare(bytes: number): Promise<void>;
  /** False if it has not copied all, as when the two are not local files. */
  copy(from: RawPlace<ByteSource>, to: RawWriteAccess, options: ProgressOptions): Promise<boolean>;
}

/** A gzip file that is being read. */
export interface GzipInput {
  source: ByteSource;
  /** Its bytes from a position on. */
  piecesFrom(start: number): AsyncIterable<Uint8Array>;
  /** Called with the number of bytes after the stream that are ignored. */
  onTrailingBytes(count: number): void;
}

/** What Node and browsers do in different ways. `#platform` resolves to one of the two. */
export interface Platform {
  /** The URL that a string stands for, unless it is a path. */
  urlOf(text: string): URL | undefined;
  /** The Blob behind a `blob:` URL, where fetch would make a copy of it. */
  blobAt?(url: URL): Promise<Blob | undefined>;
  openFile(path: string | URL): ByteSource;
  /** Undefined if the handle's file cannot be read at any position. */
  openHandle?(name: string, handle: NodeFileHandle): ByteSource | undefined;
  /** Writes to a stream and ends it, unless it is the standard output. */
  pipeToNode?(pieces: AsyncIterable<Uint8Array>, stream: NodeWritable, signal?: AbortSignal): Promise<void>;
  createFile(path: string | URL, options: CreateOptions): ByteSink;
  editFile(path: string | URL): ByteSink;
  createBatch(options: CreateOptions): FileBatch;
  fsError?(cause: unknown, name: string): NdError;
  isInsideFolder(folder: string, path: string): boolean;
  /** A nameless file that is gone once closed. */
  scratchFile(name: string): ByteSink;
  loadCopier?(): Promise<Copier>;
  /** Reverses each group of `width` bytes, in place. */
  swap(bytes: Uint8Array, width: 2 | 4 | 8): void;
  /** The content of a gzip file. It throws what its library throws. */
  gunzip(input: GzipInput): AsyncIterable<Uint8Array>;
  /** The content of a gzip file of at most `maxBytes`, if it is small and plain enough to be inflated in one call. */
  gunzipAtOnce?(source: ByteSource, maxBytes: number): Promise<Uint8Array | undefined>;
  /** The content of a zlib stream. It throws what its library throws. */
  inflatePieces(pieces: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array>;
  gzipPieces(pieces: AsyncIterable<Uint8Array>, format?: "gzip" | "zlib"): AsyncIterable<Uint8Array>;
  crc32(bytes: Uint8Array, start: number): number;
  /** Threads that can work at once. */
  threads(): number;
  taskBuffer(length: number): ArrayBufferLike;
  loadWorkerHost(): Promise<WorkerHost>;
}

/**
 * Deflate by blocks. `#deflater` is apart from `#platform`, so that a bundle loads it only with the code that uses it.
 */
export interface Deflater {
  /** These two give undefined if the result would be over `maxBytes`, and throw what their library throws. */
  inflateSync(bytes: Uint8Array, format: DeflateFormat, maxBytes: number): Uint8Array | undefined;
  inflate(bytes: Uint8Array, format: DeflateFormat, maxBytes: number): Promise<Uint8Array | undefined>;
  deflateSync(bytes: Uint8Array, format: DeflateFormat, level: number): Uint8Array;
  deflate(bytes: Uint8Array, format: DeflateFormat, level: number): Promise<Uint8Array>;
}
