import type { AxisCut } from "ndvec/format";
import { FitsHeader } from "../header/header.ts";

/** Keywords with one axis number, with two, and with an axis and a parameter (FITS Standard 4.0, table 22). */
const ONE_AXIS = /^(C(?:TYPE|UNIT|RVAL|DELT|RPIX|ROTA|NAME|RDER|SYER)|LTV)(\d\d?)([A-Z]?)$/;
const TWO_AXES = /^(PC|CD|LTM)(\d\d?)_(\d\d?)([A-Z]?)$/;
const PARAMETER = /^(P[VS])(\d\d?)(_\d\d?[A-Z]?)$/;
const SIP = /^([AB])P?_(\d+)_(\d+)$/;
/** Coordinates that a cut cannot be expressed in. */
const UNMOVABLE = /^(CNPIX1|D2IMDIS\d|CPDIS\d|PC\d{6}|CD\d{6})$/;

function keysOf(header: FitsHeader): string[] {
  return [...new Set(header.cards.map(({ key }) => key))];
}

/** Makes pixel axis `n` of one coordinate system count from the cut's first pixel, in its steps. */
function moveAxis(header: FitsHeader, alt: string, n: number, { start, step }: AxisCut): void {
  const change = (key: string, otherwise: number, to: (value: number) => number): void => {
    const value = header.get(key) ?? otherwise;
    if (typeof value === "number" && to(value) !== value) header.set(key, to(value));
  };
  change(`CRPIX${n}${alt}`, 0, (pixel) => (step === 1 ? pixel - start : (pixel - 1 - start) / step + 1));
  const cells = keysOf(header)
    .map((key) => TWO_AXES.exec(key))
    .filter((match) => match && match[1] !== "LTM" && match[4] === alt) as RegExpExecArray[];
  const column = cells.filter((match) => Number(match[3]) === n).map((match) => match[0]);
  // The step belongs to a column of the matrix. CDELT scales a row, which is the same only without PC.
  const [hasPc, hasCd] = ["PC", "CD"].map((stem) => cells.some((match) => match[1] === stem));
  const scale = hasPc ? `PC${n}_${n}${alt}` : hasCd && !header.has(`CDELT${n}${alt}`) ? [] : `CDELT${n}${alt}`;
  for (const key of new Set(column.concat(scale))) change(key, 1, (value) => value * step);
}

/** IRAF's map from physical pixels, and the SIP distortion, which is a polynomial of pixel offsets. */
function moveConventions(header: FitsHeader, axes: AxisCut[]): void {
  // IRAF leaves out the cards that have their default, which a cut changes too.
  const hasMap = keysOf(header).some((key) => /^LT(V\d|M\d_\d)$/.test(key));
  for (const [i, { start, step }] of hasMap ? axes.entries() : []) {
    const [offset, scale] = [`LTV${i + 1}`, `LTM${i + 1}_${i + 1}`];
    if ((start !== 0 || step !== 1) && !header.has(offset)) header.set(offset, 0);
    if (step !== 1 && !keysOf(header).some((key) => key.startsWith(`LTM${i + 1}_`))) header.set(scale, 1);
  }
  for (const key of keysOf(header)) {
    const value = header.get(key);
    const [offset, matrix, sip] = [/^LTV(\d)$/, /^LTM(\d)_\d$/, SIP].map((pattern) => pattern.exec(key));
    const cut = axes[Number((offset ?? matrix)?.[1]) - 1];
    if (typeof value !== "number") continue;
    let moved = value;
    if (cut) moved = offset ? (value - 1 - cut.start) / cut.step + 1 : value / cut.step;
    else if (sip && axes.length > 1)
      moved *= (axes[0].step ** Number(sip[2]) * axes[1].step ** Number(sip[3])) / axes[sip[1] === "A" ? 0 : 1].step;
    if (moved !== value) header.set(key, moved);
  }
}

/** Dropped axes go last, where a header can describe more axes than its image has. */
function renumber(header: FitsHeader, axes: AxisCut[], alts: string[]): FitsHeader {
  const order = axes.map((_, i) => i + 1).sort((a, b) => Number(axes[a - 1].isDropped) - Number(axes[b - 1].isDropped));
  const to = (n: string): number => order.indexOf(Number(n)) + 1 || Number(n);
  const rename = (key: string): string =>
    key
      .replace(ONE_AXIS, (_, stem, n, alt) => stem + to(n) + alt)
      .replace(TWO_AXES, (_, stem, i, j, alt) => `${stem}${to(i)}_${to(j)}${alt}`)
      .replace(PARAMETER, (_, stem, n, rest) => stem + to(n) + rest);
  const lines = header
    .toString()
    .split("\n")
    .map((line) => rename(line.slice(0, 8).trimEnd()).padEnd(8) + line.slice(8));
  // WCSAXES must stand before the keywords that it counts.
  const counts = alts
    .filter((alt) => !header.has(`WCSAXES${alt}`))
    .map((alt) => new FitsHeader({ [`WCSAXES${alt}`]: axes.length }).toString());
  return FitsHeader.parse([...counts, ...lines].join("\n"));
}

/** The header for a cut of its image, in which every pixel keeps its world coordinates. */
export function cutHeader(given: FitsHeader, cuts: readonly AxisCut[], onLoss: (message: string) => void): FitsHeader {
  const header = given.copy();
  const axes = cuts.toReversed();
  const matches = keysOf(header).map((key) => /^C(?:TYPE|RVAL|RPIX|DELT)\d\d?([A-Z]?)$/.exec(key)?.[1]);
  const alts = [...new Set(matches)].filter((alt) => alt !== undefined);
  for (const alt of alts) for (const [i, cut] of axes.entries()) moveAxis(header, alt, i + 1, cut);
  moveConventions(header, axes);
  const unmoved = keysOf(header).filter((key) => UNMOVABLE.test(key));
  if (unmoved.length > 0)
    onLoss(`the coordinates given by ${unmoved.slice(0, 3).join(", ")} do not move with the region`);
  return alts.length > 0 && axes.some(({ isDropped }) => isDropped) ? renumber(header, axes, alts) : header;
}
