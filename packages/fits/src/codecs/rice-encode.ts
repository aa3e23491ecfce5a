import { RICE_BLOCK, RICE_WIDTHS } from "./rice.ts";

/** No block is longer than its values at full width. */
export function riceBound(count: number, bytes: number): number {
  return (count + 2) * bytes + Math.ceil(count / RICE_BLOCK) + 8;
}

class BitWriter {
  readonly bytes: Uint8Array;
  length = 0;
  #held = 0;
  #heldBits = 0;

  constructor(size: number) {
    this.bytes = new Uint8Array(size);
  }

  /** Up to 16 bits. */
  put(value: number, count: number): void {
    this.#held = (this.#held << count) | value;
    this.#heldBits += count;
    if (this.#heldBits < 16) return;
    this.#heldBits -= 16;
    this.bytes[this.length++] = this.#held >>> (this.#heldBits + 8);
    this.bytes[this.length++] = this.#held >>> this.#heldBits;
  }

  /** Any number of bits; those past 32 are zeros. */
  putLong(value: number, count: number): void {
    for (let left = count; left > 0; left -= 16) {
      const take = Math.min(left, 16);
      this.put(left - take >= 32 ? 0 : (value >>> (left - take)) & ((1 << take) - 1), take);
    }
  }

  /** The Rice codes of a block, none of which is longer than 16 bits. The state is in locals, which stay in registers. */
  putShortCodes(folded: Uint32Array, count: number, split: number): void {
    const { bytes } = this;
    const marker = 1 << split;
    let { length } = this;
    let held = this.#held;
    let heldBits = this.#heldBits;
    for (let i = 0; i < count; i++) {
      const bits = (folded[i] >>> split) + split + 1;
      held = (held << bits) | (folded[i] & (marker - 1)) | marker;
      heldBits += bits;
      // Both bytes are stored in any case, and count only once they are full. A branch would often be mispredicted.
      const word = held >>> (heldBits & 15);
      bytes[length] = word >>> 8;
      bytes[length + 1] = word;
      length += (heldBits >> 4) << 1;
      heldBits &= 15;
    }
    this.length = length;
    this.#held = held;
    this.#heldBits = heldBits;
  }

  finish(): Uint8Array {
    const length = this.length + Math.ceil(this.#heldBits / 8);
    this.put(0, 16 - this.#heldBits);
    return this.bytes.subarray(0, length);
  }
}

const folded = new Uint32Array(RICE_BLOCK);

/** Codes a tile of values that are `bytes` wide. */
export function riceEncode(values: Int32Array, bytes: 1 | 2 | 4): Uint8Array {
  const { codeBits, rawCode } = RICE_WIDTHS[bytes];
  const valueBits = 8 * bytes;
  const unused = 32 - 8 * bytes;
  const out = new BitWriter(riceBound(values.length, bytes));
  let last = values[0];
  out.putLong(last, valueBits);
  for (let start = 0; start < values.length; start += RICE_BLOCK) {
    const count = Math.min(RICE_BLOCK, values.length - start);
    let sum = 0;
    let allBits = 0;
    for (let i = 0; i < count; i++) {
      const difference = ((values[start + i] - last) << unused) >> unused;
      last = values[start + i];
      folded[i] = (difference << 1) ^ (difference >> 31);
      sum += folded[i];
      allBits |= folded[i];
    }
    // The best split is near the logarithm of the mean, which leaves about two bits of unary for each value.
    const split = 32 - Math.clz32(Math.max(0, (sum - count / 2 - 1) / count) / 2);
    const isRaw = split + 1 >= rawCode || count * (split + 1) + sum / 2 ** split > count * valueBits;
    out.put(sum === 0 ? 0 : isRaw ? rawCode : split + 1, codeBits);
    if (sum === 0) continue;
    if (!isRaw && (allBits >>> split) + split < 16) {
      out.putShortCodes(folded, count, split);
      continue;
    }
    const marker = 1 << split;
    const mask = (1 << split) - 1;
    for (let i = 0; i < count; i++) {
      const length = isRaw ? valueBits : (folded[i] >>> split) + split + 1;
      const value = isRaw ? folded[i] | 0 : (folded[i] & mask) | marker;
      if (length <= 16) out.put(value, length);
      else out.putLong(value, length);
    }
  }
  return out.finish();
}
