import { platform } from "#platform";
import { NdError } from "../error.ts";
import { untilAborted } from "../stream/event-loop.ts";
import type { ByteSink, ByteSource, CreateOptions } from "./contract.ts";
import { DeliveringSink } from "./delivering-sink.ts";
import { piecesOf } from "./spool.ts";
import { has, type NodeWritable, type WriteStream } from "./streams.ts";

/** Writes a file to a web stream and closes that. After a failure the stream is aborted. */
export async function pipeToWeb(file: ByteSource, stream: WritableStream, signal?: AbortSignal): Promise<void> {
  const writer = stream.getWriter();
  try {
    for await (const piece of piecesOf(file)) await untilAborted(writer.write(piece), signal);
    signal?.throwIfAborted();
    await writer.close();
  } catch (error) {
    writer.abort(error).catch(() => {});
    throw error;
  } finally {
    writer.releaseLock();
  }
}

async function pipeToNode(file: ByteSource, stream: NodeWritable, signal?: AbortSignal): Promise<void> {
  if (!platform.pipeToNode) throw new NdError("unsupported", `${file.name}: in a browser, write to a WritableStream`);
  await platform.pipeToNode(piecesOf(file), stream, signal);
}

/** A sink whose bytes go to a stream when it is closed. Until then, and after `abort`, the stream is untouched. */
export function streamSink(name: string, stream: WriteStream, { signal }: CreateOptions): ByteSink {
  const state: object & { locked?: boolean; writableEnded?: boolean; destroyed?: boolean } = stream;
  if (state.locked || state.writableEnded || state.destroyed) {
    throw new NdError("invalid-argument", `${name}: the stream has ended, or has another writer`);
  }
  async function deliver(file: ByteSource): Promise<void> {
    try {
      await (has(stream, "getWriter")
        ? pipeToWeb(file, stream as WritableStream, signal)
        : pipeToNode(file, stream, signal));
    } catch (cause) {
      signal?.throwIfAborted();
      if (cause instanceof NdError) throw cause;
      const reason = has(cause, "message") ? cause.message : cause;
      throw new NdError("io", `${name}: the stream did not take the whole file (${String(reason)})`, { cause });
    }
  }
  return new DeliveringSink(name, { canReplace: false, deliver });
}
