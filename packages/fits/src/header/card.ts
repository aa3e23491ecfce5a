import type { Complex } from "ndvec";

/** The value of a card. An integer past 2^53 is a bigint. */
export type CardValue = string | boolean | number | bigint | Complex;

/** One keyword record, with its CONTINUE records joined. */
export interface Card {
  /** In upper case, except that a HIERARCH key keeps its case and lacks that word. */
  readonly key: string;
  /** Undefined if the card has none. For COMMENT, HISTORY and other commentary, the text. */
  readonly value: CardValue | undefined;
  readonly comment: string;
}

/** A parsed card together with its original text, so that an unchanged card is written back as it was read. */
export interface Entry {
  readonly card: Card;
  /** The card image: the text of its 80-byte records, with one character for each byte. */
  readonly image: string;
  /** Says how the card breaks the standard, if it does. */
  readonly flaw?: string;
}

export const CARD_BYTES = 80;
export const BLOCK_BYTES = 2880;
export const STANDARD_KEY = /^[A-Z0-9_-]{1,8}$/;
export const NOT_PRINTABLE = /[^ -~]/;
/** A blank record. Every parsed blank record is this one object, so it can be recognized with `===`. */
export const BLANK: Entry = { card: Object.freeze({ key: "", value: "", comment: "" }), image: " ".repeat(CARD_BYTES) };

/** Whether cards with this key hold free text in place of a value (section 4.4.2.4). */
export function isCommentary(key: string): boolean {
  return key === "COMMENT" || key === "HISTORY" || key === "";
}

/** Whether a card writes its number with a decimal point or an exponent. */
export function holdsReal({ image }: Entry): boolean {
  return /^[^=']*= *[+-]?\d*[.ED]/i.test(image);
}

/** Rounds a length up to a whole number of 2880-byte blocks. */
export function padded(length: number): number {
  return Math.ceil(length / BLOCK_BYTES) * BLOCK_BYTES;
}
