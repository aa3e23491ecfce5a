import { getExtension } from "@x/paths";
import { type ByteSource, checkRange, readBytes, readRaw } from "ndvec/io";
import type { ImageFile, OpenContext } from "../image/contract.ts";
import { cutShort, malformed } from "../image/faults.ts";
import { parseDescription } from "../image/row-order.ts";
import { sliceBytes } from "../image/samples.ts";
import { looksLikeInfo, parseInfo, type RawInfo, sliceLayout } from "./info-file.ts";
import { type InfoLine, parseLines } from "./info-text.ts";

const MAX_INFO_BYTES = 2 ** 18;

async function readLines(source: ByteSource): Promise<InfoLine[]> {
  return parseLines(await readBytes(source, 0, source.size));
}

export async function recognizes(source: ByteSource): Promise<boolean> {
  if (source.size === 0 || source.size > MAX_INFO_BYTES) return false;
  return getExtension(source.name).toLowerCase() === ".info" || looksLikeInfo(await readLines(source));
}

/** Returns how many slices to read, after checking the size of the raw data. */
function depthIn(data: ByteSource, info: RawInfo, { salvage, warn }: OpenContext): number {
  const needed = info.depth * sliceBytes(info);
  const whole = Math.floor(data.size / sliceBytes(info));
  if (whole > 0 && whole < info.depth) {
    if (!salvage)
      throw cutShort(`it has ${data.size} bytes, and ${needed} are needed; the salvage option reads its whole slices`);
    warn(`its raw data is cut short; ${whole} of ${info.depth} slices are whole, and only those are read`);
    return whole;
  }
  checkRange(data, 0, needed);
  if (data.size > needed) warn(`its raw data has ${data.size} bytes, and it describes only the first ${needed}`);
  return info.depth;
}

/** Opens an info file, and looks at the size of its raw data. */
export async function open(source: ByteSource, context: OpenContext): Promise<ImageFile> {
  const info = parseInfo(await readLines(source), context.warn);
  const file = context.companion?.(info.filename, "its raw data");
  if (!file) throw malformed("it is not an image");
  const describe = async (data: ByteSource): Promise<ImageFile> => ({
    ...info,
    ...parseDescription(info.description),
    depth: depthIn(data, info, context),
    times: 1,
    pages: 1,
    compression: "none",
    data: { file, label: data.name, size: data.size },
    async read(from, request) {
      await readRaw(from, sliceLayout(info, request.z, info.littleEndian), { ...request, shape: request.into.shape });
      return {};
    },
  });
  return file.use(describe, { signal: context.signal, keep: true });
}
