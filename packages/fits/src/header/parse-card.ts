import { decodeText, trimBlanks } from "../text.ts";
import { BLANK, CARD_BYTES, type CardValue, type Entry, isCommentary, NOT_PRINTABLE, STANDARD_KEY } from "./card.ts";

// These patterns follow section 4.2 of the FITS Standard 4.0, and also accept the mistakes that real files contain.
const STRING = /^ *'((?:[^']|'')*)' *(?:\/(.*))?$/s;
const STRING_WITH_LONE_QUOTES = /^\s*'(.*?)'\s*(?:\/(.*))?$/s;
const STRING_UNFINISHED = /^\s*'([^']*)'?(.*)$/s;
const INTEGER = /^[+-]?\d+$/;
const REAL = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:[ED][+-]?\d+)?$/i;
const COMPLEX = /^\(([^,]+),([^,]+)\)$/;
/** Matches a legal card with a small integer or a logical value. Most structural cards take this fast path. */
const SIMPLE_CARD =
  /^(?=.{8}= )(?!COMMENT |HISTORY |CONTINUE|END )([A-Z0-9_-]+) *= +([TF]|-?\d{1,15}) *(?:\/([ -~]*))?$/;
const HIERARCH = /^HIERARCH +([^=]*[^= ]) *=/i;
const MISPLACED_EQUALS = /^ *([\w.-]+) *=/;

interface ValueField {
  value: CardValue | undefined;
  comment: string;
  isQuoted?: boolean;
  flaw?: string;
}

function parseReal(text: string): number | undefined {
  return REAL.test(text) ? Number(text.replace(/d/i, "e")) : undefined;
}

function parseUnquoted(text: string): CardValue | undefined {
  if (INTEGER.test(text)) return Number.isSafeInteger(Number(text)) ? Number(text) + 0 : BigInt(text);
  if (/^[TF]$/i.test(text)) return text === "T" || text === "t";
  const parts = COMPLEX.exec(text);
  if (!parts) return parseReal(text);
  const re = parseReal(parts[1].trim());
  const im = parseReal(parts[2].trim());
  return re === undefined || im === undefined ? undefined : Object.freeze({ re, im });
}

/** Parses what follows the equals sign. */
function parseValueField(text: string): ValueField {
  if (text.trimStart().startsWith("'")) {
    const legal = STRING.exec(text);
    const [, body = "", comment = ""] =
      legal ?? STRING_WITH_LONE_QUOTES.exec(text) ?? STRING_UNFINISHED.exec(text) ?? [];
    const value = trimBlanks(body.replaceAll("''", "'"));
    return { value, comment, isQuoted: true, flaw: legal ? undefined : "its quotes do not match" };
  }
  const slash = text.indexOf("/");
  const unquoted = (slash < 0 ? text : text.slice(0, slash)).trim();
  const comment = slash < 0 ? "" : text.slice(slash + 1);
  if (unquoted === "") return { value: undefined, comment };
  const value = parseUnquoted(unquoted) ?? parseUnquoted(unquoted.replace(/(?<=^[+-]|\d[ED][+-]?) +/gi, ""));
  if (value === undefined)
    return { value: unquoted, comment, flaw: "its value has no FITS type, and is taken as text" };
  return {
    value,
    comment,
    flaw: /[a-z]|^[^(]* /.test(unquoted) ? "its value is not in the standard's form" : undefined,
  };
}

/** Parses the key of a record, and finds the column where its value starts. Commentary has no `start`. */
function parseKey(record: string): { key: string; start?: number; flaw?: string } {
  const name = trimBlanks(record.slice(0, 8));
  const key = name.trim().toUpperCase();
  const flaw = name === "" || (STANDARD_KEY.test(name) && name !== "END") ? undefined : "its key is not legal";
  if (isCommentary(key) || key === "CONTINUE") return { key, flaw };
  if (record[8] === "=") return { key, start: 9, flaw: record[9] > " " ? "no blank follows its = sign" : flaw };
  const hierarch = HIERARCH.exec(record);
  if (hierarch) return { key: hierarch[1].replace(/ +/g, " "), start: hierarch[0].length, flaw };
  const misplaced = MISPLACED_EQUALS.exec(record);
  if (!misplaced || (misplaced[1].length <= 8 && misplaced[0].length > 9)) return { key, flaw };
  return { key: misplaced[1].toUpperCase(), start: misplaced[0].length, flaw: "its = sign is not in column 9" };
}

/**
 * Parses text that consists of 80-byte records. It never throws: a bad card is read as well as it can be, and gets a
 * `flaw`.
 */
export function parseCards(text: string): Entry[] {
  const entries: Entry[] = [];
  const isPrintable = !NOT_PRINTABLE.test(text);
  const clean = isPrintable ? text : text.replaceAll("\0", " ");
  const decode = isPrintable ? (part: string): string => part : decodeText;
  const recordAt = (at: number): string => trimBlanks(clean.slice(at, at + CARD_BYTES));
  for (let at = 0, end = CARD_BYTES; at < text.length; at = end, end += CARD_BYTES) {
    const simple = SIMPLE_CARD.exec(text.slice(at, end));
    if (simple) {
      const value = simple[2] === "T" || (simple[2] !== "F" && Number(simple[2]) + 0);
      entries.push({
        card: Object.freeze({ key: simple[1], value, comment: simple[3]?.trim() ?? "" }),
        image: simple[0],
      });
      continue;
    }
    const record = recordAt(at);
    if (record === "") {
      entries.push(BLANK);
      continue;
    }
    const { key, start, flaw: keyFlaw } = parseKey(record);
    const field = start === undefined ? { value: record.slice(8), comment: "" } : parseValueField(record.slice(start));
    let { value, flaw }: ValueField = field;
    let comment = decode(field.comment).trim();
    // Section 4.2.1.2: a string that ends in & goes on in the next record.
    let joined = "";
    for (let last: ValueField = field; last.isQuoted && (last.value as string).endsWith("&"); ) {
      const next = clean.startsWith("CONTINUE", end) ? parseValueField(recordAt(end).slice(8)) : undefined;
      if (!next?.isQuoted) break;
      joined += (last.value as string).slice(0, -1);
      value = joined + next.value;
      const more = decode(next.comment).trim();
      comment += comment && more ? ` ${more}` : more;
      flaw ??= next.flaw;
      last = next;
      end += CARD_BYTES;
    }
    if (typeof value === "string") value = decode(trimBlanks(value));
    const image = text.slice(at, end);
    if (!isPrintable && NOT_PRINTABLE.test(image)) flaw = "it has bytes that are not printable ASCII";
    entries.push({ card: Object.freeze({ key: decode(key), value, comment }), image, flaw: flaw ?? keyFlaw });
  }
  return entries;
}

/** Finds the first card with a standard key, without parsing the other cards. `upper` is `text` in upper case. */
export function findCard(text: string, upper: string, key: string): Entry | undefined {
  for (let at = upper.indexOf(key); at >= 0; at = upper.indexOf(key, at)) {
    const start = at - (at % CARD_BYTES);
    at = start + CARD_BYTES;
    while (text.startsWith("CONTINUE", at)) at += CARD_BYTES;
    const [entry] = parseCards(text.slice(start, at));
    if (entry.card.key.toUpperCase() === key) return entry;
  }
  return undefined;
}
