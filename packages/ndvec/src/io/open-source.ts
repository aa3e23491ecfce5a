import { platform } from "#platform";
import { NdError } from "../error.ts";
import { bytesOf } from "./bytes.ts";
import { type ByteSource, type OpenOptions, readBytes, type Source } from "./contract.ts";
import { MemoryFile } from "./memory-file.ts";
import { blobSource, bytesSource } from "./memory-source.ts";

/** ID1, ID2 and the deflate method (RFC 1952, section 2.3.1). */
const GZIP_MAGIC = [0x1f, 0x8b, 8];

async function isGzip(source: ByteSource): Promise<boolean> {
  if (source.size < GZIP_MAGIC.length) return false;
  return (await readBytes(source, 0, GZIP_MAGIC.length)).every((byte, i) => byte === GZIP_MAGIC[i]);
}

/** The URL that a source stands for, if it is not a local file, a Blob or bytes. */
export function remoteUrl(source: Source): URL | undefined {
  const url = typeof source === "string" ? platform.urlOf(source) : source;
  return url instanceof URL && url.protocol !== "file:" ? url : undefined;
}

async function openStored(source: Source, options: OpenOptions): Promise<ByteSource> {
  const url = remoteUrl(source);
  if (url) return (await import("./http/open-url.ts")).openUrl(url, options);
  if (typeof source === "string") return platform.openFile(platform.urlOf(source) ?? source);
  if (source instanceof URL) return platform.openFile(source);
  if (source instanceof MemoryFile) return bytesSource(source.bytes(), source.name);
  if (ArrayBuffer.isView(source)) return bytesSource(bytesOf(source), "(bytes)");
  if (typeof source === "object" && source !== null) {
    if ("readInto" in source) return source;
    if ("byteLength" in source) return bytesSource(new Uint8Array(source), "(bytes)");
    if ("arrayBuffer" in source && "slice" in source) return blobSource(source);
  }
  throw new NdError("invalid-argument", "a source is a path, a URL, a Blob, an ArrayBuffer or a Uint8Array");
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
    result = isPacked ? await (await import("./gunzip.ts")).gunzipSource(stored, options) : stored;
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
