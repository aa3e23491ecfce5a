// Turns the data of each encoding into plain bytes, piece by piece.
import { dtypeInfo, type TypedArray, zeros } from "ndvec";
import { bytesOf, convertByteOrder, type InflateSourceOptions } from "ndvec/io";
import { DEFLATE_BEST_RATIO, malformed } from "../image/faults.ts";
import type { Encoding, Scan } from "./contract.ts";
import { parseNumber, quoted } from "./text-header.ts";

type Pieces = AsyncIterable<Uint8Array>;

const LONGEST_NUMBER = 1000;
const ASCII = new TextDecoder("latin1");

function bytesOfWords(words: string[], { dtype, littleEndian }: Scan): Uint8Array {
  const { bytes, components, min, max } = dtypeInfo(dtype);
  const values = zeros([words.length], components === 1 ? dtype : bytes === 8 ? "float32" : "float64")
    .data as TypedArray;
  for (const [i, word] of words.entries()) {
    const value = dtype.endsWith("int64") && /^[-+]?\d+$/.test(word) ? BigInt(word) : parseNumber(word, "its data");
    if (max !== Infinity && !(value >= min && value <= max && Number.isInteger(Number(value)))) {
      throw malformed(`its data has ${quoted(word)}, which is no ${dtype}`);
    }
    values[i] = dtype.endsWith("int64") ? BigInt(value) : value;
  }
  convertByteOrder(values, bytes / components, littleEndian);
  return bytesOf(values);
}

/** Numbers in decimal, with white space or commas between them. What follows the last that is needed is ignored. */
async function* fromText(pieces: Pieces, scan: Scan, neededBytes: number): Pieces {
  const { bytes, components } = dtypeInfo(scan.dtype);
  let missing = (neededBytes / bytes) * components;
  let unfinished = "";
  for await (const piece of pieces) {
    const parts = (unfinished + ASCII.decode(piece)).split(/[\s,]+/);
    unfinished = parts.pop() as string;
    const words = parts.filter(Boolean).slice(0, missing);
    missing -= words.length;
    yield bytesOfWords(words, scan);
    if (missing === 0) return;
    if (unfinished.length > LONGEST_NUMBER) throw malformed(`its data has ${quoted(unfinished)} in place of a number`);
  }
  if (unfinished) yield bytesOfWords([unfinished], scan);
}

async function* fromHex(pieces: Pieces): Pieces {
  let unfinished = "";
  for await (const piece of pieces) {
    const digits = unfinished + ASCII.decode(piece).replace(/\s+/g, "");
    const stranger = /[^\da-f]/i.exec(digits);
    if (stranger) throw malformed(`its data has ${quoted(stranger[0])} in place of a hexadecimal digit`);
    const bytes = new Uint8Array(digits.length >> 1);
    for (let i = 0; i < bytes.length; i++) bytes[i] = Number.parseInt(digits.slice(2 * i, 2 * i + 2), 16);
    unfinished = digits.slice(2 * bytes.length);
    yield bytes;
  }
}

/** Two values in each byte, the first in its low half. Each row starts with a new byte. */
async function* fromNibbles(pieces: Pieces, { shape }: Scan): Pieces {
  const width = shape[shape.length - 1];
  let column = 0;
  for await (const piece of pieces) {
    const values = new Uint8Array(2 * piece.length);
    let count = 0;
    for (const byte of piece) {
      values[count++] = byte & 15;
      if (column + 1 < width) values[count++] = byte >> 4;
      column = column + 2 < width ? column + 2 : 0;
    }
    yield values.subarray(0, count);
  }
}

async function* fromBzip2(pieces: Pieces): Pieces {
  yield* (await import("@x/codecs")).decodeStream("bzip2", pieces);
}

interface EncodingFacts {
  /** The most bytes that one stored byte can stand for. */
  bestRatio: number;
  isCompression?: boolean;
  /** Without it, `inflateSource` knows the encoding by its name. */
  decode?(pieces: Pieces, scan: Scan, neededBytes: number): ReturnType<NonNullable<InflateSourceOptions["decode"]>>;
}

export const ENCODINGS: Record<Encoding, EncodingFacts> = {
  raw: { bestRatio: 1 },
  gzip: { bestRatio: DEFLATE_BEST_RATIO, isCompression: true },
  zlib: { bestRatio: DEFLATE_BEST_RATIO, isCompression: true },
  bzip2: { bestRatio: 2 ** 21, isCompression: true, decode: fromBzip2 },
  text: { bestRatio: 8, decode: fromText },
  hex: { bestRatio: 0.5, decode: fromHex },
  nibbles: { bestRatio: 2, decode: fromNibbles },
};
