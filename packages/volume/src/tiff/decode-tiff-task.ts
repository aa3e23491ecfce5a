import { dtypeInfo } from "ndvec";
import { convertByteOrder, type Task } from "ndvec/io";
import { schemeOf } from "./compressions.ts";
import { type Page, rowBytes } from "./page.ts";
import { undoDifferences, undoFloatPredictor } from "./predictor.ts";
import { PREDICTOR } from "./tags.ts";
import { isFullWidth, widen } from "./widen.ts";

/** Some strips or tiles of one page. They are decoded into one array, each below the previous one. */
export interface DecodeJob {
  page: Page;
  stored: Uint8Array;
  segments: { start: number; length: number; rows: number }[];
  /** The data that all segments of the page share, such as JPEG tables. */
  parameters: Uint8Array;
}

function reverseBits(byte: number): number {
  const pairs = ((byte & 0x55) << 1) | ((byte >> 1) & 0x55);
  const nibbles = ((pairs & 0x33) << 2) | ((pairs >> 2) & 0x33);
  return (nibbles << 4) | (nibbles >> 4);
}

/**
 * Turns decompressed rows into samples of the page's dtype in native byte order. This is done in place, unless the
 * samples must be widened.
 */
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

async function decode({ page: storedPage, stored, segments, parameters }: DecodeJob): Promise<Uint8Array> {
  const scheme = schemeOf(storedPage);
  const page = scheme.returnsSamples ? { ...storedPage, bits: 8 * dtypeInfo(storedPage.dtype).bytes } : storedPage;
  const input = page.reversedBits && !scheme.returnsSamples ? stored.map(reverseBits) : stored;
  const out = new Uint8Array(segments.reduce((sum, { rows }) => sum + rows, 0) * rowBytes(page));
  let at = 0;
  for (const { start, length, rows } of segments) {
    const end = at + rows * rowBytes(page);
    await scheme.decode(input.subarray(start, start + length), out.subarray(at, end), page, parameters);
    at = end;
  }
  return scheme.returnsSamples ? out : toSamples(out, page);
}

export const decodeTask: Task<DecodeJob, Uint8Array> = {
  base: import.meta.url,
  module: "./decode-tiff-task.js",
  name: "decodeTask",
  run: decode,
};
