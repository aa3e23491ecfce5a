// Subtractive dithering is defined in section 10.2, and its random numbers in appendix I.
const SEQUENCE_LENGTH = 10000;

/** The quantized value that stands for NaN. */
export const NULL_CODE = -2147483647;
/** The quantized value that stands for an exact zero under SUBTRACTIVE_DITHER_2. */
export const ZERO_CODE = -2147483646;

/** The values of ZQUANTIZ, indexed by the `dither` option. */
export const DITHER_METHODS = ["NO_DITHER", "SUBTRACTIVE_DITHER_1", "SUBTRACTIVE_DITHER_2"];

let sequence: Float32Array | undefined;

/** Generates the standard's random numbers by Park and Miller's method, in single precision as CFITSIO does. */
function randomSequence(): Float32Array {
  let state = 1;
  return Float32Array.from({ length: SEQUENCE_LENGTH }, () => {
    state = (16807 * state) % 2147483647;
    return state / 2147483647;
  });
}

/** Fills `out` with the number between 0 and 1 that dithers each pixel of a tile. Tiles count from 0. */
export function ditherOffsets(out: Float32Array, tile: number, seed: number): Float32Array {
  sequence ??= randomSequence();
  for (let at = 0, seedIndex = tile + seed + SEQUENCE_LENGTH - 1; at < out.length; seedIndex++) {
    const first = Math.floor(Math.fround(sequence[seedIndex % SEQUENCE_LENGTH] * 500));
    const run = sequence.subarray(first, first + out.length - at);
    out.set(run, at);
    at += run.length;
  }
  return out;
}
