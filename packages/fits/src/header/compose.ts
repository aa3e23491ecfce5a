import type { CardValue, Entry } from "./card.ts";
import { formatCards } from "./format-card.ts";
import { isStructuralKey } from "./keywords.ts";
import { parseCards } from "./parse-card.ts";

/** A card that a writer makes. It is left out if its value is undefined. */
export type NewCard = [key: string, value: CardValue | undefined, comment?: string];

/** Mandatory keywords must be in fixed format, which these columns show. */
const FIXED_COLUMNS = 30;

/** The cards that start a header (section 4.4.1). `extension` is undefined for the primary HDU. */
export function mandatoryCards(
  extension: string | undefined,
  bitpix: number,
  shape: readonly number[],
  pcount = 0,
): NewCard[] {
  const axes = shape.toReversed().map((extent, i): NewCard => [`NAXIS${i + 1}`, extent]);
  const sizes: NewCard[] = [["BITPIX", bitpix], ["NAXIS", shape.length], ...axes];
  return extension
    ? [["XTENSION", extension], ...sizes, ["PCOUNT", pcount], ["GCOUNT", 1]]
    : [["SIMPLE", true], ...sizes];
}

/**
 * A header of the `first` cards, then the `others`, then those of `base` that `keep` accepts; by default, those that
 * are not structural. Where `base` has one of the `others`, it stays in its place, and a card that would not change
 * keeps its text.
 */
export function composeHeader(
  base: readonly Entry[],
  first: NewCard[],
  others: NewCard[],
  keep = (key: string): boolean => !isStructuralKey(key),
): Entry[] {
  const old = new Map(base.toReversed().map((entry) => [entry.card.key.toUpperCase(), entry]));
  const make = ([key, value, comment]: NewCard, isFixed: boolean): Entry[] => {
    if (value === undefined) return [];
    const entry = old.get(key);
    if (!entry || entry.flaw) return formatCards(key, value, comment);
    if (!isFixed && entry.card.value === value) return [entry];
    const made = formatCards(key, value, entry.card.comment);
    const isSame = isFixed ? entry.image.startsWith(made[0].image.slice(0, FIXED_COLUMNS).trimEnd()) : true;
    return isSame && entry.card.value === made[0].card.value ? [entry] : made;
  };
  const fixed = new Set(first.map(([key]) => key));
  const placed = new Map(others.map((card) => [card[0], card]));
  const rest = base.flatMap((entry) => {
    const key = entry.card.key.toUpperCase();
    const wanted = placed.get(key);
    if (wanted) return old.get(key) === entry ? make(wanted, false) : [];
    return !fixed.has(key) && keep(key) ? entry : [];
  });
  const added = others.filter(([key]) => !old.has(key)).flatMap((card) => make(card, false));
  // Old readers look for EXTEND right after the axes.
  const extend = rest[0]?.card.key === "EXTEND" ? rest.splice(0, 1) : [];
  return [...first.flatMap((card) => make(card, true)), ...extend, ...added, ...rest];
}

/** A card under another key, with the rest of its text. */
export function renamed({ image, card, flaw }: Entry, key: string): Entry {
  return flaw || image[8] !== "="
    ? { card: { ...card, key }, image, flaw }
    : parseCards(key.padEnd(8) + image.slice(8))[0];
}
