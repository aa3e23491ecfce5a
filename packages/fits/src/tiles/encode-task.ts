import type { TypedArray } from "ndvec";
import { bytesOf, deflateSync, shuffle, type Task } from "ndvec/io";
import { riceEncode } from "../codecs/rice-encode.ts";
import type { Compression } from "../options.ts";
import { swapBigEndian } from "../values/typed-view.ts";
import { type Quantizer, quantize } from "./quantize.ts";

/** A batch of tiles to compress, possibly on a worker. */
interface EncodeJob {
  /** The stored values, one tile after another. */
  values: TypedArray;
  tiles: { index: number; count: number }[];
  codec: Compression;
  quantizer?: Quantizer;
}

/** What the table records of a compressed tile. `isFallback` says that it could not be quantized, and was gzipped. */
export interface CodedTile {
  length: number;
  isFallback: boolean;
  scale: number;
  zero: number;
}

function compress(values: TypedArray, codec: Compression): Uint8Array {
  const width = values.BYTES_PER_ELEMENT;
  if (codec === "RICE_1") {
    const integers = values instanceof Int32Array ? values : new Int32Array(values as Int16Array);
    return riceEncode(integers, width as 1 | 2 | 4);
  }
  const plain = bytesOf(swapBigEndian(values.slice()));
  const bytes = codec === "GZIP_2" ? new Uint8Array(plain.length) : plain;
  if (codec === "GZIP_2") shuffle(plain, bytes, width);
  return deflateSync(bytes, { format: "gzip" });
}

/** Compresses the tiles, and returns their bytes one after another. */
function encodeTiles({ values, tiles, codec, quantizer }: EncodeJob): { bytes: Uint8Array; tiles: CodedTile[] } {
  const pieces: Uint8Array[] = [];
  let at = 0;
  const coded = tiles.map(({ index, count }): CodedTile => {
    const tile = values.subarray(at, at + count);
    at += count;
    const scaled = quantizer && quantize(tile as Float32Array, index, quantizer);
    const isFallback = quantizer !== undefined && !scaled;
    const piece = compress(scaled?.codes ?? tile, isFallback ? "GZIP_1" : codec);
    pieces.push(piece);
    return { length: piece.length, isFallback, scale: scaled?.scale ?? 1, zero: scaled?.zero ?? 0 };
  });
  const bytes = new Uint8Array(coded.reduce((sum, { length }) => sum + length, 0));
  at = 0;
  for (const piece of pieces) {
    bytes.set(piece, at);
    at += piece.length;
  }
  return { bytes, tiles: coded };
}

export const encodeTask: Task<EncodeJob, { bytes: Uint8Array; tiles: CodedTile[] }> = {
  base: import.meta.url,
  module: "./encode-task.js",
  name: "encodeTask",
  run: encodeTiles,
};
