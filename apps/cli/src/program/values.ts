// Parsers of the values of flags.
import { InvalidArgumentError } from "commander";
import { DTYPES, type DType, isDType } from "ndvec";
import { parseRegion, type RegionPart } from "ndvec/format";
import { type Limits, resolveLimits } from "ndvec/io";

function refuse(wanted: string): never {
  throw new InvalidArgumentError(`It must be ${wanted}.`);
}

function orUsage<T>(parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    throw new InvalidArgumentError((error as Error).message);
  }
}

function number(text: string): number {
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text.trim()) ? Number(text) : NaN;
}

export function integer(text: string): number {
  return Number.isSafeInteger(number(text)) ? number(text) : refuse("a whole number");
}

export function real(text: string): number {
  return Number.isFinite(number(text)) ? number(text) : refuse("a number");
}

export function positive(text: string): number {
  return integer(text) > 0 ? integer(text) : refuse("1 or more");
}

export function tolerance(text: string): number {
  return number(text) >= 0 ? number(text) : refuse("a number, 0 or more");
}

export function percent(text: string): number {
  const value = number(text.replace(/%\s*$/, ""));
  return value > 0 && value <= 100 ? value : refuse("above 0 and at most 100");
}

export function range(text: string): [number, number] {
  const [low, high, extra] = text.split(/[,:]/).map(number);
  return Number.isFinite(low) && Number.isFinite(high) && low !== high && extra === undefined
    ? [low, high]
    : refuse("two numbers, such as 0,255");
}

export function dtype(text: string): DType {
  const name = text.trim().toLowerCase();
  return isDType(name) && name !== "string"
    ? name
    : refuse(`one of ${DTYPES.filter((known) => known !== "string").join(", ")}`);
}

export function chunks(text: string): number | number[] {
  const extents = text
    .replace(/^\s*[[(]|,?\s*[\])]\s*$/g, "")
    .split(/[,x×]/i)
    .map(positive);
  return extents.length === 1 ? extents[0] : extents;
}

export function region(text: string): RegionPart[] {
  return orUsage(() => parseRegion(text));
}

/** A slice that runs forwards, as NumPy writes it. A bound that is left out is null. */
export function rows(text: string): [start: number | null, end: number | null, step: number] {
  const [part, extra] = region(text);
  if (typeof part === "number" && extra === undefined) return [part, part + 1 || null, 1];
  const [start = null, end = null, step = 1] = Array.isArray(part) ? part : [];
  return Array.isArray(part) && step > 0 && extra === undefined
    ? [start, end, step]
    : refuse("one row or one slice that runs forwards, such as 100:200");
}

/** The names of a flag that is given several times, as one list. */
export function moreNames(text: string, earlier?: string): string {
  return earlier === undefined ? text : `${earlier},${text}`;
}

export function shard(text: string): [number, number] {
  const [index, count, extra] = text.split("/").map(number);
  const isValid =
    Number.isInteger(index) && Number.isInteger(count) && index >= 1 && index <= count && extra === undefined;
  return isValid ? [index, count] : refuse("I/N with I from 1 to N, such as 3/8");
}

export function limit(text: string, earlier: Partial<Limits> = {}): Partial<Limits> {
  const [name, value = ""] = text.split("=").map((part) => part.trim());
  const limits = { ...earlier, [name]: /^inf(inity)?$/i.test(value) ? Infinity : number(value) };
  orUsage(() => resolveLimits(limits));
  return limits;
}

export function key(text: string, earlier: string[] = []): string[] {
  return text.trim() ? [...earlier, text.trim()] : refuse("a name");
}

export function assignment(text: string, earlier: [string, string][] = []): [name: string, text: string][] {
  const [, name, value] = /^\s*([^=]*[^=\s])\s*=(.*)$/s.exec(text) ?? refuse("KEY=VALUE");
  return [...earlier, [name, value.trim()]];
}
