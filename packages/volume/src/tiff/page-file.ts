// Gives access to the pages of one TIFF by their numbers.
import { NdError } from "ndvec";
import type { ByteSource } from "ndvec/io";
import type { OpenContext } from "../image/contract.ts";
import { cutShort, unsupported } from "../image/faults.ts";
import { type Chain, type ChainEntry, readChain } from "./chain.ts";
import { schemeOf } from "./compressions.ts";
import { Directory, readHeader, type Tiff } from "./directory.ts";
import { type Page, readPage } from "./page.ts";
import type { StoredPage } from "./read-pixels.ts";
import { readSegments } from "./segments.ts";

/** The directories of a TIFF. It does not keep the file open: each read is given a source. */
export class PageFile {
  readonly header: Omit<Tiff, "source">;
  readonly chain: ChainEntry[];
  /** How many thumbnails, levels of a pyramid and masks are left out of `chain`. */
  readonly skippedCount: number;
  /** Whether the file is truncated and its last pages were dropped. That happens only with `salvage`. */
  isCut: boolean;
  /** If the file has one directory for all its pages, this holds their count and the distance between them in bytes. */
  pixelRun?: { count: number; step: number };

  static async open(source: ByteSource, context: OpenContext): Promise<PageFile> {
    const { source: _, ...header } = await readHeader(source, context.limits);
    const first = await Directory.read({ ...header, source }, header.firstDirectory);
    header.isLsm = first.count("CZ_LSMINFO") > 0;
    // The 32-bit offsets of a large LSM file wrap around, in an order that Zeiss does not document.
    if (header.isLsm && source.size >= 2 ** 32) throw unsupported("an LSM file of more than 4 GiB");
    const file = new PageFile(header, await readChain({ ...header, source }, first, context));
    if (context.salvage) await file.#dropCutPages(source);
    return file;
  }

  private constructor(header: Omit<Tiff, "source">, { pages, skippedCount, isCut }: Chain) {
    this.header = header;
    this.chain = pages;
    this.skippedCount = skippedCount;
    this.isCut = isCut;
  }

  get count(): number {
    return this.pixelRun?.count ?? this.chain.length;
  }

  /** Drops pages from the end until the last one's pixels lie wholly within the file. */
  async #dropCutPages(source: ByteSource): Promise<void> {
    while (this.chain.length > 0) {
      try {
        await this.load(source, this.chain.length - 1);
        return;
      } catch (error) {
        if (!(error instanceof NdError) || !["truncated", "malformed"].includes(error.code)) return;
        this.chain.pop();
        this.isCut = true;
      }
    }
    throw cutShort("none of its pages is whole");
  }

  /** Returns the file offset of a page's pixels, if they are one uncompressed strip with the given layout. */
  rawPixelOffset(index: number, layout: Page): number | undefined {
    const { page, rawPixelOffset } = this.chain[this.pixelRun ? 0 : index];
    return page === layout && rawPixelOffset ? rawPixelOffset + index * (this.pixelRun?.step ?? 0) : undefined;
  }

  directory(source: ByteSource, index: number): Promise<Directory> {
    return Directory.read({ ...this.header, source }, this.chain[this.pixelRun ? 0 : index].position);
  }

  /** Reads a page's fields and tables, and makes sure that the file holds all of it. */
  async load(source: ByteSource, index: number): Promise<StoredPage & { directory: Directory }> {
    const directory = await this.directory(source, index);
    const page = this.chain[this.pixelRun ? 0 : index].page ?? (await readPage(directory, this.header));
    const segments = await readSegments({ ...this.header, source }, directory, page, this.chain[index]?.layer);
    const shift = index * (this.pixelRun?.step ?? 0);
    if (shift > 0) segments.offsets = segments.offsets.map((offset) => offset + shift);
    const fill = segments.byteCounts.includes(0) ? Number(await directory.text("GDAL_NODATA")) : 0;
    const parameters = await schemeOf(page).readParameters?.(directory, page, source, segments.offsets[0]);
    return { directory, page, segments, parameters: parameters ?? new Uint8Array(0), fill };
  }
}
