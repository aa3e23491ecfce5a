// The codecs from bytes to bytes: those of version 3, and those of numcodecs. Adding one adds a row.
import { type CodecSettings, decode, hasCodec } from "@x/codecs";
import { NdError } from "ndvec";
import { crc32, unshuffle } from "ndvec/io";
import { formatJson, type JsonObject, numberOf } from "../json.ts";
import type { CodecStep } from "../metadata/array.ts";
import { adler32, crc32c } from "./checksums.ts";

export interface DecodeJob {
  /** The most that the result may have. */
  maxBytes: number;
  /** The decoded size of the whole read. */
  totalBytes: number;
  /** Room of `maxBytes` that the result may use. */
  into?: Uint8Array;
}

export interface ByteCodec {
  /** The size of the encoded form, if it depends on nothing but the size of the decoded one. */
  encodedSize?(size: number): number;
  decode(bytes: Uint8Array, job: DecodeJob): Uint8Array | Promise<Uint8Array>;
}

const WORD_BYTES = 4;

export function wordAt(bytes: Uint8Array, at: number): number {
  if (at < 0 || at + WORD_BYTES > bytes.length) throw new NdError("truncated", "it is cut short");
  return (bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24)) >>> 0;
}

function compressor(name: string, settings?: CodecSettings): ByteCodec {
  return { decode: (bytes, job) => decode(name, bytes, { ...settings, ...job }) };
}

function checksum(name: string, sum: (bytes: Uint8Array) => number, isFirst: boolean): ByteCodec {
  return {
    encodedSize: (size) => size + WORD_BYTES,
    decode(bytes) {
      const stored = wordAt(bytes, isFirst ? 0 : bytes.length - WORD_BYTES);
      const content = isFirst ? bytes.subarray(WORD_BYTES) : bytes.subarray(0, -WORD_BYTES);
      if (sum(content) === stored) return content;
      throw new NdError("malformed", `it does not agree with its ${name} checksum`);
    },
  };
}

function shuffled({ elementsize }: JsonObject): ByteCodec {
  const width = numberOf(elementsize) ?? WORD_BYTES;
  return {
    encodedSize: (size) => size,
    decode(bytes) {
      if (width <= 1) return bytes;
      if (!Number.isInteger(width) || bytes.length % width !== 0) {
        throw new NdError("malformed", "its shuffled bytes are no whole elements");
      }
      const plain = new Uint8Array(bytes.length);
      if (plain.length > 0) unshuffle(bytes, plain, width);
      return plain;
    },
  };
}

/** numcodecs puts the decoded size before the block. */
const lz4: ByteCodec = {
  decode(bytes, { maxBytes, ...job }) {
    const size = wordAt(bytes, 0);
    if (size > maxBytes) throw new NdError("malformed", `it holds more than the ${maxBytes} bytes of a chunk`);
    return decode("lz4", bytes.subarray(WORD_BYTES), { size, ...job });
  },
};

const BYTE_CODECS = new Map<string, (settings: JsonObject) => ByteCodec>([
  ["blosc", () => compressor("blosc")],
  ["zstd", () => compressor("zstd")],
  ["gzip", () => compressor("deflate", { format: "gzip" })],
  ["zlib", () => compressor("deflate")],
  ["bz2", () => compressor("bzip2")],
  ["lz4", () => lz4],
  ["shuffle", shuffled],
  ["crc32c", ({ location }) => checksum("CRC-32C", crc32c, location === "start")],
  ["crc32", ({ location }) => checksum("CRC-32", crc32, location !== "end")],
  ["adler32", ({ location }) => checksum("Adler-32", adler32, location !== "end")],
]);

/** A user's codec is the row `zarr-NAME` of the table in `@x/codecs`. */
export function byteCodec({ name, settings }: CodecStep): ByteCodec {
  const codec = BYTE_CODECS.get(name)?.(settings) ?? (hasCodec(`zarr-${name}`) && compressor(`zarr-${name}`));
  if (codec) return codec;
  if (name === "") throw new NdError("malformed", "one of its codecs has no name");
  throw new NdError("unsupported", `an array with the codec ${formatJson(name)}`);
}
