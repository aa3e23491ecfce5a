import { dtypeInfo, zeros } from "ndvec";
import { bytesOf, widenFloat16 } from "ndvec/io";
import { unpackBits, unpackRows } from "../image/samples.ts";
import { type Page, rowBytes } from "./page.ts";

const UNSIGNED = { 1: "uint8", 2: "uint16", 4: "uint32" } as const;

/** Whether the samples have as many bits as their dtype. */
export function isFullWidth({ bits, dtype }: Page): boolean {
  return bits === dtypeInfo(dtype).bytes * 8;
}

/** Decodes a 24-bit float, which has a sign, 7 bits of exponent and 16 of fraction (Adobe's TIFF Technical Note 3). */
function float24(bits: number): number {
  const exponent = (bits >> 16) & 127;
  const fraction = (bits & 0xffff) / 2 ** 16;
  const finite = exponent === 0 ? fraction * 2 ** -62 : (1 + fraction) * 2 ** (exponent - 63);
  return (bits >> 23 ? -1 : 1) * (exponent < 127 ? finite : fraction === 0 ? Infinity : NaN);
}

/** Widens integer samples of 33 to 63 bits. */
function widenTo64Bits(packed: Uint8Array, page: Page, rows: number, rowLength: number): BigInt64Array {
  const out = new BigInt64Array(rows * rowLength);
  const bitValues = new Uint8Array(rowLength * page.bits);
  for (let row = 0; row < rows; row++) {
    unpackBits(packed.subarray(row * rowBytes(page)), 1, bitValues);
    for (let i = 0; i < rowLength; i++) {
      let high = 0;
      for (let bit = 0; bit < page.bits - 32; bit++) high = (high << 1) | bitValues[i * page.bits + bit];
      let low = 0;
      for (let bit = page.bits - 32; bit < page.bits; bit++) low = (low << 1) | bitValues[i * page.bits + bit];
      const whole = (BigInt(high) << 32n) | BigInt(low >>> 0);
      out[row * rowLength + i] = page.dtype === "int64" ? BigInt.asIntN(page.bits, whole) : whole;
    }
  }
  return out;
}

/**
 * Turns rows of samples that are narrower than their dtype into that dtype. Samples of whole bytes have a byte order;
 * all others are packed from the high bit down.
 */
export function widen(packed: Uint8Array, page: Page, littleEndian: boolean): Uint8Array {
  const { bits, dtype } = page;
  const { kind, bytes } = dtypeInfo(dtype);
  const rows = packed.length / rowBytes(page);
  const rowLength = page.segmentWidth * page.segmentBands;
  if (littleEndian && bits % 8 === 0) {
    for (let at = 0; at < packed.length; at += bits / 8) {
      for (let low = at, high = at + bits / 8 - 1; low < high; low++, high--) {
        const byte = packed[low];
        packed[low] = packed[high];
        packed[high] = byte;
      }
    }
  }
  if (bytes === 8) return bytesOf(widenTo64Bits(packed, page, rows, rowLength));
  const out = zeros([rows * rowLength], bits === 16 ? "uint16" : UNSIGNED[bytes as 1 | 2 | 4]).data;
  unpackRows(packed, rowBytes(page), bits, out, rowLength);
  if (kind === "int") for (let i = 0; i < out.length; i++) out[i] = (out[i] << (32 - bits)) >> (32 - bits);
  if (kind !== "float") return bytesOf(out);
  const floats = new Float32Array(out.length);
  if (bits === 16) widenFloat16(out as Uint16Array, floats);
  else for (let i = 0; i < out.length; i++) floats[i] = float24(out[i]);
  return bytesOf(floats);
}
