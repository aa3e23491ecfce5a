import { scaledDigits, significantDigits } from "../decimal.ts";
import { general, plain, withExponent } from "./layout.ts";
import { quickGeneral } from "./quick-general.ts";
import { shortestAsDouble, shortestFloat32, shortestFloat64 } from "./shortest.ts";

/** How floats print. What is left out is as on a new C++ stream: `%g`, with a precision of 6. */
export interface Style {
  readonly notation?: "scientific" | "fixed";
  readonly precision?: number | "shortest";
}

const DEFAULT_PRECISION = 6;
/** The shortest digits have no precision to go by. Up to here, every safe integer is written out. */
const SHORTEST_PLAIN_DIGITS = 16;

function printSize(size: number, { notation, precision = DEFAULT_PRECISION }: Style, isFloat32: boolean): string {
  if (precision === "shortest") {
    // Where neither takes an exponent, the engine's own text is the same.
    if (!isFloat32 && notation !== "scientific" && size >= 1e-4 && size < 1e16) return `${size}`;
    if (isFloat32 && notation !== "scientific" && size >= 1e-3 && size < 1e6) return `${shortestAsDouble(size)}`;
    const decimal = isFloat32 ? shortestFloat32(size) : shortestFloat64(size);
    return notation ? (notation === "fixed" ? plain : withExponent)(decimal) : general(decimal, SHORTEST_PLAIN_DIGITS);
  }
  if (notation === "fixed") {
    const digits = scaledDigits(size, precision);
    return plain({ digits, exponent: digits.length - 1 - precision });
  }
  if (notation === "scientific") return withExponent(significantDigits(size, precision + 1));
  return general(significantDigits(size, precision || 1), precision || 1);
}

/** A float as `std::ostream` prints it. Only the shortest digits depend on its width. */
export function printFloat(value: number, style: Style, isFloat32: boolean): string {
  if (!Number.isFinite(value)) return value > 0 ? "inf" : value < 0 ? "-inf" : "nan";
  const { notation, precision = DEFAULT_PRECISION } = style;
  const quick = notation || precision === "shortest" ? undefined : quickGeneral(value, precision || 1);
  return quick ?? (value < 0 || Object.is(value, -0) ? "-" : "") + printSize(Math.abs(value), style, isFloat32);
}
