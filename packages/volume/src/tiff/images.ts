// Works out which images a TIFF holds, and which page holds each of their planes.
import { getBasename } from "@x/paths";
import { type ByteSource, checkLimit } from "ndvec/io";
import { isImageJ } from "../descriptions/imagej.ts";
import { isOme } from "../descriptions/ome.ts";
import type { ShapedStack } from "../descriptions/shaped.ts";
import { completePart, missingPagesError, orderedStack, planeCount, type Stack } from "../descriptions/stack.ts";
import { axesOf } from "../image/axes.ts";
import type { OpenContext } from "../image/contract.ts";
import { listed } from "../image/faults.ts";
import { textIfReadable } from "./metadata.ts";
import { countUnusedPages, type OmeStack, omeStack, readOmeFile } from "./ome-set.ts";
import { readPage } from "./page.ts";
import type { PageFile } from "./page-file.ts";
import { isOneRun } from "./segments.ts";
import { type ImageStart, pixelSizeIfReadable, statedStack } from "./stated-stack.ts";

/** One image of a file. It has a `description` only if that differs from the description of the file's first page. */
export type Arrangement = ShapedStack & Partial<OmeStack> & { description?: string };

/** The images of a file. Each one is worked out only when it is chosen. */
export interface Images {
  stacks: (() => Arrangement | Promise<Arrangement>)[];
  /** The words by which an error message lists the images, such as "3 OME images". */
  summary: string;
  isPartOfSet?: boolean;
}

/** Groups pages by their size and type. Each group is one image, whose pages are its z axis. */
function imagesBySize({ source, file, context }: ImageStart, among: Iterable<number> = file.chain.keys()): Images {
  const groups = new Map<string, number[]>();
  for (const page of among) {
    const { kind } = file.chain[page];
    if (!groups.get(kind)?.push(page)) groups.set(kind, [page]);
  }
  const stackOf = async (pages: number[]): Promise<Arrangement> => {
    if (file.isCut) context.warn(`it is cut short; its first ${file.count} pages are whole, and only those are read`);
    const first = await file.directory(source, pages[0]);
    const axes = axesOf(await pixelSizeIfReadable(first, false, context));
    const description = context.splitsStacks ? await textIfReadable(first, "ImageDescription") : undefined;
    return { z: pages.length, c: 1, t: 1, page: ({ z }) => pages[z], axes, description };
  };
  return {
    stacks: Array.from(groups.values(), (pages) => () => stackOf(pages)),
    summary: `unlike pages (${listed(Array.from(groups, ([kind, pages]) => `${pages.length} with ${kind}`))})`,
  };
}

/** Returns the images of an OME-TIFF, or `undefined` if its description does not refer to this file at all. */
async function omeImages(
  { source, file, first, page, description, context }: ImageStart,
  plain: Images,
): Promise<Images | undefined> {
  const ome = await readOmeFile(
    description,
    { name: getBasename(source.name), pages: file, bands: page.bands },
    context,
  );
  const images = ome.document.images.filter(({ blocks }) => blocks.some(ome.isHere));
  const isPartOfSet = ome.document.metadataFile !== undefined || images.some(({ blocks }) => !blocks.every(ome.isHere));
  if (images.length === 0) return isPartOfSet ? { ...plain, isPartOfSet } : undefined;
  const fromFields = axesOf(await pixelSizeIfReadable(first, false, context));
  const unused = countUnusedPages(ome);
  const caveats =
    unused > 0
      ? [`${unused} of its ${file.count} pages are not in its OME description; the flat option reads all`]
      : [];
  const stacks = images.map((image) => async (): Promise<Arrangement> => {
    const stack = await omeStack(image, ome, context);
    for (const caveat of stack.caveats ?? []) context.warn(caveat);
    return { ...stack, axes: { ...fromFields, ...stack.axes }, caveats: [...caveats, ...(stack.caveats ?? [])] };
  });
  for (const caveat of caveats) context.warn(caveat);
  return { stacks, summary: `${stacks.length} OME images`, isPartOfSet };
}

/**
 * ImageJ and MetaMorph can store a whole stack behind one directory, with each page's pixels following the last. If
 * this file is of that kind, this function sets `file.pixelRun` and returns true.
 */
async function detectPixelRun({ source, file, first, page, context }: ImageStart, planes: number): Promise<boolean> {
  const { segments } = await file.load(source, 0);
  const [start] = segments.offsets;
  const step = segments.byteCounts.reduce((sum, bytes) => sum + bytes);
  // A single page that was extracted from a stack still has the stack's description. It can be told by its directory,
  // which lies where the pixels of the next page would be.
  const isSplitOff = first.position > start && first.position < start + planes * step;
  if (!isOneRun(page, segments) || isSplitOff) return false;
  const count = Math.min(planes, Math.floor((source.size - start) / step));
  checkLimit(context.limits, "pages", count, source.name);
  file.pixelRun = { count, step };
  return true;
}

/** Returns the complete part of a stack whose last pages are missing. Without the `salvage` option, it throws. */
function salvageStack(stack: ShapedStack, pages: number, { salvage, warn }: OpenContext, planes: number): Stack {
  const available = salvage && !stack.storedAxes && completePart(stack, (place) => stack.page(place) < pages);
  if (!available) throw missingPagesError(`its description gives ${planes} pages, and it has ${pages}`);
  warn(`it is cut short; ${pages} of its ${planes} planes are whole, and ${planeCount(available)} are read`);
  const axes = { ...stack.axes };
  for (const axis of ["t", "z", "c"] as const) {
    const { labels } = axes[axis] ?? {};
    if (labels && available[axis] < stack[axis])
      axes[axis] = { ...axes[axis], labels: labels.slice(0, available[axis]) };
  }
  return { ...stack, ...available, axes };
}

/**
 * Finds stacks that were concatenated into one file, as tifffile and tiffcp do it: each has a description on its first
 * page. The remaining pages are grouped into images by their size and type.
 */
async function concatenatedImages(imageStart: ImageStart): Promise<Images | undefined> {
  const { source, file } = imageStart;
  const stacks: Images["stacks"] = [];
  const others: number[] = [];
  for (let start = 0; start < file.chain.length; ) {
    const first = await file.directory(source, start);
    const description = (await textIfReadable(first, "ImageDescription")) ?? "";
    const page = await readPage(first, file.header);
    const stated = description ? await statedStack({ ...imageStart, first, page, description }) : undefined;
    const length = stated ? planeCount(stated.stack) : 0;
    let end = start;
    while (end < start + length && file.chain[end]?.kind === file.chain[start].kind) end++;
    if (stated && length > 1 && end === start + length) {
      const offset = start;
      stacks.push(() => ({ ...stated.stack, description, page: (place) => offset + stated.stack.page(place) }));
    } else {
      end = Math.max(end, start + 1);
      for (let index = start; index < end; index++) others.push(index);
    }
    start = end;
  }
  const rest = imagesBySize(imageStart, others);
  // If there is one stack and more pages like its own follow, those pages were appended to it and are no new image.
  const isAppended = others.some((index) => file.chain[index].kind === file.chain[0].kind) && stacks.length === 1;
  if (stacks.length === 0 || isAppended) return undefined;
  return { stacks: [...stacks, ...rest.stacks], summary: `${stacks.length + rest.stacks.length} images` };
}

/** Returns the images that an ImageJ, LSM, MetaMorph or tifffile description states, or else `plain`. */
async function describedImages(imageStart: ImageStart, plain: Images): Promise<Images> {
  const { file, context } = imageStart;
  const tryConcatenated = async (): Promise<Images | undefined> =>
    context.splitsStacks && !file.header.isLsm && !file.isCut ? concatenatedImages(imageStart) : undefined;
  if (plain.stacks.length > 1) return (await tryConcatenated()) ?? plain;
  const { stack, positions = 1 } = (await statedStack(imageStart)) ?? {};
  if (!stack) return plain;
  const singleImage = (only: Arrangement): Images => ({ stacks: [() => only], summary: "" });
  const pagesAsDepth = (reason?: string): Images => {
    const mismatch = reason ? [`${reason}; they are read as depth`] : [];
    for (const caveat of mismatch) context.warn(caveat);
    const { z, y, x } = stack.axes ?? {};
    const flat = orderedStack({ z: file.count, c: 1, t: 1 }, ["z"]);
    return singleImage({
      ...stack,
      ...flat,
      storedAxes: undefined,
      axes: { z: z && { ...z, labels: undefined }, y, x },
      isDescriptionApplied: stack.isDescriptionApplied && !reason,
      caveats: [...(stack.caveats ?? []), ...mismatch],
    });
  };
  const planes = positions * planeCount(stack);
  const hasRun = planes > 1 && file.chain.length === 1 && (await detectPixelRun(imageStart, planes));
  const isSinglePage = file.count === 1 && !hasRun && !file.isCut;
  if (planes < file.count || (planes > 1 && isSinglePage)) {
    if (file.isCut) return plain;
    if (planes === 1) return pagesAsDepth();
    return (await tryConcatenated()) ?? pagesAsDepth(`its description gives ${planes} pages, and it has ${file.count}`);
  }
  // `importVolume` has only one axis for pages, so it cannot keep an LSM file's positions, times and slices apart.
  const hasSeveralPageAxes = positions > 1 || (stack.z > 1 && stack.t > 1);
  if (file.header.isLsm && !context.forModel && hasSeveralPageAxes && planes === file.count) {
    return pagesAsDepth(`its pages are ${stack.z} slices at ${stack.t} time points and ${positions} positions`);
  }
  const wholePositions = Math.floor(file.count / planeCount(stack));
  if (planes > file.count && (wholePositions === 0 || !context.salvage))
    return singleImage(salvageStack(stack, file.count, context, planes));
  if (planes > file.count) context.warn(`it is cut short; ${wholePositions} of its ${positions} positions are whole`);
  const stackAt = (position: number): Arrangement => ({
    ...stack,
    page: (place) => position * planeCount(stack) + stack.page(place),
  });
  return {
    stacks: Array.from({ length: wholePositions }, (_, i) => () => stackAt(i)),
    summary: `${positions} positions`,
  };
}

/** Finds the images of a file, from its description if it has one that is understood. */
export async function findImages(
  source: ByteSource,
  file: PageFile,
  context: OpenContext,
): Promise<Images & { description: string }> {
  const first = await file.directory(source, 0);
  const description = await first.text("ImageDescription");
  const imageStart = { source, file, first, description, context, page: await readPage(first, file.header) };
  const plain = imagesBySize(imageStart);
  if (context.flat) return { ...plain, description };
  const ome = isOme(description) && !isImageJ(description) ? await omeImages(imageStart, plain) : undefined;
  return { ...(ome ?? (await describedImages(imageStart, plain))), description };
}
