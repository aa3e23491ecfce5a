import type { TypedArray } from "ndvec";
import { flipSign, type RawCoding } from "ndvec/io";
import { scaleSimd } from "./coding-simd.ts";
import type { Scaling } from "./scaling.ts";

const PIECE = 8192;

let doubles: Float64Array | undefined;

/** Runs a kernel on the values as doubles, so that one kernel serves every pair of types. */
export function asDoubles(from: TypedArray, visit: (values: Float64Array, start: number) => void): void {
  doubles ??= new Float64Array(PIECE);
  for (let start = 0; start < from.length; start += PIECE) {
    const piece = from.subarray(start, start + PIECE);
    const values = doubles.subarray(0, piece.length);
    if (piece instanceof BigInt64Array) for (let i = 0; i < piece.length; i++) values[i] = Number(piece[i]);
    else values.set(piece as Float64Array);
    visit(values, start);
  }
}

function applyScale(values: Float64Array, scale: number, zero: number, blank: number): void {
  for (let i = 0; i < values.length; i++) values[i] = values[i] === blank ? NaN : values[i] * scale + zero;
}

/** Adds a whole offset before rounding to doubles. Rounding first would lose the small values of an unsigned image. */
function offsetInt64(from: BigInt64Array, to: TypedArray, zero: bigint, blank: Scaling["blank"]): void {
  for (let i = 0; i < from.length; i++) to[i] = from[i] === blank ? NaN : Number(from[i] + zero);
}

/** Section 7.3.2: TZERO is a real number, so it leaves the imaginary parts alone. */
function scaleComplex(from: TypedArray, to: TypedArray, scale: number, zero: number): void {
  for (let i = 0; i < from.length; i++) to[i] = (from[i] as number) * scale + (i % 2 === 0 ? zero : 0);
}

/** From stored to physical values; undefined if they are the same. */
export function decoding({ kind, stored, dtype, scale, zero, blank }: Scaling): RawCoding | undefined {
  if (kind !== "linear") return kind === "shift" ? { dtype, run: flipSign } : undefined;
  if (dtype === "complex128") return { dtype, run: (from, to) => scaleComplex(from, to, scale, zero) };
  if (stored === "int64" && scale === 1 && Number.isInteger(zero)) {
    return { dtype, run: (from, to) => offsetInt64(from as BigInt64Array, to, BigInt(zero), blank) };
  }
  const marker = typeof blank === "number" ? blank : NaN;
  const run = (from: TypedArray, to: TypedArray): void => {
    if (scaleSimd(from, to, scale, zero, marker)) return;
    asDoubles(from, (values, start) => {
      applyScale(values, scale, zero, marker);
      if (typeof blank === "bigint")
        for (let i = 0; i < values.length; i++) if (from[start + i] === blank) values[i] = NaN;
      (to as Float64Array).set(values, start);
    });
  };
  return { dtype, run };
}
