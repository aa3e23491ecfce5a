import { isAbsolute, relative, sep } from "node:path";
import { NdError } from "../../error.ts";
import type { Platform } from "../platform.ts";
import { swapSimd } from "../swap-simd.ts";
import { createBatch } from "./file-batch.ts";
import { createFile, editFile, scratchFile } from "./file-sink.ts";
import { openFile } from "./file-source.ts";
import { runTask, threads } from "./threads.ts";
import { compression } from "./zlib.ts";

const SWAP = { 2: "swap16", 4: "swap32", 8: "swap64" } as const;

export const platform: Platform = {
  urlOf(text) {
    if (!/^[a-z][a-z\d+.-]+:\/\//i.test(text)) return undefined;
    if (URL.canParse(text)) return new URL(text);
    // The text is not quoted: it may hold a password.
    throw new NdError("invalid-argument", "the URL is not valid");
  },
  openFile,
  createFile,
  editFile,
  createBatch,
  isInsideFolder(folder, path) {
    const way = relative(folder, path);
    return way.split(sep)[0] !== ".." && !isAbsolute(way);
  },
  scratchFile,
  loadCopier: () => import("./copy/copier.ts"),
  swap(bytes, width) {
    // Node's own is as quick for 2 and 8 bytes, and far slower for 4.
    if (width === 4 && swapSimd(bytes, bytes, width)) return;
    Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)[SWAP[width]]();
  },
  ...compression,
  threads,
  runTask,
  taskBuffer: (length) => new SharedArrayBuffer(length),
};
