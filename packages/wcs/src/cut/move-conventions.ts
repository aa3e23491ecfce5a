import { showCard } from "../keywords.ts";
import { type CutContext, movePixel, newNumbers } from "./move-axes.ts";

// Updates the coordinates that conventions add to the standard's: distortions, IRAF's physical pixels, and spectral
// axes. Whatever cannot be updated for a cut is removed and reported as a loss.

const SIP_TERM = /^([AB])(P?)_(\d+)_(\d+)$/;
const SIP = /^[AB]P?_(\d+_\d+|ORDER|DMAX)$/;
const PLATE = /^(PLT(RA[HMS]|DEC(SN|[DMS]))|AMD[XY]\d+|PPO\d|CNPIX[12])$/;

/** Renames a SIP keyword for a header whose first two axes have been swapped. */
function swapSip(key: string): string {
  if (!SIP.test(key)) return key;
  return (key[0] === "A" ? "B" : "A") + key.slice(1).replace(/(\d+)_(\d+)/, "$2_$1");
}

/** Rescales the SIP polynomials for the cut's steps, and returns whether the header still has them. */
export function moveSip({ list, cuts, onLoss }: CutContext): boolean {
  if (!list.find("A_ORDER")) return false;
  const newNumber = newNumbers(cuts);
  if (newNumber(1) > 2 || newNumber(2) > 2) {
    onLoss("the SIP distortion (A_ORDER) is left out, since its axes are no longer the first two");
    list.remove(SIP);
    list.change(/^CTYPE/, ({ value }) => (typeof value === "string" ? value.replace(/-SIP *$/, "") : undefined));
    return false;
  }
  const stepX = cuts[0]?.step ?? 1;
  const stepY = cuts[1]?.step ?? 1;
  list.changeNumbers(
    SIP_TERM,
    (value, [, letter, , p, q]) => (value * stepX ** Number(p) * stepY ** Number(q)) / (letter === "A" ? stepX : stepY),
  );
  list.changeNumbers(/^([AB])_DMAX$/, (value, [, letter]) => value / Math.abs(letter === "A" ? stepX : stepY));
  if (newNumber(1) === 2) list.rename(swapSip);
  return true;
}

/** Updates a Digitized Sky Survey plate solution, in which pixel p lies (p + CNPIX − 0.5) × PIXELSZ from the corner. */
export function movePlate({ list, cuts, onLoss }: CutContext): void {
  if (!list.find("PLTRAH") && !list.find("CNPIX1")) return;
  const newNumber = newNumbers(cuts);
  if (newNumber(1) !== 1 || newNumber(2) !== 2) {
    onLoss("the DSS plate solution (CNPIXn, AMDXn) is left out, since its axes are no longer the first two");
    list.remove(PLATE);
    return;
  }
  for (const [i, { start, step }] of cuts.slice(0, 2).entries()) {
    if (start !== 0 || step !== 1) list.ensure(`CNPIX${i + 1}`, 0);
    list.changeNumbers(new RegExp(`^CNPIX${i + 1}$`), (corner) => (corner + start + 0.5) / step - 0.5);
    list.changeNumbers(new RegExp(`^${"XY"[i]}PIXELSZ$`), (size) => size * step);
  }
}

/** Updates IRAF's map from physical pixels to those of the image: pixel = LTM × physical + LTV. */
export function movePhysical({ list, cuts }: CutContext): void {
  // The dispersion of IRAF's spectra is a function of physical pixels, so they need the map.
  const isNeeded = list.keys(/^LT(V\d|M\d_\d)$/).length > 0 || list.find("CTYPE1")?.value === "MULTISPE";
  for (const [i, cut] of isNeeded ? cuts.entries() : []) {
    const n = i + 1;
    const row = new RegExp(`^LTM${n}_\\d$`);
    // IRAF leaves out the cards that have their default.
    if (cut.start !== 0 || cut.step !== 1) list.ensure(`LTV${n}`, 0);
    if (cut.step !== 1 && list.keys(row).length === 0) list.ensure(`LTM${n}_${n}`, 1);
    list.changeNumbers(new RegExp(`^LTV${n}$`), (offset) => movePixel(offset, cut));
    list.changeNumbers(row, (scale) => scale / cut.step);
  }
}

/**
 * Removes the distortions that cannot be updated for a cut. If their cards stayed, a reader would look for tables that
 * the cutout lacks, or apply them to the wrong pixels.
 */
export function dropDistortions({ list, cuts, onLoss }: CutContext): void {
  const drop = (markerKeys: RegExp, allKeys: RegExp): void => {
    const keys = list.keys(markerKeys);
    if (keys.length === 0) return;
    onLoss(
      `the distortion of ${keys.join(", ")} cannot follow the cut and is left out, so positions lack that correction`,
    );
    list.remove(allKeys);
  };
  drop(/^CPDIS\d+[A-Z]?$/, /^(CPDIS|CPERR|DP)\d+[A-Z]?$|^NPOLEXT$/);
  drop(/^(D2IMDIS\d|AXISCORR)$/, /^(D2IM(DIS|ERR)?\d?|D2IMEXT|AXISCORR)$/);
  // A sequent distortion (CQDIS) acts on intermediate pixel coordinates. A cut leaves those unchanged if it keeps the
  // order of the axes, and if any steps can be absorbed by a PC or CD matrix.
  const sequent = /^CQDIS\d+([A-Z]?)$/;
  const newNumber = newNumbers(cuts);
  const survivesCut = (key: string): boolean => {
    const hasMatrix = list.keys(new RegExp(`^(PC|CD)[\\d_]+${sequent.exec(key)?.[1]}$`)).length > 0;
    const isKept = cuts.every(({ step }, i) => newNumber(i + 1) === i + 1 && (step === 1 || hasMatrix));
    return isKept && !/lookup/i.test(String(list.find(key)?.value));
  };
  if (!list.keys(sequent).every(survivesCut)) drop(sequent, /^(CQDIS|CQERR|DQ)\d+[A-Z]?$/);
}

/** Reports axes whose keywords are updated like any others, but which other programs may still misread. */
export function reportDoubtfulAxes({ list, cuts, onLoss }: CutContext): void {
  const newNumber = newNumbers(cuts);
  if (/-TPV/.test(String(list.find("CTYPE1")?.value)) && (newNumber(1) !== 1 || newNumber(2) !== 2)) {
    onLoss("the axes of the TPV distortion are no longer 1 and 2, which astropy needs to read it right");
  }
  for (const key of list.keys(/^CTYPE\d+[A-Z]?$/)) {
    const type = list.find(key)?.value;
    if (typeof type !== "string" || !/^.{4}-TAB/.test(type)) continue;
    const table = key.replace(/^CTYPE(\d+)/, "PS$1_0");
    onLoss(
      `${showCard(key, type)} needs the table of ${showCard(table, list.find(table)?.value)}, which the cutout lacks`,
    );
  }
}

/** The keywords of the Sloan survey and of IRAF for a spectrum's value at its first pixel, and for its step. */
const DISPERSIONS = [
  ["COEFF0", "COEFF1"],
  ["W0", "WPC"],
];

const AIPS_SPECTRAL_TYPE = /^ *(FREQ|VELO|FELO|VRAD|VOPT)/;

/** Updates the spectral coordinates that AIPS, IRAF and the Sloan survey state in keywords of their own. */
export function moveSpectra({ list, cuts }: CutContext): void {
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
