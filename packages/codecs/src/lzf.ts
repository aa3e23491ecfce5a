import { type Codec, cutShort, damaged, roomFor } from "./codec.ts";

const LITERALS_BELOW = 32;
const LONG_MATCH = 7;
/** Three bytes stand for at most 264. */
const BEST_RATIO = 88;

/** LZF, which h5py brings: runs of literal bytes, and copies of earlier output. */
export const lzf: Codec = {
  decode(input, options) {
    const out = roomFor(Math.min(options.maxBytes, BEST_RATIO * input.length), options);
    let from = 0;
    let to = 0;
    while (from < input.length) {
      const control = input[from++];
      if (control < LITERALS_BELOW) {
        const end = to + control + 1;
        if (from + control >= input.length) throw cutShort("LZF");
        if (end > out.length) throw damaged("LZF", "it runs past the end of its block");
        while (to < end) out[to++] = input[from++];
      } else {
        const length = control >> 5;
        const end = to + 2 + (length === LONG_MATCH ? length + input[from++] : length);
        let earlier = to - 1 - ((control & 31) << 8) - input[from++];
        if (from > input.length) throw cutShort("LZF");
        if (earlier < 0 || end > out.length) throw damaged("LZF", "a copy points outside its block");
        while (to < end) out[to++] = out[earlier++];
      }
    }
    return out.subarray(0, to);
  },
};
