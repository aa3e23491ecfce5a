// Works out the images of a TIFF, and which page holds which of their planes.
import { getBasename } from "@x/paths";
import { type ByteSource, checkLimit } from "ndvec/io";
import { isImageJ } from "../descriptions/imagej.ts";
import { isOme } from "../descriptions/ome.ts";
import type { ShapedStack } from "../descriptions/shaped.ts";
import { completePart, missingPagesError, orderedStack, planeCount, type Stack } from "../descriptions/stack.ts";
import { axesOf } from "../image/axes.ts";
import type { OpenContext } from "../image/contract.ts";
import { listed } from "../image/faults.ts";
import { textOrNothing } from "./metadata.ts";
import { type OmeStack, omeStack, readOmeFile, unusedPages } from "./ome-set.ts";
import { readPage } from "./page.ts";
import type { PageFile } from "./page-file.ts";
import { isOneRun } from "./segments.ts";
import { type ImageStart, pixelSize, statedStack } from "./stated-stack.ts";

/** An image of a file. It has a `description` if that is not the one of the file's first page. */
export type Arrangement = ShapedStack & Partial<OmeStack> & { description?: string };

/** The images of a file, each to be worked out if it is chosen. `what` says in words what several are. */
export interface Images {
  stacks: (() => Arrangement | Promise<Arrangement>)[];
  what: string;
  isPartOfSet?: boolean;
}

/** The pages of each size and type, as depth. */
function plainImages({ source, file, context }: ImageStart, among: Iterable<number> = file.chain.keys()): Images {
  const groups = new Map<string, number[]>();
  for (const page of among) {
    const { kind } = file.chain[page];
    if (!groups.get(kind)?.push(page)) groups.set(kind, [page]);
  }
  const stackOf = async (pages: number[]): Promise<Arrangement> => {
    if (file.isCut) context.warn(`it is cut short; its first ${file.count} pages are whole, and only those are read`);
    const first = await file.directory(source, pages[0]);
    const axes = axesOf(await pixelSize(first, false, context));
    const description = context.splitsStacks ? await textOrNothing(first, "ImageDescription") : undefined;
    return { z: pages.length, c: 1, t: 1, page: ({ z }) => pages[z], axes, description };
  };
  return {
    stacks: Array.from(groups.values(), (pages) => () => stackOf(pages)),
    what: `unlike pages (${listed(Array.from(groups, ([kind, pages]) => `${pages.length} with ${kind}`))})`,
  };
}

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
  const fromFields = axesOf(await pixelSize(first, false, context));
  const unused = unusedPages(ome);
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
  return { stacks, what: `${stacks.length} OME images`, isPartOfSet };
}

/** Finds the pages that follow a file's only directory without one of their own. Gives whether it is such a file. */
async function findRun({ source, file, first, page, context }: ImageStart, planes: number): Promise<boolean> {
  const { segments } = await file.load(source, 0);
  const [start] = segments.offsets;
  const step = segments.byteCounts.reduce((sum, bytes) => sum + bytes);
  // A page that was split off a stack keeps its description. Its directory is where the next page would be.
  const isSplitOff = first.position > start && first.position < start + planes * step;
  if (!isOneRun(page, segments) || isSplitOff) return false;
  const count = Math.min(planes, Math.floor((source.size - start) / step));
  checkLimit(context.limits, "pages", count, source.name);
  file.run = { count, step };
  return true;
}

/** The start of a stack whose last pages are missing. */
function salvaged(stack: ShapedStack, pages: number, { salvage, warn }: OpenContext, planes: number): Stack {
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
 * The stacks that follow each other in one file, each with a description on its first page, as tifffile and tiffcp join
 * them. The pages outside these form images by their size and type.
 */
async function joinedImages(opened: ImageStart): Promise<Images | undefined> {
  const { source, file } = opened;
  const stacks: Images["stacks"] = [];
  const others: number[] = [];
  for (let start = 0; start < file.chain.length; ) {
    const first = await file.directory(source, start);
    const description = (await textOrNothing(first, "ImageDescription")) ?? "";
    const page = await readPage(first, file.header);
    const stated = description ? await statedStack({ ...opened, first, page, description }) : undefined;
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
  const rest = plainImages(opened, others);
  // Pages that only go on where a description stops were appended to its stack.
  const isAppended = others.some((index) => file.chain[index].kind === file.chain[0].kind) && stacks.length === 1;
  if (stacks.length === 0 || isAppended) return undefined;
  return { stacks: [...stacks, ...rest.stacks], what: `${stacks.length + rest.stacks.length} images` };
}

async function describedImages(opened: ImageStart, plain: Images): Promise<Images> {
  const { file, context } = opened;
  const joined = async (): Promise<Images | undefined> =>
    context.splitsStacks && !file.header.isLsm && !file.isCut ? joinedImages(opened) : undefined;
  if (plain.stacks.length > 1) return (await joined()) ?? plain;
  const { stack, positions = 1 } = (await statedStack(opened)) ?? {};
  if (!stack) return plain;
  const one = (only: Arrangement): Images => ({ stacks: [() => only], what: "" });
  const asDepth = (reason?: string): Images => {
    const mismatch = reason ? [`${reason}; they are read as depth`] : [];
    for (const caveat of mismatch) context.warn(caveat);
    const { z, y, x } = stack.axes ?? {};
    const flat = orderedStack({ z: file.count, c: 1, t: 1 }, ["z"]);
    return one({
      ...stack,
      ...flat,
      storedAxes: undefined,
      axes: { z: z && { ...z, labels: undefined }, y, x },
      isDescriptionApplied: stack.isDescriptionApplied && !reason,
      caveats: [...(stack.caveats ?? []), ...mismatch],
    });
  };
  const planes = positions * planeCount(stack);
  const hasRun = planes > 1 && file.chain.length === 1 && (await findRun(opened, planes));
  const isLonePage = file.count === 1 && !hasRun && !file.isCut;
  if (planes < file.count || (planes > 1 && isLonePage)) {
    if (file.isCut) return plain;
    if (planes === 1) return asDepth();
    return (await joined()) ?? asDepth(`its description gives ${planes} pages, and it has ${file.count}`);
  }
  if (
    file.header.isLsm &&
    !context.forModel &&
    (positions > 1 || (stack.z > 1 && stack.t > 1)) &&
    planes === file.count
  ) {
    return asDepth(`its pages are ${stack.z} slices at ${stack.t} time points and ${positions} positions`);
  }
  const wholePositions = Math.floor(file.count / planeCount(stack));
  if (planes > file.count && (wholePositions === 0 || !context.salvage))
    return one(salvaged(stack, file.count, context, planes));
  if (planes > file.count) context.warn(`it is cut short; ${wholePositions} of its ${positions} positions are whole`);
  const stackAt = (position: number): Arrangement => ({
    ...stack,
    page: (place) => position * planeCount(stack) + stack.page(place),
  });
  return { stacks: Array.from({ length: wholePositions }, (_, i) => () => stackAt(i)), what: `${positions} positions` };
}

export async function arrange(
  source: ByteSource,
  file: PageFile,
  context: OpenContext,
): Promise<Images & { description: string }> {
  const first = await file.directory(source, 0);
  const description = await first.text("ImageDescription");
  const opened = { source, file, first, description, context, page: await readPage(first, file.header) };
  const plain = plainImages(opened);
  if (context.flat) return { ...plain, description };
  const ome = isOme(description) && !isImageJ(description) ? await omeImages(opened, plain) : undefined;
  return { ...(ome ?? (await describedImages(opened, plain))), description };
}
