// The two most common conversions to physical values, with SIMD. In JavaScript they take several times as long as
// reading the file. Each function returns false, having done nothing, if the kernel does not apply.
import type { TypedArray } from "ndvec";
import { HOST_IS_LITTLE_ENDIAN, startKernel } from "ndvec/io";
import { BINARY } from "./pixels-binary.ts";

interface Kernel {
  memory: WebAssembly.Memory;
  scaleShorts(length: number, out: number, scale: number, zero: number, blank: number): void;
  dequantize(
    length: number,
    offsets: number,
    out: number,
    scale: number,
    zero: number,
    blank: number,
    zeroCode: number,
  ): void;
}

/** This many input bytes, together with their dither and their output, fit in the kernel's one page of memory. */
const PIECE_BYTES = 2 ** 14;
const MIN_BYTES = 2 ** 10;
/** A blank that equals no 16-bit integer, for an image without BLANK. */
const NO_BLANK = 2 ** 16;

let started: Kernel | null | undefined;

function kernelFor(input: TypedArray): Kernel | null {
  if (input.byteLength < MIN_BYTES || !HOST_IS_LITTLE_ENDIAN) return null;
  if (started === undefined) started = startKernel<Kernel>(BINARY);
  return started;
}

/** Scales 16-bit integers to floats. */
export function scaleSimd(from: TypedArray, to: TypedArray, scale: number, zero: number, blank: number): boolean {
  const kernel = from instanceof Int16Array && to instanceof Float32Array && kernelFor(from);
  if (!kernel) return false;
  const blankValue = (blank << 16) >> 16 === blank ? blank : NO_BLANK;
  const { buffer } = kernel.memory;
  for (let at = 0; at < from.length; at += PIECE_BYTES / 2) {
    const piece = from.subarray(at, at + PIECE_BYTES / 2);
    new Int16Array(buffer).set(piece);
    kernel.scaleShorts(piece.byteLength, PIECE_BYTES, scale, zero, blankValue);
    to.set(new Float32Array(buffer, PIECE_BYTES, piece.length), at);
  }
  return true;
}

/** Turns quantized 32-bit integers into floats. `offsets` has the dither of each. */
export function dequantizeSimd(
  codes: TypedArray,
  offsets: Float32Array,
  to: TypedArray,
  { scale, zero, blank }: { scale: number; zero: number; blank: number },
  zeroCode: number,
): boolean {
  const kernel = codes instanceof Int32Array && to instanceof Float32Array && kernelFor(codes);
  if (!kernel) return false;
  const { buffer } = kernel.memory;
  for (let at = 0; at < codes.length; at += PIECE_BYTES / 4) {
    const piece = codes.subarray(at, at + PIECE_BYTES / 4);
    new Int32Array(buffer).set(piece);
    new Float32Array(buffer, PIECE_BYTES).set(offsets.subarray(at, at + piece.length));
    kernel.dequantize(piece.byteLength, PIECE_BYTES, 2 * PIECE_BYTES, scale, zero, blank, zeroCode);
    to.set(new Float32Array(buffer, 2 * PIECE_BYTES, piece.length), at);
  }
  return true;
}
