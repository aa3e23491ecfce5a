import { getBasename } from "@x/paths";
import { typeOfReadableName } from "../file-types/find.ts";
import type { FileType } from "../image/contract.ts";

/** Digits in a name, with what may be their sign and their decimals. Only the names around it can tell if they are. */
export interface Numeral {
  /** `-`, `+`, a minus sign, or nothing. */
  sign: string;
  whole: string;
  /** With its point or comma, or empty. */
  fraction: string;
}

/** A file's name as numerals, the texts around them, and an extension. */
export interface ParsedName {
  name: string;
  /** One more than there are numerals. */
  texts: string[];
  numerals: Numeral[];
  /** In lower case. It is empty unless it names a format or gzip. */
  extension: string;
  fileType: FileType | undefined;
}

/** The source of a regular expression whose three groups are the parts of a {@link Numeral}. */
export const NUMERAL: string = String.raw`([-+−]?)(\d+)((?:[.,]\d+)?)`;

/** A name with its extensions in lower case, and its accents in one form, since file systems differ in both. */
export function normalizedName(name: string): string {
  return name.normalize("NFC").replace(/(\.[a-z\d]+)+$/i, (extensions) => extensions.toLowerCase());
}

/** A path's folder, as it is spelled there and with its separator, and the name after it, which can be empty. */
export function splitPath(path: string): [folder: string, name: string] {
  const length = path.length - (getBasename(`${path}0`).length - 1);
  return [path.slice(0, length), path.slice(length)];
}

export function splitExtension(name: string): Pick<ParsedName, "extension" | "fileType"> & { stem: string } {
  const text = name.normalize("NFC");
  const unzipped = text.replace(/\.gz$/i, "");
  const fileType = typeOfReadableName(`0${unzipped}`);
  const stem = fileType ? unzipped.slice(0, unzipped.lastIndexOf(".")) : unzipped;
  return { stem, extension: text.slice(stem.length).toLowerCase(), fileType };
}

/** The numerals in the groups of matches of {@link NUMERAL}, of which each takes `step` entries. */
export function numeralsOf(groups: readonly string[], step: number): Numeral[] {
  return Array.from({ length: groups.length / step }, (_, i) => {
    const [sign, whole, fraction] = groups.slice(i * step);
    return { sign, whole, fraction };
  });
}

export function parseName(name: string): ParsedName {
  const { stem, extension, fileType } = splitExtension(name);
  const parts = stem.split(new RegExp(NUMERAL));
  const texts = parts.filter((_, i) => i % 4 === 0);
  return { name, texts, numerals: numeralsOf(parts.slice(1), 4), extension, fileType };
}

/** What is left of a name without its numerals, its letter case and its extension. All names of a series share it. */
export function nameTemplate({ texts }: ParsedName): string {
  return texts.join("\0").toLowerCase();
}

export function showNumeral({ sign, whole, fraction }: Numeral): string {
  return sign + whole + fraction;
}

export function groupBy<T>(items: readonly T[], keyOf: (item: T) => unknown): T[][] {
  const groups = new Map<unknown, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}

/**
 * Sorts names of one template into those that can be one series. Spellings of one format, such as `.tif` and `.tiff`,
 * stay together unless a number occurs in two of them, which shows that they are two series.
 */
export function groupBySpelling(names: readonly ParsedName[]): ParsedName[][] {
  return groupBy(names, ({ fileType }) => fileType).flatMap((ofFormat) => {
    const spellings = groupBy(ofFormat, ({ texts, extension }) => texts.join("\0") + extension);
    if (spellings.length === 1) return spellings;
    const key = ({ numerals }: ParsedName): string =>
      numerals.map(({ sign, whole, fraction }) => sign + BigInt(whole) + fraction).join(" ");
    const numbers = spellings.flatMap((spelling) => [...new Set(spelling.map(key))]);
    return new Set(numbers).size < numbers.length ? spellings : [ofFormat];
  });
}
