import { NdError } from "ndvec";
import { runTask } from "ndvec/io";
import type { CodecSettings, DecodeOptions } from "./codec.ts";
import { decodeTask } from "./decode-task.ts";
import { loadCodec, rowOf } from "./table.ts";

const DEFAULT_MS_PER_MIB = 5;
/** A block that decodes in fewer milliseconds than this is not worth sending to a worker. */
const WORKER_MS = 0.25;

/** What is known of the decoded size: `size` or `maxBytes` must be given. */
export interface SizeOptions {
  /** The exact size. Data that holds less is `truncated`. */
  size?: number;
  /** The most that the data may hold. */
  maxBytes?: number;
  /**
   * The decoded bytes of the whole job of which this call is a part. With it, a job that repays them uses the worker
   * threads; the input must then stay as it is until the call settles.
   */
  totalBytes?: number;
}

/**
 * Decodes one block of data.
 *
 * @example
 * ```ts
 * const plain = await decode("zstd", stored, { size: 4096 });
 * ```
 */
export async function decode(
  name: string,
  bytes: Uint8Array,
  options: SizeOptions & CodecSettings & Pick<DecodeOptions, "into">,
): Promise<Uint8Array> {
  const { size, totalBytes, maxBytes: most, into, ...settings } = options;
  const maxBytes = size ?? most;
  if (maxBytes === undefined || !Number.isSafeInteger(maxBytes) || maxBytes < 0) {
    throw new NdError("invalid-argument", "decoding needs size or maxBytes, as a whole number of bytes");
  }
  const { module, msPerMiB = DEFAULT_MS_PER_MIB, reachesWorkers } = rowOf(name);
  const job = { name, module: module?.toString(), bytes, options: { ...settings, maxBytes } };
  const localInput = { ...job, options: { ...job.options, into } };
  const msPerByte = msPerMiB / 2 ** 20;
  const decoded = await (reachesWorkers && totalBytes && maxBytes * msPerByte >= WORKER_MS
    ? runTask(decodeTask, job, { totalMs: totalBytes * msPerByte, localInput })
    : decodeTask.run(localInput));
  if (size === undefined || decoded.length === size) return decoded;
  throw new NdError("truncated", `the ${name} data ends after ${decoded.length} of ${size} bytes`);
}

/** Encodes one block of data, on this thread. Of the built-in codecs, `deflate` and `lzw` can. */
export async function encode(name: string, bytes: Uint8Array, settings: CodecSettings = {}): Promise<Uint8Array> {
  const codec = await loadCodec(name);
  if (!codec.encode) throw new NdError("unsupported", `the codec "${name}" can only decode`);
  return codec.encode(bytes, settings);
}

/**
 * Decodes data whose size is not known beforehand, piece by piece, and fails with `limit` past `maxBytes`. Of the
 * built-in codecs, `bzip2` and `compress` can. An input piece may be reused once the next is asked for.
 */
export async function* decodeStream(
  name: string,
  pieces: AsyncIterable<Uint8Array>,
  { maxBytes = Infinity }: { maxBytes?: number } = {},
): AsyncGenerator<Uint8Array, void> {
  const codec = await loadCodec(name);
  if (!codec.decodeStream) throw new NdError("unsupported", `the codec "${name}" decodes only whole blocks`);
  let made = 0;
  for await (const piece of codec.decodeStream(pieces)) {
    made += piece.length;
    if (made > maxBytes) throw new NdError("limit", `the ${name} data holds more than the limit of ${maxBytes} bytes`);
    yield piece;
  }
}
