import { kernelWorkspace } from "ndvec/io";
import { RICE_BLOCK, RICE_WIDTHS } from "./rice.ts";
import { BINARY } from "./rice-encode-binary.ts";

/** An upper bound on the size of a coded tile. No block is longer than its values would be at full width. */
function riceBound(count: number, bytes: number): number {
  return (count + 2) * bytes + Math.ceil(count / RICE_BLOCK) + 8;
}

class BitWriter {
  readonly bytes: Uint8Array;
  length = 0;
  #pending = 0;
  #pendingBits = 0;

  constructor(size: number) {
    this.bytes = new Uint8Array(size);
  }

  /** Writes up to 16 bits. */
  write(value: number, count: number): void {
    this.#pending = (this.#pending << count) | value;
    this.#pendingBits += count;
    if (this.#pendingBits < 16) return;
    this.#pendingBits -= 16;
    this.bytes[this.length++] = this.#pending >>> (this.#pendingBits + 8);
    this.bytes[this.length++] = this.#pending >>> this.#pendingBits;
  }

  /** Writes any number of bits. If there are more than 32, the leading ones are zeros. */
  writeLong(value: number, count: number): void {
    for (let left = count; left > 0; left -= 16) {
      const take = Math.min(left, 16);
      this.write(left - take >= 32 ? 0 : (value >>> (left - take)) & ((1 << take) - 1), take);
    }
  }

  finish(): Uint8Array {
    const length = this.length + Math.ceil(this.#pendingBits / 8);
    this.write(0, 16 - this.#pendingBits);
    return this.bytes.subarray(0, length);
  }
}

/** The zigzag-encoded differences of the current block. */
const zigzag = new Uint32Array(RICE_BLOCK);

/** Codes a tile of values that are `bytes` wide. */
export function riceEncode(values: Int32Array, bytes: 1 | 2 | 4): Uint8Array {
  const { codeBits, rawCode } = RICE_WIDTHS[bytes];
  const valueBits = 8 * bytes;
  const unused = 32 - 8 * bytes;
  const out = new BitWriter(riceBound(values.length, bytes));
  let last = values[0];
  out.writeLong(last, valueBits);
  for (let start = 0; start < values.length; start += RICE_BLOCK) {
    const count = Math.min(RICE_BLOCK, values.length - start);
    let sum = 0;
    for (let i = 0; i < count; i++) {
      const difference = ((values[start + i] - last) << unused) >> unused;
      last = values[start + i];
      zigzag[i] = (difference << 1) ^ (difference >> 31);
      sum += zigzag[i];
    }
    // The best split is near the logarithm of the mean, which leaves about two bits of unary for each value.
    const split = 32 - Math.clz32(Math.max(0, (sum - count / 2 - 1) / count) / 2);
    const isRaw = split + 1 >= rawCode || count * (split + 1) + sum / (1 << split) > count * valueBits;
    out.write(sum === 0 ? 0 : isRaw ? rawCode : split + 1, codeBits);
    if (sum === 0) continue;
    const marker = 1 << split;
    const mask = (1 << split) - 1;
    for (let i = 0; i < count; i++) {
      const length = isRaw ? valueBits : (zigzag[i] >>> split) + split + 1;
      const value = isRaw ? zigzag[i] | 0 : (zigzag[i] & mask) | marker;
      if (length <= 16) out.write(value, length);
      else out.writeLong(value, length);
    }
  }
  return out.finish();
}

interface Kernel {
  encode(count: number, valueBits: number, codeBits: number, rawCode: number, out: number): number;
}

/** Where the kernel takes its values. It writes less than the margin past their end, and past that of its output. */
const VALUES = 4 * RICE_BLOCK + 16;
const MARGIN = 4 * RICE_BLOCK;
/** WebAssembly memory never shrinks, so a larger tile is coded in JavaScript. */
const MAX_KERNEL_VALUES = 2 ** 21;

const workspace = kernelWorkspace<Kernel>(BINARY, "Rice");
let canRunKernel = true;

/**
 * Gives the bytes of {@link riceEncode} from the WebAssembly kernel, which are valid until the next call. Returns
 * undefined if the kernel cannot run.
 */
export function riceEncodeWasm(values: ArrayLike<number>, bytes: 1 | 2 | 4): Uint8Array | undefined {
  const count = values.length;
  if (!canRunKernel || count > MAX_KERNEL_VALUES) return undefined;
  const out = VALUES + 4 * count + MARGIN;
  let space: ReturnType<typeof workspace>;
  try {
    space = workspace(out + riceBound(count, bytes) + MARGIN);
  } catch {
    canRunKernel = false;
    return undefined;
  }
  const { kernels, memory } = space;
  const { codeBits, rawCode } = RICE_WIDTHS[bytes];
  new Int32Array(memory.buffer, VALUES, count).set(values);
  return memory.subarray(out, out + kernels.encode(count, 8 * bytes, codeBits, rawCode, out));
}
