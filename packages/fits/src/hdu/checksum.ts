import { type ByteSource, readBytes } from "ndvec/io";
import { FitsHeader } from "../header/header.ts";
import { textOf } from "../header/keywords.ts";
import { parseCards } from "../header/parse-card.ts";
import { latin1Text } from "../text.ts";
import type { ChecksumReport } from "./describe.ts";
import type { Stored } from "./hdu.ts";

// The checksums are defined in section 4.4.2.7 and appendix J of the FITS Standard 4.0.
const ALL_ONES = 2 ** 32 - 1;
const PIECE_BYTES = 2 ** 20;
/** The value that CHECKSUM has while the HDU's sum is computed. */
export const ZERO_CHECKSUM = "0".repeat(16);

/** Adds big-endian words to a sum, in ones' complement arithmetic. */
export function addWords(bytes: Uint8Array, start: number): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let sum = start;
  for (let from = 0; from < bytes.length; from += PIECE_BYTES) {
    const end = Math.min(bytes.length, from + PIECE_BYTES);
    for (let at = from; at < end; at += 4) sum += view.getUint32(at);
    sum = sum === 0 ? 0 : sum % ALL_ONES || ALL_ONES;
  }
  return sum;
}

/** The ones' complement sum of a source whose size is a multiple of the block size. */
export async function sumOf(source: ByteSource, signal?: AbortSignal): Promise<number> {
  const buffer = new Uint8Array(Math.min(source.size, PIECE_BYTES));
  let sum = 0;
  for (let at = 0; at < source.size; at += PIECE_BYTES) {
    const piece = buffer.subarray(0, source.size - at);
    signal?.throwIfAborted();
    await source.readInto(at, piece);
    sum = addWords(piece, sum);
  }
  return sum;
}

/**
 * Encodes the value of CHECKSUM as 16 letters and digits. `sum` is the HDU's sum with {@link ZERO_CHECKSUM} in the
 * card; with the result in its place, the HDU sums to all ones.
 */
export function encodeChecksum(sum: number): string {
  const codes = new Array<number>(16);
  for (let place = 0; place < 4; place++) {
    const byte = (~sum >>> (24 - 8 * place)) & 255;
    const digits = [byte & 3, 0, 0, 0].map((rest) => 48 + (byte >> 2) + rest);
    // Punctuation is avoided by raising one character and lowering its neighbour, which keeps their sum.
    for (const pair of [0, 2]) {
      while (/[^0-9A-Za-z]/.test(String.fromCharCode(digits[pair], digits[pair + 1]))) {
        digits[pair]++;
        digits[pair + 1]--;
      }
    }
    // The value starts in column 12, one byte before a word boundary, so the characters are rotated by one.
    for (let word = 0; word < 4; word++) codes[(4 * word + place + 1) % 16] = digits[word];
  }
  return String.fromCharCode(...codes);
}

/** Checks a stored HDU against the sums in its own header. */
export async function verifyStored(
  { bytes, headerBytes }: Stored,
  where: string,
  signal?: AbortSignal,
): Promise<ChecksumReport> {
  bytes.check(0, bytes.size, where);
  const head = await readBytes(bytes, 0, headerBytes);
  const text = latin1Text(head);
  // Most headers have neither sum, and need not be parsed again.
  const header = new FitsHeader().load(/CHECKSUM|DATASUM/i.test(text) ? parseCards(text) : []);
  const checksum = textOf(header, "CHECKSUM").trim();
  const datasum = textOf(header, "DATASUM").trim();
  const sum = checksum || datasum ? await sumOf(bytes.slice(headerBytes), signal) : 0;
  return {
    checksum: checksum ? (addWords(head, sum) === ALL_ONES ? "ok" : "wrong") : "missing",
    datasum: datasum ? (Number(datasum) === sum ? "ok" : "wrong") : "missing",
  };
}
