import { groupBy, groupBySpelling, nameTemplate, type ParsedName, parseName, showNumeral } from "./name.ts";
import { type Column, columnsOf, stepsOf } from "./numbers.ts";
import { orderedBy, type Series } from "./order.ts";
import { timestampsOf } from "./timestamps.ts";

/** Names that can be one series, with what their numerals mean. A row is the index of a name. */
class NameTable {
  readonly names: readonly ParsedName[];
  readonly rows: number[];
  /** The numbers that are not the same in all names, from left to right. */
  readonly varying: Column[];
  readonly #columns: Column[];

  constructor(names: readonly ParsedName[]) {
    this.names = names;
    this.rows = [...names.keys()];
    this.#columns = columnsOf(names);
    this.varying = this.#columns.filter(({ texts, values }) => values && texts.some((text) => text !== texts[0]));
  }

  /** Groups the rows that differ in nothing but one column. */
  along(column: Column, rows: readonly number[] = this.rows): number[][] {
    const others = this.#columns.filter((other) => other !== column);
    return groupBy(rows, (row) => others.map(({ texts }) => texts[row]).join("\0"));
  }

  series(column: Column, rows: readonly number[], hidden: readonly Column[] = [column]): Series {
    const { texts, extension } = this.names[rows[0]];
    const numerals = groupBy(this.#columns, ({ numeral }) => numeral).map((parts) =>
      parts.map((part) => (hidden.includes(part) ? "{}" : part.texts[rows[0]])).join(""),
    );
    return orderedBy(column, this.names, rows, texts.map((text, i) => text + (numerals[i] ?? "")).join("") + extension);
  }

  /** All names as one series although several numbers vary: by an index with an angle or a time beside it, or by a time. */
  asOneSeries(): Series | undefined {
    if (this.varying.length < 2) return undefined;
    const index = this.varying.find((column) => this.#isIndex(column));
    if (index) return this.series(index, this.rows, this.varying);
    const clock = timestampsOf(this.names);
    return clock && { ...orderedBy(clock, this.names, this.rows, clock.pattern), widestStep: undefined };
  }

  #isIndex(column: Column): boolean {
    const steps = stepsOf(column.values ?? []);
    if (column.isDecimal || steps.length < this.rows.length - 1) return false;
    if (column === this.varying[0] && steps.at(-1) === 1n) return true;
    // A counter with gaps, or one that runs on through `a1_01`, `a1_02`, `a2_03`, must be the only order there is.
    return steps[(steps.length - 1) >> 1] === 1n && this.along(column).length === this.rows.length;
  }
}

/** The series that a name belongs to among the names of its folder. */
export interface SeriesMatch {
  series?: Series;
  /** The series by an earlier number of the name, if there is one too. */
  other?: Series;
  /** Names that differ from the given one only in numbers, letter case or extension, and are not in its series. */
  leftOut: string[];
}

/** The series of one name: by an index, or by the last of its numbers that finds siblings. */
export function seriesAround(name: string, folder: readonly string[]): SeriesMatch {
  const given = parseName(name);
  const wanted = nameTemplate(given);
  const alike = folder.map(parseName).filter((other) => nameTemplate(other) === wanted);
  // A file system that ignores case or accents opens a name that its folder spells otherwise.
  const lower = (text: string): string => text.normalize("NFC").toLowerCase();
  const own = alike.find((other) => other.name === name) ?? alike.find((other) => lower(other.name) === lower(name));
  if (!own) return { leftOut: [] };
  const table = new NameTable(groupBySpelling(alike).find((names) => names.includes(own)) as ParsedName[]);
  const row = table.names.indexOf(own);
  const whole = table.asOneSeries();
  const [series, other] = whole
    ? [whole]
    : table.varying.toReversed().flatMap((column) => {
        const rows = table.along(column).find((group) => group.includes(row)) as number[];
        return rows.length > 1 ? [table.series(column, rows)] : [];
      });
  return { series, other, leftOut: leftOutOf(alike, series?.slices ?? [own]) };
}

/** The names that were not taken. The same slice in another format, such as a preview, is not missed. */
export function leftOutOf(alike: readonly ParsedName[], taken: readonly { name: string }[]): string[] {
  const names = new Set(taken.map(({ name }) => name));
  const numbersOf = ({ numerals }: ParsedName): string => numerals.map(showNumeral).join(" ");
  const formats = new Map(
    alike.filter(({ name }) => names.has(name)).map((slice) => [numbersOf(slice), slice.fileType]),
  );
  const isMissed = (other: ParsedName): boolean => {
    if (names.has(other.name) || other.fileType === "raw") return false;
    return !formats.has(numbersOf(other)) || formats.get(numbersOf(other)) === other.fileType;
  };
  return alike
    .filter(isMissed)
    .map(({ name }) => name)
    .sort();
}

/** Sorts names into series and lone files, by the same rules. */
export function allSeries(names: readonly string[]): { series: Series[]; lone: string[] } {
  const series: Series[] = [];
  const lone: string[] = [];
  for (const alike of groupBy(names.map(parseName), nameTemplate).flatMap(groupBySpelling)) {
    const table = new NameTable(alike);
    const whole = table.asOneSeries();
    if (whole) {
      series.push(whole);
      continue;
    }
    let rest = table.rows;
    for (const column of table.varying.toReversed()) {
      const groups = table.along(column, rest);
      for (const rows of groups) if (rows.length > 1) series.push(table.series(column, rows));
      rest = groups.filter(({ length }) => length === 1).flat();
    }
    for (const row of rest) lone.push(alike[row].name);
  }
  return { series, lone };
}
