// The two commonest codings, for which a loop in JavaScript takes several times as long as the read.
import type { TypedArray } from "ndvec";
import { bytesOf, HOST_IS_LITTLE_ENDIAN, startKernel } from "ndvec/io";
import { BINARY } from "./pixels-binary.ts";

interface Kernel {
  memory: WebAssembly.Memory;
  flipSigns(length: number, width: number): void;
  scaleShorts(length: number, out: number, scale: number, zero: number, blank: number): void;
}

/** A piece of this size and its output as floats fit the kernel's one page of memory. */
const PIECE_BYTES = 2 ** 14;
const FEWEST_BYTES = 2 ** 11;
/** A blank that equals no 16-bit integer, for an image without BLANK. */
const NO_BLANK = 2 ** 16;

let kernel: Kernel | null | undefined;

/** Takes `from` through the kernel by pieces. `run` gives the place of its output. False if the kernel is not used. */
function through(from: TypedArray, to: TypedArray, run: (kernel: Kernel, length: number) => number): boolean {
  if (from.byteLength < FEWEST_BYTES || !HOST_IS_LITTLE_ENDIAN) return false;
  if (kernel === undefined) kernel = startKernel<Kernel>(BINARY);
  if (!kernel) return false;
  const page = new Uint8Array(kernel.memory.buffer);
  const given = bytesOf(from);
  const out = bytesOf(to);
  const growth = to.BYTES_PER_ELEMENT / from.BYTES_PER_ELEMENT;
  for (let at = 0; at < given.length; at += PIECE_BYTES) {
    const piece = given.subarray(at, at + PIECE_BYTES);
    page.set(piece);
    const start = run(kernel, piece.length);
    out.set(page.subarray(start, start + growth * piece.length), growth * at);
  }
  return true;
}

export function flipSignSimd(from: TypedArray, to: TypedArray): boolean {
  return through(from, to, ({ flipSigns }, length) => {
    flipSigns(length, from.BYTES_PER_ELEMENT);
    return 0;
  });
}

export function scaleSimd(from: TypedArray, to: TypedArray, scale: number, zero: number, blank: number): boolean {
  if (!(from instanceof Int16Array && to instanceof Float32Array)) return false;
  const marker = (blank << 16) >> 16 === blank ? blank : NO_BLANK;
  return through(from, to, ({ scaleShorts }, length) => {
    scaleShorts(length, PIECE_BYTES, scale, zero, marker);
    return PIECE_BYTES;
  });
}
