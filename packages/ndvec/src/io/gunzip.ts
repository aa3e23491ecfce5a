import { platform } from "#platform";
import { NdError } from "../error.ts";
import type { ByteSource, OpenOptions } from "./contract.ts";
import { checkLimit, resolveLimits } from "./limits.ts";
import { piecesOf, spool } from "./spool.ts";

/** Small files can have any ratio: an empty mask is no bomb. */
const RATIO_CHECKED_PAST = 2 ** 27;

async function* inflated(source: ByteSource, options: OpenOptions): AsyncGenerator<Uint8Array, void> {
  const limits = resolveLimits(options.limits);
  const where = `${source.name}: gzip`;
  let [given, made] = [0, 0];
  async function* piecesFrom(start: number): AsyncGenerator<Uint8Array, void> {
    for await (const piece of piecesOf(source, 2 ** 16, start)) {
      given += piece.length;
      yield piece;
    }
  }
  const onJunk = (count: number): void =>
    options.onWarning?.(`${where}: ${count} trailing bytes after the end of the stream are ignored`);
  try {
    for await (const piece of platform.gunzip({ source, piecesFrom, onJunk })) {
      options.signal?.throwIfAborted();
      made += piece.length;
      checkLimit(limits, "inflatedBytes", made, where);
      if (made > RATIO_CHECKED_PAST) checkLimit(limits, "inflateRatio", Math.floor(made / given), where);
      yield piece;
    }
  } catch (cause) {
    if (cause instanceof NdError || options.signal?.aborted) throw cause;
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

/** The content of a gzipped source, checksums verified. */
export function gunzipSource(source: ByteSource, options: OpenOptions): Promise<ByteSource> {
  return spool(source.name, inflated(source, options));
}
