import { platform } from "#platform";
import type { ProgressOptions } from "../stream/contract.ts";
import type { ByteSink, ByteSource } from "./contract.ts";
import { piecesOf } from "./spool.ts";

/** Appends all of a source to a sink as a gzip stream, or a zlib one, in bounded memory. */
export async function gzipInto(
  source: ByteSource,
  sink: ByteSink,
  options: ProgressOptions & { format?: "gzip" | "zlib" } = {},
): Promise<void> {
  async function* counted(): AsyncGenerator<Uint8Array, void> {
    let done = 0;
    for await (const piece of piecesOf(source)) {
      options.signal?.throwIfAborted();
      done += piece.length;
      yield piece;
      options.onProgress?.({ done, total: source.size });
    }
  }
  for await (const piece of platform.gzipPieces(counted(), options.format)) await sink.write(sink.size, piece);
}
