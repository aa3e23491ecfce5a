import { type ParsedName, showNumeral } from "./name.ts";
import { stepsOf } from "./numbers.ts";

const DATE = String.raw`(?<year>(?:19|20)\d\d)\D?(?<month>0[1-9]|1[0-2])\D?(?<day>[0-2]\d|3[01])`;
const TIME = String.raw`(?<hours>[01]\d|2[0-3])\D?(?<minutes>[0-5]\d)(?:\D?(?<seconds>[0-5]\d)(?:\D?(?<decimals>\d{1,6}))?)?`;
/** The fullest form comes first, since the digits of a date can pass for a time. */
const FORMS = [`${DATE}\\D{0,4}${TIME}`, DATE, TIME].map((form) => new RegExp(`(?<!\\d)${form}(?!\\d)`));
/** How much longer than the usual interval one may be, as when a frame or two were dropped. */
const LONGEST_PAUSE = 3n;

function microseconds({
  year,
  month,
  day,
  hours,
  minutes,
  seconds,
  decimals,
}: Partial<Record<string, string>>): bigint {
  const date = year ? Date.UTC(Number(year), Number(month) - 1, Number(day)) : 0;
  const time = (Number(hours ?? 0) * 60 + Number(minutes ?? 0)) * 60 + Number(seconds ?? 0);
  return BigInt(date + time * 1000) * 1000n + BigInt((decimals ?? "").padEnd(6, "0"));
}

/**
 * The moments in names that differ only in a date or a time of day, if they follow each other at a steady pace. The
 * pace is what tells `12-00-59`, `12-01-00` from three counters.
 */
export function timestampsOf(names: readonly ParsedName[]): { pattern: string; values: bigint[] } | undefined {
  const stems = names.map(({ texts, numerals }) =>
    texts.map((text, i) => text + (numerals[i] ? showNumeral(numerals[i]) : "")).join(""),
  );
  for (const form of FORMS) {
    const pattern = stems[0].replace(form, "{}");
    if (!stems.every((stem) => form.test(stem) && stem.replace(form, "{}") === pattern)) continue;
    const values = stems.map((stem) => microseconds(form.exec(stem)?.groups ?? {}));
    const steps = stepsOf(values);
    if (steps.length < Math.max(2, names.length - 1)) continue;
    const usual = steps[(steps.length - 1) >> 1];
    if (steps[steps.length - 1] <= LONGEST_PAUSE * usual) return { pattern: pattern + names[0].extension, values };
  }
  return undefined;
}
