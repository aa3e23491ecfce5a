import type { ByteSource } from "ndvec/io";
import { axesOf, type Resolution } from "../image/axes.ts";
import type { Coding, ImageFile, OpenContext, Palette, SliceRequest } from "../image/contract.ts";
import { describe, located, malformed } from "../image/faults.ts";
import { arrange } from "./arrange.ts";
import { readChain, widestBits } from "./chain.ts";
import { schemeOf } from "./compressions.ts";
import { Directory, readHeader } from "./directory.ts";
import { isImageJ } from "./imagej.ts";
import { rangeOf, readPage, readPalette } from "./page.ts";
import { readPixels, type StoredPage } from "./read-pixels.ts";
import { readSegments } from "./segments.ts";
import { planeCount, positive } from "./stack.ts";
import { RESOLUTION_UNITS } from "./tags.ts";

/** The fields count pixels to a unit. One pixel to no unit is what writers put when they know nothing. */
async function readResolution(directory: Directory, stated: Partial<Resolution> = {}): Promise<Resolution | undefined> {
  const spacing = async (name: "XResolution" | "YResolution"): Promise<number | undefined> =>
    // A ratio and its inverse round differently; 15 digits give back the decimal that was typed.
    positive((1 / (await directory.numbers(name, 1))[0]).toPrecision(15));
  const x = stated.x ?? (await spacing("XResolution"));
  const y = stated.y ?? (await spacing("YResolution")) ?? x;
  const unit = stated.unit ?? (x && RESOLUTION_UNITS[await directory.integer("ResolutionUnit", 2)]);
  if ((x ?? 1) === 1 && (y ?? 1) === 1 && !unit && !stated.z) return undefined;
  return { x: x ?? 1, y: y ?? 1, ...(stated.z ? { z: stated.z } : {}), ...(unit ? { unit } : {}) };
}

export async function open(source: ByteSource, context: OpenContext): Promise<ImageFile> {
  const { limits, warn } = context;
  const { source: _, ...header } = await readHeader(source, limits);
  const tiff = { ...header, source };
  const chain = await readChain(tiff, context.signal);
  const first = await Directory.read(tiff, chain[0].position);
  const description = await first.text("ImageDescription");
  const { pageStep, ...stack } = await arrange(tiff, chain, { first, description }, context);
  // In ImageJ a colour map is only how the samples are shown.
  const usesPalette = !isImageJ(description) && stack.c === 1;

  const load = async (from: ByteSource, index: number): Promise<StoredPage & { palette?: Palette }> => {
    const current = { ...header, source: from };
    const directory = await Directory.read(current, chain[pageStep ? 0 : index].position);
    const page = await readPage(directory, header.littleEndian);
    const segments = await readSegments(current, directory, page);
    if (pageStep) segments.offsets = segments.offsets.map((offset) => offset + index * pageStep);
    const isSparse = segments.byteCounts.includes(0);
    const fill = isSparse ? Number(await directory.text("GDAL_NODATA")) : 0;
    if (isSparse) warn(`it leaves out some strips or tiles, which are read as ${fill}`);
    const palette = usesPalette ? await readPalette(directory, page) : undefined;
    return { page, segments, jpegTables: await directory.bytes("JPEGTables"), fill, palette };
  };

  const firstIndex = stack.page({ z: 0, c: 0, t: 0 });
  const firstPage = await load(source, firstIndex);
  const { page, palette } = firstPage;
  // A file that was cut in its pixels loses those of its last page first.
  if (planeCount(stack) > 1) await load(source, stack.page({ z: stack.z - 1, c: stack.c - 1, t: stack.t - 1 }));
  // What only describes the pixels must not keep them from being read.
  const resolution = await readResolution(first, stack.resolution).catch(() => void warn("its resolution is damaged"));
  const orientation = await first.integer("Orientation", 1).catch(() => 1);
  if (orientation > 1) warn(`its Orientation of ${orientation} is not applied; rows and columns are as stored`);

  const readPlane = async (from: ByteSource, index: number, request: SliceRequest): Promise<Coding> => {
    try {
      const stored = index === firstIndex ? firstPage : await load(from, index);
      if (describe(stored.page) !== describe(page)) {
        throw malformed(`it has ${describe(stored.page)}, and the first page has ${describe(page)}`);
      }
      await readPixels(from, stored, request);
      return { palette: stored.palette, range: rangeOf(stored.page) };
    } catch (error) {
      throw planeCount(stack) > 1 ? located(error, from.name, `page ${index}`) : error;
    }
  };

  return {
    width: page.width,
    height: page.height,
    bands: page.bands * stack.c,
    dtype: page.dtype,
    depth: stack.z,
    times: stack.t,
    pages: pageStep ? planeCount(stack) : chain.length,
    compression: schemeOf(page).name,
    palette,
    range: rangeOf({ ...page, bits: widestBits(chain, pageStep ? 0 : firstIndex) }),
    name: stack.name,
    description: description || undefined,
    axes: axesOf(resolution),
    async read(from, request) {
      const [y, x, band] = request.offset;
      const end = band + request.into.shape[2];
      let own: Coding = {};
      for (let c = Math.floor(band / page.bands); c * page.bands < end; c++) {
        const start = Math.max(band, c * page.bands);
        const into = request.into.slice(null, null, [start - band, (c + 1) * page.bands - band]);
        const index = stack.page({ z: request.z, c, t: request.time });
        own = await readPlane(from, index, { ...request, offset: [y, x, start - c * page.bands], into });
      }
      return own;
    },
  };
}
