import { platform } from "#platform";
import type { ProgressOptions } from "../stream/contract.ts";
import { yieldToEventLoop } from "../stream/event-loop.ts";
import { type ByteSink, type ByteSource, PIECE_BYTES, readBytes } from "./contract.ts";
import { MemorySink } from "./memory-sink.ts";

const MAX_BYTES_IN_MEMORY = 2 ** 24;

/**
 * Room for bytes that are gone once it is closed: a nameless file in Node; in a browser memory, then the site's
 * storage.
 */
export function createScratch(name: string): ByteSink {
  return platform.scratchFile(name);
}

/** Copies a range of a source into a sink, in bounded memory. */
export async function copyBytes(
  source: ByteSource,
  from: number,
  sink: ByteSink,
  to: number,
  length: number,
  { onProgress, signal }: ProgressOptions = {},
): Promise<void> {
  const buffer = new Uint8Array(Math.min(length, 4 * PIECE_BYTES));
  for (let done = 0; done < length; done += buffer.length) {
    const piece = buffer.subarray(0, length - done);
    await source.readInto(from + done, piece);
    await sink.write(to + done, piece);
    onProgress?.({ done: done + piece.length, total: length });
    if (signal) await yieldToEventLoop(signal);
  }
}

export async function* piecesOf(
  source: ByteSource,
  pieceBytes = PIECE_BYTES,
  start = 0,
): AsyncGenerator<Uint8Array, void> {
  for (let at = start; at < source.size; at += pieceBytes) {
    yield await readBytes(source, at, Math.min(pieceBytes, source.size - at));
  }
}

/** Makes a stream seekable, by keeping it: in memory while it is small, then in a scratch file. */
export async function spool(name: string, pieces: AsyncIterable<Uint8Array>): Promise<ByteSource> {
  let sink: ByteSink = new MemorySink(name);
  try {
    for await (const piece of pieces) {
      if (sink instanceof MemorySink && sink.size + piece.length > MAX_BYTES_IN_MEMORY) {
        const head: ByteSink = sink;
        sink = platform.scratchFile(name);
        await copyBytes(head, 0, sink, 0, head.size);
      }
      await sink.write(sink.size, piece);
    }
    return sink;
  } catch (error) {
    await sink.abort();
    throw error;
  }
}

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
