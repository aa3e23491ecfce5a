import { deflater } from "#deflater";
import { NdError } from "../error.ts";
import type { DeflateFormat } from "./platform.ts";

/** Deflate cannot shrink data further than this (RFC 1951: 258 bytes for 2 bits). */
const BEST_RATIO = 1032;

export interface InflateOptions {
  /** The size that the file declares. Decoding stops there: more is `malformed`. Less is for the caller to judge. */
  maxBytes: number;
  /** By default `zlib`. */
  format?: DeflateFormat;
  /** The file and the place in it, for messages. */
  where?: string;
}

export interface DeflateOptions {
  /** 0 to 9; by default 6. */
  level?: number;
  /** By default `zlib`. */
  format?: DeflateFormat;
}

function damaged(cause: unknown, where = "deflate stream"): NdError {
  const reason = cause instanceof Error ? cause.message : String(cause);
  return new NdError("malformed", `${where}: the compressed data is damaged (${reason})`, { cause });
}

function outputLimit(bytes: Uint8Array, { maxBytes }: InflateOptions): number {
  return Math.min(maxBytes, bytes.length * BEST_RATIO);
}

function checkSize(result: Uint8Array | undefined, { maxBytes }: InflateOptions): Uint8Array {
  if (result && result.length <= maxBytes) return result;
  throw new RangeError(`it holds more than the ${maxBytes} bytes declared`);
}

/** Decompresses one block and verifies its checksum. In Node the work is done off the main thread. */
export async function inflate(bytes: Uint8Array, options: InflateOptions): Promise<Uint8Array> {
  try {
    return checkSize(await deflater.inflate(bytes, options.format ?? "zlib", outputLimit(bytes, options)), options);
  } catch (cause) {
    throw damaged(cause, options.where);
  }
}

/** {@link inflate} on this thread: for small blocks, and inside a task. */
export function inflateSync(bytes: Uint8Array, options: InflateOptions): Uint8Array {
  try {
    return checkSize(deflater.inflateSync(bytes, options.format ?? "zlib", outputLimit(bytes, options)), options);
  } catch (cause) {
    throw damaged(cause, options.where);
  }
}

function levelOf({ level = 6 }: DeflateOptions): number {
  if (Number.isInteger(level) && level >= 0 && level <= 9) return level;
  throw new NdError("invalid-argument", `the compression level must be 0 to 9, not ${level}`);
}

/** Compresses one block. In Node the work is done off the main thread. */
export async function deflate(bytes: Uint8Array, options: DeflateOptions = {}): Promise<Uint8Array> {
  return deflater.deflate(bytes, options.format ?? "zlib", levelOf(options));
}

/** {@link deflate} on this thread. */
export function deflateSync(bytes: Uint8Array, options: DeflateOptions = {}): Uint8Array {
  return deflater.deflateSync(bytes, options.format ?? "zlib", levelOf(options));
}
