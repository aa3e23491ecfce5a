import { type NdVec, zeros } from "ndvec";
import { type ByteSource, checkLimit, checkRange, readBytes } from "ndvec/io";
import { statesPixelSize } from "../image/axes.ts";
import { type ImageFile, ONE_PAGE, type OpenContext, type SliceType } from "../image/contract.ts";
import { checkRatio, cutShort, leftOutCaveats } from "../image/faults.ts";
import { copyRequestedPart, sliceBytes, unpackRows, vecOver } from "../image/samples.ts";
import { type BmpHeader, readHeader, rowBytes } from "./header.ts";

const END_OF_ROW = 0;
const END_OF_BITMAP = 1;
const DELTA = 2;

/** Decodes RLE8 or RLE4 data to palette indices, in stored row order. Pixels that the data skips are 0. */
function decodeRle(data: Uint8Array, { width, height, bits }: BmpHeader): Uint8Array {
  const out = new Uint8Array(width * height);
  const pick = (byte: number, i: number): number => (bits === 8 ? byte : i % 2 ? byte & 15 : byte >> 4);
  let x = 0;
  let y = 0;
  for (let at = 0; at + 2 <= data.length && y < height; ) {
    const count = data[at++];
    const value = data[at++];
    if (count === 0 && value === END_OF_BITMAP) return out;
    if (count === 0 && value === END_OF_ROW) {
      x = 0;
      y++;
    } else if (count === 0 && value === DELTA) {
      x += data[at++];
      y += data[at++];
    } else {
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

/** Runs expand at most 128 times, so only a picture that skips nearly all its pixels comes near this ratio. */
const RLE_BEST_RATIO = 2 ** 14;

function shiftOf(mask: number): number {
  return mask === 0 ? 0 : 31 - Math.clz32(mask & -mask);
}

function unpackBitFields(
  data: Uint8Array,
  { bits, masks }: BmpHeader,
  { width, height, bands, dtype }: SliceType,
): NdVec {
  const image = zeros([height, width, bands], dtype);
  const out = image.data as Uint8Array;
  const bytes = bits / 8;
  const stride = rowBytes(width, bits);
  const shifts = masks.map(shiftOf);
  for (let y = 0, to = 0; y < height; y++) {
    for (let at = y * stride; at < y * stride + width * bytes; at += bytes) {
      let pixel = 0;
      for (let i = 0; i < bytes; i++) pixel |= data[at + i] << (8 * i);
      for (let band = 0; band < bands; band++) out[to++] = (pixel & masks[band]) >>> shifts[band];
    }
  }
  return image;
}

/** Decodes the pixels, in stored row order. */
function decode(data: Uint8Array, header: BmpHeader, type: SliceType): NdVec {
  const { width, height, bits } = header;
  const stride = rowBytes(width, bits);
  if (bits > 8) return unpackBitFields(data, header, type);
  if (bits === 8 && !header.isRle) return vecOver(data, [height, stride, 1], "uint8").slice(null, [0, width]);
  const indices = header.isRle
    ? decodeRle(data, header)
    : unpackRows(data, stride, bits, new Uint8Array(width * height), width);
  return vecOver(indices, [height, width, 1], "uint8");
}

export async function open(source: ByteSource, { limits }: OpenContext): Promise<ImageFile> {
  const header = await readHeader(source);
  const { width, height, masks, start, isRle, palette } = header;
  const maxima = masks.length > 0 ? masks.map((mask) => mask >>> shiftOf(mask)) : [2 ** header.bits - 1];
  const coding = { palette, range: { maxima, isInverted: false, canWiden: false } };
  const largest = Math.max(...maxima);
  const dtype = largest > 65535 ? "uint32" : largest > 255 ? "uint16" : "uint8";
  const type: SliceType = { width, height, bands: masks.length || 1, dtype };
  const length = isRle ? Math.max(2, source.size - start) : height * rowBytes(width, header.bits);
  checkRange(source, start, length);
  checkRatio(length, RLE_BEST_RATIO, width * height);
  return {
    ...type,
    ...ONE_PAGE,
    ...coding,
    hasAlpha: masks.length === 4,
    compression: isRle ? "rle" : "none",
    caveats: leftOutCaveats(statesPixelSize(header.pixelsPerMetre) ? ["its pixel size"] : []),
    async read(from, request) {
      checkLimit(limits, "arrayBytes", sliceBytes(type), from.name);
      const image = decode(await readBytes(from, start, length), header, type);
      copyRequestedPart(header.topDown ? image : image.slice([null, null, -1]), request);
      return coding;
    },
  };
}
