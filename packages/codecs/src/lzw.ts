import { NdError } from "ndvec";
import { type Codec, copyOut, damaged } from "./codec.ts";
import { workspace } from "./kernels.ts";

/** A code of 12 bits stands for at most 4096 bytes. Narrower codes stand for fewer, bit for bit. */
const BEST_RATIO = 2731;
/** The memory starts with the kernels' tables, and ends with room for strings past the end of the output. */
const INPUT = 2 ** 16;
const SLACK = 2 ** 15;
/** The clear code and the end code, in 9 bits each. */
const EMPTY = { highBitFirst: [0x80, 0x40, 0x40], lowBitFirst: [0x00, 0x03, 0x02] };

/** LZW as in TIFF and GIF. Decoding ends when the output is full, since writers leave codes after it. */
export const lzw: Codec = {
  decode(input, options) {
    const { maxBytes, rootBits = 8, lowBitFirst = false } = options;
    if (!Number.isInteger(rootBits) || rootBits < 1 || rootBits > 11) {
      throw new NdError("invalid-argument", `LZW has literals of 1 to 11 bits, not ${rootBits}`);
    }
    const start = INPUT + input.length;
    const end = start + Math.min(maxBytes, BEST_RATIO * input.length);
    const { kernels, memory } = workspace(end + SLACK);
    memory.set(input, INPUT);
    const count = kernels.lzwDecode(INPUT, start, start, end, rootBits, lowBitFirst);
    if (count < 0) throw damaged("LZW", "a code is used before it is defined");
    return copyOut(memory.subarray(start, start + count), options);
  },

  encode(input, { lowBitFirst = false }) {
    if (input.length === 0) return Uint8Array.from(lowBitFirst ? EMPTY.lowBitFirst : EMPTY.highBitFirst);
    const start = INPUT + input.length;
    const { kernels, memory } = workspace(start + Math.ceil(input.length * 1.502) + SLACK);
    memory.set(input, INPUT);
    return memory.slice(start, start + kernels.lzwEncode(INPUT, start, start, lowBitFirst));
  },
};
