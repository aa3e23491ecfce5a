import { NdError } from "ndvec";
import { describe } from "../describe.ts";
import type { Style } from "./float.ts";
import { type Printable, toString as print, STYLED, type Styled } from "./to-string.ts";

/** A value with a format. It prints through `toString`, `toStringVector` or a template literal. */
export interface Formatted {
  toString(): string;
}

/** No double has a digit beyond the 1074th decimal, so this only bounds the padding. */
const MAX_PRECISION = 10_000;

class StyledValue implements Formatted, Styled {
  readonly [STYLED]: Styled[typeof STYLED];

  constructor(value: Printable, style: Style) {
    this[STYLED] = { value, style };
  }

  toString(): string {
    return print(this);
  }

  toJSON(): string {
    return print(this);
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return print(this);
  }
}

/**
 * Formats for the floats in a value. They nest, and the inner one wins a conflict. Under a format a bare number is a
 * float; integer dtypes and bigints ignore formats.
 *
 * @example
 * ```ts
 * `${format.fixed(format.precision(3150.15, 8))}`; // "3150.15000000"
 * ```
 */
export const format = {
  /** Always with an exponent, as `%e`: `1.500000e-01`. */
  scientific(value: Printable): Formatted {
    return new StyledValue(value, { notation: "scientific" });
  },

  /** Never with an exponent, as `%f`: `0.150000`. */
  fixed(value: Printable): Formatted {
    return new StyledValue(value, { notation: "fixed" });
  },

  /** The number of significant digits or, with `scientific` or `fixed`, of digits after the point: 0 to 10,000. */
  precision(value: Printable, digits: number): Formatted {
    if (Number.isInteger(digits) && digits >= 0 && digits <= MAX_PRECISION) {
      return new StyledValue(value, { precision: digits });
    }
    throw new NdError(
      "invalid-argument",
      `a precision is a whole number from 0 to ${MAX_PRECISION}, not ${describe(digits)}`,
    );
  },

  /**
   * In place of a precision, the fewest digits that parse back to the same value: to the same float32 in a float32 or
   * complex64 vec, else to the same float64.
   */
  shortest(value: Printable): Formatted {
    return new StyledValue(value, { precision: "shortest" });
  },
} as const;
