import { NdError } from "ndvec";
import { startKernel } from "ndvec/io";
import { RICE_WIDTHS } from "./rice.ts";
import { BINARY } from "./rice-binary.ts";

const LONGEST_RUN = 2 ** 30;

/** The decoder reads whole words, and looks for the end of its data once a block: `view` must have this much more. */
export function riceSlack(blockSize: number): number {
  return 8 * blockSize + 16;
}

function damaged(): never {
  throw new NdError("malformed", "the Rice data ends before the tile does");
}

/** Up to 32 bits, from any bit position. */
function bitsAt(view: DataView, at: number, bit: number, count: number): number {
  const byte = at + (bit >>> 3);
  const used = bit & 7;
  return ((view.getInt32(byte) << used) | (view.getUint8(byte + 4) >>> (8 - used))) >>> (32 - count);
}

/** The zeros before the next 1 bit, however many. */
function zerosAt(view: DataView, at: number, bit: number, end: number): number {
  for (let byte = at + (bit >> 3), zeros = 0; byte < end && zeros < LONGEST_RUN; byte += 4, zeros += 32) {
    const word = bitsAt(view, byte, bit & 7, 32);
    if (word !== 0) return zeros + Math.clz32(word);
  }
  return damaged();
}

function unfold(folded: number): number {
  return (folded >>> 1) ^ -(folded & 1);
}

/** The bits that a word read at any bit position is sure to have. */
const SURE_BITS = 25;

/**
 * Decodes the tile in bytes `start` to `end` of `view`, into all of `out`. The sums are left to wrap at 32 bits, since
 * only their low `bytes` bytes count.
 */
export function riceDecode(
  view: DataView,
  start: number,
  end: number,
  out: Int32Array,
  bytes: 1 | 2 | 4,
  blockSize: number,
): void {
  const { codeBits, rawCode } = RICE_WIDTHS[bytes];
  const count = out.length | 0;
  const valueBits = bytes << 3;
  // The position is a byte and a small count of bits past it. Every `| 0` spares the engine a check for overflow.
  let at = start | 0;
  let bit = valueBits;
  let last = bitsAt(view, at, 0, valueBits) | 0;
  for (let i = 0; i < count; ) {
    at = (at + (bit >> 3)) | 0;
    bit &= 7;
    if (at >= end) damaged();
    const code = ((view.getInt32(at) << bit) >>> (32 - codeBits)) | 0;
    bit = (bit + codeBits) | 0;
    const stop = Math.min(i + blockSize, count) | 0;
    if (code === 0) {
      while (i < stop) out[i++] = last;
    } else if (code === rawCode) {
      for (; i < stop; i++, bit = (bit + valueBits) | 0) {
        out[i] = last = (last + unfold(bitsAt(view, at, bit, valueBits) | 0)) | 0;
      }
    } else {
      if (code > rawCode) throw new NdError("malformed", "the Rice data has a block of no known kind");
      const split = (code - 1) | 0;
      while (i < stop) {
        // Two values mostly lie in one word. The 1 bit that ends the zeros is read with the low bits, as one zero less.
        const word = view.getInt32((at + (bit >> 3)) | 0) << (bit & 7);
        let zeros = Math.clz32(word);
        const length = (zeros + code) | 0;
        let low = (word >>> -length) | 0;
        if (length <= SURE_BITS) {
          const rest = word << length;
          const nextZeros = Math.clz32(rest);
          const nextLength = (nextZeros + code) | 0;
          bit = (bit + length) | 0;
          if (((length + nextLength) | 0) <= SURE_BITS && ((i + 1) | 0) < stop) {
            out[i] = last = (last + unfold((((zeros - 1) << split) + low) | 0)) | 0;
            i = (i + 1) | 0;
            zeros = nextZeros;
            low = (rest >>> -nextLength) | 0;
            bit = (bit + nextLength) | 0;
          }
        } else {
          zeros = zerosAt(view, at, bit, end) | 0;
          at = (at + ((bit + zeros) >>> 3)) | 0;
          bit = (bit + zeros) & 7;
          low = bitsAt(view, at, bit, code) | 0;
          bit = (bit + code) | 0;
        }
        out[i] = last = (last + unfold((((zeros - 1) << split) + low) | 0)) | 0;
        i = (i + 1) | 0;
      }
    }
  }
  if (at + Math.ceil(bit / 8) > end) damaged();
}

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
