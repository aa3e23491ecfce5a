// Updates the standard's coordinate systems for a cut: the reference pixel, the pixel size, and the axis numbers.
import type { AxisCut } from "ndvec/format";
import { showCard, toNumber } from "../keywords.ts";
import { type AxisKey, parseAxisKey, renumberKey } from "./axis-keys.ts";
import type { CardList } from "./card-list.ts";

/** A header that is being cut. `cuts` is in FITS order, so axis n is `cuts[n - 1]`. */
export interface CutContext {
  list: CardList;
  cuts: readonly AxisCut[];
  onLoss(what: string): void;
}

/** Where a pixel coordinate, counted from 1, lies after a cut. */
export function movePixel(pixel: number, { start, step }: AxisCut): number {
  return step === 1 ? pixel - start : (pixel - 1 - start) / step + 1;
}

/** The keywords of one coordinate system. */
function keysOf(list: CardList, alternate: string): AxisKey[] {
  return list.cards.flatMap(({ key }) => parseAxisKey(key) ?? []).filter((key) => key.alternate === alternate);
}

/** The letters of the coordinate systems that a header has. */
export function systemsOf(list: CardList): string[] {
  const keys = list.cards.flatMap(({ key }) => parseAxisKey(key) ?? []);
  return [...new Set(keys.filter(({ stem }) => !/^P[VS]$/.test(stem)).map(({ alternate }) => alternate))];
}

/**
 * Scales the pixels of axis `n` by `step`, which means scaling column `n` of the matrix. CDELT scales a row, so it can
 * be used for this only if there is no PC matrix.
 */
function scaleColumn({ list, onLoss }: CutContext, alternate: string, n: number, step: number): void {
  const keys = keysOf(list, alternate);
  const pc = keys.filter(({ stem }) => stem === "PC");
  const cd = keys.filter(({ stem }) => stem === "CD");
  const cdeltKey = `CDELT${n}${alternate}`;
  const isUsed = (cell: AxisKey): boolean => cell.axes.includes(n) && list.number(cell.withAxes(cell.axes)) !== 0;
  const diagonal = (cells: AxisKey[]): string =>
    (cells.find(({ axes }) => axes[0] === n && axes[1] === n) ?? cells[0]).withAxes([n, n]);
  if (pc.length > 0) list.ensure(diagonal(pc), 1);
  else if (cd.length === 0) list.ensure(cdeltKey, 1);
  else if (!cd.some(isUsed)) {
    // WCSLIB gives steps of 1 to an axis that the CD matrix leaves out. Other programs take CDELT for it.
    const key = diagonal(cd);
    list.remove((card) => card.key === key);
    list.ensure(key, 1);
    if ((list.number(cdeltKey) ?? 1) !== 1)
      onLoss(`${cdeltKey} stood beside a CD matrix without ${key}; the new ${key} ignores it`);
  }
  list.changeNumbers(/^(PC|CD).*$/, (value, [key]) => {
    const cell = parseAxisKey(key);
    const isScaled = cell?.alternate === alternate && (cell.axes[1] === n || (key === cdeltKey && pc.length === 0));
    return isScaled ? value * step : value;
  });
}

/** Moves the reference pixel of one coordinate system, and scales its pixels by the cut's steps. */
export function moveSystem(context: CutContext, alternate: string): void {
  const { list, cuts } = context;
  const described = new Set(keysOf(list, alternate).flatMap(({ axes }) => axes));
  const count = list.number(`WCSAXES${alternate}`) ?? Infinity;
  for (const [i, cut] of cuts.entries()) {
    const n = i + 1;
    // An axis that has no coordinates, such as the planes of a colour cube, does not get any.
    if (!described.has(n) && (cut.isDropped || n > count)) continue;
    if (cut.start === 0 && cut.step === 1) continue;
    list.ensure(`CRPIX${n}${alternate}`, 0);
    list.changeNumbers(new RegExp(`^CRPIX${n}${alternate}$`), (pixel) => movePixel(pixel, cut));
    if (cut.step !== 1) scaleColumn(context, alternate, n, cut.step);
  }
}

/**
 * Maps each axis's number to its number after the cut. Dropped axes are numbered last, so that they keep their
 * coordinates: a header may describe more axes than its image has.
 */
export function newNumbers(cuts: readonly AxisCut[]): (axis: number) => number {
  const order = [...cuts.keys()].sort((a, b) => Number(cuts[a].isDropped) - Number(cuts[b].isDropped));
  return (axis) => order.indexOf(axis - 1) + 1 || axis;
}

/**
 * Removes all axes but the first two from a system, unless those depend on them, and reports the values that are lost.
 */
function keepTwoAxes({ list, onLoss }: CutContext, alternate: string): void {
  const axesOf = (key: string): number[] =>
    (parseAxisKey(key)?.alternate === alternate && parseAxisKey(key)?.axes) || [];
  const isMixed = list.cards.some(
    (card) => axesOf(card.key)[0] <= 2 && axesOf(card.key)[1] > 2 && toNumber(card.value),
  );
  if (isMixed) return;
  const isBeyondSecond = ({ key }: { key: string }): boolean => axesOf(key).some((axis) => axis > 2);
  const lostValues = list.cards.filter((card) => isBeyondSecond(card) && /^C(TYPE|RVAL)/.test(card.key) && card.value);
  if (lostValues.length > 0) {
    const cards = lostValues.map(({ key, value }) => showCard(key, value)).join(", ");
    onLoss(`the coordinates of the plane (${cards}) are left out, since astropy reads SIP only with two axes`);
  }
  list.remove(isBeyondSecond);
  list.changeNumbers(new RegExp(`^WCSAXES${alternate}$`), () => 2);
}

/** Renumbers the axes in all keywords after some have been dropped, and sets WCSAXES where it is then needed. */
export function renumberAxes(context: CutContext, hasSip: boolean): void {
  const { list, cuts } = context;
  const rank = cuts.filter(({ isDropped }) => !isDropped).length;
  const newNumber = newNumbers(cuts);
  list.rename((key) => renumberKey(key, newNumber));
  for (const alternate of systemsOf(list)) {
    if (hasSip && rank <= 2) keepTwoAxes(context, alternate);
    const key = `WCSAXES${alternate}`;
    const highest = keysOf(list, alternate).reduce((most, { axes }) => Math.max(most, ...axes), 0);
    list.changeNumbers(new RegExp(`^${key}$`), (count) => Math.max(count, highest));
    // WCSAXES must stand before the keywords that it counts.
    const first = list.cards.findIndex((card) => parseAxisKey(card.key));
    if (highest > rank && !list.find(key)) list.cards.splice(first, 0, { key, value: highest });
  }
}
