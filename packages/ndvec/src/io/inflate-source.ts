import { platform } from "#platform";
import { NdError } from "../error.ts";
import { type ByteSource, type OpenOptions, PIECE_BYTES, readBytes } from "./contract.ts";
import { checkLimit, resolveLimits } from "./limits.ts";
import { MemorySink } from "./memory-sink.ts";
import { withPlace } from "./read-target.ts";
import { spool } from "./spool.ts";

/** Small files can have any ratio: an empty mask is no bomb. */
const RATIO_CHECK_START = 2 ** 27;
const FIRST_PIECE_BYTES = 2 ** 16;

/** How a source is packed. */
export interface InflateSourceOptions extends OpenOptions {
  /** What messages call the packing; by default `gzip`. */
  packing?: string;
  /** From the packed bytes to the content; by default the decoder of gzip, or of `zlib` if that is the packing. */
  decode?(pieces: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array>;
  /** The size that the file declares. More is `malformed`. */
  maxBytes?: number;
  /** Stops once it has at least this many bytes, for a look at a header. The rest of the stream is not checked. */
  firstBytes?: number;
}

async function* inflated(source: ByteSource, options: InflateSourceOptions): AsyncGenerator<Uint8Array, void> {
  const limits = resolveLimits(options.limits);
  const { packing = "gzip", maxBytes = Infinity, firstBytes = Infinity } = options;
  const decode = options.decode ?? (packing === "zlib" ? platform.inflatePieces : undefined);
  const where = `${source.name}: ${packing}`;
  let bytesIn = 0;
  let bytesOut = 0;
  async function* piecesFrom(start: number): AsyncGenerator<Uint8Array, void> {
    for (let at = start; at < source.size; ) {
      // Each piece costs a trip to another thread. They grow slowly, so that reading ahead cannot hide a high ratio.
      const length = Math.min(Math.max(FIRST_PIECE_BYTES, Math.floor(bytesIn / 4)), PIECE_BYTES, source.size - at);
      bytesIn += length;
      yield await readBytes(source, at, length);
      at += length;
    }
  }
  const onTrailingBytes = (count: number): void =>
    options.onWarning?.(`${where}: ${count} trailing bytes after the end of the stream are ignored`);
  try {
    for await (const piece of decode?.(piecesFrom(0)) ?? platform.gunzip({ source, piecesFrom, onTrailingBytes })) {
      options.signal?.throwIfAborted();
      bytesOut += piece.length;
      if (bytesOut > maxBytes)
        throw new NdError("malformed", `${where}: it holds more than the ${maxBytes} bytes declared`);
      checkLimit(limits, "inflatedBytes", bytesOut, where);
      if (bytesOut > RATIO_CHECK_START) checkLimit(limits, "inflateRatio", Math.floor(bytesOut / bytesIn), where);
      yield piece;
      if (bytesOut >= firstBytes) return;
    }
  } catch (cause) {
    if (options.signal?.aborted) throw cause;
    if (cause instanceof NdError) throw withPlace(cause, source.name);
    const reason = cause instanceof Error ? cause.message : String(cause);
    // Only the wording tells a cut stream from a damaged one, in zlib and in browsers alike.
    if (/unexpected end|truncated/i.test(reason))
      throw new NdError("truncated", `${where}: the file is cut short`, { cause });
    if (/incorrect header check|junk|after the end|extra bytes/i.test(reason)) {
      const cure = "gzip -d reads such a file";
      throw new NdError("malformed", `${where}: trailing bytes follow the end of the stream; ${cure}`, { cause });
    }
    throw new NdError("malformed", `${where}: the compressed data is damaged (${reason})`, { cause });
  }
}

export async function spoolInflated(source: ByteSource, options: InflateSourceOptions): Promise<ByteSource> {
  const { packing = "gzip", decode, maxBytes = Infinity } = options;
  const isWholeGzip = packing === "gzip" && !decode && options.firstBytes === undefined;
  const limit = Math.min(maxBytes, resolveLimits(options.limits).inflatedBytes);
  const content = isWholeGzip && (await platform.gunzipAtOnce?.(source, limit));
  options.signal?.throwIfAborted();
  return content ? new MemorySink(source.name, undefined, content) : spool(source.name, inflated(source, options));
}
