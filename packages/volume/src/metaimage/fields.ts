// The lines of a MetaImage header, each `Key = value`.
import type { ByteSource } from "ndvec/io";
import { cutShort, malformed } from "../image/faults.ts";
import type { HeaderContext } from "../scan/contract.ts";
import { linesOf, parseInteger, parseNumber, quoted, wordsOf } from "../scan/text-header.ts";
import { APPLIED_KEYS, SYNONYMS } from "./vocabulary.ts";

export class Header {
  readonly values = new Map<string, string>();
  /** The lines after `ElementDataFile = LIST`. */
  readonly listed: string[] = [];
  /** The byte after the line of `ElementDataFile`. */
  end = 0;

  required(key: string): string {
    const text = this.values.get(key);
    if (text === undefined) throw malformed(`its header has no ${key}`);
    return text;
  }

  isTrue(key: string): boolean | undefined {
    return this.values.has(key) ? /^[t1]/i.test(this.required(key)) : undefined;
  }

  integer(key: string, least: number): number | undefined {
    return this.values.has(key) ? parseInteger(this.required(key), key, least) : undefined;
  }

  /** The first words of a value. As in MetaIO, further ones are ignored. */
  words(key: string, count: number): string[] {
    const words = wordsOf(this.required(key));
    if (words.length < count) throw malformed(`${key} has ${words.length} entries, and needs ${count}`);
    return words.slice(0, count);
  }

  numbers(key: string, count: number): number[] | undefined {
    const numbers = this.values.has(key) ? this.words(key, count).map((word) => parseNumber(word, key)) : undefined;
    if (numbers?.some((value) => !Number.isFinite(value))) throw malformed(`${key} is ${quoted(this.required(key))}`);
    return numbers;
  }
}

export function isLocal(dataFile: string): boolean {
  return /^local$/i.test(dataFile);
}

export async function parseHeader(source: ByteSource, { limits, warn }: HeaderContext): Promise<Header> {
  const header = new Header();
  let stray: string | undefined;
  for await (const { text, end } of linesOf(source, limits)) {
    const line = text.trim();
    const dataFile = header.values.get("ElementDataFile");
    const separator = line.search(/[=:]/);
    if (line === "") continue;
    if (/^LIST\b/.test(dataFile ?? "")) header.listed.push(line);
    else if (separator <= 0) stray ??= line.startsWith("#") ? undefined : line;
    else if (!line.startsWith("#")) {
      const given = line.slice(0, separator).trim();
      const key = SYNONYMS.get(given) ?? given;
      // MetaIO stops at the name of the data file, so what follows cannot change the array.
      if (dataFile !== undefined && APPLIED_KEYS.includes(key)) continue;
      header.values.set(key, line.slice(separator + 1).trim());
      header.end = end;
      if (key === "ElementDataFile" && isLocal(header.required(key))) break;
    }
  }
  if (!header.values.get("ElementDataFile")) throw cutShort("its header ends before ElementDataFile");
  if (stray) warn(`its header has lines without a key, such as ${quoted(stray)}, which are ignored`);
  return header;
}
