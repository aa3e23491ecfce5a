import { NdError, type NumericDType, type TypedArray, zeros } from "ndvec";
import { HOST_IS_LITTLE_ENDIAN, inflateSync, unshuffle } from "ndvec/io";
import { swapped, viewAs } from "../values/typed-view.ts";
import { hcompressDecode } from "./hcompress.ts";
import { plioDecode } from "./plio.ts";
import { riceDecode, riceDecodeFast } from "./rice-decode.ts";

/** What a codec needs to know beside a tile's bytes. */
export interface CodecSettings {
  /** BYTEPIX and BLOCKSIZE of Rice, and SMOOTH of HCOMPRESS. */
  bytes: number;
  blockSize: number;
  smooth: boolean;
}

/** One tile. Its bytes are followed in their buffer by the slack that Rice needs. */
export interface TileInput {
  bytes: Uint8Array;
  count: number;
  /** Whether it holds floats, not integers. */
  isFloat: boolean;
  /** An array of `count` integers that the next tile uses again. */
  scratch(): Int32Array;
}

interface Codec {
  decode(tile: TileInput, settings: CodecSettings): TypedArray;
  /** The most pixels that a byte can stand for. */
  bestRatio(blockSize: number): number;
  holdsFloats?: boolean;
}

const INTEGERS: Record<number, NumericDType> = { 1: "uint8", 2: "int16", 4: "int32", 8: "int64" };
const FLOATS: Record<number, NumericDType> = { 4: "float32", 8: "float64" };

/** Programs store a tile's values at different widths, so the width is derived from the tile's length. */
function bigEndian(bytes: Uint8Array, count: number, isFloat: boolean, isShuffled = false): TypedArray {
  const dtype = (isFloat ? FLOATS : INTEGERS)[bytes.length / count];
  if (!dtype) throw new NdError("malformed", `its ${bytes.length} bytes are not those of ${count} pixels`);
  const aligned = zeros([bytes.length], "uint8").data;
  if (isShuffled) unshuffle(bytes, aligned, bytes.length / count);
  else aligned.set(bytes);
  return swapped(viewAs(dtype, aligned));
}

function gzip(isShuffled: boolean): Codec {
  return {
    decode({ bytes, count, isFloat }) {
      const format = bytes[0] === 0x1f ? "gzip" : "zlib";
      // A gzip stream ends with its inflated length, so the buffer need not have the largest possible size.
      const stated = new DataView(bytes.buffer, bytes.byteOffset).getUint32(Math.max(0, bytes.length - 4), true);
      const maxBytes = format === "gzip" && stated / count in INTEGERS ? stated : 8 * count;
      return bigEndian(inflateSync(bytes, { format, maxBytes, where: "gzip" }), count, isFloat, isShuffled);
    },
    bestRatio: () => 1032,
    holdsFloats: true,
  };
}

function rice({ bytes, count, scratch }: TileInput, settings: CodecSettings): TypedArray {
  const width = settings.bytes as 1 | 2 | 4;
  const decoded = HOST_IS_LITTLE_ENDIAN && riceDecodeFast(bytes, count, width, settings.blockSize);
  if (decoded) return viewAs(INTEGERS[width], decoded);
  const sums = scratch();
  const start = bytes.byteOffset;
  riceDecode(new DataView(bytes.buffer), start, start + bytes.length, sums, width, settings.blockSize);
  // The decoder wraps its sums at 32 bits. Storing them at their own width wraps them correctly.
  return width === 4 ? sums : width === 2 ? new Int16Array(sums) : new Uint8Array(sums);
}

function plio({ bytes, scratch }: TileInput): TypedArray {
  const out = scratch();
  plioDecode(bytes, out);
  return out;
}

/** The algorithms of table 36, by ZCMPTYPE. */
export const CODECS = new Map<string, Codec>([
  ["RICE_1", { decode: rice, bestRatio: (blockSize) => (8 * blockSize) / 3 }],
  ["GZIP_1", gzip(false)],
  ["GZIP_2", gzip(true)],
  ["PLIO_1", { decode: plio, bestRatio: () => 2048 }],
  [
    "HCOMPRESS_1",
    { decode: ({ bytes, count }, { smooth }) => hcompressDecode(bytes, count, smooth), bestRatio: () => 2 ** 22 },
  ],
  [
    "NOCOMPRESS",
    {
      decode: ({ bytes, count, isFloat }) => bigEndian(bytes, count, isFloat),
      bestRatio: () => 1,
      holdsFloats: true,
    },
  ],
]);
