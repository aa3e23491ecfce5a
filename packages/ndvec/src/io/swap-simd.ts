import { startKernel } from "../kernel.ts";
import { BINARY } from "./swap-binary.ts";

/** The size of the kernel's memory, which is small enough to stay in the cache. */
const PIECE_BYTES = 2 ** 16;
/** For fewer bytes than these, starting the kernel, or copying into and out of it, costs more than it saves. */
const MIN_BYTES_TO_START = 2 ** 14;
const MIN_BYTES = 2 ** 11;

interface Kernel {
  memory: WebAssembly.Memory;
  swap(length: number, width: number): void;
}

let kernel: Kernel | null | undefined;
let page: Uint8Array | undefined;

/**
 * Fills `to` from `from`, which can be the same bytes, reversing each group of `width`. Gives false if it has done
 * nothing.
 */
export function swapSimd(from: Uint8Array, to: Uint8Array, width: 2 | 4 | 8): boolean {
  if (kernel === undefined && from.length >= MIN_BYTES_TO_START) kernel = startKernel<Kernel>(BINARY);
  if (!kernel || from.length < MIN_BYTES) return false;
  page ??= new Uint8Array(kernel.memory.buffer, 0, PIECE_BYTES);
  for (let at = 0; at < from.length; at += PIECE_BYTES) {
    const length = Math.min(PIECE_BYTES, from.length - at);
    page.set(from.subarray(at, at + length));
    kernel.swap(length, width);
    to.set(length === PIECE_BYTES ? page : page.subarray(0, length), at);
  }
  return true;
}
