import type { Codec } from "./codec.ts";
import { decodeBlock } from "./kernels.ts";

/** Three bytes stand for at most 264. */
const BEST_RATIO = 88;

/** LZF, which h5py brings: runs of literal bytes, and copies of earlier output. */
export const lzf: Codec = {
  decode(input, options) {
    const room = Math.min(options.maxBytes, BEST_RATIO * input.length);
    return decodeBlock("LZF", "lzfDecode", input, room, options);
  },
};
