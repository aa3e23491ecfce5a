// The size that the header of a scan declares for its file, which bounds how far a gzipped one is inflated.
import { dtypeInfo, shapeSize } from "ndvec";
import { type ByteSource, type OpenOptions, resolveLimits } from "ndvec/io";
import { scanCodecOf, sniff } from "../file-types/find.ts";
import { FILE_TYPES } from "../file-types/table.ts";

/** The result is undefined unless `start` is the start of a scan with plain data in its own file. */
export async function declaredBytes(start: ByteSource, options: OpenOptions): Promise<number | undefined> {
  const fileType = await sniff(start);
  if (!fileType || !FILE_TYPES[fileType].loadScan) return undefined;
  const codec = await scanCodecOf(fileType);
  const scan = await codec.readHeader(start, { limits: resolveLimits(options.limits), warn() {} });
  const { files, encoding, start: position, byteSkip = 0 } = scan.storage;
  if (files || encoding !== "raw") return undefined;
  return position + Math.max(0, byteSkip) + shapeSize(scan.shape) * dtypeInfo(scan.dtype).bytes;
}
