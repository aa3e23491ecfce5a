import type { AxisCut } from "ndvec/format";
import { CardList, type WcsCard } from "./card-list.ts";
import { type Cutting, moveSystem, renumberAxes, systemsOf } from "./move-axes.ts";
import { moveBayerPattern, moveSections } from "./move-detector.ts";
import { dropDistortions, movePhysical, movePlate, moveSip, nameDoubtfulAxes } from "./move-distortions.ts";
import { moveSpectra } from "./move-spectra.ts";

/**
 * The cards of a header for a cut of its image, in which every pixel keeps its coordinates. `cuts` has an entry for each
 * axis, in C order. `onLoss` gets a sentence for whatever cannot follow the cut. NAXISn is left to the writer.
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
  const cutting: Cutting = { list, cuts: cuts.toReversed(), onLoss };
  nameDoubtfulAxes(cutting);
  dropDistortions(cutting);
  for (const alternate of systemsOf(list)) moveSystem(cutting, alternate);
  movePlate(cutting);
  movePhysical(cutting);
  moveSpectra(cutting);
  moveBayerPattern(cutting);
  moveSections(cutting);
  const hasSip = moveSip(cutting);
  if (cuts.some(({ isDropped }) => isDropped)) renumberAxes(cutting, hasSip);
  return list.cards;
}
