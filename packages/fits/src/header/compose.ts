import type { CardValue, Entry } from "./card.ts";
import { formatCards } from "./format-card.ts";
import { isStructuralKey } from "./keywords.ts";
import { parseCards } from "./parse-card.ts";

/** A card to be written. It is left out if its value is undefined. */
export type NewCard = [key: string, value: CardValue | undefined, comment?: string];

/** Mandatory keywords must be in fixed format, which prescribes the first 30 columns of their cards. */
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

/** The entries for a card. If `old` already has the value, and is in fixed format where it must be, it is reused. */
function updatedCard([key, value, comment]: NewCard, old: Entry | undefined, isFixedFormat: boolean): Entry[] {
  if (value === undefined) return [];
  if (!old || old.flaw) return formatCards(key, value, comment);
  if (!isFixedFormat && old.card.value === value) return [old];
  const made = formatCards(key, value, old.card.comment);
  const isWellFormatted = !isFixedFormat || old.image.startsWith(made[0].image.slice(0, FIXED_COLUMNS).trimEnd());
  return isWellFormatted && old.card.value === made[0].card.value ? [old] : made;
}

/**
 * Builds a header from the `mandatory` cards, then the `others`, then the cards of `base` that `keep` accepts. By
 * default it keeps those that are not structural. If `base` has a card with the key of one of the `others`, that card
 * is updated in its place. A card whose value does not change keeps its text.
 */
export function composeHeader(
  base: readonly Entry[],
  mandatory: NewCard[],
  others: NewCard[],
  keep = (key: string): boolean => !isStructuralKey(key),
): Entry[] {
  // The list is reversed so that the first card of each key wins.
  const firstByKey = new Map(base.toReversed().map((entry) => [entry.card.key.toUpperCase(), entry]));
  const mandatoryKeys = new Set(mandatory.map(([key]) => key));
  const othersByKey = new Map(others.map((card) => [card[0], card]));
  const rest = base.flatMap((entry) => {
    const key = entry.card.key.toUpperCase();
    const update = othersByKey.get(key);
    if (update) return firstByKey.get(key) === entry ? updatedCard(update, entry, false) : [];
    return !mandatoryKeys.has(key) && keep(key) ? entry : [];
  });
  const added = others.filter(([key]) => !firstByKey.has(key)).flatMap((card) => updatedCard(card, undefined, false));
  // Old readers look for EXTEND right after the axes.
  const extend = rest[0]?.card.key === "EXTEND" ? rest.splice(0, 1) : [];
  const start = mandatory.flatMap((card) => updatedCard(card, firstByKey.get(card[0]), true));
  return [...start, ...extend, ...added, ...rest];
}

/** Returns a card with a new key. The text of its value and comment stays as it is. */
export function renameCard({ image, card, flaw }: Entry, key: string): Entry {
  return flaw || image[8] !== "="
    ? { card: { ...card, key }, image, flaw }
    : parseCards(key.padEnd(8) + image.slice(8))[0];
}
