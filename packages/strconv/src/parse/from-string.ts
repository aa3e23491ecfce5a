import {
  type Complex,
  type DType,
  type DTypeInfo,
  dtypeInfo,
  fromData,
  isVec,
  NdError,
  type NdVec,
  type NestedInput,
  type Scalar,
  vec,
  zeros,
} from "ndvec";
import { describe } from "../describe.ts";
import { parseFloat32, parseFloat64 } from "./float.ts";

/** A parser returns `undefined` for a text that is not a valid value. */
type Parser<T = Scalar> = (text: string) => T | undefined;

/** 2^64 has this many digits. */
const MAX_INTEGER_DIGITS = 20;

function parseInteger(text: string, { bytes, min, max }: DTypeInfo): number | bigint | undefined {
  if (!/^[+-]?\d+$/.test(text)) return undefined;
  // Adding 0 turns -0 into 0.
  const near = Number(text) + 0;
  if (Math.abs(near) >= 10 ** MAX_INTEGER_DIGITS) return undefined;
  const value = bytes < 8 ? near : BigInt(text);
  return value >= min && value <= max ? value : undefined;
}

function parseBool(text: string): boolean | undefined {
  if (text === "1" || text === "true") return true;
  return text === "0" || text === "false" ? false : undefined;
}

/** Parses `(re,im)`, `(re)` or `re`, which are the forms that a C++ stream reads. */
function parseComplex(text: string, parsePart: Parser<number>): Complex | undefined {
  const [real, imaginary = "0", extra] =
    text.startsWith("(") && text.endsWith(")") ? text.slice(1, -1).split(",", 3) : [text];
  const re = parsePart(real.trim());
  const im = parsePart(imaginary.trim());
  return re === undefined || im === undefined || extra !== undefined ? undefined : { re, im };
}

/** Returns the parser for a dtype. Except for strings, blanks around the text are ignored. */
function parserOf(dtype: DType): Parser {
  const info = dtypeInfo(dtype);
  const parseReal = info.bytes === 4 * info.components ? parseFloat32 : parseFloat64;
  switch (info.kind) {
    case "string":
      return (text) => text;
    case "bool":
      return (text) => parseBool(text.trim());
    case "float":
      return (text) => parseReal(text.trim());
    case "complex":
      return (text) => parseComplex(text.trim(), parseReal);
    default:
      return (text) => parseInteger(text.trim(), info);
  }
}

/** The result of parsing one text. */
export type Parsed<D extends DType> = { ok: true; value: Scalar<D> } | { ok: false };

/** The results of parsing many texts. Where `ok` is false, `value` is zero. */
export interface ParsedVec<D extends DType> {
  ok: NdVec<"bool">;
  value: NdVec<D>;
}

/** Makes a vec of nested arrays. A flat array is not copied, since that would take longer than parsing it. */
function stringVec(texts: NestedInput<string>[]): NdVec<"string"> {
  const isFlat = texts.findIndex((text) => typeof text !== "string") < 0;
  return isFlat ? fromData(texts as string[], [texts.length]) : vec(texts, "string");
}

function parseAll(texts: NdVec<"string">, dtype: DType, parse: Parser): ParsedVec<DType> {
  const { data, offset, size, shape } = texts.contiguous();
  const ok = zeros(shape, "bool");
  const value = zeros(shape, dtype);
  const cells = value.data as unknown[];
  for (let i = 0; i < size; i++) {
    const parsed = parse(data[offset + i]);
    if (parsed === undefined) continue;
    ok.data[i] = 1;
    if (typeof parsed !== "object") cells[i] = parsed;
    else {
      cells[2 * i] = parsed.re;
      cells[2 * i + 1] = parsed.im;
    }
  }
  return { ok, value };
}

/**
 * Reads a text, or each text of a string vec or of nested arrays, as a dtype. Blanks around a value are fine. Other
 * leftovers, and numbers too large for the dtype, give `ok: false` and never throw.
 *
 * @example
 * ```ts
 * fromString(" 2.5 ", "float32"); // { ok: true, value: 2.5 }
 * fromString(["7", "300", "x"], "uint8").ok.toArray(); // [true, false, false]
 * ```
 */
export function fromString<D extends DType>(text: string, dtype: D): Parsed<D>;
export function fromString<D extends DType>(
  texts: NdVec<"string"> | readonly NestedInput<string>[],
  dtype: D,
): ParsedVec<D>;
export function fromString(given: unknown, dtype: DType): Parsed<DType> | ParsedVec<DType> {
  const parse = parserOf(dtype);
  if (typeof given === "string") {
    const value = parse(given);
    return value === undefined ? { ok: false } : { ok: true, value };
  }
  const texts = Array.isArray(given) ? stringVec(given) : given;
  if (isVec(texts) && texts.is("string")) return parseAll(texts, dtype, parse);
  throw new NdError(
    "invalid-argument",
    `fromString reads a string, strings in arrays or a string vec, not ${describe(given)}`,
  );
}
