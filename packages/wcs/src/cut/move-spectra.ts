// The spectral coordinates that AIPS, IRAF and the Sloan survey state in cards of their own.
import { type Cutting, movePixel } from "./move-axes.ts";

/** The cards for the value at the first pixel of a spectrum, and for the step from one pixel to the next. */
const DISPERSIONS = [
  ["COEFF0", "COEFF1"],
  ["W0", "WPC"],
];

const AIPS_SPECTRAL_TYPE = /^ *(FREQ|VELO|FELO|VRAD|VOPT)/;

export function moveSpectra({ list, cuts }: Cutting): void {
  // ALTRPIX is the channel that has the velocity or frequency ALTRVAL.
  const spectral = cuts.find((_, i) => AIPS_SPECTRAL_TYPE.test(String(list.find(`CTYPE${i + 1}`)?.value)));
  if (spectral) list.changeNumbers(/^ALTRPIX$/, (pixel) => movePixel(pixel, spectral));
  for (const [firstKey, stepKey] of cuts.length > 0 ? DISPERSIONS : []) {
    const step = list.number(stepKey);
    if (step === undefined || list.number(firstKey) === undefined) continue;
    list.changeNumbers(new RegExp(`^${firstKey}$`), (first) => first + cuts[0].start * step);
    list.changeNumbers(new RegExp(`^${stepKey}$`), (old) => old * cuts[0].step);
  }
}
