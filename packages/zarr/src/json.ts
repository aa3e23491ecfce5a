// JSON as Python writes it. `JSON.parse` would round 64-bit integers, take 1.0 for 1, and refuse NaN.
import { NdError } from "ndvec";

/** A number without a point or an exponent is a bigint. */
export type Json = null | boolean | bigint | number | string | Json[] | JsonObject;

export interface JsonObject {
  [key: string]: Json | undefined;
}

const DEEPEST = 200;
const TOKEN = /\s*(?:([[\]{}:,"])|(-?\d{1,400}(\.\d+)?([eE][+-]?\d+)?|NaN|-?Infinity)|(true|false|null))/y;

export function isObject(value: Json | undefined): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The value if it is an object, and else an empty one. */
export function objectOf(value: Json | undefined): JsonObject {
  return isObject(value) ? value : {};
}

/** The value if it is a list, and else an empty one. */
export function listOf(value: Json | undefined): Json[] {
  return Array.isArray(value) ? value : [];
}

export function textOf(value: Json | undefined): string | undefined {
  return typeof value === "string" ? value : undefined;
}

export function numberOf(value: Json | undefined): number | undefined {
  return typeof value === "number" || typeof value === "bigint" ? Number(value) : undefined;
}

/** A list of exactly so many numbers. */
export function numbersOf(value: Json | undefined, count: number): number[] | undefined {
  const numbers = listOf(value).map(numberOf);
  return Array.isArray(value) && numbers.length === count && !numbers.includes(undefined)
    ? (numbers as number[])
    : undefined;
}

export function parseJson(text: string): Json {
  let at = 0;
  const fail = (): never => {
    const isCut = /^\s*[\w.+-]*$/.test(text.slice(at, at + 500)) && text.length - at < 500;
    throw new NdError(
      isCut ? "truncated" : "malformed",
      `its JSON is ${isCut ? "cut short" : "not valid"}, at character ${at}`,
    );
  };
  const next = (): RegExpExecArray => {
    TOKEN.lastIndex = at;
    const token = TOKEN.exec(text) ?? fail();
    at = TOKEN.lastIndex;
    return token;
  };
  const takes = (mark: string): boolean => {
    const before = at;
    if (next()[1] === mark) return true;
    at = before;
    return false;
  };
  const quoted = (): string => {
    const start = at - 1;
    while (text[at] !== '"') at += at >= text.length ? fail() : text[at] === "\\" ? 2 : 1;
    try {
      return JSON.parse(text.slice(start, ++at)) as string;
    } catch {
      return fail();
    }
  };
  const value = (depth: number): Json => {
    const [, mark, number, fraction, exponent, word] = next();
    if (number) return fraction || exponent || /[NI]/.test(number) ? Number(number) : BigInt(number);
    if (word) return word === "null" ? null : word === "true";
    if (mark === '"') return quoted();
    if (depth > DEEPEST || (mark !== "[" && mark !== "{")) fail();
    const closer = mark === "[" ? "]" : "}";
    const list: Json[] = [];
    // Without a prototype, `__proto__` is a key like any other.
    const object: JsonObject = Object.create(null);
    for (let isFirst = true; !takes(closer); isFirst = false) {
      if (!isFirst && !takes(",")) fail();
      if (mark === "[") list.push(value(depth + 1));
      else object[takes('"') ? quoted() : fail()] = takes(":") ? value(depth + 1) : fail();
    }
    return mark === "[" ? list : object;
  };
  const result = value(0);
  if (text.slice(at).trim() !== "") throw new NdError("malformed", `text follows its JSON, at character ${at}`);
  return result;
}

/** The text for a value, in ASCII, which zarr-python 2 needs. With `indent`, each key has a line of its own. */
export function formatJson(value: Json, indent?: string): string {
  if (typeof value === "string") {
    return JSON.stringify(value).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  }
  if (typeof value === "number") return Object.is(value, -0) ? "-0.0" : String(value).replace(/^-?\d+$/, "$&.0");
  if (Array.isArray(value)) return `[${value.map((each) => formatJson(each, indent)).join(", ")}]`;
  if (!isObject(value)) return String(value);
  const inner = indent === undefined ? undefined : `${indent}  `;
  const lines = Object.entries(value).flatMap(([key, each]) =>
    each === undefined ? [] : [`${formatJson(key)}: ${formatJson(each, inner)}`],
  );
  if (inner === undefined || lines.length === 0) return `{${lines.join(", ")}}`;
  return `{\n${inner}${lines.join(`,\n${inner}`)}\n${indent}}`;
}
