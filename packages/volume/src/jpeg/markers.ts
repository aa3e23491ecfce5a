// The marker segments of a JPEG stream (ITU T.81, annex B).
import { joinBytes } from "../image/bytes.ts";

export const MARKER = {
  baseline: 0xc0,
  extended: 0xc1,
  progressive: 0xc2,
  lossless: 0xc3,
  huffmanTables: 0xc4,
  firstRestart: 0xd0,
  start: 0xd8,
  end: 0xd9,
  scan: 0xda,
  quantizationTables: 0xdb,
  restartInterval: 0xdd,
  adobe: 0xee,
  comment: 0xfe,
} as const;

export const START: Uint8Array = Uint8Array.of(0xff, MARKER.start);

export interface Segment {
  marker: number;
  /** The bytes that follow the segment's length field. */
  body: Uint8Array;
  /** Where the next segment, or a scan's coded data, starts. */
  end: number;
}

export function isRestart(marker: number): boolean {
  return (marker & 0xf8) === MARKER.firstRestart;
}

/** Whether a marker starts a frame. Three markers in that range have other meanings. */
export function isFrame(marker: number): boolean {
  return (marker & 0xf0) === 0xc0 && ![MARKER.huffmanTables, 0xc8, 0xcc].includes(marker);
}

/**
 * Yields the segments of a stream, and the marker that ends it. Coded data and stray bytes are skipped, and a truncated
 * segment is not yielded.
 */
export function* segmentsOf(stream: Uint8Array): Generator<Segment, void> {
  for (let at = stream.indexOf(0xff); at >= 0 && at + 1 < stream.length; at = stream.indexOf(0xff, at)) {
    const marker = stream[++at];
    if (marker === MARKER.end) {
      yield { marker, body: new Uint8Array(0), end: at + 1 };
      return;
    }
    if (marker <= 1 || marker === 0xff || marker === MARKER.start || isRestart(marker)) continue;
    const end = at + 1 + Math.max(2, (stream[at + 1] << 8) | stream[at + 2]);
    if (end > stream.length) return;
    yield { marker, body: stream.subarray(at + 3, end), end };
    at = end;
  }
}

export function encodeSegment(marker: number, body: ArrayLike<number>): Uint8Array {
  const length = body.length + 2;
  return joinBytes([Uint8Array.of(0xff, marker, length >> 8, length), Uint8Array.from(body)]);
}
