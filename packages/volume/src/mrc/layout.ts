// The header of MRC2014, which CCP4 maps and IMOD's files share, and the modes of its data.
import type { NumericDType, TypedArray } from "ndvec";
import { type RawCoding, widenFloat16 } from "ndvec/io";
import type { BinaryHeader, Field } from "../scan/binary-header.ts";

export const PREFIX = "mrc_";
export const HEADER_BYTES = 1024;
export const LABEL_BYTES = 80;
export const UNIT = "angstrom";

/** `n`, `nstart` and `map` are for columns, rows and sections. The other triples are for x, y and z. */
export const FIELDS = {
  n: [0, "Int32", 3],
  mode: [12, "Int32"],
  nstart: [16, "Int32", 3],
  m: [28, "Int32", 3],
  cella: [40, "Float32", 3],
  cellb: [52, "Float32", 3],
  map: [64, "Int32", 3],
  dstats: [76, "Float32", 3],
  ispg: [88, "Int32"],
  nsymbt: [92, "Int32"],
  extra: [96, "Uint8", 100],
  exttyp: [104, "Uint8", 4],
  nversion: [108, "Int32"],
  imodStamp: [152, "Int32"],
  imodFlags: [156, "Int32"],
  origin: [196, "Float32", 3],
  id: [208, "Uint8", 4],
  machst: [212, "Uint8", 4],
  rms: [216, "Float32"],
  nlabl: [220, "Int32"],
  labels: [224, "Uint8", 800],
} as const satisfies Record<string, Field>;

export type Header = BinaryHeader<keyof typeof FIELDS>;

/** The space groups of a stack of images, of one volume, and from which on a file is a stack of volumes. */
export const IMAGE_STACK = 0;
export const VOLUME = 1;
export const VOLUME_STACK = 401;

export const MODE = { bytes: 0, complexIntegers: 3, half: 12, rgb: 16, nibbles: 101 } as const;

/** The dtype that each mode is stored as. The bits of modes 3 and 12 need decoding. */
export const STORED_DTYPES: ReadonlyMap<number, NumericDType> = new Map([
  [0, "int8"],
  [1, "int16"],
  [2, "float32"],
  [4, "complex64"],
  [6, "uint16"],
  [3, "uint32"],
  [12, "uint16"],
  [16, "uint8"],
  [101, "uint8"],
]);

const IMOD_STAMP = 1146047817;
const IMOD_SIGNED_BYTES = 1;

/** Mode 0 is signed, unless IMOD wrote the file without its flag for that. */
export function hasUnsignedBytes(header: Header): boolean {
  return header.get("imodStamp") === IMOD_STAMP && !(header.get("imodFlags") & IMOD_SIGNED_BYTES);
}

/** Makes IMOD's flag, if the header has one, say whether the bytes are signed. */
export function markBytes(header: Header, isSigned: boolean): void {
  if (isSigned && header.get("imodStamp") !== IMOD_STAMP) return;
  const others = header.get("imodFlags") & ~IMOD_SIGNED_BYTES;
  header.set({ imodStamp: IMOD_STAMP, imodFlags: others | (isSigned ? IMOD_SIGNED_BYTES : 0) });
}

export function decoderOf(mode: number, littleEndian: boolean): RawCoding | undefined {
  if (mode === MODE.half) {
    return { dtype: "float32", run: (bits, values) => widenFloat16(bits as Uint16Array, values as Float32Array) };
  }
  const run = (pairs: TypedArray, parts: TypedArray): void => {
    for (let i = 0; i < pairs.length; i++) {
      // The two int16 of a pair were swapped as one word, so their order depends on that of the bytes.
      parts[2 * i + (littleEndian ? 0 : 1)] = ((pairs[i] as number) << 16) >> 16;
      parts[2 * i + (littleEndian ? 1 : 0)] = (pairs[i] as number) >> 16;
    }
  };
  return mode === MODE.complexIntegers ? { dtype: "complex64", run } : undefined;
}

/** The bits of a value that half precision holds exactly. Any other gives bits that do not decode to it. */
function halfBits(value: number): number {
  const sign = value < 0 || Object.is(value, -0) ? 0x8000 : 0;
  const size = Math.abs(value);
  if (!(size < 2 ** 16)) return sign | (Number.isNaN(size) ? 0x7e00 : 0x7c00);
  // A value is a whole multiple of 2⁻²⁴, of which the format keeps the highest 11 bits.
  const multiple = size * 2 ** 24;
  const shift = 32 - Math.clz32(multiple / 2 ** 11);
  return sign | ((shift << 10) + Math.floor(multiple / 2 ** shift));
}

export function encodeHalves(values: TypedArray, bits: TypedArray): void {
  for (let i = 0; i < bits.length; i++) bits[i] = halfBits(values[i] as number);
}

export function encodeComplexIntegers(parts: TypedArray, pairs: TypedArray): void {
  for (let i = 0; i < pairs.length; i++) {
    pairs[i] = ((parts[2 * i] as number) & 0xffff) | ((parts[2 * i + 1] as number) << 16);
  }
}
