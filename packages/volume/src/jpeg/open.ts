import { NdError } from "ndvec";
import { type ByteSource, checkLimit, readBytes, runTask } from "ndvec/io";
import { statesPixelSize } from "../image/axes.ts";
import { rangeOfBits } from "../image/coding.ts";
import { type ImageFile, ONE_PAGE, type OpenContext } from "../image/contract.ts";
import { checkRatio, leftOutCaveats } from "../image/faults.ts";
import { copyRequestedPart, sliceBytes, vecOver } from "../image/samples.ts";
import { decodeTask } from "./decode-jpeg-task.ts";
import { type Frame, JPEG_BEST_RATIO, readFrame } from "./frame.ts";
import { isFrame, MARKER, type Segment, segmentsOf } from "./markers.ts";

const MS_PER_MIB = 20;
/** The application segments that a user would miss, by the text that they start with. */
const UNREAD: [start: string, what: string][] = [
  ["Exif", "its EXIF metadata, with any rotation"],
  ["http://ns.adobe.com/xap", "its XMP metadata"],
  ["ICC_PROFILE", "its ICC colour profile"],
];
/** The number of units in a metre, indexed by JFIF's code for the unit of density: none, inch or centimetre. */
const UNITS_PER_METRE = [0, 1 / 0.0254, 100];

/** Names what a segment holds that is not read, if a user would miss it. */
function unreadPart({ marker, body }: Segment): string | undefined {
  if (marker === MARKER.comment) return "its comment";
  const text = String.fromCharCode(...body.subarray(0, 32));
  if (!text.startsWith("JFIF")) return UNREAD.find(([start]) => text.startsWith(start))?.[1];
  return statesPixelSize(((body[8] << 8) | body[9]) * UNITS_PER_METRE[body[7]]) ? "its pixel size" : undefined;
}

function unreadParts(stream: Uint8Array): string[] {
  const parts: string[] = [];
  for (const segment of segmentsOf(stream)) {
    if (isFrame(segment.marker)) break;
    const part = unreadPart(segment);
    if (part) parts.push(part);
  }
  return parts;
}

/** Finds the frame header. It follows metadata of any length, so ever longer prefixes of the file are tried. */
async function findFrame(source: ByteSource): Promise<{ frame: Frame; caveats: string[] }> {
  for (let length = 2 ** 12; ; length *= 16) {
    try {
      const start = await readBytes(source, 0, Math.min(length, source.size));
      const frame = readFrame(start);
      const inks = frame.bands === 4 ? ["the mark that its bands are inks, such as CMYK"] : [];
      return { frame, caveats: leftOutCaveats([...unreadParts(start), ...inks]) };
    } catch (error) {
      if (length >= source.size || !(error instanceof NdError) || error.code !== "truncated") throw error;
    }
  }
}

export async function open(source: ByteSource, { limits }: OpenContext): Promise<ImageFile> {
  const { frame, caveats } = await findFrame(source);
  checkRatio(source.size, JPEG_BEST_RATIO, sliceBytes(frame));
  const { width, height, bands, dtype } = frame;
  const coding = { range: { ...rangeOfBits(frame.bits), canWiden: false } };
  return {
    width,
    height,
    bands,
    dtype,
    ...coding,
    ...ONE_PAGE,
    compression: "jpeg",
    caveats,
    async read(from, request) {
      checkLimit(limits, "arrayBytes", sliceBytes(frame), from.name);
      const job = { stream: await readBytes(from, 0, from.size), frame };
      const samples = await runTask(decodeTask, job, { totalMs: (request.totalBytes / 2 ** 20) * MS_PER_MIB });
      copyRequestedPart(vecOver(samples, [frame.height, frame.width, frame.bands], frame.dtype), request);
      return coding;
    },
  };
}
