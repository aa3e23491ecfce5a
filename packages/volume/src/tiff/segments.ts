import { dtypeInfo } from "ndvec";
import { checkLimit, checkRange } from "ndvec/io";
import { checkRatio, malformed, unsupported } from "../image/faults.ts";
import { schemeOf } from "./compressions.ts";
import type { Directory, Tiff } from "./directory.ts";
import { type Page, rowBytes, segmentBytes } from "./page.ts";
import { checkPredictor } from "./predictor.ts";
import { PHOTOMETRIC } from "./tags.ts";

/** The locations of a page's strips or tiles, ordered by band and then by row. One that is left out has 0 bytes. */
export interface Segments {
  across: number;
  down: number;
  offsets: number[];
  byteCounts: number[];
  /** In a tile of several layers, this many rows belong to the layers before the one being read. */
  skippedRows: number;
}

/** Returns how many rows of a segment lie inside the image. */
export function rowsOf(page: Page, segmentRow: number): number {
  return Math.min(page.segmentHeight, page.height - segmentRow * page.segmentHeight);
}

async function checkSampling(directory: Directory, page: Page): Promise<void> {
  if (page.photometric !== PHOTOMETRIC.yCbCr || page.bands === 1) return;
  if (schemeOf(page).name === "jpeg" && page.segmentBands > 1) return;
  const [across = 2, down = 2] = await directory.counts("YCbCrSubSampling", 2);
  if (across * down !== 1) throw unsupported("YCbCr with subsampled colour, outside JPEG,");
}

/** Reads the segment tables, and makes sure that the page can be decoded and that the file holds all of it. */
export async function readSegments(tiff: Tiff, directory: Directory, page: Page, layer = 0): Promise<Segments> {
  const { source, limits } = tiff;
  const scheme = schemeOf(page);
  checkPredictor(page);
  await checkSampling(directory, page);
  const across = Math.ceil(page.width / page.segmentWidth);
  const down = Math.ceil(page.height / page.segmentHeight);
  const count = (across * down * page.bands) / page.segmentBands;
  // Some writers put the offsets of tiles in the fields for strips.
  const kind = directory.count("TileOffsets") > 0 ? "Tile" : "Strip";
  const deep = Math.ceil(page.layers / page.segmentLayers);
  const tables = [
    await directory.counts(`${kind}Offsets`, deep * count),
    await directory.counts(`${kind}ByteCounts`, deep * count),
  ];
  const [offsetCount, statedCount] = tables.map(({ length }) => length);
  if (offsetCount < deep * count || (statedCount > 0 && statedCount < deep * count)) {
    throw malformed(
      `${offsetCount} ${kind}Offsets and ${statedCount} ${kind}ByteCounts, where ${deep * count} are needed`,
    );
  }
  const isInLayer = (_: number, i: number): boolean =>
    Math.floor(i / (across * down)) % deep === Math.floor(layer / page.segmentLayers);
  const [offsets, statedCounts] = deep > 1 ? tables.map((table) => table.filter(isInLayer)) : tables;
  const skippedRows = (layer % page.segmentLayers) * page.segmentHeight;
  const byteCounts = offsets.map((offset, i) => {
    if (offset === 0 && statedCounts[i] === 0) return 0;
    if (offset === 0) throw malformed(`${kind.toLowerCase()} ${i} starts at byte 0`);
    const needed = (skippedRows + rowsOf(page, Math.floor(i / across) % down)) * rowBytes(page);
    // The byte count of a single uncompressed strip is often wrong, and is never needed.
    const isCountUsable = i < statedCounts.length && (count > 1 || (scheme.name !== "none" && statedCounts[i] > 0));
    const untilNext = (offsets[i + 1] > offset ? offsets[i + 1] : Math.max(offset, source.size)) - offset;
    const stored = isCountUsable ? statedCounts[i] : scheme.name === "none" ? needed : untilNext;
    // An LSM file states the decoded size instead of the stored one. LZW takes at most 12 bits for each byte.
    const compressed = tiff.isLsm ? Math.min(untilNext, Math.ceil(1.5 * needed) + 4) : stored;
    const length = scheme.name === "none" ? Math.min(stored, needed) : compressed;
    checkRange(source, offset, Math.max(1, length));
    checkRatio(length, scheme.bestRatio, needed);
    return length;
  });
  // Equal tiles may share their stored bytes, so the total can exceed the file's size, but not by much more than the
  // pixels take.
  const padded = count * (segmentBytes(page) + 4);
  if (byteCounts.reduce((sum, length) => sum + length) > source.size + 2 * padded) {
    throw malformed(`its ${kind.toLowerCase()}s overlap`);
  }
  if (byteCounts.every((length) => length === 0) && !page.tiled) throw malformed("the page has no data");
  if (scheme.name !== "none" || page.tiled) {
    const samples = page.segmentWidth * page.segmentHeight * page.segmentLayers * page.segmentBands;
    checkLimit(limits, "arrayBytes", samples * dtypeInfo(page.dtype).bytes, `one ${kind.toLowerCase()}`);
  }
  return { across, down, offsets, byteCounts, skippedRows };
}

/** Whether a page is uncompressed strips that follow each other without gaps. */
export function isOneRun(page: Page, { offsets, byteCounts }: Segments): boolean {
  const follows = (offset: number, i: number): boolean =>
    byteCounts[i] > 0 && (i === 0 || offset === offsets[i - 1] + byteCounts[i - 1]);
  return schemeOf(page).name === "none" && !page.tiled && offsets.every(follows);
}
