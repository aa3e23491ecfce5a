import { NdError } from "ndvec";
import { viewOf } from "ndvec/io";
import { type Codec, checkFits, copyOut, cutShort, damaged } from "./codec.ts";
import { countOf, layOut } from "./kernels.ts";
import { loadZstd } from "./zstd.ts";

const NAME = "vbz";

/** The coding of nanopore signals: the decoded size, then the integers in StreamVByte, which zstd may compress. */
export const vbz: Codec = {
  async decode(input, options) {
    const { elementBytes: width = 0, delta = false, version = 0, compressor } = options;
    if (version > 1 || ![0, 1, 2, 4].includes(width)) {
      throw new NdError("unsupported", `vbz of version ${version} with integers of ${width} bytes is not supported`);
    }
    if (input.length < 4) throw cutShort(NAME);
    const size = viewOf(input).getUint32(0, true);
    checkFits(NAME, size, options.maxBytes);
    // A width of 0 leaves StreamVByte out. With it, an integer takes at most 2 bits and 4 bytes.
    const count = size / width;
    const maxBytes = width === 0 ? size : Math.ceil(count * 4.25);
    const coded = compressor ? (await loadZstd()).decode(input.subarray(4), { maxBytes }) : input.subarray(4);
    if (width === 0) return copyOut(coded.subarray(0, countOf(NAME, coded.length, size)), options);
    if (!Number.isInteger(count)) throw damaged(NAME, "its size does not fit its integers");
    if (count > 4 * coded.length) throw cutShort(NAME);
    const {
      kernels,
      memory,
      areas: [out],
    } = layOut(coded, size);
    if (!kernels.streamVByteDecode(0, coded.length, out, count, width, delta, version === 1 && width === 1)) {
      throw damaged(NAME, "its length does not fit its integers");
    }
    return copyOut(memory.subarray(out, out + size), options);
  },
};
