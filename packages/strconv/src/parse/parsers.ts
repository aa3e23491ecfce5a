import { type Complex, type DType, type DTypeInfo, dtypeInfo, type Scalar } from "ndvec";
import { parseFloat32, parseFloat64 } from "./float.ts";

/** Gives `undefined` for a text that is not a value. */
export type Parser<T = Scalar> = (text: string) => T | undefined;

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

/** `(re,im)`, `(re)` or `re`, the forms that a C++ stream reads. */
function parseComplex(text: string, parsePart: Parser<number>): Complex | undefined {
  const [real, imaginary = "0", extra] =
    text.startsWith("(") && text.endsWith(")") ? text.slice(1, -1).split(",", 3) : [text];
  const re = parsePart(real.trim());
  const im = parsePart(imaginary.trim());
  return re === undefined || im === undefined || extra !== undefined ? undefined : { re, im };
}

/** The parser of a dtype. All but that of strings ignore blanks around the text. */
export function parserOf(dtype: DType): Parser {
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
