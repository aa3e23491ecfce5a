import { uint32At, verifyChecksum } from "./checksum.ts";
import { type Image, malformed, padded, type Sizes } from "./image.ts";
import { decodeText } from "./text.ts";

/** Reads the little-endian fields of one structure, and never past its end. */
export class Cursor {
  readonly bytes: Uint8Array;
  readonly sizes: Sizes;
  /** The structure's name, for messages. */
  readonly what: string;
  at = 0;

  constructor(bytes: Uint8Array, sizes: Sizes, what: string) {
    this.bytes = bytes;
    this.sizes = sizes;
    this.what = what;
  }

  get left(): number {
    return this.bytes.length - this.at;
  }

  skip(length: number): this {
    if (length > this.left) throw malformed(`${this.what} ends early`);
    this.at += length;
    return this;
  }

  /**
   * Reads an unsigned integer. It is exact below 2^53, and any larger value fails the range check that its user makes.
   */
  uint(width: number): number {
    const from = this.at;
    this.skip(width);
    // Nearly every field of 8 bytes has a value that fits in 4.
    if (width === 4 || (width === 8 && uint32At(this.bytes, from + 4) === 0)) return uint32At(this.bytes, from);
    let value = 0;
    for (let i = this.at - 1; i >= from; i--) value = value * 256 + this.bytes[i];
    return value;
  }

  /**
   * Reads an integer, or returns `undefined` if all its bits are set, which means no address or an unlimited extent.
   */
  optional(width: number): number | undefined {
    const from = this.at;
    const value = this.uint(width);
    for (let i = from; i < this.at; i++) if (this.bytes[i] !== 0xff) return value;
    return undefined;
  }

  optionalAddress(): number | undefined {
    return this.optional(this.sizes.offsetSize);
  }

  address(): number {
    return this.uint(this.sizes.offsetSize);
  }

  length(): number {
    return this.uint(this.sizes.lengthSize);
  }

  list(count: number, width: number): number[] {
    const values: number[] = [];
    while (values.length < count) values.push(this.uint(width));
    return values;
  }

  take(length: number): Uint8Array {
    return this.bytes.subarray(this.at, this.skip(length).at);
  }

  /** Reads a string that ends in NUL. In older structures it is padded to a multiple of 8 bytes. */
  nameBytes(isPadded = false): Uint8Array {
    const length = this.bytes.indexOf(0, this.at) - this.at;
    if (length < 0) throw malformed(`a name in ${this.what} has no end`);
    return this.take(isPadded ? padded(length + 1) : length + 1).subarray(0, length);
  }

  name(isPadded = false): string {
    return decodeText(this.nameBytes(isPadded));
  }

  version(lowest: number, highest: number): number {
    const version = this.uint(1);
    if (version < lowest || version > highest) throw malformed(`${this.what} has the unknown version ${version}`);
    return version;
  }

  signature(text: string): this {
    if (!hasSignature(this.take(text.length), text)) throw malformed(`${this.what} lacks its signature`);
    return this;
  }
}

export function isZero(bytes: Uint8Array | undefined): boolean {
  return !bytes?.some((byte) => byte !== 0);
}

export function hasSignature(bytes: Uint8Array, text: string, at = 0): boolean {
  for (let i = 0; i < text.length; i++) if (bytes[at + i] !== text.charCodeAt(i)) return false;
  return true;
}

export function cursorAt(image: Image, address: number, length: number, what: string): Cursor {
  return new Cursor(image.read(address, length), image, `the ${what} at ${address}`);
}

/** Returns a cursor over a structure of `length` bytes, after verifying the checksum that follows it. */
export function checkedAt(image: Image, address: number, length: number, what: string): Cursor {
  const { bytes, what: place } = cursorAt(image, address, length + 4, what);
  verifyChecksum(bytes, place);
  return new Cursor(bytes.subarray(0, length), image, place);
}
