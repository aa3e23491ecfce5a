import { type ByteSource, readBytes, viewOf } from "ndvec/io";
import { paletteOf } from "../image/coding.ts";
import type { Palette } from "../image/contract.ts";
import { checkExtents, malformed, unsupported } from "../image/faults.ts";

/** These are the sizes of BITMAPFILEHEADER, BITMAPCOREHEADER and BITMAPINFOHEADER, which later headers extend. */
export const FILE_HEADER = 14;
const CORE_HEADER = 12;
export const INFO_HEADER = 40;
const OS2_HEADER = 64;
const FIRST_HEADER_WITH_ALPHA = 56;

const RGB = 0;
const RLE8 = 1;
const RLE4 = 2;
const BITFIELDS = 3;
const ALPHA_BITFIELDS = 6;
/** The bit depths that each compression allows. */
const DEPTHS: Record<number, number[] | undefined> = {
  [RGB]: [1, 2, 4, 8, 16, 24, 32],
  [RLE8]: [8],
  [RLE4]: [4],
  [BITFIELDS]: [16, 32],
  [ALPHA_BITFIELDS]: [16, 32],
};

export interface BmpHeader {
  width: number;
  height: number;
  topDown: boolean;
  bits: number;
  isRle: boolean;
  pixelsPerMetre: number;
  /** The file offset of the pixels. */
  start: number;
  /** The bit mask of each band within a pixel. There are none if the pixels are palette indices. */
  masks: number[];
  palette?: Palette;
}

/** Rows are padded to four bytes. */
export function rowBytes(width: number, bits: number): number {
  return Math.ceil((width * bits) / 32) * 4;
}

async function readMasks(source: ByteSource, size: number, bits: number, compression: number): Promise<number[]> {
  if (compression === RGB) return bits === 16 ? [0x7c00, 0x3e0, 0x1f] : [0xff0000, 0xff00, 0xff];
  const count = compression === ALPHA_BITFIELDS || size >= FIRST_HEADER_WITH_ALPHA ? 4 : 3;
  const view = viewOf(await readBytes(source, FILE_HEADER + INFO_HEADER, 4 * count));
  const masks = Array.from({ length: count }, (_, band) => view.getUint32(4 * band, true));
  return masks[3] === 0 ? masks.slice(0, 3) : masks;
}

export async function readHeader(source: ByteSource): Promise<BmpHeader> {
  const size = viewOf(await readBytes(source, FILE_HEADER, 4)).getUint32(0, true);
  if (size !== CORE_HEADER && size < 16) throw malformed(`its header has ${size} bytes`);
  const bytes = new Uint8Array(FILE_HEADER + INFO_HEADER);
  bytes.set(await readBytes(source, 0, FILE_HEADER + Math.min(size, INFO_HEADER)));
  const view = viewOf(bytes);
  const isCore = size === CORE_HEADER;
  const start = view.getUint32(10, true);
  const width = isCore ? view.getUint16(18, true) : view.getInt32(18, true);
  const signedHeight = isCore ? view.getUint16(20, true) : view.getInt32(22, true);
  const bits = view.getUint16(isCore ? 24 : 28, true);
  const compression = view.getUint32(30, true);
  checkExtents(width, Math.abs(signedHeight));
  if (!DEPTHS[compression]?.includes(bits) || (size === OS2_HEADER && compression > RLE4)) {
    throw unsupported(`BMP compression ${compression} with ${bits} bits a pixel`);
  }
  if (start < FILE_HEADER + size) throw malformed("its pixels start inside its header");
  const isRle = compression === RLE8 || compression === RLE4;
  const pixelsPerMetre = view.getInt32(38, true);
  const header = {
    width,
    height: Math.abs(signedHeight),
    topDown: signedHeight < 0,
    bits,
    isRle,
    pixelsPerMetre,
    start,
  };
  if (bits > 8) return { ...header, masks: await readMasks(source, size, bits, compression) };
  const entryBytes = isCore ? 3 : 4;
  const entriesThatFit = Math.floor((start - FILE_HEADER - size) / entryBytes);
  const colours = Math.min(view.getUint32(46, true) || Infinity, 2 ** bits, entriesThatFit);
  const table = await readBytes(source, FILE_HEADER + size, colours * entryBytes);
  const triples = Uint8Array.from(
    { length: 3 * colours },
    (_, i) => table[Math.floor(i / 3) * entryBytes + 2 - (i % 3)],
  );
  return { ...header, masks: [], palette: colours > 0 ? paletteOf(triples) : undefined };
}
