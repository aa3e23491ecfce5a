import { NdError } from "ndvec";
import { type Column, compare, stepsOf } from "./numbers.ts";

/** Names in the order of one number. */
export interface Series {
  /** For messages, with `{}` for what varies. */
  pattern: string;
  slices: { name: string; number: bigint }[];
  /** The widest step between two numbers that is no gap. Times have none. */
  widestStep?: bigint;
  isSignUncertain?: boolean;
}

/** The series of some of the names for which `column` has numbers. */
export function orderedBy(
  { values = [], isDecimal, isSignUncertain }: Partial<Column>,
  names: readonly { name: string }[],
  rows: readonly number[],
  pattern: string,
): Series {
  const slices = rows
    .map((row) => ({ name: names[row].name, number: values[row] }))
    .sort((a, b) => compare(a.number, b.number) || (a.name < b.name ? -1 : 1));
  // Decimals are rounded, so their steps can differ a little.
  const [least = 1n] = isDecimal ? stepsOf(slices.map(({ number }) => number)) : [];
  return { pattern, slices, widestStep: (3n * least) / 2n, isSignUncertain };
}

/** The names of a series. Throws if two have one number, and warns of gaps. */
export function checkNumbers(series: Series, where: string, warn?: (message: string) => void): string[] {
  const { slices, widestStep, isSignUncertain } = series;
  let gaps = 0;
  let firstGap = "";
  slices.slice(1).forEach(({ name, number }, i) => {
    const before = slices[i];
    if (number === before.number)
      throw new NdError("ambiguous", `${where}: ${before.name} and ${name} have one number`);
    if (widestStep && number > before.number + widestStep && gaps++ === 0)
      firstGap = `between ${before.name} and ${name}`;
  });
  if (gaps > 0) warn?.(`${where}: the numbers have ${gaps > 1 ? `${gaps} gaps, the first` : "a gap"} ${firstGap}`);
  if (isSignUncertain && slices.length > 1)
    warn?.(`${where}: the numbers are taken as negative, so ${slices[0].name} comes first`);
  return slices.map((slice) => slice.name);
}
