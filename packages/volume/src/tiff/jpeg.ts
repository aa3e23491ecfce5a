import { joinBytes } from "../image/bytes.ts";
import { encodeSegment, MARKER, START } from "../jpeg/markers.ts";
import { decodeStream } from "./jpeg-stream.ts";
import type { Page } from "./page.ts";
import { PHOTOMETRIC } from "./tags.ts";

/** A segment that says the components are the bands as they are. */
const NO_TRANSFORM = encodeSegment(MARKER.adobe, [...new TextEncoder().encode("Adobe"), 0, 100, 0, 0, 0, 0, 0]);

/** A segment is a JPEG stream whose tables may be in a field of their own (TIFF Technical Note 2). YCbCr gives RGB. */
export function decodeJpegSegment(stored: Uint8Array, page: Page, tables: Uint8Array): Promise<Uint8Array> {
  const colour = page.photometric === PHOTOMETRIC.yCbCr ? [] : [NO_TRANSFORM];
  return decodeStream(joinBytes([START, ...colour, tables.subarray(2, -2), stored.subarray(2)]), page);
}
