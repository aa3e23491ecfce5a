import { cutShort } from "./codec.ts";
import type { Input } from "./stream.ts";

/** Reads bits from the high end of each byte. */
export class Bits {
  readonly #codec: string;
  readonly #input: Input;
  /** The bits of the byte at `input.at` that are used. */
  #used = 0;

  constructor(codec: string, input: Input) {
    this.#codec = codec;
    this.#input = input;
  }

  /** The next `count` bits, from 1 to 24. Past the end they are zeros. */
  peek(count: number): number {
    const { bytes, at } = this.#input;
    const word = (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
    return (word << this.#used) >>> (32 - count);
  }

  skip(count: number): void {
    const input = this.#input;
    const used = this.#used + count;
    input.at += used >> 3;
    this.#used = used & 7;
    if (input.at >= input.bytes.length && 8 * (input.at - input.bytes.length) + this.#used > 0)
      throw cutShort(this.#codec);
  }

  read(count: number): number {
    const value = this.peek(count);
    this.skip(count);
    return value;
  }

  /** An unsigned number of 0 to 32 bits. */
  readWide(count: number): number {
    if (count > 24) return this.read(count - 16) * 2 ** 16 + this.read(16);
    return count === 0 ? 0 : this.read(count);
  }

  /** The number of zeros before the next one. */
  readUnary(): number {
    for (let zeros = 0; ; zeros += 24) {
      const leading = Math.clz32(this.peek(24)) - 8;
      this.skip(Math.min(24, leading + 1));
      if (leading < 24) return zeros + leading;
    }
  }

  skipToByte(): void {
    this.skip(-this.#used & 7);
  }
}
