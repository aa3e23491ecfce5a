import { dtypeInfo } from "ndvec";
import { convertByteOrder, type Task } from "ndvec/io";
import { schemeOf } from "./compressions.ts";
import { type Page, rowBytes } from "./page.ts";
import { undoDifferences, undoFloatPredictor } from "./predictor.ts";
import { PREDICTOR } from "./tags.ts";
import { isFullWidth, widen } from "./widen.ts";

/** Segments of one page, to be decoded one below the other. */
export interface DecodeJob {
  page: Page;
  stored: Uint8Array;
  segments: { start: number; length: number; rows: number }[];
  /** What its compression needs besides a segment, such as the tables of JPEG. */
  parameters: Uint8Array;
}

function reverseBits(byte: number): number {
  const pairs = ((byte & 0x55) << 1) | ((byte >> 1) & 0x55);
  const nibbles = ((pairs & 0x33) << 2) | ((pairs >> 2) & 0x33);
  return (nibbles << 4) | (nibbles >> 4);
}

/** Turns decompressed rows into native samples of the page's dtype, in place if they are as wide. */
export function toSamples(rows: Uint8Array, page: Page): Uint8Array {
  const { bits, predictor, segmentBands } = page;
  const rowLength = page.segmentWidth * segmentBands;
  const width = bits / 8 / dtypeInfo(page.dtype).components;
  const littleEndian = page.littleEndian && predictor !== PREDICTOR.float;
  if (predictor === PREDICTOR.float) undoFloatPredictor(rows, width, rowLength, segmentBands);
  if (isFullWidth(page) || predictor === PREDICTOR.horizontal) {
    convertByteOrder(rows, width, littleEndian);
    if (predictor === PREDICTOR.horizontal) undoDifferences(rows, width, rowLength, segmentBands);
    if (isFullWidth(page)) return rows;
    convertByteOrder(rows, width, littleEndian);
  }
  return widen(rows, page, littleEndian);
}

async function decode({ page: given, stored, segments, parameters }: DecodeJob): Promise<Uint8Array> {
  const scheme = schemeOf(given);
  const page = scheme.givesSamples ? { ...given, bits: 8 * dtypeInfo(given.dtype).bytes } : given;
  const input = page.reversedBits && !scheme.givesSamples ? stored.map(reverseBits) : stored;
  const out = new Uint8Array(segments.reduce((sum, { rows }) => sum + rows, 0) * rowBytes(page));
  let at = 0;
  for (const { start, length, rows } of segments) {
    const end = at + rows * rowBytes(page);
    await scheme.decode(input.subarray(start, start + length), out.subarray(at, end), page, parameters);
    at = end;
  }
  return scheme.givesSamples ? out : toSamples(out, page);
}

export const decodeTask: Task<DecodeJob, Uint8Array> = {
  base: import.meta.url,
  module: "./decode-tiff-task.js",
  name: "decodeTask",
  run: decode,
};
