// Works out the images of a TIFF, and which page holds which of their planes.
import { getBasename } from "@x/paths";
import { NdError } from "ndvec";
import { type ByteSource, checkLimit } from "ndvec/io";
import { imageJStack, isImageJ } from "../descriptions/imagej.ts";
import { withMetadata } from "../descriptions/imagej-metadata.ts";
import { LSM_INFO_BYTES, lsmStack } from "../descriptions/lsm.ts";
import { isOme } from "../descriptions/ome.ts";
import { type ShapedStack, shapedStack } from "../descriptions/shaped.ts";
import { lacksPages, orderedStack, type PixelSize, planeCount, type Stack, wholeStart } from "../descriptions/stack.ts";
import { axesOf } from "../image/axes.ts";
import type { OpenContext } from "../image/contract.ts";
import { listed } from "../image/faults.ts";
import type { Directory } from "./directory.ts";
import { type OmeStack, omeStack, readOmeFile, unusedPages } from "./ome-set.ts";
import { type Page, readPage } from "./page.ts";
import type { PageFile } from "./page-file.ts";
import { readPixelSize } from "./resolution.ts";
import { isOneRun } from "./segments.ts";

export type Arrangement = ShapedStack & Partial<OmeStack>;

/** The images of a file, each to be worked out if it is chosen. `what` says in words what several are. */
export interface Images {
  stacks: (() => Arrangement | Promise<Arrangement>)[];
  what: string;
  isPartOfSet?: boolean;
}

/** A file with its first page. */
interface Opened {
  source: ByteSource;
  file: PageFile;
  first: Directory;
  page: Page;
  description: string;
  context: OpenContext;
}

/** What only describes the pixels must not keep them from being read. */
function pixelSize(directory: Directory, isMeant: boolean, { warn }: OpenContext): Promise<PixelSize> {
  return readPixelSize(directory, isMeant).catch((error: unknown) => {
    if (!(error instanceof NdError)) throw error;
    warn("its resolution is damaged");
    return {};
  });
}

/** The pages of each size and type, as depth. */
function plainImages({ source, file, context }: Opened): Images {
  const groups = new Map<string, number[]>();
  file.chain.forEach(({ kind }, page) => {
    if (!groups.get(kind)?.push(page)) groups.set(kind, [page]);
  });
  const stackOf = async (pages: number[]): Promise<Stack> => {
    if (file.isCut) context.warn(`it is cut short; its first ${file.count} pages are whole, and only those are read`);
    const axes = axesOf(await pixelSize(await file.directory(source, pages[0]), false, context));
    return { z: pages.length, c: 1, t: 1, page: ({ z }) => pages[z], axes };
  };
  return {
    stacks: Array.from(groups.values(), (pages) => () => stackOf(pages)),
    what: `unlike pages (${listed(Array.from(groups, ([kind, pages]) => `${pages.length} with ${kind}`))})`,
  };
}

async function omeImages(
  { source, file, first, page, description, context }: Opened,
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
    return { ...stack, axes: { ...fromFields, ...stack.axes }, caveats };
  });
  for (const caveat of caveats) context.warn(caveat);
  return { stacks, what: `${stacks.length} OME images`, isPartOfSet };
}

async function imageJ({ file, first, page, description, context }: Opened): Promise<Stack> {
  const pixel = await pixelSize(first, /^unit=/m.test(description), context);
  const stack = imageJStack(description, page, file.count, pixel);
  for (const caveat of stack.caveats ?? []) context.warn(caveat);
  if (first.count("IJMetadata") === 0) return stack;
  try {
    const lengths = await first.counts("IJMetadataByteCounts", context.limits.pages);
    return withMetadata(stack, await first.bytes("IJMetadata"), lengths, file.header.littleEndian);
  } catch (error) {
    if (!(error instanceof NdError) || error.code === "io") throw error;
    context.warn("its ImageJ labels and overlays cannot be read");
    return stack;
  }
}

/** The stack that the first page describes. An LSM file has one such for each of its `positions`. */
async function statedStack(opened: Opened): Promise<{ stack: ShapedStack; positions?: number } | undefined> {
  const { source, first, page, description, context } = opened;
  if (isImageJ(description)) return { stack: await imageJ(opened) };
  const lsm = await lsmStack(await first.bytes("CZ_LSMINFO", LSM_INFO_BYTES), page, source);
  if (lsm) return lsm;
  const metaMorph = first.count("UIC2") > 1 ? orderedStack({ z: first.count("UIC2"), c: 1, t: 1 }, ["z"]) : undefined;
  const stack = metaMorph ?? shapedStack(description, page, page.segmentBands < page.bands);
  if (!stack) return undefined;
  for (const caveat of stack.caveats ?? []) context.warn(caveat);
  return { stack: { ...stack, axes: axesOf(await pixelSize(first, false, context)) } };
}

/** Finds the pages that follow a file's only directory without one of their own. Gives whether it is such a file. */
async function findRun({ source, file, first, page, context }: Opened, planes: number): Promise<boolean> {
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
  const held = salvage && !stack.storedAxes && wholeStart(stack, (place) => stack.page(place) < pages);
  if (!held) throw lacksPages(`its description gives ${planes} pages, and it has ${pages}`);
  warn(`it is cut short; ${pages} of its ${planes} planes are whole, and ${planeCount(held)} are read`);
  const axes = { ...stack.axes };
  for (const axis of ["t", "z", "c"] as const) {
    const { labels } = axes[axis] ?? {};
    if (labels && held[axis] < stack[axis]) axes[axis] = { ...axes[axis], labels: labels.slice(0, held[axis]) };
  }
  return { ...stack, ...held, axes };
}

async function describedImages(opened: Opened, plain: Images): Promise<Images> {
  const { file, context } = opened;
  const { stack, positions = 1 } = (await statedStack(opened)) ?? {};
  if (!stack) return plain;
  const one = (only: Arrangement): Images => ({ stacks: [() => only], what: "" });
  const asDepth = (reason?: string): Images => {
    if (reason) context.warn(`${reason}; they are read as depth`);
    const { z, y, x } = stack.axes ?? {};
    const flat = orderedStack({ z: file.count, c: 1, t: 1 }, ["z"]);
    return one({ ...stack, ...flat, storedAxes: undefined, axes: { z: z && { ...z, labels: undefined }, y, x } });
  };
  const planes = positions * planeCount(stack);
  const hasRun = planes > 1 && file.chain.length === 1 && (await findRun(opened, planes));
  const isLonePage = file.count === 1 && !hasRun && !file.isCut;
  if (planes < file.count || (planes > 1 && isLonePage)) {
    if (file.isCut) return plain;
    return asDepth(planes > 1 ? `its description gives ${planes} pages, and it has ${file.count}` : undefined);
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
  return { ...(ome ?? (plain.stacks.length > 1 ? plain : await describedImages(opened, plain))), description };
}
