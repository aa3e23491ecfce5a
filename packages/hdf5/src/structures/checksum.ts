import { malformed } from "./image.ts";

function rotate(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

/**
 * Computes Bob Jenkins' lookup3 hash of `bytes[0..end)`, which is the checksum of newer structures and the hash of
 * names.
 */
export function lookup3(bytes: Uint8Array, end = bytes.length): number {
  const word = (at: number): number => {
    if (at + 4 <= end) return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
    let value = 0;
    for (let i = end - 1; i >= at; i--) value = (value << 8) | bytes[i];
    return value;
  };
  let a = (0xdeadbeef + end) | 0;
  let b = a;
  let c = a;
  if (end === 0) return c >>> 0;
  for (let at = 0; ; at += 12) {
    a = (a + word(at)) | 0;
    b = (b + word(at + 4)) | 0;
    c = (c + word(at + 8)) | 0;
    if (at + 12 >= end) break;
    a = (a - c) ^ rotate(c, 4);
    c = (c + b) | 0;
    b = (b - a) ^ rotate(a, 6);
    a = (a + c) | 0;
    c = (c - b) ^ rotate(b, 8);
    b = (b + a) | 0;
    a = (a - c) ^ rotate(c, 16);
    c = (c + b) | 0;
    b = (b - a) ^ rotate(a, 19);
    a = (a + c) | 0;
    c = (c - b) ^ rotate(b, 4);
    b = (b + a) | 0;
  }
  c = ((c ^ b) - rotate(b, 14)) | 0;
  a = ((a ^ c) - rotate(c, 11)) | 0;
  b = ((b ^ a) - rotate(a, 25)) | 0;
  c = ((c ^ b) - rotate(b, 16)) | 0;
  a = ((a ^ c) - rotate(c, 4)) | 0;
  b = ((b ^ a) - rotate(a, 14)) | 0;
  return ((c ^ b) - rotate(b, 24)) >>> 0;
}

export function uint32At(bytes: Uint8Array, at: number): number {
  return (bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24)) >>> 0;
}

export function setUint32(bytes: Uint8Array, at: number, value: number): void {
  for (let i = 0; i < 4; i++) bytes[at + i] = value >>> (8 * i);
}

/** Checks a structure whose last four bytes are its checksum. */
export function verifyChecksum(bytes: Uint8Array, what: string): void {
  const end = bytes.length - 4;
  if (end < 0 || lookup3(bytes, end) !== uint32At(bytes, end)) throw malformed(`${what} fails its checksum`);
}

/** Puts the checksum of a structure into its last four bytes. */
export function seal(bytes: Uint8Array): Uint8Array {
  setUint32(bytes, bytes.length - 4, lookup3(bytes, bytes.length - 4));
  return bytes;
}
