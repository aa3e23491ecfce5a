import { NdError } from "ndvec";
import { checkLimit, readBytes } from "ndvec/io";
import { viewOf } from "../image/bytes.ts";
import type { OpenContext } from "../image/contract.ts";
import { describe, located, malformed } from "../image/faults.ts";
import { Directory, type Tiff } from "./directory.ts";
import { isSameLayout, LAYOUT_TAGS, type Page, readPage, roleOf } from "./page.ts";
import { PHOTOMETRIC } from "./tags.ts";

/** Directories that lie close together are read in blocks of this size. */
const READ_AHEAD = 2 ** 15;
/** In some files no directory repeats another, since each has its own copy of BitsPerSample. They are not tried for long. */
const MOST_MISSES = 8;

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

type Content = Pick<ChainEntry, "role" | "page" | "kind" | "bits">;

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
async function classify(tiff: Tiff, directory: Directory, pageNumber: number, before?: ChainEntry): Promise<Content> {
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
  const add = (position: number, length: number, { role, page, kind, bits }: Content, onlyStrip?: number): void => {
    if (seen.has(position)) throw malformed(`its directories form a loop at byte ${position}`);
    seen.add(position);
    bytes += length;
    if (bytes > source.size) throw malformed("its directories overlap");
    const layers = page?.layers ?? 1;
    if (layers > source.size) throw malformed(`ImageDepth is ${layers}`);
    checkLimit(limits, "pages", entries.length + layers, source.name);
    const isPlain = page?.compression === 1 && !page.tiled && page.segmentHeight === page.height && layers === 1;
    const plainStart = (isPlain && onlyStrip) || undefined;
    for (let layer = 0; layer < layers; layer++) entries.push({ position, layer, kind, bits, role, page, plainStart });
    if (role === "page") pageCount++;
  };
  /** Adds the directories that repeat one, as most do, without parsing each. Gives the place of the next other one. */
  const addRepeats = async (directory: Directory, content: Content): Promise<number> => {
    const { byteLength } = directory;
    const readRepeat = directory.repeatReader(LAYOUT_TAGS);
    let { position: previous, next: position } = directory;
    while (position !== 0 && position + byteLength <= source.size) {
      signal?.throwIfAborted();
      const start = position;
      const length = Math.abs(position - previous) < 4 * byteLength ? Math.max(byteLength, READ_AHEAD) : byteLength;
      const block = await readBytes(source, start, Math.min(length, source.size - start));
      const view = viewOf(block);
      while (position >= start && position + byteLength <= start + block.length) {
        const repeat = readRepeat(block, view, position - start);
        if (!repeat) return position;
        add(position, byteLength, content, repeat.onlyStrip);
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
    const before = entries.at(-1);
    const content = await classify(tiff, directory, pageCount, before);
    add(position, directory.byteLength, content, directory.inlineInteger("StripOffsets"));
    const isSecondAlike = content.page === before?.page && directory.byteLength === previousLength;
    position = isSecondAlike && misses < MOST_MISSES ? await addRepeats(directory, content) : directory.next;
    if (isSecondAlike && position === directory.next) misses++;
    previousLength = directory.byteLength;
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
