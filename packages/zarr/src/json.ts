// JSON as Python writes it. `JSON.parse` would round 64-bit integers, take 1.0 for 1, and refuse NaN.
import { NdError } from "ndvec";
import { TokenReader } from "ndvec/format";

/** A number without a point or an exponent is a bigint. */
export type Json = null | boolean | bigint | number | string | Json[] | JsonObject;

export interface JsonObject {
  [key: string]: Json | undefined;
}

const MAX_DEPTH = 200;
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

function syntaxError(text: string, at: number): NdError {
  const isCut = text.length - at < 500 && /^\s*[\w.+-]*$/.test(text.slice(at));
  if (isCut) return new NdError("truncated", `its JSON is cut short, at character ${at}`);
  return new NdError("malformed", `its JSON is not valid, at character ${at}`);
}

function readString(tokens: TokenReader): string {
  const content = tokens.restOfString('"');
  try {
    return JSON.parse(`"${content}"`) as string;
  } catch {
    return tokens.fail();
  }
}

function readValue(tokens: TokenReader, depth: number): Json {
  const [, mark, number, fraction, exponent, word] = tokens.next();
  if (number) return fraction || exponent || /[NI]/.test(number) ? Number(number) : BigInt(number);
  if (word) return word === "null" ? null : word === "true";
  if (mark === '"') return readString(tokens);
  if (depth > MAX_DEPTH || (mark !== "[" && mark !== "{")) tokens.fail();
  const list: Json[] = [];
  // Without a prototype, `__proto__` is a key like any other.
  const object: JsonObject = Object.create(null);
  for (let isFirst = true; !tokens.takes(mark === "[" ? "]" : "}"); isFirst = false) {
    if (!isFirst) tokens.expect(",");
    if (mark === "[") list.push(readValue(tokens, depth + 1));
    else {
      tokens.expect('"');
      const key = readString(tokens);
      tokens.expect(":");
      object[key] = readValue(tokens, depth + 1);
    }
  }
  return mark === "[" ? list : object;
}

export function parseJson(text: string): Json {
  const tokens = new TokenReader(text, TOKEN, (at) => syntaxError(text, at));
  const result = readValue(tokens, 0);
  if (!tokens.isAtEnd()) throw new NdError("malformed", `text follows its JSON, at character ${tokens.position}`);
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
