import { gunzipSync, inflateSync as inflateRaw, unzlibSync } from "fflate";
import { plainCrc32 } from "../crc32.ts";
import type { DeflateFormat } from "../platform.ts";
import type { Task } from "../task.ts";

const ADLER_MODULUS = 65521;
/** Bytes that can be summed before the sums leave 31 bits. */
const ADLER_BLOCK = 2048;

function adler32(bytes: Uint8Array): number {
  let a = 1;
  let b = 0;
  for (let i = 0; i < bytes.length; a %= ADLER_MODULUS, b %= ADLER_MODULUS) {
    for (const end = Math.min(bytes.length, i + ADLER_BLOCK); i < end; i++) {
      a += bytes[i];
      b += a;
    }
  }
  return ((b << 16) | a) >>> 0;
}

/**
 * fflate verifies no checksum, and does not say where the stream ended. Writers pad blocks, so the checksum is looked
 * for from the end backwards.
 */
function verify(stream: Uint8Array, checksum: number, littleEndian: boolean): void {
  const view = new DataView(stream.buffer, stream.byteOffset, stream.length);
  for (let at = stream.length - 4; at > 0; at--) if (view.getUint32(at, littleEndian) === checksum) return;
  throw new Error("incorrect data check");
}

export function inflateSync(bytes: Uint8Array, format: DeflateFormat, maxBytes: number): Uint8Array | undefined {
  const out = new Uint8Array(maxBytes + 1);
  const result = (format === "zlib" ? unzlibSync : format === "gzip" ? gunzipSync : inflateRaw)(bytes, { out });
  if (result.length > maxBytes) return undefined;
  if (format !== "raw") verify(bytes, format === "zlib" ? adler32(result) : plainCrc32(result, 0), format === "gzip");
  return result;
}

export const inflateTask: Task<Parameters<typeof inflateSync>, Uint8Array | undefined> = {
  base: import.meta.url,
  module: "./decode-deflate-task.js",
  name: "inflateTask",
  run: (args) => inflateSync(...args),
};
