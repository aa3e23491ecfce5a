import type { TypedArray } from "ndvec";
import { bytesOf, deflateSync, HOST_IS_LITTLE_ENDIAN, shuffle, type Task } from "ndvec/io";
import { riceEncode, riceEncodeWasm } from "../codecs/rice-encode.ts";
import type { Compression } from "../options.ts";
import { swapBigEndian } from "../values/typed-view.ts";
import { type Quantizer, quantize } from "./quantize.ts";

/** A batch of tiles to compress, possibly on a worker. */
interface EncodeJob {
  /** The stored values, one tile after another. */
  values: TypedArray;
  /** The row of each tile in the table, and its number of pixels. An object for each would be slow to post. */
  indices: Float64Array;
  counts: Float64Array;
  codec: Compression;
  quantizer?: Quantizer;
}

/** The bytes of some tiles, one after another, and what the table records of each. */
export interface CodedTiles {
  bytes: Uint8Array;
  lengths: Float64Array;
  /** 1 for a tile that could not be quantized, and was gzipped. */
  fallbacks: Uint8Array;
  scales: Float64Array;
  zeros: Float64Array;
}

function gzip(values: TypedArray, isShuffled: boolean): Uint8Array {
  const plain = bytesOf(swapBigEndian(values.slice()));
  const bytes = isShuffled ? new Uint8Array(plain.length) : plain;
  if (isShuffled) shuffle(plain, bytes, values.BYTES_PER_ELEMENT);
  return deflateSync(bytes, { format: "gzip" });
}

/** The result is valid until the next call. */
function rice(values: TypedArray): Uint8Array {
  const width = values.BYTES_PER_ELEMENT as 1 | 2 | 4;
  const integers = values as Int32Array;
  return (HOST_IS_LITTLE_ENDIAN && riceEncodeWasm(integers, width)) || riceEncode(new Int32Array(integers), width);
}

function encodeTiles({ values, indices, counts, codec, quantizer }: EncodeJob): CodedTiles {
  const lengths = new Float64Array(counts.length);
  const fallbacks = new Uint8Array(counts.length);
  const scales = new Float64Array(counts.length);
  const zeros = new Float64Array(counts.length);
  let bytes = new Uint8Array(values.byteLength);
  let end = 0;
  for (let i = 0, at = 0; i < counts.length; at += counts[i++]) {
    const tile = values.subarray(at, at + counts[i]);
    const scaled = quantizer && quantize(tile as Float32Array, indices[i], quantizer);
    const isFallback = quantizer !== undefined && !scaled;
    const stored = scaled?.codes ?? tile;
    const piece = codec === "RICE_1" && !isFallback ? rice(stored) : gzip(stored, codec === "GZIP_2" && !isFallback);
    if (end + piece.length > bytes.length) {
      const larger = new Uint8Array(2 * (end + piece.length));
      larger.set(bytes);
      bytes = larger;
    }
    bytes.set(piece, end);
    end += piece.length;
    lengths[i] = piece.length;
    fallbacks[i] = Number(isFallback);
    scales[i] = scaled?.scale ?? 1;
    zeros[i] = scaled?.zero ?? 0;
  }
  return { bytes: bytes.subarray(0, end), lengths, fallbacks, scales, zeros };
}

export const encodeTask: Task<EncodeJob, CodedTiles> = {
  base: import.meta.url,
  module: "./encode-task.js",
  name: "encodeTask",
  run: encodeTiles,
};
