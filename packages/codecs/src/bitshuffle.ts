import { viewOf } from "ndvec/io";
import { type Codec, checkFits, copyOut, cutShort, damaged } from "./codec.ts";
import { blockEnd, FRAME_HEADER, readFrameHeader } from "./hdf5-frame.ts";
import { countOf, layOut } from "./kernels.ts";
import { loadZstd } from "./zstd.ts";

const NAME = "bitshuffle";
const TARGET_BLOCK_BYTES = 8192;
const FEWEST_IN_BLOCK = 128;

function roundDownToEight(count: number): number {
  return count - (count % 8);
}

/**
 * Bitshuffle, as HDF5's filter 32008 stores it. Each block is a transposed matrix of bits, and may be compressed. The
 * last block is cut to a multiple of 8 values, and the values after it are stored as they are.
 */
export const bitshuffle: Codec = {
  async decode(input, options) {
    const { elementBytes: width = 0, compressor, maxBytes } = options;
    if (!(Number.isInteger(width) && width > 0)) throw damaged(NAME, "the size of its values is not given");
    const zstd = compressor === "zstd" ? await loadZstd() : undefined;
    const { size, blockBytes } = compressor
      ? readFrameHeader(NAME, input, maxBytes)
      : { size: input.length, blockBytes: (options.blockElements ?? 0) * width };
    checkFits(NAME, size, maxBytes);
    const inBlock =
      blockBytes / width || Math.max(FEWEST_IN_BLOCK, roundDownToEight(Math.floor(TARGET_BLOCK_BYTES / width)));
    if (size % width !== 0 || inBlock % 8 !== 0) throw damaged(NAME, "its sizes do not fit its values");

    const blocked = roundDownToEight(size / width) * width;
    const largest = Math.min(blocked, inBlock * width);
    const view = viewOf(input);
    const {
      kernels,
      memory,
      areas: [out, unpacked, scratch],
    } = layOut(input, size, largest, largest);
    let at = compressor ? FRAME_HEADER : 0;
    for (let done = 0; done < blocked; done += largest) {
      const length = Math.min(largest, blocked - done);
      const end = compressor ? blockEnd(NAME, view, at) : at + length;
      if (zstd) {
        const block = zstd.decode(input.subarray(at + 4, end), { maxBytes: length });
        countOf(NAME, block.length, length);
        memory.set(block, unpacked);
      } else if (compressor) countOf(NAME, kernels.lz4Decode(at + 4, end, unpacked, unpacked + length), length);
      kernels.unshuffleBits(compressor ? unpacked : at, out + done, scratch, length / width, width);
      at = end;
    }
    if (at + size - blocked > input.length) throw cutShort(NAME);
    memory.copyWithin(out + blocked, at, at + size - blocked);
    return copyOut(memory.subarray(out, out + size), options);
  },
};
