import { startKernel } from "../kernel.ts";
import { BINARY } from "./swap-binary.ts";

/** The kernel's one page. A piece stays in the core's own cache on its way in and back. */
const PIECE_BYTES = 2 ** 16;
/** Less than this does not repay starting the kernel, and once it runs, less than this does not repay the copies. */
const [FEWEST_TO_START, FEWEST_BYTES] = [2 ** 14, 2 ** 11];

interface Kernel {
  memory: WebAssembly.Memory;
  swap(length: number, width: number): void;
}

let kernel: Kernel | null | undefined;
let page: Uint8Array | undefined;

/** Fills `to` from `from`, which can be the same bytes, reversing each group of `width`. False if it has not. */
export function swapSimd(from: Uint8Array, to: Uint8Array, width: 2 | 4 | 8): boolean {
  if (kernel === undefined && from.length >= FEWEST_TO_START) kernel = startKernel<Kernel>(BINARY);
  if (!kernel || from.length < FEWEST_BYTES) return false;
  page ??= new Uint8Array(kernel.memory.buffer, 0, PIECE_BYTES);
  for (let at = 0; at < from.length; at += PIECE_BYTES) {
    const length = Math.min(PIECE_BYTES, from.length - at);
    page.set(from.subarray(at, at + length));
    kernel.swap(length, width);
    to.set(length === PIECE_BYTES ? page : page.subarray(0, length), at);
  }
  return true;
}
