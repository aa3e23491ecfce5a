import buffer from "node:buffer";
import { availableParallelism } from "node:os";
import { isAbsolute, relative, sep } from "node:path";
import { pipeline } from "node:stream/promises";
import { NdError } from "../../error.ts";
import type { Platform } from "../platform.ts";
import { recodeSimd } from "../recode.ts";
import { createBatch } from "./file-batch.ts";
import { createFile, editFile } from "./file-sink.ts";
import { openFile, openHandle } from "./file-source.ts";
import { fsError } from "./fs-error.ts";
import { gunzip, gunzipAtOnce } from "./gunzip.ts";
import { environment } from "./permissions.ts";
import { scratchFile } from "./scratch.ts";
import { compression } from "./zlib.ts";

const SWAP = { 2: "swap16", 4: "swap32", 8: "swap64" } as const;
/** A file's name can hold a colon, so a scheme alone does not make a URL. */
const URL_STARTS = [
  /^(blob:)?[a-z][a-z\d+.-]+:\/\//i,
  /^blob:(nodedata:|null\/|[\da-f-]{36}$)/i,
  /^data:([\w.+-]+\/[\w.+-]+)?(;[^,]*)?,/i,
];

let threadCount: number | undefined;

/** The cores that this process may use, unless NDVEC_THREADS says otherwise. */
function threads(): number {
  const asked = Number(threadCount ?? environment("NDVEC_THREADS"));
  threadCount = Number.isInteger(asked) && asked > 0 ? asked : availableParallelism();
  return threadCount;
}

export const platform: Platform = {
  urlOf(text) {
    if (!URL_STARTS.some((start) => start.test(text))) return undefined;
    if (URL.canParse(text)) return new URL(text);
    // The text is not quoted: it may hold a password.
    throw new NdError("invalid-argument", "the URL is not valid");
  },
  blobAt: async (url) => buffer.resolveObjectURL?.(url.href) as Blob | undefined,
  openFile,
  openHandle,
  async pipeToNode(pieces, stream, signal) {
    const isShared = stream === process.stdout || stream === process.stderr;
    await pipeline(pieces, stream as NodeJS.WritableStream, { signal, end: !isShared });
  },
  createFile,
  editFile,
  createBatch,
  fsError,
  isInsideFolder(folder, path) {
    const way = relative(folder, path);
    return way.split(sep)[0] !== ".." && !isAbsolute(way);
  },
  scratchFile,
  loadCopier: () => import("./copy/copier.ts"),
  swap(bytes, width) {
    // Node's own is as quick for 2 and 8 bytes, and far slower for 4.
    if (width === 4 && recodeSimd(bytes, bytes, width, true, -1)) return;
    Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)[SWAP[width]]();
  },
  ...compression,
  gunzip,
  gunzipAtOnce,
  threads,
  loadWorkerHost: async () => (await import("./worker-host.ts")).workerHost,
  taskBuffer: (length) => new SharedArrayBuffer(length),
};
