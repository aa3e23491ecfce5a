import { NdError, zeros } from "ndvec";
import { type ByteSource, checkLimit, yieldToEventLoop } from "ndvec/io";
import { isImageJ } from "../descriptions/imagej.ts";
import { describesStack } from "../descriptions/kinds.ts";
import { extentOf } from "../descriptions/shaped.ts";
import { FIRST_PLANE, planeCount, type Sizes } from "../descriptions/stack.ts";
import type { Coding, ImageFile, OpenContext, Palette, SliceRequest } from "../image/contract.ts";
import { describe, located, malformed } from "../image/faults.ts";
import { parseDescription } from "../image/row-order.ts";
import { sliceBytes, splitBands } from "../image/samples.ts";
import { widestBits } from "./chain.ts";
import { schemeOf } from "./compressions.ts";
import type { Directory } from "./directory.ts";
import { type Arrangement, findImages } from "./images.ts";
import { laterPageCaveats, readMetadata } from "./metadata.ts";
import { rangeOf, readPalette } from "./page.ts";
import { PageFile } from "./page-file.ts";
import { readBlock } from "./read-block.ts";
import { readPixels } from "./read-pixels.ts";
import { readReordered } from "./read-reordered.ts";
import { EXTRA_SAMPLE } from "./tags.ts";

type LoadedPage = Awaited<ReturnType<PageFile["load"]>>;

/** The Orientation of a page whose first row is at the bottom, and whose first column is at the left. */
const BOTTOM_LEFT = 4;

/** Reads a page's palette. If the colour map has too few entries for the samples, it is ignored with a warning. */
async function usablePalette(
  source: ByteSource,
  loaded: LoadedPage,
  context: OpenContext,
): Promise<Palette | undefined> {
  const { page, directory } = loaded;
  const palette = await readPalette(directory, page);
  if (!palette || palette.shape[0] >= 2 ** page.bits) return palette;
  if (page.bits <= 8) {
    checkLimit(context.limits, "arrayBytes", sliceBytes(page), source.name);
    const into = zeros([page.height, page.width, 1], "uint8");
    await readPixels(source, loaded, { z: 0, time: 0, offset: [0, 0, 0], into, totalBytes: 0, signal: context.signal });
    if (Number(into.stats().max) < palette.shape[0]) return palette;
  }
  context.warn(`its colour map has only ${palette.shape[0]} entries, so the values are its ${page.bits}-bit samples`);
  return undefined;
}

/** Whether a page has a colour map that is not gray. A damaged map counts as none, since it is only for display. */
async function hasColours({ directory, page }: LoadedPage): Promise<boolean> {
  const palette = await readPalette(directory, page).catch(() => undefined);
  return palette !== undefined && palette.shape[1] > 1;
}

async function openStack(
  source: ByteSource,
  file: PageFile,
  stack: Arrangement,
  description: string,
  context: OpenContext,
): Promise<ImageFile> {
  const { warn, signal } = context;
  /** Calls `work` with the source, the file and the page number that hold a plane. */
  const withPlane = <T>(
    own: ByteSource,
    place: Sizes,
    work: (from: ByteSource, pages: PageFile, index: number) => Promise<T>,
    cancelSignal = signal,
  ): Promise<T> => {
    const { companion, pages = file } = stack.member?.(place) ?? {};
    const run = (from: ByteSource): Promise<T> => work(from, pages, stack.page(place));
    return companion ? companion.use(run, { signal: cancelSignal, keep: true }) : run(own);
  };

  // In ImageJ and LSM files, a colour map is only how the samples are shown.
  const isForDisplay =
    isImageJ(description) || (file.header.isLsm && context.forModel) || stack.c > 1 || stack.storedAxes;
  const first = await withPlane(source, FIRST_PLANE, async (from, pages, index) => {
    const loaded = await pages.load(from, index);
    const palette = isForDisplay ? undefined : await usablePalette(from, loaded, context);
    const orientation = await loaded.directory.integer("Orientation", 1).catch(() => 1);
    const extraSample = await loaded.directory.integer("ExtraSamples", 0).catch(() => 0);
    const metadata = await readMetadata(loaded.directory, loaded.page);
    if (isForDisplay && (await hasColours(loaded))) metadata.caveats.push("its colour table is left out");
    if (orientation > 1) {
      const caveat = `its Orientation of ${orientation} is not applied; rows and columns are as stored`;
      warn(caveat);
      if (orientation !== BOTTOM_LEFT) metadata.caveats.push(caveat);
    }
    const { directory: _, ...stored } = loaded;
    return {
      stored,
      pages,
      index,
      palette,
      metadata,
      extraSample,
      orientation,
      bits: widestBits(pages.chain, pages.pixelRun ? 0 : index),
    };
  });
  const { page } = first.stored;
  // Loading the last page also shows whether the file is truncated, since its pixels are the first to be lost.
  const last = { z: stack.z - 1, c: stack.c - 1, t: stack.t - 1 };
  const caveats = [...(stack.caveats ?? []), ...new Set(stack.omissions), ...first.metadata.caveats];
  if (planeCount(stack) > 1) {
    const lastPage = await withPlane(source, last, async (from, pages, index) => {
      const { directory } = await pages.load(from, index);
      return pages === first.pages ? laterPageCaveats(await pages.directory(from, first.index), [directory]) : [];
    });
    caveats.push(...lastPage);
  }
  // The pages of a stack that a description lays out were written together. Others may have been joined.
  const findCaveats: ImageFile["findCaveats"] = async (from, cancel) => {
    async function* laterPages(): AsyncGenerator<Directory, void> {
      for (let z = 1; z < last.z; z++) {
        await yieldToEventLoop(cancel);
        yield file.directory(from, stack.page({ ...FIRST_PLANE, z }));
      }
    }
    return laterPageCaveats(await file.directory(from, first.index), laterPages());
  };
  if (file.skippedCount > 0) caveats.push(`its ${file.skippedCount} thumbnails, reduced copies or masks are left out`);

  const readPlane = (own: ByteSource, place: Sizes, request: SliceRequest): Promise<Coding> => {
    const read = async (from: ByteSource, pages: PageFile, index: number): Promise<Coding> => {
      try {
        const loaded = pages === first.pages && index === first.index ? undefined : await pages.load(from, index);
        const stored = loaded ?? first.stored;
        if (describe(stored.page) !== describe(page)) {
          throw malformed(`it has ${describe(stored.page)}, and the first page has ${describe(page)}`);
        }
        if (stored.segments.byteCounts.includes(0)) {
          warn(`it leaves out some strips or tiles, which are read as ${stored.fill}`);
        }
        await readPixels(from, stored, request);
        const palette = first.palette && loaded ? await readPalette(loaded.directory, loaded.page) : first.palette;
        return { palette, range: rangeOf(stored.page) };
      } catch (error) {
        throw pages.count > 1 ? located(error, from.name, `page ${index}`) : error;
      }
    };
    return withPlane(own, place, read, request.signal);
  };

  const { storedAxes, name, axes, unit, calibration, isDescriptionApplied, companions, ownTime } = stack;
  const [times, depth, height, width, bands] = storedAxes
    ? (["t", "z", "y", "x", "c"] as const).map((axis) => extentOf(storedAxes, axis))
    : [stack.t, stack.z, page.height, page.width, page.bands * stack.c];
  const stated = parseDescription(description);
  if (storedAxes) checkLimit(context.limits, "arrayBytes", sliceBytes(page), source.name);
  return {
    times,
    depth,
    height,
    width,
    bands,
    name,
    axes,
    unit,
    calibration,
    isDescriptionApplied,
    companions,
    ownTime,
    dtype: page.dtype,
    pages: file.count,
    compression: schemeOf(page).name,
    palette: first.palette,
    hasAlpha: first.extraSample === EXTRA_SAMPLE.alpha && bands === page.bands,
    range: rangeOf({ ...page, bits: first.bits }),
    description: describesStack(description) ? description : stated.description,
    isBottomUp: first.orientation === BOTTOM_LEFT || (stack.isBottomUp ?? stated.isBottomUp),
    attributes: new Map([...first.metadata.attributes, ...(stack.attributes ?? [])]),
    caveats,
    findCaveats: stack.z > 2 && !describesStack(description) && !stack.member ? findCaveats : undefined,
    // A first page with fewer bits than the others must be scaled up, which happens only when reading slice by slice.
    readBlock:
      storedAxes || companions?.length || page.bits !== first.bits
        ? undefined
        : (from, request) => readBlock(from, { file, stack, page }, request),
    async read(from, request) {
      let coding: Coding = { range: rangeOf(page) };
      if (storedAxes) {
        await readReordered(storedAxes, page, request, (z, part) => readPlane(from, { z, c: 0, t: 0 }, part));
        return coding;
      }
      for (const [c, part] of splitBands(request, page.bands)) {
        coding = await readPlane(from, { z: request.z, c, t: request.time }, part);
      }
      return coding;
    },
  };
}

/**
 * Opens the image that `context.image` chooses. Without that option, a file must hold just one, unless `allImages` is
 * set.
 */
export async function open(source: ByteSource, context: OpenContext): Promise<ImageFile> {
  const { image, allImages } = context;
  const file = await PageFile.open(source, context);
  const { stacks, summary, description, isPartOfSet } = await findImages(source, file, context);
  if (image === undefined && stacks.length > 1 && !allImages) {
    throw new NdError("ambiguous", `it holds ${summary}; the image option chooses one, from 0 to ${stacks.length - 1}`);
  }
  if (!stacks[image ?? 0]) throw new NdError("out-of-range", `there is no image ${image}; it holds ${stacks.length}`);
  const images: ImageFile[] = [];
  for (const arrangeImage of image === undefined ? stacks : [stacks[image]]) {
    const stack = await arrangeImage();
    images.push(await openStack(source, file, stack, stack.description ?? description, context));
  }
  return { ...images[0], isPartOfSet, furtherImages: images.slice(1) };
}
