import { malformed } from "../image/faults.ts";
import { decodeFrame } from "../jpeg/decode.ts";
import { readFrame } from "../jpeg/frame.ts";
import type { Page } from "./page.ts";

/** Decodes the whole stream of one strip or tile, once it is known to fit the page. */
export function decodeStream(stream: Uint8Array, page: Page): Promise<Uint8Array> {
  const frame = readFrame(stream);
  const { width, height, bands, bits } = frame;
  // Some writers code the last strip with as many rows as the others, or the only strip with the rows of whole blocks.
  const fits = width === page.segmentWidth && height < page.segmentHeight + 16 && bands === page.segmentBands;
  if (fits && bits > 8 === page.bits > 8 && page.bits <= 16) return decodeFrame(stream, frame);
  throw malformed(`a JPEG segment has ${width} × ${height} pixels of ${bands} bands of ${bits} bits`);
}
