import { dtypeInfo, isDType, type NumericDType } from "ndvec";
import { paletteOf, rangeOfBits, type SampleRange } from "../image/coding.ts";
import type { Palette, SliceType } from "../image/contract.ts";
import { checkExtents, malformed, unsupported } from "../image/faults.ts";
import type { Directory, Tiff } from "./directory.ts";
import { PHOTOMETRIC, PREDICTOR, SAMPLE_FORMAT, TAG, type TagName } from "./tags.ts";

/** At most this many values of a per-sample field are compared, so that a very long list is not read for every page. */
const SAMPLES_COMPARED = 64;
/** These are bits of the NewSubfileType field. */
const REDUCED = 0b001;
const MASK = 0b100;
/** This value of the older SubfileType field marks a reduced image. */
const OLD_REDUCED = 2;

/** All fields that `roleOf` and `readPage` look at. */
export const LAYOUT_TAGS: readonly number[] = [
  TAG.NewSubfileType,
  TAG.SubfileType,
  TAG.ImageWidth,
  TAG.ImageLength,
  TAG.BitsPerSample,
  TAG.Compression,
  TAG.PhotometricInterpretation,
  TAG.FillOrder,
  TAG.SamplesPerPixel,
  TAG.RowsPerStrip,
  TAG.PlanarConfiguration,
  TAG.Predictor,
  TAG.TileWidth,
  TAG.TileLength,
  TAG.SampleFormat,
  TAG.ImageDepth,
  TAG.TileDepth,
];

/** How one page stores its pixels. A segment is a strip or a tile. */
export interface Page extends SliceType {
  bits: number;
  compression: number;
  predictor: number;
  photometric: number;
  littleEndian: boolean;
  reversedBits: boolean;
  tiled: boolean;
  segmentWidth: number;
  segmentHeight: number;
  /** The number of slices in the page and in one of its tiles, from SGI's fields ImageDepth and TileDepth. */
  layers: number;
  segmentLayers: number;
  /** The number of bands in one segment. It is 1 if each band has its own segments. */
  segmentBands: number;
}

export function rowBytes({ segmentWidth, segmentBands, bits }: Page): number {
  return Math.ceil((segmentWidth * segmentBands * bits) / 8);
}

export function segmentBytes(page: Page): number {
  return rowBytes(page) * page.segmentHeight * page.segmentLayers;
}

/** Returns the range of a page's samples. Floats of 16 or 24 bits are widened exactly, and get the range of float32. */
export function rangeOf({ bits, dtype, photometric }: Page): SampleRange {
  const { kind, bytes } = dtypeInfo(dtype);
  const range = rangeOfBits(kind === "float" ? 8 * bytes : bits, photometric === PHOTOMETRIC.whiteIsZero);
  return { ...range, canWiden: kind === "uint" };
}

/** Reads a directory's subfile type. A thumbnail and a level of a pyramid are both `reduced`. */
export async function roleOf(directory: Directory): Promise<"page" | "reduced" | "mask"> {
  const flags = await directory.integer("NewSubfileType", 0);
  if (flags & MASK) return "mask";
  return flags & REDUCED || (await directory.integer("SubfileType", 1)) === OLD_REDUCED ? "reduced" : "page";
}

/** Reads a field that has one value for each sample of a pixel. All of its values must be equal. */
async function readPerSampleField(directory: Directory, name: TagName, bands: number): Promise<number> {
  const values = await directory.counts(name, Math.min(bands, SAMPLES_COMPARED));
  if (values.some((value) => value !== values[0])) throw unsupported(`a ${name} that differs by band (${values})`);
  return values[0] ?? 1;
}

async function readBitsPerSample(directory: Directory, bands: number, isLsm = false): Promise<number> {
  if (isLsm && directory.count("BitsPerSample") === 2) {
    const [first, second] = await directory.counts("BitsPerSample", 2);
    if (first !== second) return (await directory.shortsAtOffset("BitsPerSample"))[0];
  }
  return readPerSampleField(directory, "BitsPerSample", bands);
}

function dtypeOf(format: number, bits: number): NumericDType {
  const width = Math.max(8, 2 ** Math.ceil(Math.log2(bits)));
  const name = {
    [SAMPLE_FORMAT.uint]: `uint${width}`,
    [SAMPLE_FORMAT.undefined]: `uint${width}`,
    [SAMPLE_FORMAT.int]: `int${width}`,
    [SAMPLE_FORMAT.float]: `float${bits === 16 || bits === 24 ? 32 : bits}`,
    [SAMPLE_FORMAT.complex]: `complex${bits}`,
  }[format];
  if (bits > 0 && isDType(name)) return name as NumericDType;
  throw unsupported(`SampleFormat ${format} with ${bits} bits a sample`);
}

/** Reads a page's fields, with the defaults of TIFF 6.0 for those that are absent. */
export async function readPage(
  directory: Directory,
  { littleEndian, isLsm }: Pick<Tiff, "littleEndian" | "isLsm">,
): Promise<Page> {
  const width = await directory.integer("ImageWidth");
  const height = await directory.integer("ImageLength");
  checkExtents(width, height);
  const bands = await directory.integer("SamplesPerPixel", 1);
  if (bands === 0 || bands > 65535) throw malformed(`SamplesPerPixel is ${bands}`);
  const bits = await readBitsPerSample(directory, bands, isLsm);
  const tiled = directory.count("TileWidth") > 0;
  const segmentWidth = tiled ? await directory.integer("TileWidth") : width;
  const segmentHeight = tiled
    ? await directory.integer("TileLength")
    : Math.min(height, (await directory.integer("RowsPerStrip", height)) || height);
  checkExtents(segmentWidth, segmentHeight);
  const compression = await directory.integer("Compression", 1);
  return {
    width,
    height,
    bands,
    dtype: dtypeOf(await readPerSampleField(directory, "SampleFormat", bands), bits),
    bits,
    compression,
    // A tool that decompresses a file may leave this field behind.
    predictor: compression === 1 ? PREDICTOR.none : (await directory.integer("Predictor", 1)) || PREDICTOR.none,
    photometric: await directory.integer("PhotometricInterpretation", PHOTOMETRIC.gray),
    littleEndian,
    reversedBits: (await directory.integer("FillOrder", 1)) === 2,
    tiled,
    segmentWidth,
    segmentHeight,
    layers: (await directory.integer("ImageDepth", 1)) || 1,
    segmentLayers: (tiled && (await directory.integer("TileDepth", 1))) || 1,
    segmentBands: (await directory.integer("PlanarConfiguration", 1)) === 2 ? 1 : bands,
  };
}

/** Reads a page's colour map. Its 16-bit entries become 8-bit ones if they were evidently scaled up from those. */
export async function readPalette(directory: Directory, page: Page): Promise<Palette | undefined> {
  if (page.photometric !== PHOTOMETRIC.palette || page.bands > 1 || !/^uint(8|16)$/.test(page.dtype)) return undefined;
  const map = await directory.counts("ColorMap", 3 * 2 ** 16);
  const entries = map.length / 3;
  if (entries === 0 || !Number.isInteger(entries)) return undefined;
  const triples = Uint16Array.from(map, (_, i) => map[(i % 3) * entries + Math.floor(i / 3)]);
  const scale = [1, 257, 256].find((factor) => triples.every((value) => value % factor === 0 && value < 256 * factor));
  return paletteOf(scale ? Uint8Array.from(triples, (value) => value / scale) : triples);
}

export function isSameLayout(a: Page, b: Page): boolean {
  return (Object.keys(a) as (keyof Page)[]).every((key) => a[key] === b[key]);
}
