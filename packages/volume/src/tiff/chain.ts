// Follows the chain of image file directories, and lists the pages that it holds.
import { NdError } from "ndvec";
import { checkLimit, readBytes, viewOf } from "ndvec/io";
import type { OpenContext } from "../image/contract.ts";
import { describe, located, malformed } from "../image/faults.ts";
import { Directory, type Tiff } from "./directory.ts";
import { isSameLayout, LAYOUT_TAGS, type Page, readPage, roleOf } from "./page.ts";
import { PHOTOMETRIC } from "./tags.ts";

/** Directories that lie close together are read in blocks of this size. */
const READ_AHEAD_BYTES = 2 ** 15;
/**
 * After this many failures, the quick path for repeated directories is no longer tried. In some files it always fails,
 * because each directory points to its own copy of BitsPerSample.
 */
const MAX_REPEAT_MISSES = 8;

/** One page of a file. A directory with an ImageDepth field has one entry for each of its layers. */
export interface ChainEntry {
  position: number;
  layer: number;
  /** The page's size and type in words. Pages with equal words can be stacked. */
  kind: string;
  bits: number;
  role: "page" | "reduced" | "mask";
  /** The page's layout, if it can be read. Consecutive pages with the same layout share one object. */
  page?: Page;
  /** The file offset of the page's pixels, if they are one uncompressed strip. */
  rawPixelOffset?: number;
}

type PageSummary = Pick<ChainEntry, "role" | "page" | "kind" | "bits">;

export interface Chain {
  pages: ChainEntry[];
  /** How many thumbnails, levels of a pyramid and masks are left out. */
  skippedCount: number;
  /** Whether the chain ends at a damaged directory. Without `salvage`, that is an error. */
  isCut: boolean;
}

function kindOf(page: Page): string {
  return describe(page) + (page.photometric === PHOTOMETRIC.palette ? " with a palette" : "");
}

/** Returns the largest BitsPerSample among the pages that have the same size and type as page `index`. */
export function widestBits(chain: readonly ChainEntry[], index: number): number {
  return chain.reduce((most, { kind, bits }) => (kind === chain[index].kind ? Math.max(most, bits) : most), 0);
}

/**
 * Reads the role and layout of a directory. A file can have a million of them, so the result reuses the objects of the
 * previous entry where they are equal.
 */
async function classify(
  tiff: Tiff,
  directory: Directory,
  pageNumber: number,
  previousEntry?: ChainEntry,
): Promise<PageSummary> {
  const role = await roleOf(directory);
  const page = await readPage(directory, tiff).catch((error: unknown) => {
    if (role !== "page" && error instanceof NdError) return undefined;
    throw located(error, tiff.source.name, `page ${pageNumber}`);
  });
  if (!page) return { role, kind: "unreadable", bits: 0 };
  if (previousEntry?.page && isSameLayout(page, previousEntry.page)) return { ...previousEntry, role };
  return { role, page, kind: kindOf(page), bits: page.bits };
}

/** Follows the directories to their end, and adds their pages to `entries`. */
async function readDirectories(
  tiff: Tiff,
  first: Directory,
  entries: ChainEntry[],
  signal?: AbortSignal,
): Promise<void> {
  const { source, limits } = tiff;
  const seen = new Set<number>();
  let bytes = 0;
  let pageCount = 0;
  const add = (
    position: number,
    length: number,
    { role, page, kind, bits }: PageSummary,
    singleStripOffset?: number,
  ): void => {
    if (seen.has(position)) throw malformed(`its directories form a loop at byte ${position}`);
    seen.add(position);
    bytes += length;
    if (bytes > source.size) throw malformed("its directories overlap");
    const layers = page?.layers ?? 1;
    if (layers > source.size) throw malformed(`ImageDepth is ${layers}`);
    checkLimit(limits, "pages", entries.length + layers, source.name);
    const isOneRawStrip = page?.compression === 1 && !page.tiled && page.segmentHeight === page.height && layers === 1;
    const rawPixelOffset = (isOneRawStrip && singleStripOffset) || undefined;
    for (let layer = 0; layer < layers; layer++)
      entries.push({ position, layer, kind, bits, role, page, rawPixelOffset });
    if (role === "page") pageCount++;
  };
  /**
   * Adds the following directories that have the same layout as `directory`, without parsing each in full. Returns the
   * offset of the first one that differs, or 0 at the end of the chain.
   */
  const addRepeats = async (directory: Directory, content: PageSummary): Promise<number> => {
    const { byteLength } = directory;
    const readRepeat = directory.repeatReader(LAYOUT_TAGS);
    let { position: previous, next: position } = directory;
    while (position !== 0 && position + byteLength <= source.size) {
      signal?.throwIfAborted();
      const start = position;
      const length =
        Math.abs(position - previous) < 4 * byteLength ? Math.max(byteLength, READ_AHEAD_BYTES) : byteLength;
      const block = await readBytes(source, start, Math.min(length, source.size - start));
      const view = viewOf(block);
      while (position >= start && position + byteLength <= start + block.length) {
        const repeat = readRepeat(block, view, position - start);
        if (!repeat) return position;
        add(position, byteLength, content, repeat.singleStripOffset);
        previous = position;
        position = repeat.next;
      }
    }
    return position;
  };
  let previousLength = 0;
  let misses = 0;
  for (let position = first.position; position !== 0; ) {
    signal?.throwIfAborted();
    const directory = position === first.position ? first : await Directory.read(tiff, position);
    const previousEntry = entries.at(-1);
    const content = await classify(tiff, directory, pageCount, previousEntry);
    add(position, directory.byteLength, content, directory.inlineInteger("StripOffsets"));
    const resemblesPrevious = content.page === previousEntry?.page && directory.byteLength === previousLength;
    position = resemblesPrevious && misses < MAX_REPEAT_MISSES ? await addRepeats(directory, content) : directory.next;
    if (resemblesPrevious && position === directory.next) misses++;
    previousLength = directory.byteLength;
  }
}

/** Lists the pages of a file. Thumbnails and masks are left out, unless the file has nothing else. */
export async function readChain(tiff: Tiff, first: Directory, { signal, salvage }: OpenContext): Promise<Chain> {
  const entries: ChainEntry[] = [];
  let isCut = false;
  try {
    await readDirectories(tiff, first, entries, signal);
  } catch (error) {
    if (!(error instanceof NdError) || entries.length === 0) throw error;
    isCut = error.code === "truncated" || error.code === "malformed";
    if (!salvage && error.code === "truncated") {
      throw new NdError("truncated", `${error.message}; the salvage option reads the pages that are whole`);
    }
    if (!salvage || !isCut) throw error;
  }
  const fullKind = entries.find(({ role }) => role === "page")?.kind;
  // A page of the full size is kept even if it is flagged as reduced, except in LSM files, whose thumbnails can be that
  // large.
  const pages = entries.filter(
    ({ role, kind }) => role === "page" || (role === "reduced" && kind === fullKind && !tiff.isLsm),
  );
  return pages.length > 0
    ? { pages, skippedCount: entries.length - pages.length, isCut }
    : { pages: entries, skippedCount: 0, isCut };
}
