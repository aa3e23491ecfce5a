import { NdError } from "ndvec";
import { checkLimit } from "ndvec/io";
import type { OpenContext } from "../image/contract.ts";
import { describe, located, malformed } from "../image/faults.ts";
import { Directory, type Tiff } from "./directory.ts";
import { isSameLayout, LAYOUT_TAGS, type Page, readPage, roleOf } from "./page.ts";
import { PHOTOMETRIC } from "./tags.ts";

/** A page in the chain of directories. A directory with an ImageDepth has one for each of its layers. */
export interface ChainEntry {
  position: number;
  layer: number;
  /** Its size and type in words. */
  kind: string;
  bits: number;
  role: "page" | "reduced" | "mask";
  /** Its layout, unless that cannot be read. Like pages that follow each other share the object. */
  page?: Page;
  /** The byte at which its pixels start, if they are one uncompressed strip. */
  plainStart?: number;
}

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

/** The most bits that a sample has in the pages of one's size and type. */
export function widestBits(chain: readonly ChainEntry[], index: number): number {
  return chain.reduce((most, { kind, bits }) => (kind === chain[index].kind ? Math.max(most, bits) : most), 0);
}

/** What a directory holds. There can be a million, so it shares what it can with the entry before. */
async function classify(
  tiff: Tiff,
  directory: Directory,
  pageNumber: number,
  before?: ChainEntry,
): Promise<Pick<ChainEntry, "role" | "page" | "kind" | "bits">> {
  const role = await roleOf(directory);
  const page = await readPage(directory, tiff).catch((error: unknown) => {
    if (role !== "page" && error instanceof NdError) return undefined;
    throw located(error, tiff.source.name, `page ${pageNumber}`);
  });
  if (!page) return { role, kind: "unreadable", bits: 0 };
  if (before?.page && isSameLayout(page, before.page)) return { ...before, role };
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
  let previous: Directory | undefined;
  for (let position = first.position; position !== 0; ) {
    signal?.throwIfAborted();
    if (seen.has(position)) throw malformed(`its directories form a loop at byte ${position}`);
    seen.add(position);
    const directory: Directory = previous ? await Directory.read(tiff, position, previous.byteLength) : first;
    bytes += directory.byteLength;
    if (bytes > source.size) throw malformed("its directories overlap");
    const before = entries.at(-1);
    const isLikePrevious = before && previous?.sharesFields(directory, LAYOUT_TAGS);
    const { role, page, kind, bits } = isLikePrevious ? before : await classify(tiff, directory, pageCount, before);
    const layers = page?.layers ?? 1;
    if (layers > source.size) throw malformed(`ImageDepth is ${layers}`);
    checkLimit(limits, "pages", entries.length + layers, source.name);
    const isPlain = page?.compression === 1 && !page.tiled && page.segmentHeight === page.height && layers === 1;
    const plainStart = (isPlain && directory.inlineInteger("StripOffsets")) || undefined;
    for (let layer = 0; layer < layers; layer++) entries.push({ position, layer, kind, bits, role, page, plainStart });
    previous = directory;
    if (role === "page") pageCount++;
    position = directory.next;
  }
}

/** The pages of a file. Thumbnails and masks are left out, unless there is nothing else. */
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
  // A page of the full size is no thumbnail, whatever its flag says. The thumbnails of an LSM file can have that size.
  const pages = entries.filter(
    ({ role, kind }) => role === "page" || (role === "reduced" && kind === fullKind && !tiff.isLsm),
  );
  return pages.length > 0
    ? { pages, skippedCount: entries.length - pages.length, isCut }
    : { pages: entries, skippedCount: 0, isCut };
}
