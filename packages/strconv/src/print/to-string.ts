import { type Complex, dtypeInfo, fromData, isVec, NdError, NdVec, type TypedArray } from "ndvec";
import { describe } from "../describe.ts";
import { printFloat, type Style } from "./float.ts";

/** Marks a formatted value. The symbol is registered, so that other installed copies of this package recognize it. */
export const STYLED: unique symbol = Symbol.for("@x/strconv.styled");

/** A value together with the style to print it in. */
export interface Styled {
  readonly [STYLED]: { readonly value: unknown; readonly style: Style };
}

/** The texts of the elements of a value, in C order. Ragged arrays have no shape. */
interface Texts {
  texts: string[];
  shape: number[] | undefined;
}

/** This depth is far above any real rank. It stops the recursion for an array that contains itself. */
const MAX_DEPTH = 200;

function printComplex(re: number, im: number, style: Style, isFloat32: boolean): string {
  return `(${printFloat(re, style, isFloat32)},${printFloat(im, style, isFloat32)})`;
}

function vecTexts(vec: NdVec, style: Style): string[] {
  const { kind, bytes, components } = dtypeInfo(vec.dtype);
  const isFloat32 = bytes === 4 * components;
  const data = vec.elements();
  const floats = data as Float32Array | Float64Array;
  const texts = new Array<string>(vec.size);
  for (let i = 0; i < texts.length; i++) {
    if (kind === "float") texts[i] = printFloat(floats[i], style, isFloat32);
    else if (kind === "complex") texts[i] = printComplex(floats[2 * i], floats[2 * i + 1], style, isFloat32);
    else texts[i] = kind === "bool" ? (data[i] ? "1" : "0") : `${data[i]}`;
  }
  return texts;
}

function objectText(value: object, style: Style): string {
  if (typeof value.toString === "function" && value.toString !== Object.prototype.toString) {
    return String(value.toString());
  }
  const { re, im } = value as Partial<Complex>;
  if (typeof re === "number" && typeof im === "number") return printComplex(re, im, style, false);
  throw new NdError("invalid-argument", "cannot print an object that has no toString method of its own");
}

function scalarText(value: unknown, style: Style | undefined): string {
  if (typeof value === "number") {
    const isInteger = !style && Number.isSafeInteger(value) && !Object.is(value, -0);
    return isInteger ? `${value}` : printFloat(value, style ?? {}, false);
  }
  if (typeof value === "string" || typeof value === "bigint") return `${value}`;
  if (typeof value === "boolean") return value ? "1" : "0";
  if (typeof value === "object" && value !== null) return objectText(value, style ?? {});
  throw new NdError("invalid-argument", `cannot print ${describe(value)}`);
}

function arrayTexts(items: readonly unknown[], style: Style | undefined, depth: number): Texts {
  if (items.every((item) => typeof item !== "object")) {
    return { texts: Array.from(items, (item) => scalarText(item, style)), shape: [items.length] };
  }
  const texts: string[] = [];
  let cell: number[] | undefined = [];
  for (let i = 0; i < items.length; i++) {
    const { shape, texts: own } = textsOf(items[i], style, depth + 1);
    for (const text of own) texts.push(text);
    if (i === 0) cell = shape;
    else if (shape?.length !== cell?.length || cell?.some((extent, axis) => extent !== shape?.[axis])) cell = undefined;
  }
  return { texts, shape: cell && [items.length, ...cell] };
}

/** Prints each element of a value, under the style of the formats around it, if there are any. */
function textsOf(value: unknown, style?: Style, depth = 0): Texts {
  if (typeof value === "object" && value !== null) {
    if (depth > MAX_DEPTH)
      throw new NdError("limit", `cannot print values nested over ${MAX_DEPTH} deep, or in a cycle`);
    if (STYLED in value) {
      const inner = (value as Styled)[STYLED];
      return textsOf(inner.value, { ...style, ...inner.style }, depth + 1);
    }
    if (Array.isArray(value)) return arrayTexts(value, style, depth);
    const vec = ArrayBuffer.isView(value) ? fromData(value as TypedArray, [(value as TypedArray).length]) : value;
    if (isVec(vec)) return { texts: vecTexts(vec, style ?? {}), shape: vec.shape };
  }
  return { texts: [scalarText(value, style)], shape: [] };
}

/** A scalar, a vec, a typed array, a format, an object with a `toString` method, or nested arrays of those. */
export type Printable = number | bigint | boolean | string | object;

/**
 * A value as a C++ `std::ostream` prints it, digit for digit. A vec or an array of any rank prints flat, in braces.
 *
 * @example
 * ```ts
 * toString(0.123456789); // "0.123457"
 * toString([[2, 5], [9, 1e21]]); // "{2, 5, 9, 1e+21}"
 * ```
 */
// biome-ignore lint/suspicious/noShadowRestrictedNames: it is the package's name for the function
export function toString(value: Printable): string {
  const { texts, shape } = textsOf(value);
  return shape?.length === 0 ? texts[0] : `{${texts.join(", ")}}`;
}

/** The text of each element of a vec, of nested arrays or of a format around those, as a string vec of that shape. */
export function toStringVector(values: Printable): NdVec<"string"> {
  const { texts, shape } = textsOf(values);
  if (!shape) throw new NdError("invalid-argument", "the nested arrays are ragged, so their texts make no vec");
  // Unlike fromData, this does not read every string again.
  return new NdVec({ dtype: "string", data: texts, shape: [texts.length], stride: [1], offset: 0 }).reshape(shape);
}
