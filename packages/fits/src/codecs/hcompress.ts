import { NdError, zeros } from "ndvec";
import { inverseHTransform } from "./h-transform.ts";

// HCOMPRESS (section 10.4.4; White 1992) stores the four quadrants of the H-transform one bit plane at a time, and then
// the signs of the coefficients.
const MAGIC = 0xdd99;
const HEADER_BYTES = 25;
const PLAIN_PLANE = 0;
const QUADTREE_PLANE = 15;
/** A double holds this many bits exactly, which is more than the transform of 32-bit pixels needs. */
const MAX_PLANES = 53;

/**
 * The Huffman code of the 2 × 2 bit patterns. Each row gives a code length, its first code, and the patterns in order.
 */
const PATTERNS: [length: number, first: number, patterns: number[]][] = [
  [3, 0, [1, 2, 4, 8]],
  [4, 8, [3, 5, 10, 12, 15]],
  [5, 26, [6, 7, 9, 11, 13]],
  [6, 62, [0, 14]],
];

/** Each pattern, with one of its bits in each byte. */
const SPREAD = Int32Array.from(
  { length: 16 },
  (_, bits) => (bits & 1) | ((bits & 2) << 7) | ((bits & 4) << 14) | ((bits & 8) << 21),
);

function damaged(cause: string): never {
  throw new NdError("malformed", `the HCOMPRESS data ${cause}`);
}

class BitReader {
  readonly #bytes: Uint8Array;
  #at = HEADER_BYTES;
  #used = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  /** Reads up to 8 bits. */
  read(count: number): number {
    const pair = (this.#bytes[this.#at] << 8) | this.#bytes[this.#at + 1];
    const end = this.#used + count;
    if (8 * this.#at + end > 8 * this.#bytes.length) damaged("ends early");
    this.#at += end >> 3;
    this.#used = end & 7;
    return (pair >> (16 - end)) & ((1 << count) - 1);
  }

  /** Reads one Huffman-coded pattern. */
  pattern(): number {
    let code = this.read(2);
    for (let row = 0; ; row++) {
      code = 2 * code + this.read(1);
      const [, first, patterns] = PATTERNS[row];
      if (code - first < patterns.length) return patterns[code - first];
    }
  }

  /** Skips to the start of the next byte. */
  align(): void {
    this.read(-this.#used & 7);
  }
}

/** Which bit of a pattern is that of the pixel at this row and column. */
function placeInPattern(row: number, column: number): number {
  return 3 - 2 * (row & 1) - (column & 1);
}

/** Reads a bit plane, and returns one 4-bit pattern for each of its 2 × 2 cells. */
function readPlane(bits: BitReader, rows: number, columns: number): Uint8Array {
  const form = bits.read(4);
  if (form === PLAIN_PLANE) {
    const patterns = new Uint8Array(Math.ceil(rows / 2) * Math.ceil(columns / 2));
    for (let i = 0; i < patterns.length; i++) patterns[i] = bits.read(4);
    return patterns;
  }
  if (form !== QUADTREE_PLANE) damaged("has a bit plane of no known kind");
  let level = Uint8Array.of(bits.pattern());
  let width = 1;
  for (let scale = 2 ** (31 - Math.clz32(Math.max(rows, columns, 2) - 1)); scale > 1; scale /= 2) {
    const height = Math.ceil(rows / scale);
    const nextWidth = Math.ceil(columns / scale);
    const next = new Uint8Array(height * nextWidth);
    // The patterns of a level are stored in reverse order, from the last cell to the first.
    for (let row = height - 1; row >= 0; row--) {
      for (let column = nextWidth - 1; column >= 0; column--) {
        if ((level[(row >> 1) * width + (column >> 1)] >> placeInPattern(row, column)) & 1)
          next[row * nextWidth + column] = bits.pattern();
      }
    }
    level = next;
    width = nextWidth;
  }
  return level;
}

/**
 * Reads up to 8 bit planes, and returns one word for each 2 × 2 cell. The four bytes of a word are the bits of its
 * pixels, in the order of a pattern.
 */
function readPlanes(bits: BitReader, count: number, rows: number, columns: number): Int32Array {
  const words = new Int32Array(Math.ceil(rows / 2) * Math.ceil(columns / 2));
  for (let done = 0; done < count; done++) {
    const plane = readPlane(bits, rows, columns);
    for (let i = 0; i < words.length; i++) words[i] = (words[i] << 1) | SPREAD[plane[i]];
  }
  return words;
}

/** Decodes a tile of `count` pixels. Lossy data can come out a little beyond the range of its type. */
export function hcompressDecode(bytes: Uint8Array, count: number, smooth: boolean): Float64Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < HEADER_BYTES || view.getUint16(0) !== MAGIC) damaged("has a bad header");
  const rows = view.getUint32(2);
  const columns = view.getUint32(6);
  const scale = view.getInt32(10);
  if (rows * columns !== count) damaged(`is of ${rows} × ${columns} pixels, and its tile of ${count}`);
  const values = zeros([count]).data;
  const bits = new BitReader(bytes);
  const top = Math.ceil(rows / 2);
  const left = Math.ceil(columns / 2);
  for (let quadrant = 0; quadrant < 4; quadrant++) {
    const isLower = quadrant >> 1;
    const isRight = quadrant & 1;
    const height = isLower ? rows - top : top;
    const width = isRight ? columns - left : left;
    const corner = isLower * top * columns + isRight * left;
    const planes = bytes[22 + isLower + isRight];
    if (planes > MAX_PLANES) damaged(`has ${planes} bit planes`);
    for (let rest = planes; rest > 0; rest -= 8) {
      const words = readPlanes(bits, Math.min(8, rest), height, width);
      const weight = 2 ** Math.max(0, rest - 8);
      for (let row = 0; row < height; row++) {
        const cells = (row >> 1) * Math.ceil(width / 2);
        const start = corner + row * columns;
        for (let column = 0; column < width; column++) {
          values[start + column] +=
            weight * ((words[cells + (column >> 1)] >> (8 * placeInPattern(row, column))) & 0xff);
        }
      }
    }
  }
  if (bits.read(4) !== 0) damaged("does not end where its bit planes do");
  bits.align();
  for (let i = 0; i < count; i++) if (values[i] !== 0) values[i] *= 1 - 2 * bits.read(1);
  values[0] = Number(view.getBigInt64(14));
  if (scale > 1) for (let i = 0; i < count; i++) values[i] *= scale;
  inverseHTransform(values, rows, columns, smooth ? scale >> 1 : 0);
  return values;
}
