import { type ByteSource, checkLimit, freeBuffer, readBytes, runTask } from "ndvec/io";
import { isSameBytes, withBuffer } from "../image/bytes.ts";
import { paletteOf, rangeOfBits } from "../image/coding.ts";
import { type ImageFile, ONE_PAGE, type OpenContext, type Palette } from "../image/contract.ts";
import { checkRatio, cutShort, DEFLATE_BEST_RATIO, leftOutCaveats, malformed, unsupported } from "../image/faults.ts";
import { copyRequestedPart, vecOver } from "../image/samples.ts";
import { unreadPart, unreadTrailingParts } from "./ancillary.ts";
import { BOTTOM_UP_TEXT, CHUNK_FRAME, CHUNK_HEAD, chunkData, chunkHead, SIGNATURE } from "./chunks.ts";
import { decodeTask } from "./decode-png-task.ts";
import { filteredBytes, type PngHeader, parseHeader } from "./header.ts";

const MS_PER_MIB = 10;
const MAX_PLTE_BYTES = 3 * 256;

async function saysBottomUp(source: ByteSource, at: number, type: string, length: number): Promise<boolean> {
  if (type !== "tEXt" || length !== BOTTOM_UP_TEXT.length) return false;
  return isSameBytes(await readBytes(source, at + CHUNK_HEAD, length), BOTTOM_UP_TEXT);
}

/** Reads the chunks before the image data. */
export async function open(source: ByteSource, { limits, warn }: OpenContext): Promise<ImageFile> {
  if ((await readBytes(source, 0, SIGNATURE.length)).some((byte, i) => byte !== SIGNATURE[i])) {
    throw malformed("the PNG signature is damaged; was the file copied as text?");
  }
  let found: PngHeader | undefined;
  let palette: Palette | undefined;
  let isBottomUp: boolean | undefined;
  const leftOut = new Set<string>();
  let at = SIGNATURE.length;
  for (;;) {
    const { type, length } = chunkHead(await readBytes(source, at, CHUNK_HEAD));
    if (at + length + CHUNK_FRAME > source.size) throw cutShort(`it ends inside its ${type} chunk`);
    if (type === "IDAT") break;
    if (type === "IEND") throw malformed("it has no IDAT chunk");
    if (type === "IHDR" || (type === "PLTE" && found?.indexed)) {
      if (length > MAX_PLTE_BYTES || (type === "PLTE" && length % 3))
        throw malformed(`its ${type} has ${length} bytes`);
      const data = chunkData(await readBytes(source, at, length + CHUNK_FRAME));
      if (type === "PLTE") palette = paletteOf(data);
      else found ??= parseHeader(data);
    } else if (type === "acTL") warn("it is an animation, of which only the default image is read");
    else if (type !== "PLTE" && /^[A-Z]/.test(type)) throw unsupported(`the critical chunk ${type}`);
    const unread = await unreadPart(source, at, { type, length });
    if (await saysBottomUp(source, at, type, length)) isBottomUp = true;
    else if (unread) leftOut.add(unread);
    at += length + CHUNK_FRAME;
  }
  const header = found;
  if (!header || (header.indexed && !palette)) throw malformed(`it has no ${header ? "PLTE" : "IHDR"} chunk`);
  const { width, height, bands, dtype } = header;
  checkRatio(source.size - at, DEFLATE_BEST_RATIO, filteredBytes(header));
  const coding = { palette, range: rangeOfBits(header.bits) };
  return {
    width,
    height,
    bands,
    dtype,
    ...coding,
    hasAlpha: bands === 2 || bands === 4,
    isBottomUp,
    compression: "deflate",
    caveats: leftOutCaveats([...leftOut]),
    async findCaveats(from, signal) {
      const parts = await unreadTrailingParts(from, at, signal);
      return leftOutCaveats(parts.filter((part) => !leftOut.has(part)));
    },
    ...ONE_PAGE,
    async read(from, request) {
      checkLimit(limits, "arrayBytes", Math.max(filteredBytes(header), width * height), from.name);
      const samples = await withBuffer(from.size - at, async (chunks) => {
        await from.readInto(at, chunks);
        return runTask(decodeTask, { header, chunks }, { totalMs: (request.totalBytes / 2 ** 20) * MS_PER_MIB });
      });
      copyRequestedPart(vecOver(samples, [height, width, bands], dtype), request);
      freeBuffer(samples.buffer);
      return coding;
    },
  };
}
