// Names what the ancillary chunks of a PNG hold that is not read, and that a user would miss.
import { type ByteSource, readBytes, viewOf, yieldToEventLoop } from "ndvec/io";
import { statesPixelSize } from "../image/axes.ts";
import { isUsual, SRGB } from "../image/colour-space.ts";
import { CHUNK_FRAME, CHUNK_HEAD, chunkHead } from "./chunks.ts";

const PHYS_METRE = 1;
/** gAMA and cHRM store their numbers times this. */
const COLOUR_SCALE = 1e5;
/** cHRM is the longest chunk whose data is looked at. */
const MAX_INSPECTED_BYTES = 32;
/** Most programs write image data in chunks of 8 KiB, so one read of this size steps over many. */
const WINDOW_BYTES = 2 ** 18;

function colourNumbers(data: Uint8Array): number[] {
  return Array.from({ length: data.length >> 2 }, (_, i) => viewOf(data).getUint32(4 * i) / COLOUR_SCALE);
}

/** A pHYs chunk without a unit tells only the shape of a pixel. */
function isUsualPixel(data: Uint8Array): boolean {
  if (data.length !== 9) return true;
  const [x, y] = [0, 4].map((at) => viewOf(data).getUint32(at));
  return x === y && !(data[8] === PHYS_METRE && statesPixelSize(x));
}

/** The words for each chunk, and a test for data that says no more than a file without it does. */
const UNREAD: Record<string, [what: string, isDefault?: (data: Uint8Array) => boolean] | undefined> = {
  tRNS: ["its transparency"],
  tEXt: ["its texts"],
  zTXt: ["its texts"],
  iTXt: ["its texts"],
  eXIf: ["its EXIF metadata"],
  iCCP: ["its ICC colour profile"],
  gAMA: ["its gamma", (data) => isUsual(colourNumbers(data), SRGB.gamma)],
  cHRM: ["its chromaticities", (data) => isUsual(colourNumbers(data), [...SRGB.whitePoint, ...SRGB.primaries])],
  // The code points 1 and 13 are the primaries and the transfer function of sRGB.
  cICP: ["its colour space", ([primaries, transfer]) => primaries === 1 && transfer === 13],
  pHYs: ["its pixel size", isUsualPixel],
  sCAL: ["its pixel size"],
  oFFs: ["its position on the page", (data) => !data.subarray(0, 8).some(Boolean)],
  pCAL: ["the calibration of its values"],
  acTL: ["the frames of its animation"],
};

/** Names what the chunk at a position holds, if anything. */
export async function unreadPart(
  source: ByteSource,
  at: number,
  { type, length }: { type: string; length: number },
): Promise<string | undefined> {
  const [what, isDefault] = UNREAD[type] ?? [];
  if (!isDefault || length > MAX_INSPECTED_BYTES) return what;
  return isDefault(await readBytes(source, at + CHUNK_HEAD, length)) ? undefined : what;
}

/** Names what the chunks from the image data on hold. ImageMagick and others put their texts there. */
export async function unreadTrailingParts(source: ByteSource, start: number, signal?: AbortSignal): Promise<string[]> {
  const parts = new Set<string>();
  for (let at = start; at + CHUNK_FRAME <= source.size; ) {
    await yieldToEventLoop(signal);
    const first = at;
    const window = await readBytes(source, first, Math.min(WINDOW_BYTES, source.size - first));
    while (at + CHUNK_HEAD <= first + window.length) {
      const head = chunkHead(window.subarray(at - first));
      // A file that is cut short is refused when its pixels are read.
      if (head.type === "IEND" || at + head.length + CHUNK_FRAME > source.size) return [...parts];
      const part = await unreadPart(source, at, head);
      if (part) parts.add(part);
      at += head.length + CHUNK_FRAME;
    }
  }
  return [...parts];
}
