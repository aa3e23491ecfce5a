// Makes the coordinate systems of the standard count from a cut's first pixel, in its steps.
import type { AxisCut } from "ndvec/format";
import { showCard } from "../keywords.ts";
import { type AxisKey, parseAxisKey, renumberKey } from "./axis-keys.ts";
import { type CardList, numberIn } from "./card-list.ts";

/** A header that is being cut. `cuts` is in FITS order, so axis n is `cuts[n - 1]`. */
export interface Cutting {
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

/** The step belongs to a column of the matrix. CDELT scales a row, which is the same only where there is no PC. */
function scaleColumn({ list, onLoss }: Cutting, alternate: string, n: number, step: number): void {
  const keys = keysOf(list, alternate);
  const [pc, cd] = ["PC", "CD"].map((stem) => keys.filter((key) => key.stem === stem));
  const delta = `CDELT${n}${alternate}`;
  const isUsed = (cell: AxisKey): boolean => cell.axes.includes(n) && list.number(cell.respell(cell.axes)) !== 0;
  const diagonal = (cells: AxisKey[]): string =>
    (cells.find(({ axes }) => axes[0] === n && axes[1] === n) ?? cells[0]).respell([n, n]);
  if (pc.length > 0) list.ensure(diagonal(pc), 1);
  else if (cd.length === 0) list.ensure(delta, 1);
  else if (!cd.some(isUsed)) {
    // WCSLIB gives steps of 1 to an axis that the CD matrix leaves out. Other programs take CDELT for it.
    const key = diagonal(cd);
    list.remove((card) => card.key === key);
    list.ensure(key, 1);
    if ((list.number(delta) ?? 1) !== 1)
      onLoss(`${delta} stood beside a CD matrix without ${key}; the new ${key} ignores it`);
  }
  list.changeNumbers(/^(PC|CD).*$/, (value, [key]) => {
    const cell = parseAxisKey(key);
    const isScaled = cell?.alternate === alternate && (cell.axes[1] === n || (key === delta && pc.length === 0));
    return isScaled ? value * step : value;
  });
}

export function moveSystem(cutting: Cutting, alternate: string): void {
  const { list, cuts } = cutting;
  const described = new Set(keysOf(list, alternate).flatMap(({ axes }) => axes));
  const count = list.number(`WCSAXES${alternate}`) ?? Infinity;
  for (const [i, cut] of cuts.entries()) {
    const n = i + 1;
    // The planes of a colour cube have no coordinates, and get none.
    if (!described.has(n) && (cut.isDropped || n > count)) continue;
    if (cut.start === 0 && cut.step === 1) continue;
    list.ensure(`CRPIX${n}${alternate}`, 0);
    list.changeNumbers(new RegExp(`^CRPIX${n}${alternate}$`), (pixel) => movePixel(pixel, cut));
    if (cut.step !== 1) scaleColumn(cutting, alternate, n, cut.step);
  }
}

/** The new number of each axis. Dropped axes go last, where a header can describe more axes than its image has. */
export function newNumbers(cuts: readonly AxisCut[]): (axis: number) => number {
  const order = [...cuts.keys()].sort((a, b) => Number(cuts[a].isDropped) - Number(cuts[b].isDropped));
  return (axis) => order.indexOf(axis - 1) + 1 || axis;
}

/** Takes the axes past the second out of a system, if the first two do not depend on them, and names their values. */
function keepTwoAxes({ list, onLoss }: Cutting, alternate: string): void {
  const axesOf = (key: string): number[] =>
    (parseAxisKey(key)?.alternate === alternate && parseAxisKey(key)?.axes) || [];
  const isMixed = list.cards.some((card) => axesOf(card.key)[0] <= 2 && axesOf(card.key)[1] > 2 && numberIn(card));
  if (isMixed) return;
  const isFurther = ({ key }: { key: string }): boolean => axesOf(key).some((axis) => axis > 2);
  const telling = list.cards.filter((card) => isFurther(card) && /^C(TYPE|RVAL)/.test(card.key) && card.value);
  if (telling.length > 0) {
    const cards = telling.map(({ key, value }) => showCard(key, value)).join(", ");
    onLoss(`the coordinates of the plane (${cards}) are left out, since astropy reads SIP only with two axes`);
  }
  list.remove(isFurther);
  list.changeNumbers(new RegExp(`^WCSAXES${alternate}$`), () => 2);
}

/** Gives the axes their numbers after the dropped ones have gone, and each system the WCSAXES that it then needs. */
export function renumberAxes(cutting: Cutting, hasSip: boolean): void {
  const { list, cuts } = cutting;
  const rank = cuts.filter(({ isDropped }) => !isDropped).length;
  const to = newNumbers(cuts);
  list.rename((key) => renumberKey(key, to));
  for (const alternate of systemsOf(list)) {
    if (hasSip && rank <= 2) keepTwoAxes(cutting, alternate);
    const key = `WCSAXES${alternate}`;
    const highest = keysOf(list, alternate).reduce((most, { axes }) => Math.max(most, ...axes), 0);
    list.changeNumbers(new RegExp(`^${key}$`), (count) => Math.max(count, highest));
    // WCSAXES must stand before the keywords that it counts.
    const first = list.cards.findIndex((card) => parseAxisKey(card.key));
    if (highest > rank && !list.find(key)) list.cards.splice(first, 0, { key, value: highest });
  }
}
