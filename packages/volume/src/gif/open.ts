import { type ByteSource, CallQueue, checkLimit } from "ndvec/io";
import type { ImageFile, OpenContext } from "../image/contract.ts";
import { paletteOf } from "../image/palette.ts";
import { copyRequestedPart } from "../image/samples.ts";
import { readBlocks } from "./blocks.ts";
import { Canvas } from "./frames.ts";

/**
 * The frames are the depth. Indices are given only for one table of colours: a gray table is the format's one way to
 * store grays, and across several tables an index means nothing.
 */
export async function open(source: ByteSource, { limits }: OpenContext): Promise<ImageFile> {
  const gif = await readBlocks(source, limits);
  const { width, height, frames } = gif;
  const tables = [...new Set(frames.map((frame) => frame.colours))];
  const isGray = tables.every((table) => paletteOf(table).shape[1] === 1);
  const isShared = tables.every((table) => table.join() === tables[0].join());
  const palette = isShared && !isGray ? paletteOf(tables[0]) : undefined;
  const bands = palette ? undefined : isGray ? 1 : 3;
  const canvas = new Canvas(gif, bands);
  const queue = new CallQueue();
  return {
    width,
    height,
    bands: bands ?? 1,
    dtype: "uint8",
    palette,
    compression: "lzw",
    depth: frames.length,
    times: 1,
    pages: frames.length,
    read: (from, request) =>
      queue.exclusive(async () => {
        checkLimit(limits, "arrayBytes", width * height * (bands ?? 1), from.name);
        copyRequestedPart(await canvas.show(from, request.z), request);
        return { palette };
      }),
  };
}
