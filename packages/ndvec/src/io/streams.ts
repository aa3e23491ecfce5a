// The streams and file handles that can be sources and targets. Each is described by the members that we use, so that
// these declarations need neither the DOM's types nor Node's.

/** A `FileSystemFileHandle`, as a browser's file pickers give. */
export interface WebFileHandle {
  readonly kind: "file";
  readonly name: string;
  getFile(): Promise<Blob>;
  createWritable?(): Promise<WritableStream>;
}

/** A `FileHandle` of `node:fs/promises`. */
export interface NodeFileHandle {
  readonly fd: number;
  createReadStream(options: { autoClose: false }): AsyncIterable<Uint8Array>;
}

/** A `Writable` of `node:stream`, such as `process.stdout` or a server's response. */
export interface NodeWritable {
  write(bytes: Uint8Array, done: (error?: Error | null) => void): unknown;
  end(): unknown;
}

/** Bytes that can be read only once, from start to end. Node's `Readable` is an async iterable. */
export type ReadStream = Response | Request | ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>;

/** A web stream or a Node stream that takes bytes. */
export type WriteStream = WritableStream<Uint8Array> | NodeWritable;

/** A stream with a file's name, which then serves as a path's does: in messages, and to choose the format. */
export interface NamedStream<Stream> {
  readonly name: string;
  readonly stream: Stream;
}

/** Objects are told apart by their members, since one from another frame or a test's sandbox has other classes. */
export function has<Key extends PropertyKey>(value: unknown, key: Key): value is Record<Key, unknown> {
  return typeof value === "object" && value !== null && key in value;
}

export function isWebFileHandle(value: unknown): value is WebFileHandle {
  return has(value, "getFile") && has(value, "kind") && value.kind === "file";
}

export function isNodeFileHandle(value: unknown): value is NodeFileHandle {
  return has(value, "fd") && has(value, "createReadStream");
}

function isNamedStream(value: unknown): value is NamedStream<unknown> {
  return has(value, "name") && has(value, "stream") && typeof value.stream === "object";
}

/** The stream that a source is or holds, if any. */
export function readStreamOf(source: unknown): ReadStream | undefined {
  const stream = isNamedStream(source) ? source.stream : source;
  const isReadable = has(stream, "bodyUsed") || has(stream, "getReader") || has(stream, Symbol.asyncIterator);
  return isReadable && !has(stream, "readInto") ? (stream as ReadStream) : undefined;
}

/** The stream that a target is or holds, if any. */
export function writeStreamOf(target: unknown): WriteStream | undefined {
  const stream = isNamedStream(target) ? target.stream : target;
  return has(stream, "getWriter") || (has(stream, "write") && has(stream, "end")) ? (stream as WriteStream) : undefined;
}
