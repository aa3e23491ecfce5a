// Recognizes the files that an export wrote, which are the only ones that a later export may remove.
import { dtypeInfo } from "ndvec";
import { type ByteSource, checkLimit, DEFAULT_LIMITS, inflateSync, readBytes } from "ndvec/io";
import { isSameBytes } from "../image/bytes.ts";
import type { ImageFile } from "../image/contract.ts";
import { checkDecoded } from "../image/faults.ts";
import { CHUNK_FRAME, gatherImageData } from "./chunks.ts";
import { encodeStart, IDAT_BYTES } from "./encode-png-task.ts";
import { filter, unfilter } from "./filters.ts";

/**
 * A PNG that we wrote has only our own chunks, and in each row the filter that we would choose. The
 * deflated bytes are not compared, since they depend on the version of zlib.
 */
export async function wasWrittenByUs(source: ByteSource, image: ImageFile): Promise<boolean> {
  const step = image.bands * dtypeInfo(image.dtype).bytes;
  const rowBytes = image.width * step;
  const maxBytes = image.height * (image.width * step + 1);
  checkLimit(DEFAULT_LIMITS, "arrayBytes", maxBytes, source.name);
  const start = encodeStart(image);
  const file = await readBytes(source, 0, source.size);
  if (!isSameBytes(file.subarray(0, start.length), start)) return false;
  const data = gatherImageData(file.subarray(start.length));
  const frames = (Math.ceil(data.length / IDAT_BYTES) + 1) * CHUNK_FRAME;
  if (start.length + data.length + frames !== source.size) return false;
  const filtered = inflateSync(data, { maxBytes });
  checkDecoded(filtered.length, maxBytes);
  return isSameBytes(
    filter(unfilter(new Uint8Array(filtered), image.height, rowBytes, step), rowBytes, step),
    filtered,
  );
}
