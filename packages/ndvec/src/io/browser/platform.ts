import { NdError } from "../../error.ts";
import type { Platform } from "../platform.ts";
import { swapSimd } from "../swap-simd.ts";
import { compression } from "./compression.ts";
import { BrowserScratch } from "./scratch.ts";
import { swap } from "./swap.ts";

/** Each thread has its buffers and its copy of the codecs, and a page shares the machine with others. */
const MAX_THREADS = 8;

function noFiles(): never {
  throw new NdError(
    "unsupported",
    "a browser has no file paths; read a File, a URL or bytes, and write to a MemoryFile, a file handle or a stream",
  );
}

export const platform: Platform = {
  urlOf(text) {
    try {
      return new URL(text, globalThis.location?.href);
    } catch {
      return undefined;
    }
  },
  openFile: noFiles,
  createFile: noFiles,
  editFile: noFiles,
  createBatch: noFiles,
  isInsideFolder: noFiles,
  scratchFile: (name) => new BrowserScratch(name),
  swap(bytes, width) {
    if (!swapSimd(bytes, bytes, width)) swap(bytes, width);
  },
  taskBuffer: (length) => new ArrayBuffer(length),
  ...compression,
  threads: () =>
    typeof Worker === "undefined" ? 1 : Math.min(globalThis.navigator?.hardwareConcurrency || 1, MAX_THREADS),
  loadWorkerHost: async () => (await import("./worker-host.ts")).workerHost,
};
