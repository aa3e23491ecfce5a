import { platform } from "#platform";
import type { ByteSink, ByteSource } from "./contract.ts";
import { piecesOf } from "./spool.ts";

/** Appends all of a source to a sink as a gzip stream, in bounded memory. */
export async function gzipInto(source: ByteSource, sink: ByteSink): Promise<void> {
  for await (const piece of platform.gzipPieces(piecesOf(source))) await sink.write(sink.size, piece);
}
