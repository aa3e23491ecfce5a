import { NdError } from "ndvec";
import { quoted, trimBlanks } from "../text.ts";
import { CARD_BYTES, type CardValue, type Entry, isCommentary, NOT_PRINTABLE, STANDARD_KEY } from "./card.ts";
import { parseCards } from "./parse-card.ts";

/** A fixed-format value ends in column 30. */
const VALUE_WIDTH = 20;
const COMMENTARY_WIDTH = 72;
const CONTINUE = "CONTINUE  ";
const COMMENT_RECORD = `${CONTINUE}'&' / `;

function refuse(key: unknown, cause: string): never {
  throw new NdError("invalid-argument", `card ${quoted(key)}: ${cause}`);
}

/** Normalizes a key: the word HIERARCH and extra blanks are removed, and a short key is put in upper case. */
export function cardKey(given: string): string {
  if (typeof given !== "string") refuse(given, "a key is a string");
  const key = given.includes(" ") ? given.replace(/^ *(HIERARCH +(?=\S))?| +$/gi, "").replace(/ +/g, " ") : given;
  return /^[\w-]{1,8}$/.test(key) ? key.toUpperCase() : key;
}

/** Formats a real with the fewest digits that read back as the same double. It always has a decimal point. */
export function formatReal(value: number): string {
  const [digits, exponent] = (Math.abs(value) < 1e15 ? String(value) : value.toExponential()).split("e");
  const sign = Object.is(value, -0) ? "-" : "";
  return `${sign}${digits}${digits.includes(".") ? "" : ".0"}${exponent ? `E${exponent}` : ""}`;
}

/** Formats any value other than a string. */
function formatUnquoted(key: string, value: unknown, asReal: boolean): string {
  if (value === undefined || value === null) return "";
  if (typeof value === "boolean") return value ? "T" : "F";
  if (typeof value === "bigint") return String(value);
  if (typeof value === "number") {
    if (!Number.isFinite(value)) refuse(key, `a header cannot hold ${value}`);
    return Number.isSafeInteger(value) && !asReal && !Object.is(value, -0) ? String(value) : formatReal(value);
  }
  const { re, im } = value as { re?: unknown; im?: unknown };
  if (typeof re === "number" && typeof im === "number") {
    return `(${formatUnquoted(key, re, true)}, ${formatUnquoted(key, im, true)})`;
  }
  return refuse(key, "a value is a string, a boolean, a number, a bigint or { re, im }");
}

/** Splits a long comment into lines, between words where it can, since readers join the lines with a blank. */
function wrapComment(comment: string): string[] {
  const room = CARD_BYTES - COMMENT_RECORD.length;
  return comment.match(new RegExp(`\\S.{0,${room - 1}}(?<! )(?= |$)|\\S{${room}}`, "g")) ?? [];
}

/** Splits a long string over CONTINUE records (section 4.2.1.2). A doubled quote is never split between records. */
function continuedRecords(prefix: string, value: string, comment: string): string[] {
  const records: string[] = [];
  let record = `${prefix}'`;
  for (const character of value) {
    const escaped = character === "'" ? "''" : character;
    if (record.length + escaped.length + 2 > CARD_BYTES) {
      records.push(`${record}&'`);
      record = `${CONTINUE}'`;
    }
    record += escaped;
  }
  if (!comment && !value.endsWith("&")) return [...records, `${record}'`];
  const pieces = wrapComment(comment);
  const last = pieces.pop();
  const tail = `${CONTINUE}''${last ? ` / ${last}` : ""}`;
  return [...records, `${record}&'`, ...pieces.map((piece) => COMMENT_RECORD + piece), tail];
}

/** Formats a card in the first form that fits: fixed format, free format, CONTINUE records, or with its comment cut. */
function formatRecords(key: string, value: unknown, comment: string, asReal: boolean): string[] {
  const isStandard = STANDARD_KEY.test(key);
  const prefixes = isStandard ? [`${key.padEnd(8)}= `] : [" = ", "= ", "="].map((sign) => `HIERARCH ${key}${sign}`);
  const text = typeof value === "string" ? trimBlanks(value) : undefined;
  const escaped = text?.replaceAll("'", "''");
  const unpadded = escaped === undefined ? formatUnquoted(key, value, asReal) : `'${escaped}'`;
  const paddedValue = escaped
    ? `'${escaped.padEnd(8)}'`.padEnd(VALUE_WIDTH)
    : unpadded.padEnd(escaped === "" ? VALUE_WIDTH : 0);
  const bodies = prefixes.map((prefix) => prefix + unpadded);
  if (isStandard) bodies.unshift(prefixes[0] + paddedValue.padStart(VALUE_WIDTH));
  const fits = (record: string): boolean => record.length <= CARD_BYTES;
  const whole = bodies.map((body) => (comment ? `${body} / ${comment}` : body)).find(fits);
  if (whole) return [whole];
  const prefix = prefixes.find((start) => fits(`${start}'&'`));
  if (text !== undefined && prefix) return continuedRecords(prefix, text, comment);
  const body = bodies.filter(fits).at(-1) ?? refuse(key, "the key and its value do not fit in 80 characters");
  return [`${body} /${comment}`.slice(0, CARD_BYTES)];
}

/**
 * Formats a key and a value as one card, or as several for long commentary. Throws if no legal card can hold them. If
 * the value is not a string, a comment that does not fit is cut. `asReal` writes a whole number with a decimal point.
 */
export function formatCards(given: string, value: CardValue | null | undefined, comment = "", asReal = false): Entry[] {
  const key = cardKey(given);
  if (typeof comment !== "string") refuse(key, "a comment is a string");
  for (const text of [key, value, comment]) {
    if (typeof text === "string" && NOT_PRINTABLE.test(text)) {
      refuse(key, `a header holds only printable ASCII, which ${quoted(text)} is not`);
    }
  }
  if (/^(END|CONTINUE|HIERARCH)$|[=']/.test(key)) refuse(key, "it cannot be a key");
  let records: string[];
  if (isCommentary(key)) {
    if (typeof value !== "string" || comment) refuse(key, "commentary is one string, without a comment");
    records = (value.match(new RegExp(`.{1,${COMMENTARY_WIDTH}}`, "g")) ?? [""]).map((line) => key.padEnd(8) + line);
  } else records = formatRecords(key, value, comment.trim(), asReal);
  return parseCards(records.map((record) => record.padEnd(CARD_BYTES)).join(""));
}
