import { malformed } from "../structures/image.ts";

const LITERALS_BELOW = 32;
const LONG_MATCH = 7;
/** Three bytes stand for at most 264. */
const BEST_RATIO = 88;

/** Decodes LZF, which h5py brings: runs of literal bytes, and copies of earlier output. */
export function decodeLzf(input: Uint8Array, maxBytes: number): Uint8Array {
  const out = new Uint8Array(Math.min(maxBytes, BEST_RATIO * input.length));
  let [from, to] = [0, 0];
  while (from < input.length) {
    const control = input[from++];
    if (control < LITERALS_BELOW) {
      const end = to + control + 1;
      if (end > out.length || from + control >= input.length) throw malformed("LZF data runs past its end");
      while (to < end) out[to++] = input[from++];
    } else {
      const length = control >> 5;
      const end = to + 2 + (length === LONG_MATCH ? length + input[from++] : length);
      let earlier = to - 1 - ((control & 31) << 8) - input[from++];
      if (from > input.length || earlier < 0 || end > out.length) throw malformed("LZF data points outside its chunk");
      while (to < end) out[to++] = out[earlier++];
    }
  }
  return out.subarray(0, to);
}
