import { castScalar, NdError, type ScalarInput } from "ndvec";
import type { Cursor, Offset } from "../cursor.ts";
import { locateElement } from "../pixel.ts";

/** The precision of a complex accessor, named by the complex dtype or by that of its parts. */
export type ComplexPrecision = "complex64" | "complex128" | "float32" | "float64";

type Parts = Float32Array | Float64Array;

/** Where the real part is in the cursor's storage; the imaginary part follows it. */
function locateParts(at: Cursor, offset: Offset | undefined): number {
  const index = locateElement(at, offset);
  if (at.vec.dtype === "complex64" || at.vec.dtype === "complex128") return 2 * index;
  throw new NdError("invalid-argument", `this accessor needs a complex vec, not one of ${at.vec.dtype}`);
}

function magnitude(re: number, im: number): number {
  const squared = re * re + im * im;
  // Math.hypot is slow, and only needed where the squares overflow or lose digits.
  const isSafe = (squared > 1e-290 && squared < Infinity) || (re === 0 && im === 0);
  return isSafe ? Math.sqrt(squared) : Math.hypot(re, im);
}

/** Reads a real function of a complex element. */
export abstract class ComplexAccessor {
  readonly valueType: "float32" | "float64";

  constructor(dtype: ComplexPrecision) {
    if (dtype === "complex64" || dtype === "float32") this.valueType = "float32";
    else if (dtype === "complex128" || dtype === "float64") this.valueType = "float64";
    else
      throw new NdError("invalid-argument", `a complex accessor takes a complex or float dtype, not ${String(dtype)}`);
  }

  get(at: Cursor, offset?: Offset): number {
    const index = locateParts(at, offset);
    const parts = at.data as Parts;
    const value = this.measure(parts[index], parts[index + 1]);
    return this.valueType === "float32" ? Math.fround(value) : value;
  }

  /**
   * Gives the function's value for each pair of parts in a row, before it is rounded to `valueType`.
   * @internal
   */
  measureRow(parts: Float64Array, values: Float64Array): void {
    for (let i = 0; i < values.length; i++) values[i] = this.measure(parts[2 * i], parts[2 * i + 1]);
  }

  protected abstract measure(re: number, im: number): number;
}

/** The real part. Writing it leaves the imaginary part alone. */
export class FFTWRealAccessor extends ComplexAccessor {
  set(value: ScalarInput<"float64">, at: Cursor, offset?: Offset): void {
    const index = locateParts(at, offset);
    (at.data as Parts)[index] = castScalar(value, this.valueType);
  }

  protected measure(re: number): number {
    return re;
  }
}

/** The real part. Writing it sets the imaginary part to zero. */
export class FFTWWriteRealAccessor extends FFTWRealAccessor {
  override set(value: ScalarInput<"float64">, at: Cursor, offset?: Offset): void {
    super.set(value, at, offset);
    (at.data as Parts)[locateParts(at, offset) + 1] = 0;
  }
}

/** The imaginary part. Writing it leaves the real part alone. */
export class FFTWImaginaryAccessor extends ComplexAccessor {
  set(value: ScalarInput<"float64">, at: Cursor, offset?: Offset): void {
    const index = locateParts(at, offset);
    (at.data as Parts)[index + 1] = castScalar(value, this.valueType);
  }

  protected measure(_re: number, im: number): number {
    return im;
  }
}

/** Reads the magnitude. */
export class FFTWMagnitudeAccessor extends ComplexAccessor {
  protected measure(re: number, im: number): number {
    return magnitude(re, im);
  }
}

/** Reads the square of the magnitude. */
export class FFTWSquaredMagnitudeAccessor extends ComplexAccessor {
  protected measure(re: number, im: number): number {
    return re * re + im * im;
  }
}

/** Reads ln(1 + magnitude). */
export class FFTWLogMagnitudeAccessor extends ComplexAccessor {
  protected measure(re: number, im: number): number {
    return Math.log1p(magnitude(re, im));
  }
}

/** Reads the phase, from -π to π. */
export class FFTWPhaseAccessor extends ComplexAccessor {
  protected measure(re: number, im: number): number {
    return Math.atan2(im, re);
  }
}
