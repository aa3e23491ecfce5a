import { NdError, zeros } from "ndvec";
import { inverseHTransform } from "./h-transform.ts";

// Section 10.4.4, after White (1992): the H-transform's four quadrants, bit plane by bit plane, and then the signs.
const MAGIC = 0xdd99;
const HEADER_BYTES = 25;
const PLAIN_PLANE = 0;
const QUADTREE_PLANE = 15;
/** A double holds this many bits exactly, which is more than the transform of 32-bit pixels needs. */
const MOST_PLANES = 53;

/** The prefix code of the 2 × 2 bit patterns: for each length, its first code and the patterns in order. */
const PATTERNS: [length: number, first: number, patterns: number[]][] = [
  [3, 0, [1, 2, 4, 8]],
  [4, 8, [3, 5, 10, 12, 15]],
  [5, 26, [6, 7, 9, 11, 13]],
  [6, 62, [0, 14]],
];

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

  /** Up to 8 bits. */
  take(count: number): number {
    const pair = (this.#bytes[this.#at] << 8) | this.#bytes[this.#at + 1];
    const end = this.#used + count;
    if (8 * this.#at + end > 8 * this.#bytes.length) damaged("ends early");
    this.#at += end >> 3;
    this.#used = end & 7;
    return (pair >> (16 - end)) & ((1 << count) - 1);
  }

  pattern(): number {
    let code = this.take(2);
    for (let row = 0; ; row++) {
      code = 2 * code + this.take(1);
      const [, first, patterns] = PATTERNS[row];
      if (code - first < patterns.length) return patterns[code - first];
    }
  }

  align(): void {
    this.take(-this.#used & 7);
  }
}

/** Whether a pattern has the bit for a row and column of its 2 × 2 cell. */
function hasBit(pattern: number, row: number, column: number): number {
  return (pattern >> (3 - 2 * (row & 1) - (column & 1))) & 1;
}

/** One pattern for each 2 × 2 cell of a bit plane. */
function readPlane(bits: BitReader, rows: number, columns: number): Uint8Array {
  const form = bits.take(4);
  if (form === PLAIN_PLANE) return new Uint8Array(Math.ceil(rows / 2) * Math.ceil(columns / 2)).map(() => bits.take(4));
  if (form !== QUADTREE_PLANE) damaged("has a bit plane of no known kind");
  let level = Uint8Array.of(bits.pattern());
  let width = 1;
  for (let scale = 2 ** (31 - Math.clz32(Math.max(rows, columns, 2) - 1)); scale > 1; scale /= 2) {
    const height = Math.ceil(rows / scale);
    const wider = Math.ceil(columns / scale);
    const next = new Uint8Array(height * wider);
    // The patterns of a level come last cell first.
    for (let row = height - 1; row >= 0; row--) {
      for (let column = wider - 1; column >= 0; column--) {
        if (hasBit(level[(row >> 1) * width + (column >> 1)], row, column)) next[row * wider + column] = bits.pattern();
      }
    }
    [level, width] = [next, wider];
  }
  return level;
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
    if (planes > MOST_PLANES) damaged(`has ${planes} bit planes`);
    for (let weight = 2 ** (planes - 1); weight >= 1; weight /= 2) {
      const plane = readPlane(bits, height, width);
      for (let row = 0; row < height; row++) {
        const cells = (row >> 1) * Math.ceil(width / 2);
        const start = corner + row * columns;
        for (let column = 0; column < width; column++) {
          values[start + column] += weight * hasBit(plane[cells + (column >> 1)], row, column);
        }
      }
    }
  }
  if (bits.take(4) !== 0) damaged("does not end where its bit planes do");
  bits.align();
  for (let i = 0; i < count; i++) if (values[i] !== 0 && bits.take(1)) values[i] = -values[i];
  values[0] = Number(view.getBigInt64(14));
  if (scale > 1) for (let i = 0; i < count; i++) values[i] *= scale;
  inverseHTransform(values, rows, columns, smooth ? scale >> 1 : 0);
  return values;
}
