import { NdError } from "ndvec";
import { type ByteSource, checkLimit, readBytes, runTask } from "ndvec/io";
import { type ImageFile, ONE_PAGE, type OpenContext } from "../image/contract.ts";
import { checkRatio } from "../image/faults.ts";
import { rangeOfBits } from "../image/range.ts";
import { copyRequestedPart, sliceBytes, vecOver } from "../image/samples.ts";
import { decodeTask } from "./decode-jpeg-task.ts";
import { type Frame, JPEG_BEST_RATIO, readFrame } from "./frame.ts";

const MS_PER_MIB = 20;

/** The frame header follows metadata of any length, so ever longer starts of the file are tried. */
async function findFrame(source: ByteSource): Promise<Frame> {
  for (let length = 2 ** 12; ; length *= 16) {
    try {
      return readFrame(await readBytes(source, 0, Math.min(length, source.size)));
    } catch (error) {
      if (length >= source.size || !(error instanceof NdError) || error.code !== "truncated") throw error;
    }
  }
}

export async function open(source: ByteSource, { limits }: OpenContext): Promise<ImageFile> {
  const frame = await findFrame(source);
  checkRatio(source.size, JPEG_BEST_RATIO, sliceBytes(frame));
  const { width, height, bands, dtype } = frame;
  const coding = { range: { ...rangeOfBits(frame.bits), canWiden: false } };
  return {
    ...{ width, height, bands, dtype },
    ...coding,
    ...ONE_PAGE,
    compression: "jpeg",
    async read(from, request) {
      checkLimit(limits, "arrayBytes", sliceBytes(frame), from.name);
      const job = { stream: await readBytes(from, 0, from.size), frame };
      const samples = await runTask(decodeTask, job, { totalMs: (request.totalBytes / 2 ** 20) * MS_PER_MIB });
      copyRequestedPart(vecOver(samples, [frame.height, frame.width, frame.bands], frame.dtype), request);
      return coding;
    },
  };
}
