// The vector loop of kernels/recode.ts, which swaps bytes and flips sign bits.
import { startKernel } from "../kernel.ts";
import { BINARY } from "./recode-binary.ts";

/** The size of a page of WebAssembly's memory, which is small enough to stay in the cache. */
const PAGE_BYTES = 2 ** 16;
/** For fewer bytes than these, starting the kernel, or copying into and out of it, costs more than it saves. */
const MIN_BYTES_TO_START = 2 ** 14;
const MIN_BYTES = 2 ** 11;

/** Values of `width` bytes are reversed if `isSwapped`. Then the top bit of byte `signAt` is inverted, unless it is -1. */
export type Recoding = [width: number, isSwapped: boolean, signAt: number];

/** Recodes the start of its memory in place. */
export interface Recoder {
  memory: WebAssembly.Memory;
  recode(length: number, ...recoding: Recoding): void;
}

/** A new instance with room for so many bytes, or null where WebAssembly cannot run. */
export function startRecoder(bytes: number): Recoder | null {
  const recoder = startKernel<Recoder>(BINARY);
  recoder?.memory.grow(Math.ceil(bytes / PAGE_BYTES));
  return recoder;
}

let kernel: Recoder | null | undefined;

/** Fills `to` from `from`, which can be the same bytes. Gives false if it has left the work to a plain loop. */
export function recodeSimd(from: Uint8Array, to: Uint8Array, ...recoding: Recoding): boolean {
  if (kernel === undefined && from.length >= MIN_BYTES_TO_START) kernel = startRecoder(PAGE_BYTES);
  if (!kernel || from.length < MIN_BYTES) return false;
  for (let at = 0; at < from.length; at += PAGE_BYTES) {
    const piece = new Uint8Array(kernel.memory.buffer, 0, Math.min(PAGE_BYTES, from.length - at));
    piece.set(from.subarray(at, at + piece.length));
    kernel.recode(piece.length, ...recoding);
    to.set(piece, at);
  }
  return true;
}
