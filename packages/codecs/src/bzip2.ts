import { Bits } from "./bits.ts";
import { readBlock } from "./bzip2-block.ts";
import { damaged } from "./codec.ts";
import { type Input, PIECE_BYTES, streamingCodec } from "./stream.ts";

const NAME = "bzip2";
/** "BZh" */
const SIGNATURE = 0x425a68;
const BLOCK_MARK = 0x314159265359;
const END_MARK = 0x177245385090;
const BYTES_A_LEVEL = 100_000;
/** 900,000 symbols of 20 bits, and the tables before them. */
const LONGEST_BLOCK = 2_400_000;
/** After four equal bytes comes the count of further ones. */
const RUN_START = 4;
const LONGEST_RUN = 255;

/** CRC-32 with the high bit first, unlike that of gzip. */
const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 24;
  for (let bit = 0; bit < 8; bit++) crc = crc < 0 ? (crc << 1) ^ 0x04c11db7 : crc << 1;
  return crc;
});

function addToCrc(start: number, bytes: Uint8Array): number {
  let crc = start;
  for (let i = 0; i < bytes.length; i++) crc = (crc << 8) ^ CRC_TABLE[(crc >>> 24) ^ bytes[i]];
  return crc;
}

/** Expands the runs of a block from `text.at` on, until a piece is full. It stops only between runs. */
function expandRuns(text: Input): Uint8Array {
  const { bytes } = text;
  const out = new Uint8Array(Math.min(PIECE_BYTES, 64 * bytes.length) + RUN_START + LONGEST_RUN);
  const full = out.length - RUN_START - LONGEST_RUN;
  let { at } = text;
  let length = 0;
  while (at < bytes.length && length < full) {
    const byte = bytes[at++];
    out[length++] = byte;
    let run = 1;
    for (; run < RUN_START && at < bytes.length && bytes[at] === byte; run++, at++) out[length++] = byte;
    if (run === RUN_START && at < bytes.length) for (let more = bytes[at++]; more > 0; more--) out[length++] = byte;
  }
  text.at = at;
  return out.subarray(0, length);
}

function* decodeOneStream(bits: Bits): Generator<Uint8Array | number, void> {
  const level = bits.read(24) === SIGNATURE ? bits.read(8) - "0".charCodeAt(0) : 0;
  if (level < 1 || level > 9) throw damaged(NAME, "its header is not valid");
  const column = new Int32Array(level * BYTES_A_LEVEL);
  for (let streamCrc = 0; ; ) {
    yield LONGEST_BLOCK;
    const mark = bits.read(24) * 2 ** 24 + bits.read(24);
    const storedCrc = bits.readWide(32) | 0;
    if (mark === END_MARK && storedCrc === streamCrc) return;
    if (mark !== BLOCK_MARK)
      throw damaged(NAME, mark === END_MARK ? "its checksum is wrong" : "a block lacks its mark");
    let crc = -1;
    for (const text = { bytes: readBlock(bits, column), at: 0 }; text.at < text.bytes.length; ) {
      const piece = expandRuns(text);
      crc = addToCrc(crc, piece);
      yield piece;
    }
    if (~crc !== storedCrc) throw damaged(NAME, "a block's checksum is wrong");
    streamCrc = ((streamCrc << 1) | (streamCrc >>> 31)) ^ storedCrc;
  }
}

/** As for the `bzip2` command, what follows a stream is ignored unless it starts like another. */
function startsStream({ bytes, at }: Input): boolean {
  const next = String.fromCharCode(...bytes.subarray(at, at + 3));
  return next !== "" && "BZh".startsWith(next);
}

/** bzip2, also as several streams in a row, which parallel compressors write. */
export const bzip2 = streamingCodec(NAME, function* (input) {
  const bits = new Bits(NAME, input);
  yield 4;
  do {
    yield* decodeOneStream(bits);
    bits.skipToByte();
    yield 4;
  } while (startsStream(input));
});
