import { dtypeInfo, type NumericDType } from "ndvec";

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

/** The range of samples that use all of their dtype. */
export function fullRange(dtype: NumericDType): SampleRange {
  return rangeOfBits(8 * dtypeInfo(dtype).bytes);
}

/** A range in words. Two ranges are equal if their descriptions are. */
export function describeRange({ maxima, isInverted }: SampleRange): string {
  const bits = [...(new Set(maxima).size > 1 ? maxima : [maxima[0]])].map((most) => Math.log2(most + 1));
  const samples = bits.every(Number.isInteger)
    ? `${bits.join("-")}-bit samples`
    : `${Math.ceil(bits[0])}-bit samples with the maxval ${maxima[0]}`;
  return isInverted ? `${samples} in which 0 is white` : samples;
}

/** The whole number that takes samples of 1, 2 or 4 bits to a wider range of up to 8, if there is one. */
export function wideningFactor(own: SampleRange, wanted: SampleRange): number | undefined {
  const factor = wanted.maxima[0] / own.maxima[0];
  const isAlike = own.isInverted === wanted.isInverted && new Set(wanted.maxima).size === 1;
  return own.canWiden && isAlike && wanted.maxima[0] <= 255 && Number.isInteger(factor) ? factor : undefined;
}
