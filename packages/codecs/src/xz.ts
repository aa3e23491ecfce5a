// One stream of the .xz file format, version 1.2. Its blocks are LZMA2, perhaps after the delta filter.
import { NdError } from "ndvec";
import { crc32, viewOf } from "ndvec/io";
import { type Codec, cutShort, damaged, roomFor } from "./codec.ts";
import { decodeLzma2 } from "./lzma.ts";

const MAGIC = "\xfd7zXZ\0";
const STREAM_HEADER_BYTES = 12;
const FILTER = { delta: 0x03, lzma2: 0x21 } as const;
const CHECK = { crc32: 1, crc64: 4 } as const;
/** The smallest chunk that stands for 2 MiB has 11 bytes. */
const BEST_RATIO = 2 ** 18;

/** ECMA-182's polynomial with its bits reversed. Each entry of the table is a low and a high half. */
const CRC64_POLYNOMIAL = 0xc96c5795d7870f42n;
const CRC64_TABLE = Int32Array.from({ length: 512 }, (_, i) => {
  let entry = BigInt(i >> 1);
  for (let bit = 0; bit < 8; bit++) entry = (entry >> 1n) ^ (entry & 1n ? CRC64_POLYNOMIAL : 0n);
  return Number(BigInt.asIntN(32, i % 2 ? entry >> 32n : entry));
});

function crc64(bytes: Uint8Array): number[] {
  let low = -1;
  let high = -1;
  for (let i = 0; i < bytes.length; i++) {
    const entry = 2 * ((low ^ bytes[i]) & 255);
    low = CRC64_TABLE[entry] ^ ((low >>> 8) | (high << 24));
    high = CRC64_TABLE[entry + 1] ^ (high >>> 8);
  }
  return [~low >>> 0, ~high >>> 0];
}

function checkSum(words: readonly number[], stored: Uint8Array): void {
  if (words.some((word, i) => word !== viewOf(stored).getUint32(4 * i, true)))
    throw damaged("xz", "a checksum is wrong");
}

/** The distances of a block's delta filters, in the order in which they are undone. */
function deltasOf(header: Uint8Array): number[] {
  checkSum([crc32(header.subarray(0, -4))], header.subarray(-4));
  const flags = header[1];
  let at = 2;
  // The two optional sizes have 7 bits in each byte.
  for (const flag of [0x40, 0x80]) if (flags & flag) while (header[at++] >= 0x80);
  const deltas: number[] = [];
  for (let left = flags & 3; left >= 0; left--, at += 3) {
    if (header[at] !== (left > 0 ? FILTER.delta : FILTER.lzma2)) {
      throw new NdError("unsupported", `the xz filter ${header[at]} is not supported`);
    }
    if (left > 0) deltas.unshift(header[at + 2] + 1);
  }
  return deltas;
}

export const xz: Codec = {
  decode(input, options) {
    let at = 0;
    const take = (count: number): Uint8Array => {
      at += count;
      if (at > input.length) throw cutShort("xz");
      return input.subarray(at - count, at);
    };
    const start = take(STREAM_HEADER_BYTES);
    if (String.fromCharCode(...start.subarray(0, MAGIC.length)) !== MAGIC) throw damaged("xz", "it has no header");
    checkSum([crc32(start.subarray(6, 8))], start.subarray(8));
    const check = start[7] & 15;
    const out = roomFor(Math.min(options.maxBytes, BEST_RATIO * input.length), options);
    let length = 0;
    // A zero in the place of a block's header starts the index.
    while (input[at] !== 0) {
      const deltas = deltasOf(take(4 * ((input[at] ?? 0) + 1)));
      const { read, written } = decodeLzma2(input.subarray(at), out.subarray(length));
      const block = out.subarray(length, length + written);
      for (const distance of deltas) for (let i = distance; i < written; i++) block[i] += block[i - distance];
      take(4 * Math.ceil(read / 4));
      const stored = take(check === 0 ? 0 : 2 << Math.ceil(check / 3));
      if (check === CHECK.crc32) checkSum([crc32(block)], stored);
      if (check === CHECK.crc64) checkSum(crc64(block), stored);
      length += written;
    }
    if (!String.fromCharCode(...input.subarray(Math.max(at, input.length - 16))).includes("YZ")) throw cutShort("xz");
    return out.subarray(0, length);
  },
};
