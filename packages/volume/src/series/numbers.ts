import { groupBy, type Numeral, type ParsedName } from "./name.ts";

/** One number of a set of like names, or a piece of text in which they may differ. It has an entry for each name. */
export interface Column {
  /** The numeral of the names that this is, or is a part of. */
  numeral: number;
  /** As the names spell it. */
  texts: string[];
  /** The values, as multiples of the last decimal place. Text has none. */
  values?: bigint[];
  isDecimal?: boolean;
  /** Whether a hyphen was taken for a sign although no name is without one. */
  isSignUncertain?: boolean;
}

export function compare(a: bigint, b: bigint): number {
  return a < b ? -1 : Number(a > b);
}

export function ascending(values: readonly bigint[]): bigint[] {
  return [...new Set(values)].sort(compare);
}

/** The differences between neighbours among the distinct values, the least first. */
export function stepsOf(values: readonly bigint[]): bigint[] {
  const sorted = ascending(values);
  return sorted
    .slice(1)
    .map((value, i) => value - sorted[i])
    .sort(compare);
}

function decimalPlaces(numerals: readonly Numeral[]): number {
  return numerals.reduce((most, { fraction }) => Math.max(most, fraction.length - 1), 0);
}

function magnitudes(numerals: readonly Numeral[]): bigint[] {
  const places = decimalPlaces(numerals);
  return numerals.map(({ whole, fraction }) => BigInt(whole + fraction.slice(1).padEnd(places, "0")));
}

/** Whether `1.5` is one number. In `scan1.001`, `scan1.002`, `scan2.001` it is two, of which the second counts. */
function isDecimal(all: readonly Numeral[]): boolean {
  const numerals = groupBy(all, ({ whole, fraction }) => whole + fraction).map(([first]) => first);
  const fractions = numerals.map(({ fraction }) => fraction).filter(Boolean);
  if (fractions.length === 0) return false;
  // No way of printing numbers gives both 1.9 and 1.10.
  const hasOneWidth = fractions.every(({ length }) => length === fractions[0].length);
  if (!hasOneWidth && fractions.some((fraction) => /\d0$/.test(fraction))) return false;
  const values = ascending(magnitudes(numerals));
  if (fractions.length < numerals.length) {
    return 2 * fractions.length >= numerals.length || new Set(stepsOf(values)).size === 1;
  }
  const one = 10n ** BigInt(decimalPlaces(numerals));
  const wholes = groupBy(values, (value) => value / one);
  // Every fraction under every whole number is what several series that count from 0 look like.
  if (wholes.length > 1 && BigInt(wholes.length) * one === BigInt(values.length)) return false;
  const widestWithin = ascending(wholes.flatMap(stepsOf)).at(-1);
  const across = wholes.slice(1).map(([first], i) => first - (wholes[i].at(-1) as bigint));
  return widestWithin === undefined || across.length === 0 || across.some((step) => step < 2n * widestWithin);
}

/** Whether the hyphens and plus signs before a number are its sign. `scan-1` is not negative; `z-1` beside `z0` is. */
function isSigned(numerals: readonly Numeral[], values: readonly bigint[], textBefore: string): boolean {
  const withSign = (wanted: string): bigint[] => ascending(values.filter((_, i) => numerals[i].sign === wanted));
  const [hyphened, plain, plus] = ["-", "", "+"].map(withSign);
  if (hyphened.length === 0) return !(plain[0] === 0n && plus[0] === 0n);
  const others = ascending([...plain, ...plus]);
  // A series can count from `-0` only if that is a hyphen, or if rounding left a sign on its one zero.
  if (hyphened[0] === 0n && (others.length === 0 || others[0] === 0n)) return false;
  if (plus.length > 0 || /[_=([]$/.test(textBefore)) return true;
  if (others.length === 0) return false;
  if (others[0] === 0n || /[-\s]$/.test(textBefore)) return true;
  const widest = ascending([...stepsOf(hyphened), ...stepsOf(others)]).at(-1) ?? 0n;
  return hyphened[0] + others[0] <= widest;
}

function columnsOfNumeral(numerals: readonly Numeral[], numeral: number, textBefore: string): Column[] {
  const part = (pick: (given: Numeral) => string): Column => ({ numeral, texts: numerals.map(pick) });
  const decimal = isDecimal(numerals);
  const sizes = decimal ? magnitudes(numerals) : numerals.map(({ whole }) => BigInt(whole));
  const signed = isSigned(numerals, sizes, textBefore);
  const number: Column = {
    ...part(({ sign, whole, fraction }) => (signed ? sign : "") + whole + (decimal ? fraction : "")),
    values: sizes.map((size, i) => (signed && /[-−]/.test(numerals[i].sign) ? -size : size)),
    isDecimal: decimal,
    isSignUncertain: signed && numerals.every(({ sign }) => sign === "-"),
  };
  const before = signed ? [] : [part(({ sign }) => sign)];
  if (decimal || numerals.every(({ fraction }) => !fraction)) return [...before, number];
  const counter = part(({ fraction }) => fraction.slice(1));
  return [
    ...before,
    number,
    part(({ fraction }) => fraction.slice(0, 1)),
    { ...counter, values: counter.texts.map(BigInt) },
  ];
}

/** Decides what the numerals of names with one template mean, from left to right. */
export function columnsOf(names: readonly ParsedName[]): Column[] {
  return names[0].numerals.flatMap((_, index) =>
    columnsOfNumeral(
      names.map(({ numerals }) => numerals[index]),
      index,
      names[0].texts[index],
    ),
  );
}
