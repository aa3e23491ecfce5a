import { viewOf } from "ndvec/io";
import type { SliceType } from "../image/contract.ts";
import { checkExtents, malformed } from "../image/faults.ts";

export interface PngHeader extends SliceType {
  bits: number;
  indexed: boolean;
  interlaced: boolean;
}

/** One pass of an image, which has every `dx`th pixel from `x` on, in every `dy`th row from `y` on. */
export interface Pass {
  x: number;
  y: number;
  dx: number;
  dy: number;
  width: number;
  height: number;
  rowBytes: number;
}

const IHDR_BYTES = 13;
const INDEXED = 3;
/** The bands and the allowed bit depths of each colour type (PNG specification, 11.2.2). */
const COLOUR_TYPES: Record<number, { bands: number; bits: number[] } | undefined> = {
  0: { bands: 1, bits: [1, 2, 4, 8, 16] },
  2: { bands: 3, bits: [8, 16] },
  [INDEXED]: { bands: 1, bits: [1, 2, 4, 8] },
  4: { bands: 2, bits: [8, 16] },
  6: { bands: 4, bits: [8, 16] },
};
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

export function parseHeader(data: Uint8Array): PngHeader {
  if (data.length !== IHDR_BYTES) throw malformed(`its IHDR chunk has ${data.length} bytes`);
  const width = viewOf(data).getUint32(0);
  const height = viewOf(data).getUint32(4);
  const [bits, colourType, compression, filter, interlace] = data.subarray(8);
  checkExtents(width, height);
  const colour = COLOUR_TYPES[colourType];
  if (!colour?.bits.includes(bits)) throw malformed(`PNG has no colour type ${colourType} with ${bits} bits`);
  if (compression > 0 || filter > 0 || interlace > 1) throw malformed("its IHDR chunk names an unknown method");
  const dtype = bits === 16 ? "uint16" : "uint8";
  return {
    width,
    height,
    bands: colour.bands,
    dtype,
    bits,
    indexed: colourType === INDEXED,
    interlaced: interlace > 0,
  };
}

export function encodeHeader({ width, height, bands, dtype }: SliceType): Uint8Array {
  const data = new Uint8Array(IHDR_BYTES);
  viewOf(data).setUint32(0, width);
  viewOf(data).setUint32(4, height);
  data[8] = dtype === "uint16" ? 16 : 8;
  data[9] = Number(Object.keys(COLOUR_TYPES).find((type) => COLOUR_TYPES[Number(type)]?.bands === bands));
  return data;
}

/** Returns the passes of an image, leaving out those without pixels. */
export function passesOf(header: PngHeader): Pass[] {
  const passes = (header.interlaced ? ADAM7 : [[0, 0, 1, 1]]).map(([x, y, dx, dy]) => {
    const width = Math.ceil((header.width - x) / dx);
    const height = Math.ceil((header.height - y) / dy);
    return { x, y, dx, dy, width, height, rowBytes: Math.ceil((width * header.bands * header.bits) / 8) };
  });
  return passes.filter(({ width, height }) => width > 0 && height > 0);
}

/** Returns the size of the inflated image data, in which each row starts with a byte that names its filter. */
export function filteredBytes(header: PngHeader): number {
  return passesOf(header).reduce((sum, { height, rowBytes }) => sum + height * (rowBytes + 1), 0);
}
