import { NdError } from "ndvec";
import { startKernel } from "ndvec/io";
import { RICE_WIDTHS } from "./rice.ts";
import { BINARY } from "./rice-binary.ts";

const MAX_ZERO_RUN = 2 ** 30;

/**
 * The number of bytes that must follow the compressed data in its buffer. The decoder reads whole words, and checks for
 * the end of the data only once in each block, so it can read this far past the end.
 */
export function riceSlack(blockSize: number): number {
  return 8 * blockSize + 16;
}

function damaged(): never {
  throw new NdError("malformed", "the Rice data ends before the tile does");
}

/** Reads up to 32 bits, starting `bit` bits after the byte `at`. */
function bitsAt(view: DataView, at: number, bit: number, count: number): number {
  const byte = at + (bit >>> 3);
  const used = bit & 7;
  return ((view.getInt32(byte) << used) | (view.getUint8(byte + 4) >>> (8 - used))) >>> (32 - count);
}

/** Counts the 0 bits before the next 1 bit. */
function zerosAt(view: DataView, at: number, bit: number, end: number): number {
  for (let byte = at + (bit >> 3), zeros = 0; byte < end && zeros < MAX_ZERO_RUN; byte += 4, zeros += 32) {
    const word = bitsAt(view, byte, bit & 7, 32);
    if (word !== 0) return zeros + Math.clz32(word);
  }
  return damaged();
}

function unzigzag(zigzag: number): number {
  return (zigzag >>> 1) ^ -(zigzag & 1);
}

/** A 32-bit word that is shifted to start at any bit of its first byte has at least this many valid bits. */
const VALID_BITS = 25;

/**
 * Decodes the tile in bytes `start` to `end` of `view`, and fills `out`. Values wrap at 32 bits, so only the low
 * `bytes` bytes of each are meaningful.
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
  // The read position is the byte `at` plus `bit` bits. Each `| 0` saves the engine a check for overflow.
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
        out[i] = last = (last + unzigzag(bitsAt(view, at, bit, valueBits) | 0)) | 0;
      }
    } else {
      if (code > rawCode) throw new NdError("malformed", "the Rice data has a block of no known kind");
      const split = (code - 1) | 0;
      while (i < stop) {
        // One word usually holds two values, so both are decoded from one read. The 1 bit that ends the unary part is
        // read together with the low bits, and subtracting 1 from the count of zeros makes up for it.
        const word = view.getInt32((at + (bit >> 3)) | 0) << (bit & 7);
        let zeros = Math.clz32(word);
        const length = (zeros + code) | 0;
        let low = (word >>> -length) | 0;
        if (length <= VALID_BITS) {
          const rest = word << length;
          const nextZeros = Math.clz32(rest);
          const nextLength = (nextZeros + code) | 0;
          bit = (bit + length) | 0;
          if (((length + nextLength) | 0) <= VALID_BITS && ((i + 1) | 0) < stop) {
            out[i] = last = (last + unzigzag((((zeros - 1) << split) + low) | 0)) | 0;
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
        out[i] = last = (last + unzigzag((((zeros - 1) << split) + low) | 0)) | 0;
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
/** WebAssembly memory never shrinks, so a tile that needs more than this is decoded in JavaScript. */
const MAX_MEMORY = 2 ** 25;
/** The kernel reads and writes up to this many bytes past the end of its data. */
const MARGIN = 64;

let kernel: Kernel | null | undefined;
let memory: Uint8Array = new Uint8Array(0);

/**
 * Decodes a tile with the WebAssembly kernel, and returns its little-endian bytes, which are valid until the next call.
 * Returns undefined if the kernel cannot run or finds damage; {@link riceDecode} then decodes it or reports the error.
 */
export function riceDecodeWasm(
  bytes: Uint8Array,
  count: number,
  width: 1 | 2 | 4,
  blockSize: number,
): Uint8Array | undefined {
  if (kernel === undefined) kernel = startKernel<Kernel>(BINARY);
  // The input is put at `top`. The kernel makes a reversed copy just below it, and then writes the values over it.
  const top = (bytes.length + MARGIN) & ~15;
  const needed = top + Math.max(bytes.length, 4 * count) + MARGIN;
  if (!kernel || bytes.length > MAX_MEMORY || needed > MAX_MEMORY) return undefined;
  if (memory.length < needed) {
    kernel.memory.grow(Math.max(0, Math.ceil((needed - kernel.memory.buffer.byteLength) / PAGE_BYTES)));
    memory = new Uint8Array(kernel.memory.buffer);
  }
  memory.set(bytes, top);

  const { codeBits, rawCode } = RICE_WIDTHS[width];

  const isValid = kernel.decode(top, bytes.length, count, width, blockSize, codeBits, rawCode);
  return isValid ? memory.subarray(top, top + count * width) : undefined;
}
