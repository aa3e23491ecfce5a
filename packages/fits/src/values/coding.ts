import { dtypeInfo, fromData, NdError, type TypedArray } from "ndvec";
import { flipSign, HOST_IS_LITTLE_ENDIAN, type RawCoding, startKernel } from "ndvec/io";
import { BINARY } from "./pixels-binary.ts";
import type { Scaling } from "./scaling.ts";

// The most common scaling, for which a loop in JavaScript takes several times as long as the read.

interface Kernel {
  memory: WebAssembly.Memory;
  scaleShorts(length: number, out: number, scale: number, zero: number, blank: number): void;
}

/** A piece of this size and its output as floats fit the kernel's one page of memory. */
const PIECE_BYTES = 2 ** 14;
const MIN_BYTES = 2 ** 11;
/** A blank that equals no 16-bit integer, for an image without BLANK. */
const NO_BLANK = 2 ** 16;

let kernel: Kernel | null | undefined;

/** Scales 16-bit integers to floats. Gives false if it has left the work to a plain loop. */
export function scaleSimd(from: TypedArray, to: TypedArray, scale: number, zero: number, blank: number): boolean {
  if (!(from instanceof Int16Array && to instanceof Float32Array)) return false;
  if (from.byteLength < MIN_BYTES || !HOST_IS_LITTLE_ENDIAN) return false;
  if (kernel === undefined) kernel = startKernel<Kernel>(BINARY);
  if (!kernel) return false;
  const marker = (blank << 16) >> 16 === blank ? blank : NO_BLANK;
  const { buffer } = kernel.memory;
  for (let at = 0; at < from.length; at += PIECE_BYTES / 2) {
    const piece = from.subarray(at, at + PIECE_BYTES / 2);
    new Int16Array(buffer).set(piece);
    kernel.scaleShorts(piece.byteLength, PIECE_BYTES, scale, zero, marker);
    to.set(new Float32Array(buffer, PIECE_BYTES, piece.length), at);
  }
  return true;
}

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

/** From physical to stored values. NaN becomes the blank; a value that cannot be stored as itself is refused. */
export function encoding(scaling: Scaling): RawCoding | undefined {
  const { kind, dtype, stored, scale, zero, blank, isBlankReserved } = scaling;
  if (kind !== "linear") return kind === "shift" ? { dtype, run: flipSign } : undefined;
  const min = Number(dtypeInfo(stored).min) - 0.5;
  const max = Number(dtypeInfo(stored).max) + 0.5;
  const run = (from: TypedArray, to: TypedArray): void =>
    asDoubles(from, (values, start) => {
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
