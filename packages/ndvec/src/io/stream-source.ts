import { NdError } from "../error.ts";
import { untilAborted } from "../stream/event-loop.ts";
import { bytesOf } from "./bytes.ts";
import type { ByteSource, OpenOptions } from "./contract.ts";
import { statusError } from "./http/failures.ts";
import { checkLimit, resolveLimits } from "./limits.ts";
import { spool } from "./spool.ts";
import { has, type ReadStream } from "./streams.ts";

/** The two things that we do with any kind of stream. */
interface Reader {
  next(): Promise<{ done?: boolean; value?: unknown }>;
  /** `isWaiting` tells that a call of `next` has not settled. */
  cancel(isWaiting: boolean): Promise<unknown> | undefined;
}

/** A second reading of a stream would find it empty, and pass that for the file. */
const taken = new WeakSet<object>();

function readerOf(stream: ReadStream): Reader {
  if (has(stream, "bodyUsed")) return readerOf((stream as Response).body ?? new Blob([]).stream());
  if (has(stream, "getReader")) {
    const reader = (stream as ReadableStream).getReader();
    return { next: () => reader.read(), cancel: () => reader.cancel() };
  }
  const iterator = stream[Symbol.asyncIterator]();
  return {
    next: () => iterator.next(),
    cancel(isWaiting) {
      // Ending the iteration leaves a server's request able to answer, but waits in line behind `next`.
      if (isWaiting) (stream as { destroy?(): void }).destroy?.();
      return iterator.return?.();
    },
  };
}

function checkUnread(name: string, stream: ReadStream): void {
  const state: object & { bodyUsed?: boolean; locked?: boolean; readableEnded?: boolean } = stream;
  if (taken.has(stream) || state.bodyUsed || state.locked || state.readableEnded) {
    throw new NdError("invalid-argument", `${name}: the stream has been read already, or is being read`);
  }
  taken.add(stream);
}

function bytesIn(name: string, piece: unknown): Uint8Array {
  if (ArrayBuffer.isView(piece)) return bytesOf(piece);
  if (has(piece, "byteLength")) return new Uint8Array(piece as ArrayBuffer);
  const cure = typeof piece === "string" ? "; open it without an encoding" : "";
  throw new NdError("invalid-argument", `${name}: the stream gives ${typeof piece}s, not bytes${cure}`);
}

async function* piecesIn(name: string, stream: ReadStream, options: OpenOptions): AsyncGenerator<Uint8Array, void> {
  const limits = resolveLimits(options.limits);
  checkUnread(name, stream);
  const reader = readerOf(stream);
  let isWaiting = false;
  try {
    if (has(stream, "bodyUsed")) {
      const { ok, headers } = stream as Response;
      if (ok === false) throw statusError(name, stream as Response);
      checkLimit(limits, "downloadBytes", Number(headers.get("content-length")) || 0, name);
    }
    for (let length = 0; ; ) {
      isWaiting = true;
      const { done, value } = await untilAborted(reader.next(), options.signal);
      isWaiting = false;
      if (done) return;
      const piece = bytesIn(name, value);
      length += piece.length;
      checkLimit(limits, "downloadBytes", length, name);
      yield piece;
    }
  } catch (cause) {
    if (cause instanceof NdError || options.signal?.aborted) throw cause;
    const reason = has(cause, "message") ? cause.message : cause;
    const isMissing = has(cause, "code") && cause.code === "ENOENT";
    throw new NdError(isMissing ? "not-found" : "io", `${name}: the stream failed (${String(reason)})`, { cause });
  } finally {
    reader.cancel(isWaiting)?.catch(() => {});
  }
}

/** Reads a stream to its end and keeps its bytes, until the result is closed. After a failure it is cancelled. */
export function streamSource(name: string, stream: ReadStream, options: OpenOptions): Promise<ByteSource> {
  return spool(name, piecesIn(name, stream, options));
}
