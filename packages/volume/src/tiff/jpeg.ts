// Decodes strips and tiles in TIFF's two JPEG compressions, by building a complete JPEG stream for each.
//
// Compression 7 is that of Technical Note 2. Compression 6, "old-style JPEG", is that of TIFF 6.0 (section 22). Its
// strips hold only coded data; their header is spread over TIFF fields, or lies in a separate stream or in the first
// strip.

import { type ByteSource, readBytes, viewOf } from "ndvec/io";
import { joinBytes } from "../image/bytes.ts";
import { malformed, unsupported } from "../image/faults.ts";
import { decodeFrame } from "../jpeg/decode.ts";
import { readFrame } from "../jpeg/frame.ts";
import { encodeSegment, isFrame, isRestart, MARKER, type Segment, START, segmentsOf } from "../jpeg/markers.ts";
import type { Directory } from "./directory.ts";
import type { Page } from "./page.ts";
import { PHOTOMETRIC } from "./tags.ts";

/** Decodes the complete JPEG stream of one strip or tile, after checking that its frame fits the page. */
function decodeStream(stream: Uint8Array, page: Page): Promise<Uint8Array> {
  const frame = readFrame(stream);
  const { width, height, bands, bits } = frame;
  // The frame may be too tall: some writers pad the last strip to the height of the others, or to whole blocks.
  const fits = width === page.segmentWidth && height < page.segmentHeight + 16 && bands === page.segmentBands;
  if (fits && bits > 8 === page.bits > 8 && page.bits <= 16) return decodeFrame(stream, frame);
  throw malformed(`a JPEG segment has ${width} × ${height} pixels of ${bands} bands of ${bits} bits`);
}

/** An Adobe marker that tells the decoder to apply no colour transform. */
const NO_TRANSFORM = encodeSegment(MARKER.adobe, [...new TextEncoder().encode("Adobe"), 0, 100, 0, 0, 0, 0, 0]);

/**
 * Decodes a strip or tile with compression 7, which is a JPEG stream whose tables may be in the JPEGTables field (TIFF
 * Technical Note 2). YCbCr is converted to RGB.
 */
export function decodeJpegSegment(stored: Uint8Array, page: Page, tables: Uint8Array): Promise<Uint8Array> {
  const colour = page.photometric === PHOTOMETRIC.yCbCr ? [] : [NO_TRANSFORM];
  return decodeStream(joinBytes([START, ...colour, tables.subarray(2, -2), stored.subarray(2)]), page);
}

const BASELINE_PROCESS = 1;
const MAX_HEADER_BYTES = 2 ** 17;
const END = Uint8Array.of(0xff, MARKER.end);

type Header = Pick<Segment, "marker" | "body">[];

/**
 * Returns the marker segments at the start of `bytes`, up to the scan header, and the index at which coded data starts.
 */
function splitHeader(bytes: Uint8Array): { header: Header; dataStart: number } {
  const header: Header = [];
  let dataStart = 0;
  const startsWithMarker = bytes[0] === 0xff && bytes[1] > 0 && !isRestart(bytes[1]);
  for (const segment of startsWithMarker ? segmentsOf(bytes) : []) {
    // A stream that holds only tables can be followed by unrelated bytes, so a gap between segments ends the header.
    const gap = segment.end - segment.body.length - 4 - dataStart;
    if (segment.marker === MARKER.end || gap > 8) break;
    header.push(segment);
    dataStart = segment.end;
    if (segment.marker === MARKER.scan) break;
  }
  return { header, dataStart };
}

/**
 * Returns the segments that affect the pixels, in their proper order. Each kind is taken from `header` if that has it,
 * and otherwise from `others`.
 */
function mergeHeaders(header: Header, others: Header): Header {
  const { adobe, quantizationTables, huffmanTables, restartInterval, baseline, scan } = MARKER;
  const kindOf = ({ marker }: Header[number]): number => (isFrame(marker) ? baseline : marker);
  return [adobe, quantizationTables, huffmanTables, restartInterval, baseline, scan].flatMap((kind) =>
    (header.some((segment) => kindOf(segment) === kind) ? header : others).filter(
      (segment) => kindOf(segment) === kind,
    ),
  );
}

function encodeHeader(header: Header): Uint8Array {
  return joinBytes([START, ...header.map(({ marker, body }) => encodeSegment(marker, body))]);
}

/** Reads the tables that the TIFF fields point to. Each component has its own, though they are often the same bytes. */
async function tablesInFields(source: ByteSource, directory: Directory, bands: number): Promise<Header> {
  const header: Header = [];
  const add = (marker: number, key: number, table: Uint8Array): void =>
    void header.push({ marker, body: joinBytes([Uint8Array.of(key), table]) });
  for (const [band, position] of (await directory.counts("JPEGQTables", bands)).entries()) {
    add(MARKER.quantizationTables, band, await readBytes(source, position, 64));
  }
  for (const [kind, name] of (["JPEGDCTables", "JPEGACTables"] as const).entries()) {
    for (const [band, position] of (await directory.counts(name, bands)).entries()) {
      const symbols = (await readBytes(source, position, 16)).reduce((sum, count) => sum + count);
      add(MARKER.huffmanTables, 16 * kind + band, await readBytes(source, position, 16 + symbols));
    }
  }
  return header;
}

/**
 * Builds the restart, frame and scan headers from the TIFF fields. The frame's size is filled in later, for each strip.
 */
async function layoutInFields(directory: Directory, page: Page): Promise<Header> {
  const bands = [...new Array(page.segmentBands).keys()];
  const isYCbCr = page.photometric === PHOTOMETRIC.yCbCr && bands.length > 1;
  const [across = 2, down = 2] = isYCbCr ? await directory.counts("YCbCrSubSampling", 2) : [1, 1];
  const tableOf = (band: number, name: "JPEGQTables" | "JPEGDCTables" | "JPEGACTables"): number =>
    Math.min(band, (directory.count(name) || 2) - 1);
  const components = bands.flatMap((band) => [
    band + 1,
    band > 0 ? 0x11 : 16 * across + down,
    tableOf(band, "JPEGQTables"),
  ]);
  const selectors = bands.flatMap((band) => [
    band + 1,
    16 * tableOf(band, "JPEGDCTables") + tableOf(band, "JPEGACTables"),
  ]);
  const interval = await directory.integer("JPEGRestartInterval", 0);
  return [
    { marker: MARKER.restartInterval, body: Uint8Array.of(interval >> 8, interval) },
    { marker: MARKER.extended, body: Uint8Array.of(page.bits, 0, 0, 0, 0, bands.length, ...components) },
    { marker: MARKER.scan, body: Uint8Array.of(bands.length, ...selectors, 0, 63, 0) },
  ];
}

/**
 * Builds the header that a page's old-style strips share. A JPEG stream takes precedence over the fields, which are
 * often wrong.
 */
export async function readOldHeader(
  source: ByteSource,
  directory: Directory,
  page: Page,
  firstStrip: number,
): Promise<Uint8Array> {
  if (page.segmentBands < page.bands || page.bands > 4) throw unsupported("old-style JPEG in separate planes");
  let header: Header = [];
  for (const position of [firstStrip, await directory.integer("JPEGInterchangeFormat", 0)]) {
    const length = position > 0 ? Math.min(MAX_HEADER_BYTES, source.size - position) : 0;
    if (length > 0) header = mergeHeaders(header, splitHeader(await readBytes(source, position, length)).header);
  }
  const has = (wanted: (marker: number) => boolean): boolean => header.some(({ marker }) => wanted(marker));
  if (!has(isFrame) && (await directory.integer("JPEGProc", BASELINE_PROCESS)) !== BASELINE_PROCESS) {
    throw unsupported("old-style lossless JPEG");
  }
  const hasTables = [MARKER.quantizationTables, MARKER.huffmanTables].every((kind) => has((marker) => marker === kind));
  const tables = hasTables ? [] : await tablesInFields(source, directory, page.bands);
  return encodeHeader(mergeHeaders(header, [...tables, ...(await layoutInFields(directory, page))]));
}

/** Returns a strip's coded data without leading or trailing markers, and with its restart markers renumbered from 0. */
function codedData(stored: Uint8Array): Uint8Array {
  const data = stored.slice(stored[0] === 0xff && isRestart(stored[1]) ? 2 : 0);
  let restarts = 0;
  for (let at = data.indexOf(0xff); at >= 0; at = data.indexOf(0xff, at + 1)) {
    if (data[at + 1] === MARKER.end || (isRestart(data[at + 1]) && at + 2 === data.length)) return data.subarray(0, at);
    if (isRestart(data[at + 1])) data[at + 1] = MARKER.firstRestart + (restarts++ % 8);
  }
  return data;
}

/** Decodes the first `rows` of an old-style strip or tile. */
export function decodeOldSegment(
  stored: Uint8Array,
  rows: number,
  page: Page,
  shared: Uint8Array,
): Promise<Uint8Array> {
  const own = splitHeader(stored);
  const header = mergeHeaders(own.header, splitHeader(shared).header).map(({ marker, body }) => {
    if (!isFrame(marker)) return { marker, body };
    if (body.length < 5) throw malformed("the JPEG frame header is too short");
    const sized = body.slice();
    viewOf(sized).setUint16(1, page.tiled ? page.segmentHeight : rows);
    viewOf(sized).setUint16(3, page.segmentWidth);
    return { marker, body: sized };
  });
  // An empty comment marks the end of the data for the decoder, which would otherwise take padding for damage.
  const stream = [
    encodeHeader(header),
    codedData(stored.subarray(own.dataStart)),
    encodeSegment(MARKER.comment, []),
    END,
  ];
  return decodeStream(joinBytes(stream), page);
}
