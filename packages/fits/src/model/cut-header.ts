import { cutCards, type WcsCard } from "@x/wcs";
import type { AxisCut } from "ndvec/format";
import { type CardValue, type Entry, holdsReal } from "../header/card.ts";
import { formatCards } from "../header/format-card.ts";
import { FitsHeader } from "../header/header.ts";
import { ascii } from "./cards.ts";

/** A card with the records that it was read from. A card that the cut adds has none. */
interface TracedCard extends WcsCard {
  entry?: Entry;
}

function entriesOf({ key, value, comment = "", entry }: TracedCard): Entry[] {
  if (entry && entry.card.key === key && Object.is(entry.card.value, value)) return [entry];
  const asReal = entry ? holdsReal(entry) : !key.startsWith("WCSAXES");
  return formatCards(key, typeof value === "string" ? ascii(value) : (value as CardValue), ascii(comment), asReal);
}

/** The header for a cut of its image, in which every pixel keeps its world coordinates. */
export function cutHeader(header: FitsHeader, cuts: readonly AxisCut[], onLoss: (message: string) => void): FitsHeader {
  const entries = header.entries().slice(0, header.cards.length);
  const cards = entries.map((entry): TracedCard => ({ ...entry.card, entry }));
  return new FitsHeader().load(cutCards(cards, cuts, onLoss).flatMap(entriesOf));
}
