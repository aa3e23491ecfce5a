import { startKernel } from "ndvec/io";
import { RICE_WIDTHS } from "./rice.ts";
import { BINARY } from "./rice-binary.ts";

interface Kernel {
  memory: WebAssembly.Memory;
  decode(...args: number[]): number;
}

const PAGE_BYTES = 2 ** 16;
/** The memory never shrinks, so a tile that needs more is left to JavaScript. */
const MOST_MEMORY = 2 ** 25;
/** Room for the words that are read and written past the end of the data. */
const MARGIN = 64;

let kernel: Kernel | null | undefined;
let memory: Uint8Array = new Uint8Array(0);

/**
 * The little-endian bytes of a decoded tile, valid until the next call. Undefined if the kernel cannot do it, or finds
 * damage: the JavaScript decoder then says what is wrong.
 */
export function riceDecodeFast(
  bytes: Uint8Array,
  count: number,
  width: 1 | 2 | 4,
  blockSize: number,
): Uint8Array | undefined {
  if (kernel === undefined) kernel = startKernel<Kernel>(BINARY);
  // The reversed stream ends at `top`. Above it lies the stream as it came, which the values then replace.
  const top = (bytes.length + MARGIN) & ~15;
  const needed = top + Math.max(bytes.length, 4 * count) + MARGIN;
  if (!kernel || bytes.length > MOST_MEMORY || needed > MOST_MEMORY) return undefined;
  if (memory.length < needed) {
    kernel.memory.grow(Math.max(0, Math.ceil((needed - kernel.memory.buffer.byteLength) / PAGE_BYTES)));
    memory = new Uint8Array(kernel.memory.buffer);
  }
  memory.set(bytes, top);

  const { codeBits, rawCode } = RICE_WIDTHS[width];

  const isWhole = kernel.decode(top, bytes.length, count, width, blockSize, codeBits, rawCode);
  return isWhole ? memory.subarray(top, top + count * width) : undefined;
}
