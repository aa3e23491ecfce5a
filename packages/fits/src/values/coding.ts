import { dtypeInfo, fromData, NdError, type TypedArray } from "ndvec";
import { flipSign, type RawCoding } from "ndvec/io";
import { scaleSimd } from "./pixel-kernel.ts";
import type { Scaling } from "./scaling.ts";

// Converts between stored and physical values: physical = zero + scale × stored.

const DOUBLES_PER_PIECE = 8192;

let doubles: Float64Array | undefined;

/** Calls `visit` with each piece of an array converted to doubles, so that one loop serves every pair of types. */
function forEachPieceAsDoubles(from: TypedArray, visit: (values: Float64Array, start: number) => void): void {
  doubles ??= new Float64Array(DOUBLES_PER_PIECE);
  for (let start = 0; start < from.length; start += DOUBLES_PER_PIECE) {
    const piece = from.subarray(start, start + DOUBLES_PER_PIECE);
    const values = doubles.subarray(0, piece.length);
    if (piece instanceof BigInt64Array) for (let i = 0; i < piece.length; i++) values[i] = Number(piece[i]);
    else values.set(piece as Float64Array);
    visit(values, start);
  }
}

function applyScale(values: Float64Array, scale: number, zero: number, blank: number): void {
  for (let i = 0; i < values.length; i++) values[i] = values[i] === blank ? NaN : values[i] * scale + zero;
}

/**
 * Adds an integer offset before rounding to doubles. Rounding first would lose the small values of an unsigned image.
 */
function offsetInt64(from: BigInt64Array, to: TypedArray, zero: bigint, blank: Scaling["blank"]): void {
  for (let i = 0; i < from.length; i++) to[i] = from[i] === blank ? NaN : Number(from[i] + zero);
}

/** Section 7.3.2: TZERO is a real number, so it leaves the imaginary parts alone. */
function scaleComplex(from: TypedArray, to: TypedArray, scale: number, zero: number): void {
  for (let i = 0; i < from.length; i++) to[i] = (from[i] as number) * scale + (i % 2 === 0 ? zero : 0);
}

/** Returns the conversion from stored to physical values, or undefined if they are the same. */
export function decoding({ kind, stored, dtype, scale, zero, blank }: Scaling): RawCoding | undefined {
  if (kind !== "linear") return kind === "shift" ? { dtype, run: flipSign } : undefined;
  if (dtype === "complex128") return { dtype, run: (from, to) => scaleComplex(from, to, scale, zero) };
  if (stored === "int64" && scale === 1 && Number.isInteger(zero)) {
    return { dtype, run: (from, to) => offsetInt64(from as BigInt64Array, to, BigInt(zero), blank) };
  }
  const blankValue = typeof blank === "number" ? blank : NaN;
  const run = (from: TypedArray, to: TypedArray): void => {
    if (scaleSimd(from, to, scale, zero, blankValue)) return;
    forEachPieceAsDoubles(from, (values, start) => {
      applyScale(values, scale, zero, blankValue);
      if (typeof blank === "bigint")
        for (let i = 0; i < values.length; i++) if (from[start + i] === blank) values[i] = NaN;
      (to as Float64Array).set(values, start);
    });
  };
  return { dtype, run };
}

/**
 * Returns the conversion from physical to stored values, or undefined if they are the same. It stores NaN as the blank,
 * and throws for a value that is out of range or would read back as NaN.
 */
export function encoding(scaling: Scaling): RawCoding | undefined {
  const { kind, dtype, stored, scale, zero, blank, isBlankReserved } = scaling;
  if (kind !== "linear") return kind === "shift" ? { dtype, run: flipSign } : undefined;
  const min = Number(dtypeInfo(stored).min) - 0.5;
  const max = Number(dtypeInfo(stored).max) + 0.5;
  const run = (from: TypedArray, to: TypedArray): void =>
    forEachPieceAsDoubles(from, (values, start) => {
      const blanks: number[] = [];
      for (let i = 0; i < values.length; i++) {
        const isImaginary = dtype === "complex128" && i % 2 === 1;
        const value = (values[i] - (isImaginary ? 0 : zero)) / scale;
        if (Number.isNaN(values[i]) && blank !== undefined) blanks.push(start + i);
        else if (max !== Infinity && !(value > min && value < max)) {
          throw new NdError("out-of-range", `${stored} with scale ${scale} and zero ${zero} cannot hold ${values[i]}`);
        }
        values[i] = value;
      }
      const shape = [values.length];
      const piece = to.subarray(start, start + values.length);
      fromData(piece, shape).assign(fromData(values, shape));
      for (let i = 0; isBlankReserved && blank !== undefined && i < piece.length; i++) {
        if (piece[i] !== blank || Number.isNaN(values[i])) continue;
        throw new NdError("out-of-range", `${values[i] * scale + zero} would be stored as BLANK, and read back as NaN`);
      }
      for (const at of blanks) to[at] = blank as number | bigint;
    });
  return { dtype: dtype === "complex128" ? dtype : "float64", run };
}
