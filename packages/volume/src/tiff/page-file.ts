// The pages of one TIFF, by their numbers.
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
  /** How many thumbnails, levels of a pyramid and masks it has besides. */
  readonly skippedCount: number;
  /** Whether the file is truncated and its last pages were dropped. That happens only with `salvage`. */
  isCut: boolean;
  /** For a file with one directory for all its pages: their count, and the bytes from one to the next. */
  run?: { count: number; step: number };

  static async open(source: ByteSource, context: OpenContext): Promise<PageFile> {
    const { source: _, ...header } = await readHeader(source, context.limits);
    const first = await Directory.read({ ...header, source }, header.firstDirectory);
    header.isLsm = first.count("CZ_LSMINFO") > 0;
    // Its offsets have 32 bits and start again from 0, in an order that Zeiss does not document.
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
    return this.run?.count ?? this.chain.length;
  }

  /** A file that was cut in its pixels loses those of its last pages. */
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

  /** The byte at which the pixels of a page start, if they are one uncompressed strip with this layout. */
  plainStart(index: number, layout: Page): number | undefined {
    const { page, plainStart } = this.chain[this.run ? 0 : index];
    return page === layout && plainStart ? plainStart + index * (this.run?.step ?? 0) : undefined;
  }

  directory(source: ByteSource, index: number): Promise<Directory> {
    return Directory.read({ ...this.header, source }, this.chain[this.run ? 0 : index].position);
  }

  /** Reads a page's fields and tables, and makes sure that the file holds all of it. */
  async load(source: ByteSource, index: number): Promise<StoredPage & { directory: Directory }> {
    const directory = await this.directory(source, index);
    const page = this.chain[this.run ? 0 : index].page ?? (await readPage(directory, this.header));
    const segments = await readSegments({ ...this.header, source }, directory, page, this.chain[index]?.layer);
    const shift = index * (this.run?.step ?? 0);
    if (shift > 0) segments.offsets = segments.offsets.map((offset) => offset + shift);
    const fill = segments.byteCounts.includes(0) ? Number(await directory.text("GDAL_NODATA")) : 0;
    const parameters = await schemeOf(page).readParameters?.(directory, page, source, segments.offsets[0]);
    return { directory, page, segments, parameters: parameters ?? new Uint8Array(0), fill };
  }
}
