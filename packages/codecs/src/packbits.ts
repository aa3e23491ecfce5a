import { type Codec, cutShort, roomFor } from "./codec.ts";

const NO_OPERATION = 128;
/** Two bytes stand for at most 128. */
const BEST_RATIO = 64;

/** PackBits (TIFF 6.0, section 9). Decoding ends when the output is full. */
export const packbits: Codec = {
  decode(input, options) {
    const out = roomFor(Math.min(options.maxBytes, BEST_RATIO * input.length), options);
    let at = 0;
    for (let from = 0; from < input.length && at < out.length; ) {
      const header = input[from++];
      if (header < NO_OPERATION) {
        const end = Math.min(from + header + 1, from + out.length - at);
        if (end > input.length) throw cutShort("PackBits");
        while (from < end) out[at++] = input[from++];
      } else if (header > NO_OPERATION) {
        if (from === input.length) throw cutShort("PackBits");
        const value = input[from++];
        for (const end = Math.min(out.length, at + 257 - header); at < end; ) out[at++] = value;
      }
    }
    return out.subarray(0, at);
  },
};
