// What the headers of text, those of NRRD and MetaImage, have in common.
import { type ByteSource, checkLimit, type Limits, readBytes } from "ndvec/io";
import { decodeText, joinBytes } from "../image/bytes.ts";
import { malformed, unsupported } from "../image/faults.ts";

const PIECE_BYTES = 2 ** 14;
const LINE_FEED = 10;
const LONGEST_QUOTE = 60;

/** A line without its line break, and the byte after that. */
export interface Line {
  text: string;
  end: number;
  /** Whether a line break ends it. Only the last line of a file can lack one. */
  isWhole: boolean;
}

/** The lines of a file from a byte on, which are read as they are asked for. */
export async function* linesOf(source: ByteSource, limits: Readonly<Limits>, start = 0): AsyncGenerator<Line, void> {
  let parts: Uint8Array[] = [];
  const text = (): string => decodeText(joinBytes(parts)).replace(/\r$/, "");
  for (let at = start; at < source.size; at += PIECE_BYTES) {
    checkLimit(limits, "headerBytes", at - start, "its header");
    const piece = await readBytes(source, at, Math.min(PIECE_BYTES, source.size - at));
    let from = 0;
    for (let end = piece.indexOf(LINE_FEED); end >= 0; end = piece.indexOf(LINE_FEED, from)) {
      parts.push(piece.subarray(from, end));
      from = end + 1;
      yield { text: text(), end: at + from, isWhole: true };
      parts = [];
    }
    if (from < piece.length) parts.push(piece.subarray(from));
  }
  if (parts.length > 0) yield { text: text(), end: source.size, isWhole: false };
}

/** A file's own text, for a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text);
}

export function wordsOf(text: string): string[] {
  return text.split(/\s+/).filter(Boolean);
}

/** A number as C prints it. `field` is what a message calls its place. */
export function parseNumber(word: string, field: string): number {
  const value = /^[-+]?[\d.][-+\d.e]*$/i.test(word) ? Number(word) : NaN;
  if (!Number.isNaN(value) || /^[-+]?nan/i.test(word)) return value;
  if (/^[-+]?inf(inity)?$/i.test(word)) return word.startsWith("-") ? -Infinity : Infinity;
  throw malformed(`${field} has ${quoted(word)} in place of a number`);
}

export function parseInteger(word: string, field: string, least: number): number {
  const value = parseNumber(word, field);
  if (Number.isSafeInteger(value) && value >= least) return value;
  throw malformed(`${field} has ${quoted(word)} in place of a whole number from ${least}`);
}

/** The inverse of {@link parseNumber}. */
export function showNumber(value: number | bigint): string {
  return String(value).replace("NaN", "nan").replace("Infinity", "inf");
}

/** The conversion in a pattern of names, such as `%03d`. */
export const NUMBER_FIELD: RegExp = /%(0?)(\d{0,2})(?:\.(\d{1,2}))?[diu]/;

/** Refuses a name for a data file that would be read as a pattern, as several lines, or as what `misread` matches. */
export function checkDataName(name: string | undefined, misread?: RegExp): void {
  if (name === undefined || !(/%|\p{Cc}/u.test(name) || misread?.test(name))) return;
  throw unsupported(`a data file named ${quoted(name)}, which readers of the header would misread,`);
}

/** The names of `count` files, as C's `printf` makes them. */
export function numberedNames(pattern: string, first: number, step: number, count: number): string[] {
  return Array.from({ length: count }, (_, i) => {
    const number = first + i * step;
    const sign = number < 0 ? "-" : "";
    return pattern.replace(NUMBER_FIELD, (_field, zero: string, width: string, digits?: string) => {
      const fewest = digits === undefined ? (zero ? Number(width) - sign.length : 0) : Number(digits);
      return (sign + String(Math.abs(number)).padStart(fewest, "0")).padStart(Number(width));
    });
  });
}
