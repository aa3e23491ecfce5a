import { type DType, fromData, isVec, NdError, type NdVec, type NestedInput, type Scalar, vec, zeros } from "ndvec";
import { describe } from "../describe.ts";
import { type Parser, parserOf } from "./parsers.ts";

/** The value of one text, if it has one. */
export type Parsed<D extends DType> = { ok: true; value: Scalar<D> } | { ok: false };

/** The values of many texts. Where `ok` is false, `value` is zero. */
export interface ParsedVec<D extends DType> {
  ok: NdVec<"bool">;
  value: NdVec<D>;
}

/** A flat array is wrapped, since copying it would take longer than parsing it. */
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
