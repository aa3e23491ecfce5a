import { platform } from "#platform";
import { NdError } from "../error.ts";
import { bytesOf } from "./bytes.ts";
import { type ByteSource, type OpenOptions, readBytes, type Source } from "./contract.ts";
import type { InflateSourceOptions } from "./inflate-source.ts";
import { MemoryFile } from "./memory-file.ts";
import { blobSource, bytesSource } from "./memory-source.ts";
import { nameOf, remoteUrl } from "./names.ts";
import { streamSource } from "./stream-source.ts";
import { has, isNodeFileHandle, isWebFileHandle, readStreamOf } from "./streams.ts";

/** ID1, ID2 and the deflate method (RFC 1952, section 2.3.1). */
const GZIP_MAGIC = [0x1f, 0x8b, 8];

export async function isGzip(source: ByteSource): Promise<boolean> {
  if (source.size < GZIP_MAGIC.length) return false;
  return (await readBytes(source, 0, GZIP_MAGIC.length)).every((byte, i) => byte === GZIP_MAGIC[i]);
}

/**
 * Whether a source may be used up by being opened. Code that opens a source more than once must keep such a one open.
 */
export function isStream(source: Source): boolean {
  return readStreamOf(source) !== undefined || isNodeFileHandle(source);
}

async function openStored(source: Source, options: OpenOptions): Promise<ByteSource> {
  const url = remoteUrl(source);
  if (url) return (await import("./http/open-url.ts")).openUrl(url, options);
  if (typeof source === "string") return platform.openFile(platform.urlOf(source) ?? source);
  if (source instanceof URL) return platform.openFile(source);
  if (has(source, "readInto")) return source as ByteSource;
  const name = nameOf(source);
  if (source instanceof MemoryFile) return bytesSource(source.bytes(), name);
  if (ArrayBuffer.isView(source)) return bytesSource(bytesOf(source), name);
  if (has(source, "byteLength")) return bytesSource(new Uint8Array(source as ArrayBuffer), name);
  if (has(source, "arrayBuffer") && has(source, "slice")) return blobSource(source as Blob, name);
  if (isWebFileHandle(source)) return (await import("./web-file-handle.ts")).handleSource(source);
  const seekable = isNodeFileHandle(source) && platform.openHandle?.(name, source);
  if (seekable) return seekable;
  const stream = isNodeFileHandle(source) ? source.createReadStream({ autoClose: false }) : readStreamOf(source);
  if (stream) return streamSource(name, stream, options);
  const kinds = "a path, a URL, a Blob, an ArrayBuffer, a Uint8Array, a Response, a stream or a file handle";
  throw new NdError("invalid-argument", `a source is ${kinds}`);
}

/**
 * The content of a packed source, within the limits `inflatedBytes` and `inflateRatio`. It is kept in memory while it
 * is small, and then in a scratch file. `source` stays open.
 */
export async function inflateSource(source: ByteSource, options: InflateSourceOptions = {}): Promise<ByteSource> {
  return (await import("./inflate-source.ts")).spoolInflated(source, options);
}

/**
 * Opens a source for reading. A gzipped one, known by its first bytes, gives its content, unless `gunzip` is false.
 * A {@link ByteSource} that is passed in is taken over: it is closed with the result.
 *
 * @example
 * ```ts
 * const source = await openSource("m13.fits.gz");
 * const magic = await readBytes(source, 0, 6);
 * await source.close();
 * ```
 */
export async function openSource(
  source: Source,
  options: OpenOptions & { gunzip?: boolean } = {},
): Promise<ByteSource> {
  options.signal?.throwIfAborted();
  const stored = await openStored(source, options);
  let result: ByteSource | undefined;
  try {
    const isPacked = options.gunzip !== false && (await isGzip(stored));
    result = isPacked ? await inflateSource(stored, options) : stored;
    return result;
  } finally {
    if (result !== stored) await stored.close();
  }
}

/** Opens a local file as it is, for code that cannot wait. The source has `readIntoSync`. */
export function openFileSync(path: string): ByteSource {
  return platform.openFile(path);
}

/** Whether a local path is a folder or lies below it, by their text: symbolic links are the caller's to resolve. */
export function isInsideFolder(folder: string, path: string): boolean {
  return platform.isInsideFolder(folder, path);
}
