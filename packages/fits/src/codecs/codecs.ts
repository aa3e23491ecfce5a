import { NdError, type NumericDType, type TypedArray } from "ndvec";
import { bytesOf, HOST_IS_LITTLE_ENDIAN, inflateSync, unshuffle, viewOf } from "ndvec/io";
import { swapBigEndian, viewAs } from "../values/typed-view.ts";
import { hcompressDecode } from "./hcompress.ts";
import { plioDecode } from "./plio.ts";
import { riceDecode, riceDecodeWasm } from "./rice-decode.ts";

/** The parameters of a compression algorithm, from the ZNAMEn and ZVALn keywords. */
export interface CodecSettings {
  /** BYTEPIX, the width in bytes of the values that Rice codes. */
  bytes: number;
  /** BLOCKSIZE, the number of values in a block of Rice. */
  blockSize: number;
  /** SMOOTH, whether HCOMPRESS smooths the image as it decodes it. */
  smooth: boolean;
}

/** A compressed tile of `count` pixels. The buffer of `bytes` must have `riceSlack` more bytes after them. */
interface TileInput {
  bytes: Uint8Array;
  /** Whether the bytes are from {@link inflateTogether}. */
  isInflated?: boolean;
  count: number;
  /** Whether the tile holds floats, not integers. */
  isFloat: boolean;
  /** Returns an array of integers to decode into. The next tile may overwrite it. */
  scratch(length: number): Int32Array;
}

interface Codec {
  decode(tile: TileInput, settings: CodecSettings): TypedArray;
  /** The largest number of pixels that one compressed byte can decode to. */
  maxPixelsPerByte(blockSize: number): number;
  holdsFloats?: boolean;
  /** A rough speed, if it is well below that of Rice. The worker pool decides from it whether a job is worth threads. */
  pixelsPerMs?: number;
}

const GZIP_ID = 0x1f;
const INTEGER_OF_WIDTH: Record<number, NumericDType> = { 1: "uint8", 2: "int16", 4: "int32", 8: "int64" };
const FLOAT_OF_WIDTH: Record<number, NumericDType> = { 4: "float32", 8: "float64" };

/**
 * Decodes a tile of plain big-endian values. Their width is derived from the tile's length, since programs differ in
 * the width that they store.
 */
function decodeBigEndian(bytes: Uint8Array, { count, isFloat, scratch }: TileInput, isShuffled = false): TypedArray {
  const dtype = (isFloat ? FLOAT_OF_WIDTH : INTEGER_OF_WIDTH)[bytes.length / count];
  if (!dtype) throw new NdError("malformed", `its ${bytes.length} bytes are not those of ${count} pixels`);
  const aligned = bytesOf(scratch(Math.ceil(bytes.length / 4))).subarray(0, bytes.length);
  if (isShuffled) unshuffle(bytes, aligned, bytes.length / count);
  else aligned.set(bytes);
  return swapBigEndian(viewAs(dtype, aligned));
}

/** The inflated length that ends the gzip stream from `start` to `end`, if it is one that `count` pixels can have. */
function statedLength(bytes: Uint8Array, start: number, end: number, count: number): number | undefined {
  if (bytes[start] !== GZIP_ID || end - start < 4) return undefined;
  const length = viewOf(bytes).getUint32(end - 4, true);
  return length / count in INTEGER_OF_WIDTH ? length : undefined;
}

/**
 * Inflates adjacent gzipped tiles as the members of one gzip file, since a call to zlib costs more than a tile of one
 * row does. It gives nothing for other tiles, nor for damaged ones, whose fault shows when they are inflated one by one.
 */
export function inflateTogether(
  bytes: Uint8Array,
  tiles: { codec: string; count: number; length: number }[],
): Uint8Array[] | undefined {
  const starts = [0];
  let end = 0;
  for (const [i, { codec, count, length }] of tiles.entries()) {
    const stated = codec.startsWith("GZIP") ? statedLength(bytes, end, end + length, count) : undefined;
    if (stated === undefined) return undefined;
    starts.push(starts[i] + stated);
    end += length;
  }
  const maxBytes = starts[tiles.length];
  try {
    const all = tiles.length > 1 && inflateSync(bytes.subarray(0, end), { format: "gzip", maxBytes });
    return all && all.length === maxBytes ? tiles.map((_, i) => all.subarray(starts[i], starts[i + 1])) : undefined;
  } catch {
    return undefined;
  }
}

function gzip(isShuffled: boolean): Codec {
  return {
    decode(tile) {
      const { bytes, count } = tile;
      if (tile.isInflated) return decodeBigEndian(bytes, tile, isShuffled);
      const format = bytes[0] === GZIP_ID ? "gzip" : "zlib";
      const maxBytes = statedLength(bytes, 0, bytes.length, count) ?? 8 * count;
      return decodeBigEndian(inflateSync(bytes, { format, maxBytes, where: "gzip" }), tile, isShuffled);
    },
    maxPixelsPerByte: () => 1032,
    pixelsPerMs: 50_000,
    holdsFloats: true,
  };
}

function rice({ bytes, count, scratch }: TileInput, settings: CodecSettings): TypedArray {
  const width = settings.bytes as 1 | 2 | 4;
  const decoded = HOST_IS_LITTLE_ENDIAN && riceDecodeWasm(bytes, count, width, settings.blockSize);
  if (decoded) return viewAs(INTEGER_OF_WIDTH[width], decoded);
  const sums = scratch(count);
  const start = bytes.byteOffset;
  riceDecode(new DataView(bytes.buffer), start, start + bytes.length, sums, width, settings.blockSize);
  // The decoder wraps its sums at 32 bits. Storing them at their own width wraps them correctly.
  return width === 4 ? sums : width === 2 ? new Int16Array(sums) : new Uint8Array(sums);
}

function plio({ bytes, count, scratch }: TileInput): TypedArray {
  const out = scratch(count);
  plioDecode(bytes, out);
  return out;
}

/** The algorithms of table 36, by ZCMPTYPE. */
export const CODECS = new Map<string, Codec>([
  ["RICE_1", { decode: rice, maxPixelsPerByte: (blockSize) => (8 * blockSize) / 3 }],
  ["GZIP_1", gzip(false)],
  ["GZIP_2", gzip(true)],
  ["PLIO_1", { decode: plio, maxPixelsPerByte: () => 2048 }],
  [
    "HCOMPRESS_1",
    {
      decode: ({ bytes, count }, { smooth }) => hcompressDecode(bytes, count, smooth),
      maxPixelsPerByte: () => 2 ** 22,
      pixelsPerMs: 20_000,
    },
  ],
  [
    "NOCOMPRESS",
    {
      decode: (tile) => decodeBigEndian(tile.bytes, tile),
      maxPixelsPerByte: () => 1,
      holdsFloats: true,
    },
  ],
]);
