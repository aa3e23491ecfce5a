import { viewOf } from "ndvec/io";
import type { SliceType } from "../image/contract.ts";
import { checkExtents, cutShort, malformed, unsupported } from "../image/faults.ts";
import { isFrame, MARKER, type Segment, segmentsOf } from "./markers.ts";

/** A block of 64 samples takes at least one bit, and subsampled colour makes each block stand for more pixels. */
export const JPEG_BEST_RATIO: number = 2 ** 11;
const MAX_BANDS = 4;

export interface Component {
  id: number;
  /** The component's horizontal and vertical sampling factors. */
  across: number;
  down: number;
  quantizationTable: number;
}

/** A frame header (ITU T.81, B.2.2). */
export interface Frame extends SliceType {
  dtype: "uint8" | "uint16";
  marker: number;
  bits: number;
  components: Component[];
}

function parseFrame({ marker, body }: Segment): Frame {
  if (marker > MARKER.lossless) throw unsupported("hierarchical or arithmetic-coded JPEG");
  const [bits, , , , , bands] = body;
  if (body.length < 6 || body.length < 6 + 3 * bands) throw malformed("the JPEG frame header is too short");
  const isValidDepth = marker === MARKER.lossless ? bits >= 2 && bits <= 16 : bits === 8 || bits === 12;
  if (!isValidDepth || bands === 0 || bands > MAX_BANDS) throw unsupported(`JPEG with ${bands} bands of ${bits} bits`);
  const [height, width] = [1, 3].map((at) => viewOf(body).getUint16(at));
  checkExtents(width, height);
  const components = Array.from({ length: bands }, (_, i): Component => {
    const [id, sampling, quantizationTable] = body.subarray(6 + 3 * i);
    const factors = [sampling >> 4, sampling & 15];
    if (factors.some((factor) => factor < 1 || factor > 4)) throw malformed("a JPEG sampling factor is not 1 to 4");
    const [across, down] = bands > 1 ? factors : [1, 1];
    return { id, across, down, quantizationTable };
  });
  return { marker, bits, width, height, bands, dtype: bits > 8 ? "uint16" : "uint8", components };
}

/** Finds and parses the frame header of a stream. */
export function readFrame(stream: Uint8Array): Frame {
  for (const segment of segmentsOf(stream)) {
    if (isFrame(segment.marker)) return parseFrame(segment);
    if (segment.marker === MARKER.scan || segment.marker === MARKER.end) {
      throw malformed("the JPEG stream has no frame header");
    }
  }
  throw cutShort("the JPEG stream ends before its frame header");
}
