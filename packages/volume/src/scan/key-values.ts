// Attributes as the pairs of key and text that NRRD and MetaImage headers can hold.
import { isDType, isVec, NdError, type NdVec, shapeSize, vec } from "ndvec";
import { type Attributes, parseRowOrder, ROW_ORDER } from "ndvec/format";
import type { HeaderRequest, Scan } from "./contract.ts";
import { isReal } from "./fields.ts";
import { parseNumber, showNumber, wordsOf } from "./text-header.ts";

/** The key that lists the values which are numbers, as in `GAIN:float64 SIZE:int32:2,3`. Others are text. */
const TYPES_KEY = "ndx_types";
/** A longer list of numbers is data, and has no place in a header. */
const MAX_NUMBERS = 1024;

/** The pairs for the row order, and for the attributes that `canHold` allows. */
export function toPairs(
  { attributes, rowOrder }: Pick<HeaderRequest, "attributes" | "rowOrder">,
  canHold: (key: string, text: string) => boolean,
): [string, string][] {
  const pairs: [string, string][] = rowOrder ? [[ROW_ORDER, rowOrder]] : [];
  const types: string[] = [];
  for (const [key, values] of attributes) {
    if (!isVec(values) || key === TYPES_KEY || key === ROW_ORDER) continue;
    if (values.is("string") && values.ndim === 0) pairs.push([key, values.get()]);
    if (!(isReal(values) || values.is("bool")) || values.size > MAX_NUMBERS || /[\s:]/.test(key)) continue;
    const text = [...values].map((value) => showNumber(typeof value === "bigint" ? value : Number(value))).join(" ");
    const type = [key, values.dtype, ...(values.ndim > 0 ? [values.shape.join()] : [])].join(":");
    if (!canHold(key, text) || !canHold(TYPES_KEY, [...types, type].join(" "))) continue;
    pairs.push([key, text]);
    types.push(type);
  }
  if (types.length > 0) pairs.push([TYPES_KEY, types.join(" ")]);
  return pairs.filter(([key, text]) => canHold(key, text));
}

function numbersIn(text: string, dtype: string, shape: number[]): NdVec | undefined {
  const words = wordsOf(text);
  try {
    if (!isDType(dtype) || words.length !== shapeSize(shape)) return undefined;
    const numbers = words.map((word) =>
      dtype.endsWith("int64") && /^-?\d{1,20}$/.test(word) ? BigInt(word) : parseNumber(word, TYPES_KEY),
    );
    return vec(numbers, dtype).reshape(shape);
  } catch (error) {
    // Someone has edited the value, so it stays the text that it is.
    if (error instanceof NdError) return undefined;
    throw error;
  }
}

/** The inverse of {@link toPairs}. */
export function fromPairs(pairs: ReadonlyMap<string, string>): Pick<Scan, "attributes" | "isBottomUp"> {
  const attributes: Attributes = new Map([...pairs].map(([key, text]) => [key, vec(text)]));
  attributes.delete(TYPES_KEY);
  attributes.delete(ROW_ORDER);
  for (const type of new Set(wordsOf(pairs.get(TYPES_KEY) ?? ""))) {
    const [key, dtype, extents] = type.split(":");
    const text = pairs.get(key);
    const isOpen = text !== undefined && text.length <= 32 * MAX_NUMBERS && attributes.has(key);
    const values = isOpen && numbersIn(text, dtype, extents?.split(",").map(Number) ?? []);
    if (values) attributes.set(key, values);
  }
  return { attributes, isBottomUp: parseRowOrder(pairs.get(ROW_ORDER)) };
}
