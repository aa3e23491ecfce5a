import { NdError } from "ndvec";
import { withPlace } from "ndvec/io";
import { quoted } from "../text.ts";
import {
  BLANK,
  CARD_BYTES,
  type Card,
  type CardValue,
  type Entry,
  holdsReal,
  isCommentary,
  STANDARD_KEY,
} from "./card.ts";
import { fromCardText, toCardText } from "./card-text.ts";
import { cardKey, formatCards } from "./format-card.ts";
import { MANDATORY } from "./keywords.ts";
import { findCard, parseCards } from "./parse-card.ts";

/** The HDU that a header belongs to. The header asks it before each change, and notifies it afterwards. */
export interface HeaderOwner {
  readonly where: string;
  /** Whether the user may change the cards with this key. Throws if the file is not open for writing. */
  allows(key: string, value: unknown): boolean;
  changed(key: string): void;
  warn(message: string): void;
}

/** A place among the cards of a header: an index into `cards`, or beside the cards of a key. */
export type CardPosition = number | { before: string } | { after: string };

/** The position of a card in the header. The card in it can be replaced without changing the order. */
interface Slot {
  entry: Entry;
}

/** The cards in order, and an index from each upper-case key to its cards. */
interface Parsed {
  slots: Set<Slot>;
  byKey: Map<string, Slot[]>;
}

/** After this many searches of the unparsed text, it is cheaper to parse and index all cards. */
const SEARCHES_BEFORE_INDEX = 24;

/**
 * The field name of a record-valued card, such as `AXIS.1` in `DP1 = 'AXIS.1: 1'`. Several such cards can have the same
 * key, and differ only in their field.
 */
function recordField(key: string, value: unknown): string | undefined {
  return /^(D[PQ]|D2IM)\d+[A-Z]?$/.test(key) && typeof value === "string" ? /^([\w.]+): /.exec(value)?.[1] : undefined;
}

/**
 * The cards of an HDU, in order. Keys are case-insensitive, and HIERARCH ones go without that word.
 *
 * @example
 * ```ts
 * const header = new FitsHeader();
 * header.set("EXPTIME", 30, "[s]");
 * header.add("HISTORY", "flat-fielded");
 * await writeImage("m13.fits", image, { header });
 * ```
 */
export class FitsHeader {
  #parsed: Parsed | undefined;
  /** The header's text until it is parsed. Parsing is put off, since reading an image needs only a few of the cards. */
  #text = "";
  #upperText = "";
  #searches = 0;
  /** The number of blank records before END. New cards take their place. */
  #spareRecords = 0;
  #cards: readonly Card[] | undefined;
  /** @internal */
  owner: HeaderOwner | undefined;

  /** A header that belongs to no file: empty, or with the given keys and values. */
  constructor(values?: Readonly<Record<string, CardValue>>) {
    if (values) for (const [key, value] of Object.entries(values)) this.add(key, value);
  }

  /** A header from card text: a line for each record, or records of 80 characters without line breaks. */
  static parse(text: string): FitsHeader {
    return new FitsHeader().load(fromCardText(text));
  }

  /** Every card, in order. */
  get cards(): readonly Card[] {
    this.#cards ??= Object.freeze(Array.from(this.#parse().slots, ({ entry }) => entry.card));
    return this.#cards;
  }

  /** The value of the first card with this key. Undefined if there is none, or if it has no value. */
  get(key: string): CardValue | undefined {
    return this.card(key)?.value;
  }

  /** The values of all cards with this key, such as the lines of HISTORY. */
  getAll(key: string): (CardValue | undefined)[] {
    return this.#find(key)?.map(({ entry }) => entry.card.value) ?? [];
  }

  /** The first card with this key. */
  card(key: string): Card | undefined {
    const searchesText =
      !this.#parsed && STANDARD_KEY.test(key) && key !== "CONTINUE" && this.#searches++ < SEARCHES_BEFORE_INDEX;
    return (searchesText ? findCard(this.#text, this.#upperText, key) : this.#find(key)?.[0].entry)?.card;
  }

  /** Whether a card has this key. */
  has(key: string): boolean {
    return this.card(key) !== undefined;
  }

  /**
   * Changes the first card with this key, keeping its comment unless one is given, or adds a card. Later cards with the
   * key are removed, since some readers take the last. Commentary is always added. Throws `invalid-argument` for what
   * cannot be a legal card. In a file's header, structural keywords come from the data, and an attempt to change one
   * only warns.
   */
  set(key: string, value: CardValue | undefined, comment?: string): void {
    this.#set(key, value, comment, false);
  }

  /** @internal Like `set`, but a whole number gets a decimal point, so that readers take it for a real. */
  setReal(key: string, value: number, comment?: string): void {
    this.#set(key, value, comment, true);
  }

  #set(key: string, value: CardValue | undefined, comment: string | undefined, asReal: boolean): void {
    const name = cardKey(key).toUpperCase();
    const field = recordField(name, value);
    const isReplaced = ({ entry }: Slot): boolean =>
      !isCommentary(name) && (field === undefined || recordField(name, entry.card.value) === field);
    const [slot, ...duplicates] = this.#find(key)?.filter(isReplaced) ?? [];
    const entries = this.#format(key, value, comment, slot?.entry, asReal);
    if (!entries) return;
    this.#replaceOrAppend(entries, slot);
    this.#remove(name, duplicates);
    this.#changed(name);
  }

  /** Adds a card at the end, even if its key is there already. Long commentary takes several cards. */
  add(key: string, value: CardValue | undefined, comment?: string): void {
    const entries = this.#format(key, value, comment);
    if (!entries) return;
    this.#replaceOrAppend(entries);
    this.#changed(cardKey(key).toUpperCase());
  }

  /**
   * Like `add`, at an index of `cards`, before the first card of a key, or after its last. In a file's header the
   * place must follow the mandatory keywords.
   */
  insert(position: CardPosition, key: string, value: CardValue | undefined, comment?: string): void {
    const entries = this.#format(key, value, comment);
    if (!entries) return;
    const index = this.#indexOf(position);
    const count = this.cards.length;
    this.#replaceOrAppend(entries);
    const all = this.entries();
    this.load(all.toSpliced(count, entries.length).toSpliced(index, 0, ...entries));
    this.#changed(cardKey(key).toUpperCase());
  }

  /** Removes every card with this key, and tells whether there was one. */
  delete(key: string): boolean {
    const name = cardKey(key).toUpperCase();
    const slots = this.#parse().byKey.get(name);
    if (this.owner?.allows(name, undefined) === false || !slots) return false;
    this.#remove(name, slots);
    this.#changed(name);
    return true;
  }

  /** A copy that belongs to no file, and can be changed freely. */
  copy(): FitsHeader {
    return new FitsHeader().load(this.entries());
  }

  /** The card text: a line of 80 columns for each record, without END. Unchanged cards have the text that was read. */
  toString(): string {
    return toCardText(this.entries());
  }

  /** The cards, in order. */
  [Symbol.iterator](): Iterator<Card> {
    return this.cards[Symbol.iterator]();
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString().replace(/ +$/gm, "");
  }

  /** @internal All cards with their text, followed by the blank records that came before END. */
  entries(): Entry[] {
    return Array.from(this.#parse().slots, ({ entry }) => entry).concat(new Array(this.#spareRecords).fill(BLANK));
  }

  /** @internal Replaces all cards, without notifying the owner. */
  load(entries: readonly Entry[]): this {
    this.#parsed = { slots: new Set(), byKey: new Map() };
    this.#text = this.#upperText = "";
    this.#cards = undefined;
    const count = entries.findLastIndex((entry) => entry !== BLANK) + 1;
    for (let i = 0; i < count; i++) this.#append(entries[i]);
    this.#spareRecords = entries.length - count;
    return this;
  }

  /** @internal Replaces all cards by those in `text`, which is not parsed until that is needed. */
  loadText(text: string): this {
    const upper = text.toUpperCase();
    // The search needs both texts to line up, which they do not after "ß" has become "SS".
    if (upper.length !== text.length) return this.load(parseCards(text));
    this.#parsed = this.#cards = undefined;
    this.#text = text;
    this.#upperText = upper;
    return this;
  }

  /** @internal Whether the first card is SIMPLE. */
  get isPrimary(): boolean {
    if (!this.#parsed) return this.#upperText.startsWith("SIMPLE");
    return this.#parsed.slots.values().next().value?.entry.card.key === "SIMPLE";
  }

  /** @internal Changes or adds one card, without notifying the owner. */
  store(key: string, value: CardValue, comment = ""): void {
    const [slot, ...duplicates] = this.#find(key) ?? [];
    this.#remove(key, duplicates);
    if (slot?.entry.card.value === value) return;
    this.#replaceOrAppend(formatCards(key, value, slot && !slot.entry.flaw ? slot.entry.card.comment : comment), slot);
  }

  #parse(): Parsed {
    if (!this.#parsed) this.load(parseCards(this.#text));
    return this.#parsed as Parsed;
  }

  #find(key: string): Slot[] | undefined {
    const { byKey } = this.#parse();
    return byKey.get(key) ?? byKey.get(cardKey(key).toUpperCase());
  }

  #append(entry: Entry): void {
    const slot = { entry };
    const name = entry.card.key.toUpperCase();
    const { slots, byKey } = this.#parse();
    slots.add(slot);
    const sameKey = byKey.get(name);
    if (sameKey) sameKey.push(slot);
    else byKey.set(name, [slot]);
  }

  #replaceOrAppend(entries: Entry[], slot?: Slot): void {
    this.#cards = undefined;
    if (slot) slot.entry = entries[0];
    else {
      for (const entry of entries) {
        this.#append(entry);
        this.#spareRecords = Math.max(0, this.#spareRecords - entry.image.length / CARD_BYTES);
      }
    }
  }

  #remove(name: string, removed: readonly Slot[]): void {
    if (removed.length === 0) return;
    const { slots, byKey } = this.#parse();
    for (const slot of removed) slots.delete(slot);
    const left = byKey.get(name)?.filter((slot) => slots.has(slot));
    if (left?.length) byKey.set(name, left);
    else byKey.delete(name);
    this.#cards = undefined;
  }

  #indexOf(position: CardPosition): number {
    const where = this.owner ? `${this.owner.where}: ` : "";
    const keys = this.cards.map(({ key }) => key.toUpperCase());
    let index = position as number;
    if (typeof position === "object" && position !== null) {
      const name = cardKey("before" in position ? position.before : position.after).toUpperCase();
      if (!keys.includes(name)) throw new NdError("not-found", `${where}there is no card ${quoted(name)}`);
      index = "before" in position ? keys.indexOf(name) : keys.lastIndexOf(name) + 1;
    }
    const first = this.owner ? keys.findIndex((key) => !MANDATORY.test(key)) : 0;
    const lowestIndex = first < 0 ? keys.length : first;
    if (Number.isInteger(index) && index >= lowestIndex && index <= keys.length) return index;
    throw new NdError(
      "out-of-range",
      `${where}a card can be inserted at ${lowestIndex} to ${keys.length}, not ${quoted(index)}`,
    );
  }

  /**
   * Formats a card, with the comment and number format of `old` if it replaces one. Undefined if the owner forbids it.
   */
  #format(
    key: string,
    value: CardValue | undefined,
    comment: string | undefined,
    old?: Entry,
    asReal = false,
  ): Entry[] | undefined {
    const { owner } = this;
    const name = cardKey(key).toUpperCase();
    if (owner?.allows(name, value) === false) return undefined;
    const wanted = comment ?? old?.card.comment.replace(/[^ -~]/g, "?") ?? "";
    let entries: Entry[];
    try {
      entries = formatCards(key, value, wanted, asReal || (old !== undefined && holdsReal(old)));
    } catch (error) {
      throw owner ? withPlace(error, owner.where) : error;
    }
    if (typeof value !== "string" && entries[0].card.comment !== wanted.trim()) {
      owner?.warn(`the comment of ${name} is cut to fit its card`);
    }
    return entries;
  }

  #changed(name: string): void {
    this.#cards = undefined;
    this.owner?.changed(name);
  }
}
