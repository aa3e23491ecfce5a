// The most common scaling, for which a loop in JavaScript takes several times as long as the read.
import type { TypedArray } from "ndvec";
import { HOST_IS_LITTLE_ENDIAN, startKernel } from "ndvec/io";
import { BINARY } from "./pixels-binary.ts";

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
