/** A card of a header. */
export interface WcsCard {
  readonly key: string;
  readonly value: unknown;
  readonly comment?: string;
}

/** The number that a card holds. Some programs put numbers in quotes. */
export function numberIn({ value }: WcsCard): number | undefined {
  const isNumeric =
    typeof value === "number" || typeof value === "bigint" || (typeof value === "string" && value.trim());
  return isNumeric && Number.isFinite(Number(value)) ? Number(value) : undefined;
}

/** The cards of a header while they are being changed. A card that stays as it is remains the same object. */
export class CardList {
  cards: WcsCard[];

  constructor(cards: readonly WcsCard[]) {
    this.cards = [...cards];
  }

  /** The last card of a key. */
  find(key: string): WcsCard | undefined {
    return this.cards.findLast((card) => card.key === key);
  }

  number(key: string): number | undefined {
    const card = this.find(key);
    return card && numberIn(card);
  }

  /** The keys that match, each once. */
  keys(pattern: RegExp): string[] {
    return [...new Set(this.cards.map(({ key }) => key).filter((key) => pattern.test(key)))];
  }

  /** Gives each card whose key matches the value that `to` makes. Duplicates change too, since readers differ on them. */
  change(pattern: RegExp, to: (card: WcsCard, match: string[]) => number | string | undefined): void {
    this.cards = this.cards.map((card) => {
      const match = pattern.exec(card.key);
      const value = match ? to(card, match) : undefined;
      return value === undefined || value === card.value ? card : { ...card, value };
    });
  }

  /** Like `change`, for the cards that hold numbers. */
  changeNumbers(pattern: RegExp, to: (value: number, match: string[]) => number): void {
    this.change(pattern, (card, match) => {
      const value = numberIn(card);
      return value === undefined || to(value, match) === value ? undefined : to(value, match);
    });
  }

  /** Makes a default explicit, so that it can be changed. A card that holds no number gives way. */
  ensure(key: string, value: number): void {
    if (this.number(key) !== undefined) return;
    this.remove((card) => card.key === key);
    this.cards.push({ key, value });
  }

  rename(to: (key: string) => string): void {
    this.cards = this.cards.map((card) => (to(card.key) === card.key ? card : { ...card, key: to(card.key) }));
  }

  remove(isUnwanted: RegExp | ((card: WcsCard) => boolean)): void {
    this.cards = this.cards.filter(
      (card) => !(isUnwanted instanceof RegExp ? isUnwanted.test(card.key) : isUnwanted(card)),
    );
  }
}
