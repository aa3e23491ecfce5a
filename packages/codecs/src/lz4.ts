import { viewOf } from "ndvec/io";
import { type Codec, copyOut, cutShort, damaged } from "./codec.ts";
import { blockEnd, FRAME_HEADER, readFrameHeader } from "./hdf5-frame.ts";
import { countOf, decodeBlock, layOut } from "./kernels.ts";

/** Each further byte of a match's length stands for 255. */
const BEST_RATIO = 255;

/** One raw LZ4 block, which does not state its size. */
export const lz4: Codec = {
  decode(input, options) {
    const room = Math.min(options.maxBytes, BEST_RATIO * input.length);
    return decodeBlock("LZ4", "lz4Decode", input, room, options);
  },
};

/** LZ4 as HDF5's filter 32004 frames it. A block that is stored at its full length is not compressed. */
export const lz4Hdf5: Codec = {
  decode(input, options) {
    const { size, blockBytes } = readFrameHeader("LZ4", input, options.maxBytes);
    if (size > BEST_RATIO * input.length) throw cutShort("LZ4");
    if (blockBytes === 0 && size > 0) throw damaged("LZ4", "its blocks have no size");
    const view = viewOf(input);
    const {
      kernels,
      memory,
      areas: [out],
    } = layOut(input, size);
    for (let done = 0, at = FRAME_HEADER; done < size; done += blockBytes) {
      const length = Math.min(blockBytes, size - done);
      const end = blockEnd("LZ4", view, at);
      if (end - (at + 4) === length) memory.copyWithin(out + done, at + 4, end);
      else countOf("LZ4", kernels.lz4Decode(at + 4, end, out + done, out + done + length), length);
      at = end;
    }
    return copyOut(memory.subarray(out, out + size), options);
  },
};
