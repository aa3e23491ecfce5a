import { cutShort } from "../image/faults.ts";
import type { BmpHeader } from "./header.ts";

const END_OF_ROW = 0;
const END_OF_BITMAP = 1;
const JUMP = 2;

/** The indices of RLE8 or RLE4 data, in stored row order. Pixels that it skips are 0. */
export function decodeRle(data: Uint8Array, { width, height, bits }: BmpHeader): Uint8Array {
  const out = new Uint8Array(width * height);
  const pick = (byte: number, i: number): number => (bits === 8 ? byte : i % 2 ? byte & 15 : byte >> 4);
  let x = 0;
  let y = 0;
  for (let at = 0; at + 2 <= data.length && y < height; ) {
    const count = data[at++];
    const value = data[at++];
    if (count === 0 && value === END_OF_BITMAP) return out;
    if (count === 0 && value === END_OF_ROW) [x, y] = [0, y + 1];
    else if (count === 0 && value === JUMP) [x, y] = [x + data[at++], y + data[at++]];
    else {
      const length = count || value;
      const literalBytes = count ? 0 : 2 * Math.ceil((length * bits) / 16);
      if (at + literalBytes > data.length) break;
      for (let i = 0; i < length && x < width; i++) {
        out[y * width + x++] = pick(count ? value : data[at + ((i * bits) >> 3)], i);
      }
      at += literalBytes;
    }
  }
  if (y >= height || (y === height - 1 && x === width)) return out;
  throw cutShort("its runs end before its last pixel");
}
