import { type DeflateOptions, deflateSync as deflateRaw, gzipSync, zlibSync } from "fflate";
import type { DeflateFormat, Deflater } from "../platform.ts";
import { runTask } from "../pool/run-task.ts";
import { inflateSync, inflateTask } from "./decode-deflate-task.ts";

const INFLATED_BYTES_PER_MS = 2 ** 17;
/** Blocks that follow each other within this time count as one job. */
const PAUSE_MS = 1000;

let jobBytes = 0;
let lastCall = 0;

/** The caller does not say how many blocks will follow, so the job is taken to be as long as it has been so far. */
function inflate(bytes: Uint8Array, format: DeflateFormat, maxBytes: number): Promise<Uint8Array | undefined> {
  const now = performance.now();
  jobBytes = maxBytes + (now - lastCall < PAUSE_MS ? jobBytes : 0);
  lastCall = now;
  return runTask(inflateTask, [bytes, format, maxBytes], { totalMs: jobBytes / INFLATED_BYTES_PER_MS });
}

function deflateSync(bytes: Uint8Array, format: DeflateFormat, level: number): Uint8Array {
  const options = { level: level as DeflateOptions["level"], mtime: 0 };
  return (format === "zlib" ? zlibSync : format === "gzip" ? gzipSync : deflateRaw)(bytes, options);
}

/** Blocks go through fflate, since the browser's own streams cost several times as much for each. */
export const deflater: Deflater = {
  inflateSync,
  deflateSync,
  inflate,
  deflate: async (bytes, format, level) => deflateSync(bytes, format, level),
};
