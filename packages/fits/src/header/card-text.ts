import { NdError } from "ndvec";
import { decodeText, latin1Text, quoted, trimBlanks } from "../text.ts";
import { CARD_BYTES, type Entry } from "./card.ts";
import { parseCards } from "./parse-card.ts";

function splitRecords(text: string): string[] {
  return text.match(/.{1,80}/gs) ?? [];
}

/** Formats cards as text, with one line for each 80-byte record. Control characters become blanks. */
export function toCardText(entries: Entry[]): string {
  return entries
    .flatMap(({ image }) => splitRecords(image))
    .map((record) => decodeText(record).replace(/\p{Cc}/gu, " "))
    .join("\n");
}

/**
 * Encodes a line as an 80-byte record, reversing {@link toCardText}. A line of exactly 80 Latin-1 characters is encoded
 * as Latin-1, and any other line as UTF-8.
 */
function toRecord(line: string, index: number): string {
  const isLatin1 = line.length === CARD_BYTES && !/[\u0100-\uffff]/.test(line);
  const record = trimBlanks(isLatin1 ? line : latin1Text(new TextEncoder().encode(line)));
  if (record.length <= CARD_BYTES) return record.padEnd(CARD_BYTES);
  throw new NdError("invalid-argument", `line ${index + 1} of the header is over 80 characters: ${quoted(line)}`);
}

/** Parses a header's text up to END, if there is one. The text has a line for each record, or no line breaks at all. */
export function fromCardText(given: string): Entry[] {
  if (typeof given !== "string") throw new NdError("invalid-argument", "a header is parsed from a string");
  if (given.includes("\ufffd"))
    throw new NdError("invalid-argument", "the header text was decoded in the wrong encoding");
  // Text pasted from a web page has no-break spaces.
  const text = given.replace(/^\ufeff/, "").replaceAll("\u00a0", " ");
  const body = text.replace(/(\r\n?|\n)$/, "");
  const lines = /[\r\n]/.test(body) ? body.split(/\r\n?|\n/) : splitRecords(body);
  const end = lines.findIndex((line) => line.trim() === "END");
  return parseCards((end < 0 ? lines : lines.slice(0, end)).map(toRecord).join(""));
}
