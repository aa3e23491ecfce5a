import { NdError } from "ndvec";

/** What a file says about its coded data. Each codec reads the settings that are its own. */
export interface CodecSettings {
  /** `deflate`: the wrapping of the stream; by default `zlib`. */
  format?: "zlib" | "gzip" | "raw";
  /** `deflate`, in encoding: 0 to 9; by default 6. */
  level?: number;
  /** `lzw`, in decoding: the bits of a literal; by default 8. */
  rootBits?: number;
  /** `lzw`: TIFF 6.0 packs codes from the high bit down. GIF, and older TIFF files, pack from the low bit up. */
  lowBitFirst?: boolean;
  /** `bitshuffle` and `vbz`: the bytes of one value. */
  elementBytes?: number;
  /** `bitshuffle`: the values in a block; by default about 8 KiB of them. */
  blockElements?: number;
  /** `bitshuffle` and `vbz`: what compresses the data after them, if anything does. */
  compressor?: "lz4" | "zstd";
  /** `vbz`: whether differences are stored in place of values. */
  delta?: boolean;
  /** `vbz`: 0, the default, or 1. */
  version?: number;
  /** `szip`, `nbit`, `scaleoffset` and codecs of your own: the parameters that an HDF5 file stores for the filter. */
  values?: readonly number[];
}

/** What a codec's decoder is given. */
export interface DecodeOptions extends CodecSettings {
  /** Decoding stops here. Data that holds more is `malformed`; only `lzw` and `packbits` ignore the rest. */
  maxBytes: number;
  /** Room that the decoder may use for its result, to save a copy. It may hold any bytes beforehand. */
  into?: Uint8Array;
}

/** One way of coding bytes. Its functions leave their input as it is, and give bytes that are the caller's to keep. */
export interface Codec {
  decode(bytes: Uint8Array, options: DecodeOptions): Uint8Array | Promise<Uint8Array>;
  encode?(bytes: Uint8Array, settings: CodecSettings): Uint8Array | Promise<Uint8Array>;
  /** Decodes data of any length in little memory. */
  decodeStream?(pieces: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array>;
}

export function damaged(codec: string, reason: string, cause?: unknown): NdError {
  return new NdError("malformed", `the ${codec} data is damaged: ${reason}`, { cause });
}

export function cutShort(codec: string): NdError {
  return new NdError("truncated", `the ${codec} data is cut short`);
}

export function checkFits(codec: string, length: number, maxBytes: number): void {
  if (length > maxBytes) throw damaged(codec, `it holds more than the ${maxBytes} bytes declared`);
}

/** Room for a result: the caller's, if it is large enough. */
export function roomFor(length: number, { into }: Pick<DecodeOptions, "into">): Uint8Array {
  if (into && into.length >= length) return into.subarray(0, length);
  try {
    return new Uint8Array(length);
  } catch (cause) {
    throw new NdError("limit", `cannot allocate ${length} bytes`, { cause });
  }
}

/** Copies a result out of memory that will be used again. */
export function copyOut(result: Uint8Array, options: DecodeOptions): Uint8Array {
  const out = roomFor(result.length, options);
  out.set(result);
  return out;
}
