// What stored samples stand for: their range from black to white, or the colours of a palette.
import { dtypeInfo, fromData, type NdVec, type NumericDType, zeros } from "ndvec";
import type { Palette } from "./contract.ts";
import { malformed } from "./faults.ts";

/** Which stored values are black and white. Slices can be stacked as they are only if they agree in this. */
export interface SampleRange {
  /** The largest value of all bands, or of each. */
  maxima: number[];
  /** Whether 0 is white. */
  isInverted: boolean;
  /** Whether the format defines narrower samples as the same grays in fewer bits, as PNG and TIFF do. */
  canWiden: boolean;
}

export function rangeOfBits(bits: number, isInverted = false): SampleRange {
  return { maxima: [2 ** bits - 1], isInverted, canWiden: true };
}

/** Returns the range of samples that use all the bits of their dtype. */
export function fullRange(dtype: NumericDType): SampleRange {
  return rangeOfBits(8 * dtypeInfo(dtype).bytes);
}

/** Describes a range in words. Two ranges are equal if their descriptions are. */
export function describeRange({ maxima, isInverted }: SampleRange): string {
  const bits = [...(new Set(maxima).size > 1 ? maxima : [maxima[0]])].map((maximum) => Math.log2(maximum + 1));
  const samples = bits.every(Number.isInteger)
    ? `${bits.join("-")}-bit samples`
    : `${Math.ceil(bits[0])}-bit samples with the maxval ${maxima[0]}`;
  return isInverted ? `${samples} in which 0 is white` : samples;
}

/**
 * Returns the integer factor that scales samples of 1, 2 or 4 bits to a wider range of up to 8 bits, if there is one.
 */
export function wideningFactor(own: SampleRange, wanted: SampleRange): number | undefined {
  const factor = wanted.maxima[0] / own.maxima[0];
  const isAlike = own.isInverted === wanted.isInverted && new Set(wanted.maxima).size === 1;
  return own.canWiden && isAlike && wanted.maxima[0] <= 255 && Number.isInteger(factor) ? factor : undefined;
}

/** Makes a palette from red, green and blue triples. */
export function paletteOf(triples: Uint8Array | Uint16Array): Palette {
  const colours = fromData(triples, [triples.length / 3, 3]) as Palette;
  const isGray = triples.every((value, i) => value === triples[i - (i % 3)]);
  return isGray ? colours.slice(null, [0, 1]).copy() : colours;
}

/** Looks up the colours of an array of indices, whose shape is `[rows, columns, 1]`. */
export function expandPalette(indices: NdVec, palette: Palette): NdVec {
  const [entries, bands] = palette.shape;
  const result = zeros([indices.shape[0], indices.shape[1], bands], palette.dtype);
  const given = indices.elements() as Uint8Array;
  const table = palette.elements();
  const out = result.data;
  for (let i = 0; i < given.length; i++) {
    const index = given[i];
    if (index >= entries) throw malformed(`a pixel has colour ${index}, and the palette has ${entries} colours`);
    for (let band = 0; band < bands; band++) out[i * bands + band] = table[index * bands + band];
  }
  return result;
}

/** Returns the 256 grays, each as `width` equal bytes. */
export function grayRamp(width: number): Uint8Array {
  return Uint8Array.from({ length: 256 * width }, (_, i) => Math.floor(i / width));
}
