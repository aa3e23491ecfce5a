import type { AxisCut } from "ndvec/format";
import { CardList, type WcsCard } from "./card-list.ts";
import { type CutContext, moveSystem, renumberAxes, systemsOf } from "./move-axes.ts";
import {
  dropDistortions,
  movePhysical,
  movePlate,
  moveSip,
  moveSpectra,
  reportDoubtfulAxes,
} from "./move-conventions.ts";
import { moveBayerPattern, moveSections } from "./move-detector.ts";

/**
 * Updates a header's cards for a cut of its image, so that every pixel keeps its coordinates. `cuts` has an entry for
 * each axis, in C order. `onLoss` is called with a sentence for each thing that cannot be updated. NAXISn is not
 * changed, since the writer sets it.
 *
 * A card that does not change is returned as the same object. One that does is a copy with another key or value.
 *
 * @example
 * ```ts
 * const cuts = resolveCuts("100:200, ::2", image.shape, "m13.fits");
 * const cards = cutCards(header.cards, cuts, console.warn);
 * ```
 */
export function cutCards(
  cards: readonly WcsCard[],
  cuts: readonly AxisCut[],
  onLoss: (what: string) => void,
): WcsCard[] {
  const list = new CardList(cards);
  const context: CutContext = { list, cuts: cuts.toReversed(), onLoss };
  reportDoubtfulAxes(context);
  dropDistortions(context);
  for (const alternate of systemsOf(list)) moveSystem(context, alternate);
  movePlate(context);
  movePhysical(context);
  moveSpectra(context);
  moveBayerPattern(context);
  moveSections(context);
  const hasSip = moveSip(context);
  if (cuts.some(({ isDropped }) => isDropped)) renumberAxes(context, hasSip);
  return list.cards;
}
