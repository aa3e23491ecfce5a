import { NdError } from "../../error.ts";
import { plainCrc32 } from "../crc32.ts";
import type { Platform } from "../platform.ts";
import { recodeSimd } from "../recode.ts";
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

/** A browser inflates all of a piece before our limits are checked, and that may give a thousand times its size. */
const MAX_PIECE_BYTES = 2 ** 16;

async function* inSmallPieces(pieces: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array, void> {
  for await (const piece of pieces) {
    for (let at = 0; at < piece.length; at += MAX_PIECE_BYTES) yield piece.subarray(at, at + MAX_PIECE_BYTES);
  }
}

async function* through(
  transform: GenericTransformStream,
  pieces: AsyncIterable<Uint8Array>,
): AsyncGenerator<Uint8Array, void> {
  const input = inSmallPieces(pieces);
  const stream = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const next = await input.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
  });
  const reader = stream.pipeThrough<Uint8Array>(transform).getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel().catch(() => {});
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
  gunzip: ({ piecesFrom }) => through(new DecompressionStream("gzip"), piecesFrom(0)),
  inflatePieces: (pieces) => through(new DecompressionStream("deflate"), pieces),
  gzipPieces: (pieces, format) => through(new CompressionStream(format === "zlib" ? "deflate" : "gzip"), pieces),
  crc32: plainCrc32,
  threads: () =>
    typeof Worker === "undefined" ? 1 : Math.min(globalThis.navigator?.hardwareConcurrency || 1, MAX_THREADS),
  loadWorkerHost: async () => (await import("./worker-host.ts")).workerHost,
};
