import { seal } from "./checksum.ts";

/** A buffer costs more to make than a small structure does, so those share buffers of this size. */
const SHARED_BYTES = 2 ** 13;

let unused = new Uint8Array(0);

function newZeros(length: number): Uint8Array {
  if (length > SHARED_BYTES / 8) return new Uint8Array(length);
  if (length > unused.length) unused = new Uint8Array(SHARED_BYTES);
  const taken = unused.subarray(0, length);
  unused = unused.subarray(length);
  return taken;
}

/** Lays out the little-endian fields of one structure. Addresses and lengths are 8 bytes wide. */
export class Builder {
  #bytes = newZeros(64);
  length = 0;

  zeros(count: number): this {
    this.length += count;
    if (this.length > this.#bytes.length) {
      const old = this.#bytes;
      this.#bytes = newZeros(2 * this.length);
      this.#bytes.set(old);
    }
    return this;
  }

  uint(value: number, width: number): this {
    setUint(this.zeros(width).#bytes, this.length - width, value);
    return this;
  }

  list(values: readonly number[], width: number): this {
    for (const value of values) this.uint(value, width);
    return this;
  }

  address(address: number | undefined): this {
    if (address !== undefined) return this.uint(address, 8);
    this.zeros(8).#bytes.fill(0xff, this.length - 8, this.length);
    return this;
  }

  add(bytes: ArrayLike<number>): this {
    this.zeros(bytes.length).#bytes.set(bytes, this.length - bytes.length);
    return this;
  }

  ascii(text: string): this {
    const start = this.length;
    const bytes = this.zeros(text.length).#bytes;
    for (let i = 0; i < text.length; i++) bytes[start + i] = text.charCodeAt(i);
    return this;
  }

  padTo(length: number): this {
    return this.zeros(length - this.length);
  }

  /** Ends the structure with the checksum of all before it. */
  checksum(): this {
    seal(this.zeros(4).bytes());
    return this;
  }

  bytes(): Uint8Array {
    return this.#bytes.subarray(0, this.length);
  }
}

/** Returns the fewest bytes that can hold a number. */
export function widthOf(value: number): number {
  let width = 1;
  while (value >= 256 ** width) width++;
  return width;
}

/** Writes a little-endian number into bytes that must be zero beforehand. */
export function setUint(bytes: Uint8Array, at: number, value: number): void {
  if (value >= 2 ** 32) setUint(bytes, at + 4, Math.floor(value / 2 ** 32));
  for (let i = at, rest = value >>> 0; rest > 0; i++, rest >>>= 8) bytes[i] = rest;
}
