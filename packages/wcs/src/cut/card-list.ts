import { toNumber } from "../keywords.ts";

/** A card of a header. */
export interface WcsCard {
  readonly key: string;
  readonly value: unknown;
  readonly comment?: string;
}

/** A list of cards that is being edited. Cards are copied when they change, so an unchanged one keeps its identity. */
export class CardList {
  cards: WcsCard[];

  constructor(cards: readonly WcsCard[]) {
    this.cards = [...cards];
  }

  /** Finds the last card with a key, which is the one that WCSLIB uses. */
  find(key: string): WcsCard | undefined {
    return this.cards.findLast((card) => card.key === key);
  }

  number(key: string): number | undefined {
    return toNumber(this.find(key)?.value);
  }

  /** The distinct keys that match a pattern. */
  keys(pattern: RegExp): string[] {
    return [...new Set(this.cards.map(({ key }) => key).filter((key) => pattern.test(key)))];
  }

  /**
   * Sets each card whose key matches to the value that `to` returns, unless that is undefined. Duplicate cards are
   * changed too, since readers differ in which one they use.
   */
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
      const value = toNumber(card.value);
      return value === undefined || to(value, match) === value ? undefined : to(value, match);
    });
  }

  /** Adds a card with a default value, so that it can then be changed. A card that holds no number is replaced. */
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
