// A FileSystemFileHandle as a source and as a target.
import { NdError, type NdErrorCode } from "../error.ts";
import type { ByteSink, ByteSource, CreateOptions } from "./contract.ts";
import { DeliveringSink } from "./delivering-sink.ts";
import { blobSource } from "./memory-source.ts";
import { copyBytes } from "./spool.ts";
import { pipeToWeb } from "./stream-sink.ts";
import type { WebFileHandle } from "./streams.ts";

type Mode = "read" | "readwrite";

/** By the name of the DOMException. */
const CAUSES: Record<string, [NdErrorCode, string] | undefined> = {
  NotFoundError: ["not-found", "the file is no longer there"],
  NoModificationAllowedError: ["read-only", "the file is write-protected, or something else is writing it"],
  QuotaExceededError: ["io", "the disk is full, or the site's storage quota is used up"],
};

function handleError({ name }: WebFileHandle, mode: Mode, cause: unknown): NdError {
  if (cause instanceof NdError) return cause;
  const kind = (cause as Error | undefined)?.name ?? "";
  if (kind === "NotAllowedError" || kind === "SecurityError") {
    const cure = `call requestPermission({ mode: "${mode}" }) on the handle when the user clicks`;
    return new NdError("io", `${name}: the page lacks the ${mode} permission for this file; ${cure}`, { cause });
  }
  const [code, text] = CAUSES[kind] ?? ["io", String(cause)];
  return new NdError(code, `${name}: ${text}`, { cause });
}

function snapshot(handle: WebFileHandle): Promise<Blob & Partial<File>> {
  return handle.getFile().catch((cause) => Promise.reject(handleError(handle, "read", cause)));
}

export async function handleSource(handle: WebFileHandle): Promise<ByteSource> {
  return blobSource(await snapshot(handle), handle.name);
}

/** `check` sees the file as it is just before each delivery, and whether it is as we last saw or left it. */
async function openSink(
  handle: WebFileHandle,
  signal: AbortSignal | undefined,
  check: (isChanged: boolean) => void,
): Promise<[DeliveringSink, Blob]> {
  const { name } = handle;
  const createWritable = handle.createWritable?.bind(handle);
  if (!createWritable) throw new NdError("unsupported", `${name}: this browser cannot write to a file handle`);
  let known = await snapshot(handle);
  const guarded = <T>(work: Promise<T>): Promise<T> =>
    work.catch((cause) => Promise.reject(signal?.aborted ? signal.reason : handleError(handle, "readwrite", cause)));
  // The browser may ask the user for permission, which it does only soon after a click. So that is done before the
  // work.
  await (await guarded(createWritable())).abort();

  const deliver = async (file: ByteSource): Promise<void> => {
    const now = await snapshot(handle);
    check(now.size !== known.size || now.lastModified !== known.lastModified);
    // The browser writes beside the file, and puts the new one in its place when the stream is closed.
    await guarded(pipeToWeb(file, await guarded(createWritable()), signal));
    known = await snapshot(handle);
  };
  return [new DeliveringSink(name, { canReplace: true, deliver }), known];
}

/** A handle always has a file, since a picker makes an empty one. So an empty file counts as none. */
export async function createInHandle(handle: WebFileHandle, { overwrite, signal }: CreateOptions): Promise<ByteSink> {
  const check = (isTaken: boolean): void => {
    if (isTaken && overwrite === false) throw new NdError("exists", `${handle.name}: the file exists`);
  };
  check((await snapshot(handle)).size > 0);
  const [sink, old] = await openSink(handle, signal, check);
  sink.replaces = old.size > 0;
  return sink;
}

export async function editInHandle(handle: WebFileHandle): Promise<ByteSink> {
  const { name } = handle;
  const [sink, old] = await openSink(handle, undefined, (isChanged) => {
    if (!isChanged) return;
    throw new NdError("io", `${name}: the file has changed on disk since it was opened, and is left as it is`);
  });
  try {
    if (old.size === 0) throw new NdError("not-found", `${name}: the file is empty`);
    await copyBytes(blobSource(old, name), 0, sink, 0, old.size);
    sink.markDelivered();
    return sink;
  } catch (error) {
    await sink.abort();
    throw error;
  }
}
