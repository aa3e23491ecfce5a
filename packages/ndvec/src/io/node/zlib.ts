import { pipeline, type Transform } from "node:stream";
import zlib from "node:zlib";
import { bytesOf } from "../bytes.ts";
import { plainCrc32 } from "../crc32.ts";
import type { DeflateFormat, Deflater, Platform } from "../platform.ts";
import { errorCode } from "./fs-error.ts";

export const STREAM_CHUNK = 2 ** 20;
const INFLATE = { zlib: "inflate", gzip: "gunzip", raw: "inflateRaw" } as const;
const DEFLATE = { zlib: "deflate", gzip: "gzip", raw: "deflateRaw" } as const;

/** One output buffer with a byte to spare: one trip to the thread pool, and nothing to join. */
function inflateOptions(maxBytes: number): zlib.ZlibOptions {
  return { chunkSize: Math.min(Math.max(64, maxBytes + 1), 2 ** 30), maxOutputLength: Math.min(maxBytes + 1, 2 ** 32) };
}

function deflateOptions(bytes: Uint8Array, level: number): zlib.ZlibOptions {
  return { level, chunkSize: Math.min(bytes.length + (bytes.length >>> 8) + 64, 2 ** 30) };
}

/** Small Buffers share a pool, which must not be handed out or moved to another thread. */
function own(buffer: Buffer): Uint8Array {
  return buffer.buffer.byteLength === Buffer.poolSize ? new Uint8Array(buffer) : bytesOf(buffer);
}

function unlessTooLarge(error: unknown): undefined {
  if (errorCode(error) !== "ERR_BUFFER_TOO_LARGE") throw error;
  return undefined;
}

type Method = (typeof INFLATE | typeof DEFLATE)[DeflateFormat];

function offThread(method: Method, bytes: Uint8Array, options: zlib.ZlibOptions): Promise<Uint8Array> {
  return new Promise((resolve, reject) => {
    zlib[method](bytes, options, (error, result) => (error ? reject(error) : resolve(own(result))));
  });
}

export async function* through(
  transform: Transform,
  pieces: AsyncIterable<Uint8Array>,
): AsyncGenerator<Uint8Array, void> {
  // A failure on either side destroys the transform, which makes reading it throw.
  pipeline(pieces, transform, () => {});
  yield* transform;
}

export const deflater: Deflater = {
  inflateSync(bytes, format, maxBytes) {
    try {
      return own(zlib[`${INFLATE[format]}Sync`](bytes, inflateOptions(maxBytes)));
    } catch (error) {
      return unlessTooLarge(error);
    }
  },
  inflate: (bytes, format, maxBytes) =>
    offThread(INFLATE[format], bytes, inflateOptions(maxBytes)).catch(unlessTooLarge),
  deflateSync: (bytes, format, level) => own(zlib[`${DEFLATE[format]}Sync`](bytes, deflateOptions(bytes, level))),
  deflate: (bytes, format, level) => offThread(DEFLATE[format], bytes, deflateOptions(bytes, level)),
};

export const compression = {
  inflatePieces: (pieces) => through(zlib.createInflate({ chunkSize: STREAM_CHUNK }), pieces),
  gzipPieces: (pieces, format) =>
    through(zlib[format === "zlib" ? "createDeflate" : "createGzip"]({ chunkSize: STREAM_CHUNK }), pieces),
  // Node has its own from 20.15, which forgets the start when the array is empty.
  crc32: (bytes, start) => (bytes.length === 0 ? start : (zlib.crc32 ?? plainCrc32)(bytes, start)),
} satisfies Partial<Platform>;
