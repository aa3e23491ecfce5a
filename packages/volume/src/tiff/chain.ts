import { NdError } from "ndvec";
import { checkLimit } from "ndvec/io";
import { describe, located, malformed } from "../image/faults.ts";
import { Directory, type Tiff } from "./directory.ts";
import { isAside, type Page, readPage } from "./page.ts";
import { PHOTOMETRIC } from "./tags.ts";

/** A page in the chain of directories. */
export interface ChainEntry {
  position: number;
  /** Its size and type in words. */
  kind: string;
  bits: number;
}

function kindOf(page: Page): string {
  return describe(page) + (page.photometric === PHOTOMETRIC.palette ? " with a palette" : "");
}

/** The most bits that a sample has in the pages of one's size and type. */
export function widestBits(chain: readonly ChainEntry[], index: number): number {
  return chain.reduce((most, { kind, bits }) => (kind === chain[index].kind ? Math.max(most, bits) : most), 0);
}

/** Follows the directories to their end. Thumbnails and masks are left out, unless there is nothing else. */
export async function readChain(tiff: Tiff, signal?: AbortSignal): Promise<ChainEntry[]> {
  const [pages, aside]: ChainEntry[][] = [[], []];
  const seen = new Set<number>();
  let bytes = 0;
  for (let position = tiff.firstDirectory; position !== 0; ) {
    signal?.throwIfAborted();
    if (seen.has(position)) throw malformed(`its directories form a loop at byte ${position}`);
    seen.add(position);
    checkLimit(tiff.limits, "pages", seen.size, tiff.source.name);
    const directory = await Directory.read(tiff, position);
    bytes += directory.byteLength;
    if (bytes > tiff.source.size) throw malformed("its directories overlap");
    const list = (await isAside(directory)) ? aside : pages;
    const page = await readPage(directory, tiff.littleEndian).catch((error: unknown) => {
      if (list === aside && error instanceof NdError) return undefined;
      throw located(error, tiff.source.name, `page ${pages.length}`);
    });
    const kind = page ? kindOf(page) : "unreadable";
    // Equal texts share one string, since there can be a million.
    list.push({
      position,
      kind: kind === list.at(-1)?.kind ? list[list.length - 1].kind : kind,
      bits: page?.bits ?? 0,
    });
    position = directory.next;
  }
  return pages.length > 0 ? pages : aside;
}
