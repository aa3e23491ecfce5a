// The coordinates that conventions add to those of the standard: they follow a cut, or are named as lost.
import { showCard } from "../keywords.ts";
import { type Cutting, movePixel, newNumbers } from "./move-axes.ts";

const SIP_TERM = /^([AB])(P?)_(\d+)_(\d+)$/;
const SIP = /^[AB]P?_(\d+_\d+|ORDER|DMAX)$/;
const PLATE = /^(PLT(RA[HMS]|DEC(SN|[DMS]))|AMD[XY]\d+|PPO\d|CNPIX[12])$/;

/** The same polynomials, for a header whose first two axes have changed places. */
function swapSip(key: string): string {
  if (!SIP.test(key)) return key;
  return (key[0] === "A" ? "B" : "A") + key.slice(1).replace(/(\d+)_(\d+)/, "$2_$1");
}

/** SIP is a polynomial of the offsets along the first two axes. Tells whether the header still has it. */
export function moveSip({ list, cuts, onLoss }: Cutting): boolean {
  if (!list.find("A_ORDER")) return false;
  const to = newNumbers(cuts);
  if (to(1) > 2 || to(2) > 2) {
    onLoss("the SIP distortion (A_ORDER) is left out, since its axes are no longer the first two");
    list.remove(SIP);
    list.change(/^CTYPE/, ({ value }) => (typeof value === "string" ? value.replace(/-SIP *$/, "") : undefined));
    return false;
  }
  const [x, y] = [0, 1].map((axis) => cuts[axis]?.step ?? 1);
  list.changeNumbers(
    SIP_TERM,
    (value, [, letter, , p, q]) => (value * x ** Number(p) * y ** Number(q)) / (letter === "A" ? x : y),
  );
  list.changeNumbers(/^([AB])_DMAX$/, (value, [, letter]) => value / Math.abs(letter === "A" ? x : y));
  if (to(1) === 2) list.rename(swapSip);
  return true;
}

/** A plate of the Digitized Sky Survey: pixel p lies (p + CNPIX − 0.5) × PIXELSZ from the corner of the scan. */
export function movePlate({ list, cuts, onLoss }: Cutting): void {
  if (!list.find("PLTRAH") && !list.find("CNPIX1")) return;
  const to = newNumbers(cuts);
  if (to(1) !== 1 || to(2) !== 2) {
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

/** IRAF's map from physical pixels to those of the image: pixel = LTM × physical + LTV. */
export function movePhysical({ list, cuts }: Cutting): void {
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
 * Removes the distortions that cannot follow. With their cards left in, a reader would look for tables that the cutout
 * lacks, or apply them to the wrong pixels.
 */
export function dropDistortions({ list, cuts, onLoss }: Cutting): void {
  const drop = (announcing: RegExp, all: RegExp): void => {
    const keys = list.keys(announcing);
    if (keys.length === 0) return;
    onLoss(
      `the distortion of ${keys.join(", ")} cannot follow the cut and is left out, so positions lack that correction`,
    );
    list.remove(all);
  };
  drop(/^CPDIS\d+[A-Z]?$/, /^(CPDIS|CPERR|DP)\d+[A-Z]?$|^NPOLEXT$/);
  drop(/^(D2IMDIS\d|AXISCORR)$/, /^(D2IM(DIS|ERR)?\d?|D2IMEXT|AXISCORR)$/);
  // A sequent distortion acts on intermediate pixel coordinates, which stay as they are if steps go into a matrix.
  const sequent = /^CQDIS\d+([A-Z]?)$/;
  const to = newNumbers(cuts);
  const follows = (key: string): boolean => {
    const hasMatrix = list.keys(new RegExp(`^(PC|CD)[\\d_]+${sequent.exec(key)?.[1]}$`)).length > 0;
    const isKept = cuts.every(({ step }, i) => to(i + 1) === i + 1 && (step === 1 || hasMatrix));
    return isKept && !/lookup/i.test(String(list.find(key)?.value));
  };
  if (!list.keys(sequent).every(follows)) drop(sequent, /^(CQDIS|CQERR|DQ)\d+[A-Z]?$/);
}

/** Names the axes whose keywords move like any others, but which a reader may still not get right. */
export function nameDoubtfulAxes({ list, cuts, onLoss }: Cutting): void {
  const to = newNumbers(cuts);
  if (/-TPV/.test(String(list.find("CTYPE1")?.value)) && (to(1) !== 1 || to(2) !== 2)) {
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
