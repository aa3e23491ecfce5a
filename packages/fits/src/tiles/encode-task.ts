import type { TypedArray } from "ndvec";
import { bytesOf, deflateSync, shuffle, type Task } from "ndvec/io";
import { riceBound, riceEncode } from "../codecs/rice-encode.ts";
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

function gzip(values: TypedArray, isShuffled: boolean): Uint8Array {
  const plain = bytesOf(swapBigEndian(values.slice()));
  const bytes = isShuffled ? new Uint8Array(plain.length) : plain;
  if (isShuffled) shuffle(plain, bytes, values.BYTES_PER_ELEMENT);
  return deflateSync(bytes, { format: "gzip" });
}

/** A Rice coder for tiles of up to `largest` values. It reuses its memory, so each result is valid until the next. */
function riceCoder(largest: number): (values: TypedArray) => Uint8Array {
  const integers = new Int32Array(largest);
  const room = new Uint8Array(riceBound(largest, 4));
  return (values) => {
    integers.set(values as Int32Array);
    return riceEncode(integers.subarray(0, values.length), values.BYTES_PER_ELEMENT as 1 | 2 | 4, room);
  };
}

/** Compresses the tiles, and returns their bytes one after another. */
function encodeTiles({ values, tiles, codec, quantizer }: EncodeJob): { bytes: Uint8Array; tiles: CodedTile[] } {
  const rice = codec === "RICE_1" && riceCoder(tiles.reduce((most, { count }) => Math.max(most, count), 0));
  let bytes = new Uint8Array(values.byteLength);
  let end = 0;
  let at = 0;
  const coded = tiles.map(({ index, count }): CodedTile => {
    const tile = values.subarray(at, at + count);
    at += count;
    const scaled = quantizer && quantize(tile as Float32Array, index, quantizer);
    const isFallback = quantizer !== undefined && !scaled;
    const stored = scaled?.codes ?? tile;
    const piece = rice && !isFallback ? rice(stored) : gzip(stored, codec === "GZIP_2" && !isFallback);
    if (end + piece.length > bytes.length) {
      const larger = new Uint8Array(2 * (end + piece.length));
      larger.set(bytes);
      bytes = larger;
    }
    bytes.set(piece, end);
    end += piece.length;
    return { length: piece.length, isFallback, scale: scaled?.scale ?? 1, zero: scaled?.zero ?? 0 };
  });
  return { bytes: bytes.subarray(0, end), tiles: coded };
}

export const encodeTask: Task<EncodeJob, { bytes: Uint8Array; tiles: CodedTile[] }> = {
  base: import.meta.url,
  module: "./encode-task.js",
  name: "encodeTask",
  run: encodeTiles,
};
