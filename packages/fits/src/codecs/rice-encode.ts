import { RICE_BLOCK, RICE_WIDTHS } from "./rice.ts";

/** An upper bound on the size of a coded tile. No block is longer than its values would be at full width. */
export function riceBound(count: number, bytes: number): number {
  return (count + 2) * bytes + Math.ceil(count / RICE_BLOCK) + 8;
}

class BitWriter {
  readonly bytes: Uint8Array;
  length = 0;
  #pending = 0;
  #pendingBits = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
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

  /**
   * Writes the Rice codes of a block in which no code is longer than 16 bits. The writer's state is copied to local
   * variables, which the engine keeps in registers.
   */
  writeShortCodes(zigzag: Uint32Array, count: number, split: number): void {
    const { bytes } = this;
    const marker = 1 << split;
    let { length } = this;
    let pending = this.#pending;
    let pendingBits = this.#pendingBits;
    for (let i = 0; i < count; i++) {
      const bits = (zigzag[i] >>> split) + split + 1;
      pending = (pending << bits) | (zigzag[i] & (marker - 1)) | marker;
      pendingBits += bits;
      // Two bytes are always stored, but `length` advances only once they are full. This avoids a branch that would
      // often be mispredicted.
      const word = pending >>> (pendingBits & 15);
      bytes[length] = word >>> 8;
      bytes[length + 1] = word;
      length += (pendingBits >> 4) << 1;
      pendingBits &= 15;
    }
    this.length = length;
    this.#pending = pending;
    this.#pendingBits = pendingBits;
  }

  finish(): Uint8Array {
    const length = this.length + Math.ceil(this.#pendingBits / 8);
    this.write(0, 16 - this.#pendingBits);
    return this.bytes.subarray(0, length);
  }
}

/** The zigzag-encoded differences of the current block. */
const zigzag = new Uint32Array(RICE_BLOCK);

/** Codes a tile of values that are `bytes` wide, into the start of `room`. */
export function riceEncode(
  values: Int32Array,
  bytes: 1 | 2 | 4,
  room: Uint8Array = new Uint8Array(riceBound(values.length, bytes)),
): Uint8Array {
  const { codeBits, rawCode } = RICE_WIDTHS[bytes];
  const valueBits = 8 * bytes;
  const unused = 32 - 8 * bytes;
  const out = new BitWriter(room);
  let last = values[0];
  out.writeLong(last, valueBits);
  for (let start = 0; start < values.length; start += RICE_BLOCK) {
    const count = Math.min(RICE_BLOCK, values.length - start);
    let sum = 0;
    let allBits = 0;
    for (let i = 0; i < count; i++) {
      const difference = ((values[start + i] - last) << unused) >> unused;
      last = values[start + i];
      zigzag[i] = (difference << 1) ^ (difference >> 31);
      sum += zigzag[i];
      allBits |= zigzag[i];
    }
    // The best split is near the logarithm of the mean, which leaves about two bits of unary for each value.
    const split = 32 - Math.clz32(Math.max(0, (sum - count / 2 - 1) / count) / 2);
    const isRaw = split + 1 >= rawCode || count * (split + 1) + sum / (1 << split) > count * valueBits;
    out.write(sum === 0 ? 0 : isRaw ? rawCode : split + 1, codeBits);
    if (sum === 0) continue;
    if (!isRaw && (allBits >>> split) + split < 16) {
      out.writeShortCodes(zigzag, count, split);
      continue;
    }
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
