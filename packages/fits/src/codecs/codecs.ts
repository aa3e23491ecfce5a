import { NdError, type NumericDType, type TypedArray, zeros } from "ndvec";
import { HOST_IS_LITTLE_ENDIAN, inflateSync, unshuffle } from "ndvec/io";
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
  count: number;
  /** Whether the tile holds floats, not integers. */
  isFloat: boolean;
  /** Returns an array of `count` integers to decode into. The next tile may overwrite it. */
  scratch(): Int32Array;
}

interface Codec {
  decode(tile: TileInput, settings: CodecSettings): TypedArray;
  /** The largest number of pixels that one compressed byte can decode to. */
  maxPixelsPerByte(blockSize: number): number;
  holdsFloats?: boolean;
}

const INTEGER_OF_WIDTH: Record<number, NumericDType> = { 1: "uint8", 2: "int16", 4: "int32", 8: "int64" };
const FLOAT_OF_WIDTH: Record<number, NumericDType> = { 4: "float32", 8: "float64" };

/**
 * Decodes a tile of plain big-endian values. Their width is derived from the tile's length, since programs differ in
 * the width that they store.
 */
function decodeBigEndian(bytes: Uint8Array, count: number, isFloat: boolean, isShuffled = false): TypedArray {
  const dtype = (isFloat ? FLOAT_OF_WIDTH : INTEGER_OF_WIDTH)[bytes.length / count];
  if (!dtype) throw new NdError("malformed", `its ${bytes.length} bytes are not those of ${count} pixels`);
  const aligned = zeros([bytes.length], "uint8").data;
  if (isShuffled) unshuffle(bytes, aligned, bytes.length / count);
  else aligned.set(bytes);
  return swapBigEndian(viewAs(dtype, aligned));
}

function gzip(isShuffled: boolean): Codec {
  return {
    decode({ bytes, count, isFloat }) {
      const format = bytes[0] === 0x1f ? "gzip" : "zlib";
      // A gzip stream ends with its inflated length, so the buffer need not have the largest possible size.
      const statedLength = new DataView(bytes.buffer, bytes.byteOffset).getUint32(Math.max(0, bytes.length - 4), true);
      const maxBytes = format === "gzip" && statedLength / count in INTEGER_OF_WIDTH ? statedLength : 8 * count;
      return decodeBigEndian(inflateSync(bytes, { format, maxBytes, where: "gzip" }), count, isFloat, isShuffled);
    },
    maxPixelsPerByte: () => 1032,
    holdsFloats: true,
  };
}

function rice({ bytes, count, scratch }: TileInput, settings: CodecSettings): TypedArray {
  const width = settings.bytes as 1 | 2 | 4;
  const decoded = HOST_IS_LITTLE_ENDIAN && riceDecodeWasm(bytes, count, width, settings.blockSize);
  if (decoded) return viewAs(INTEGER_OF_WIDTH[width], decoded);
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
  ["RICE_1", { decode: rice, maxPixelsPerByte: (blockSize) => (8 * blockSize) / 3 }],
  ["GZIP_1", gzip(false)],
  ["GZIP_2", gzip(true)],
  ["PLIO_1", { decode: plio, maxPixelsPerByte: () => 2048 }],
  [
    "HCOMPRESS_1",
    {
      decode: ({ bytes, count }, { smooth }) => hcompressDecode(bytes, count, smooth),
      maxPixelsPerByte: () => 2 ** 22,
    },
  ],
  [
    "NOCOMPRESS",
    {
      decode: ({ bytes, count, isFloat }) => decodeBigEndian(bytes, count, isFloat),
      maxPixelsPerByte: () => 1,
      holdsFloats: true,
    },
  ],
]);
