import { NdError } from "ndvec";
import { typeOfName } from "../file-types/find.ts";
import { listed } from "../image/faults.ts";
import { leftOutOf } from "./find.ts";
import {
  groupBy,
  groupBySpelling,
  NUMERAL,
  normalizedName,
  numeralsOf,
  type ParsedName,
  splitExtension,
  splitPath,
} from "./name.ts";
import { type Column, columnsOf } from "./numbers.ts";
import { checkNumbers, orderedBy } from "./order.ts";

/** The axes that the numbers in a series' names can stand for. */
export type Field = "t" | "z" | "c";

/** Names that are texts with a number between each two. The last text has the extension. */
export interface Pattern {
  texts: string[];
  fields: Field[];
  /** As the user wrote it. */
  shown: string;
}

/** The files of a series: one for each place along its axes, in the order t, z, c. */
export interface Grid<T> extends Record<Field, number> {
  members: T[];
}

const FIELDS: readonly Field[] = ["t", "z", "c"];

/** What follows the number, with the dot that a bare `tif` lacks. */
function dotted(suffix: string): string {
  return !suffix.includes(".") && typeOfName(`.${suffix}`) ? `.${suffix}` : suffix;
}

/** The pattern of slices that are named `base`, a number and `suffix`. */
export function slicePattern(base: string, suffix: string): Pattern {
  return { texts: [base, dotted(suffix)], fields: ["z"], shown: `${base}{}${dotted(suffix)}` };
}

/** The pattern in a name with `{t}`, `{z}`, `{c}`, or `{}` for `{z}`. Any other name has none. */
export function parsePattern(name: string): Pattern | undefined {
  const parts = name.split(/\{([tzc]?)\}/);
  if (parts.length === 1) return undefined;
  const texts = parts.filter((_, i) => i % 2 === 0);
  const fields = parts.filter((_, i) => i % 2 === 1).map((field) => (field || "z") as Field);
  const refuse = (reason: string): never => {
    throw new NdError("invalid-argument", `${name}: ${reason}`);
  };
  if (new Set(fields).size < fields.length) refuse("a name can have each of {t}, {z} and {c} once, and {} is {z}");
  if (texts.slice(1, -1).some((text) => /^\d*$/.test(text))) refuse("two fields need a letter or a mark between them");
  return { texts: texts.with(-1, dotted(texts[texts.length - 1])), fields, shown: name };
}

/** Throws unless all fields are in the last part of the path. */
export function checkOneFolder({ texts, shown }: Pattern): void {
  if (!texts.slice(1).some((text) => /[/\\]/.test(text))) return;
  throw new NdError("invalid-argument", `${shown}: the number must be in the file's name, not in a folder's`);
}

function fill({ texts, fields }: Pattern, numberOf: (field: Field) => string): string {
  return texts.map((text, i) => text + (fields[i] ? numberOf(fields[i]) : "")).join("");
}

/** The place of a grid's member along each axis. */
export function placeOf({ z, c }: Record<Field, number>, index: number): Record<Field, number> {
  return { t: Math.floor(index / (z * c)), z: Math.floor(index / c) % z, c: index % c };
}

/** The start of a grid that is whole in its first `count` members, along the slowest of its axes. */
export function completeGridOf<T>(grid: Grid<T>, count: number): Grid<T> | undefined {
  const axis = FIELDS.find((field) => grid[field] > 1) ?? "t";
  const layer = (grid.t * grid.z * grid.c) / grid[axis];
  const layers = Math.floor(count / layer);
  return layers > 0 ? { ...grid, [axis]: layers, members: grid.members.slice(0, layers * layer) } : undefined;
}

/** The names that an export gives. Each number counts from 0, padded to the digits of its last. */
export function memberNames(pattern: Pattern, sizes: Record<Field, number>): string[] {
  return Array.from({ length: sizes.t * sizes.z * sizes.c }, (_, index) => {
    const place = placeOf(sizes, index);
    return fill(pattern, (field) => String(place[field]).padStart(String(sizes[field] - 1).length, "0"));
  });
}

/** The names that fit a pattern, with the numbers of each field, and those that only nearly do. */
export interface Matches {
  names: ParsedName[];
  columns: Column[];
  leftOut: string[];
}

export function matching(folder: readonly string[], pattern: Pattern): Matches {
  const { stem, extension, fileType } = splitExtension(pattern.texts[pattern.texts.length - 1]);
  const texts = pattern.texts.with(-1, stem).map((text) => text.normalize("NFC"));
  const literals = texts.map((text) => `(${text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&")})`);
  const form = new RegExp(`^${literals.join(NUMERAL)}$`, "i");
  const alike = folder.flatMap((name): ParsedName[] => {
    const own = splitExtension(name);
    const parts = form.exec(own.stem)?.slice(1);
    if (!parts) return [];
    return [{ ...own, name, texts: parts.filter((_, i) => i % 4 === 0), numerals: numeralsOf(parts.slice(1), 4) }];
  });
  const isExact = (name: ParsedName): boolean =>
    name.extension === extension &&
    name.texts.every((text, i) => (i > 0 ? normalizedName(text) === normalizedName(texts[i]) : text === texts[i]));
  const spelled = groupBySpelling(alike).find((names) => names[0].fileType === fileType && names.some(isExact));
  if (!spelled) return { names: [], columns: [], leftOut: alike.map(({ name }) => name).sort() };
  // A hyphen that is no sign, or a second number after a point, is text that the pattern does not have.
  const all = columnsOf(spelled);
  const rows = [...spelled.keys()].filter((row) => all.every((column) => column.values || column.texts[row] === ""));
  const names = rows.map((row) => spelled[row]);
  const columns = groupBy(all, ({ numeral }) => numeral).map((parts) => {
    const number = parts.find(({ values }) => values) as Required<Column>;
    return { ...number, texts: rows.map((row) => number.texts[row]), values: rows.map((row) => number.values[row]) };
  });
  return { names, columns, leftOut: leftOutOf(alike, names) };
}

/**
 * Finds a pattern's files among the names of a folder. With several fields, each combination of numbers must be there,
 * unless the series is to be salvaged.
 */
export function gridOf(
  folder: readonly string[],
  pattern: Pattern,
  warn?: (message: string) => void,
  salvage = false,
): Grid<string> {
  const { fields, shown } = pattern;
  const { names, columns, leftOut } = matching(folder, pattern);
  if (names.length === 0) {
    const near = leftOut.length > 0 ? `; there are ${listed(leftOut)}` : "";
    throw new NdError("not-found", `${shown}: no file has such a name, with digits for {}${near}`);
  }
  if (leftOut.length > 0) warn?.(`${shown}: this series is read without ${listed(leftOut)}`);
  const rows = [...names.keys()];
  if (fields.length === 1) {
    const members = checkNumbers(orderedBy(columns[0], names, rows, shown), shown, warn);
    return { t: 1, z: 1, c: 1, [fields[0]]: members.length, members };
  }
  const numbers: Record<Field, { text: string; value?: bigint }[]> = {
    t: [{ text: "" }],
    z: [{ text: "" }],
    c: [{ text: "" }],
  };
  columns.forEach((column, i) => {
    const firsts = groupBy(rows, (row) => column.values?.[row]).map(([row]) => row);
    const series = orderedBy(column, names, firsts, shown);
    checkNumbers(series, `${shown}: {${fields[i]}}`, warn);
    const textOf = new Map(firsts.map((row) => [column.values?.[row], column.texts[row]]));
    numbers[fields[i]] = series.slices.map(({ number }) => ({ text: textOf.get(number) as string, value: number }));
  });
  const byNumbers = new Map<string, string>();
  for (const row of rows) {
    const key = FIELDS.map((field) => columns[fields.indexOf(field)]?.values?.[row]).join();
    const twin = byNumbers.get(key);
    if (twin) throw new NdError("ambiguous", `${shown}: ${twin} and ${names[row].name} have the same numbers`);
    byNumbers.set(key, names[row].name);
  }
  const sizes = { t: numbers.t.length, z: numbers.z.length, c: numbers.c.length };
  const total = sizes.t * sizes.z * sizes.c;
  const members: string[] = [];
  for (let index = 0; index < total; index++) {
    const place = placeOf(sizes, index);
    const member = byNumbers.get(FIELDS.map((field) => numbers[field][place[field]].value).join());
    if (member === undefined) {
      const others = total - rows.length > 1 ? `, and so are ${total - rows.length - 1} more` : "";
      const name = fill(pattern, (field) => numbers[field][place[field]].text);
      const whole = salvage && completeGridOf({ ...sizes, members }, members.length);
      if (!whole) throw new NdError("not-found", `${shown}: ${name} is missing${others}`);
      warn?.(`${shown}: it is cut short at ${name}; ${whole.members.length} of its ${rows.length} files are read`);
      return whole;
    }
    members.push(member);
  }
  return { ...sizes, members };
}

/** A pattern for the names within its folder, and that folder as the pattern spells it. */
export function inItsFolder(pattern: Pattern): [folder: string, pattern: Pattern] {
  const [folder, base] = splitPath(pattern.texts[0]);
  return [folder, { ...pattern, texts: pattern.texts.with(0, base) }];
}
