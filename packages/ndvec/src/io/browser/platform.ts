import { NdError } from "../../error.ts";
import type { Platform } from "../platform.ts";
import { recodeSimd } from "../recode.ts";
import { compression } from "./compression.ts";
import { BrowserScratch } from "./scratch.ts";

/** Each thread has its buffers and its copy of the codecs, and a page shares the machine with others. */
const MAX_THREADS = 8;

function noFiles(): never {
  throw new NdError(
    "unsupported",
    "a browser has no file paths; read a File, a URL or bytes, and write to a MemoryFile, a file handle or a stream",
  );
}

/** Reverses each group of `width` bytes, where the kernel is not used. */
function swapPlain(bytes: Uint8Array, width: 2 | 4 | 8): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 0; at < bytes.length; at += width) {
    if (width === 2) view.setUint16(at, view.getUint16(at), true);
    else {
      // In a group of 4 bytes, the first word and the last are the same.
      const first = view.getInt32(at);
      view.setInt32(at, view.getInt32(at + width - 4), true);
      view.setInt32(at + width - 4, first, true);
    }
  }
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
    if (!recodeSimd(bytes, bytes, width, true, -1)) swapPlain(bytes, width);
  },
  taskBuffer: (length) => new ArrayBuffer(length),
  ...compression,
  threads: () =>
    typeof Worker === "undefined" ? 1 : Math.min(globalThis.navigator?.hardwareConcurrency || 1, MAX_THREADS),
  loadWorkerHost: async () => (await import("./worker-host.ts")).workerHost,
};
