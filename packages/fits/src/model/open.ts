import { type DataFile, type DataFileOptions, flatFile, type Item, uniqueNames } from "ndvec/format";
import { readBytes, type Source } from "ndvec/io";
import { FitsFile } from "../file.ts";
import type { Stored } from "../hdu/hdu.ts";
import { endOf } from "../hdu/scan.ts";
import { BLOCK_BYTES } from "../header/card.ts";
import { latin1Text } from "../text.ts";
import { isBare } from "./inherit.ts";
import { hduItem } from "./items.ts";

const SCANNED_BYTES = 256 * BLOCK_BYTES;

/** A name for each HDU in a format that finds things by name. An EXTNAME must not choose a place in a tree. */
function copyPaths(file: FitsFile): string[] {
  const names = Array.from({ length: file.hduCount() }, (_, index) => {
    file.reachHdu(index);
    const name = file.hdu.name.replace(/[/\p{Cc}]/gu, "_").replace(/^\.+$/, "_");
    return name || (index === 0 ? "PRIMARY" : `HDU${index}`);
  });
  return uniqueNames(names).map((name) => `/${name}`);
}

function indexOf(file: FitsFile, id: string): number {
  const [, name, version] = /^(.*),\s*(\d+)$/.exec(id) ?? [id, id];
  file.reachHdu(/^\s*\d+\s*$/.test(id) ? Number(id) : name.trim(), version === undefined ? undefined : Number(version));
  return file.currentHdu();
}

/** The HDU with the primary header. Compression moves a primary image, with its cards, to the first extension. */
function primaryIndex(file: FitsFile): number {
  if (file.hduCount() < 2) return 0;
  file.reachHdu(0);
  const isPlaceholder = isBare(file.hdu.header) && file.hdu.header.get("NAXIS") === 0;
  file.reachHdu(1);
  const { content, header } = file.hdu;
  return isPlaceholder && content.container !== undefined && header.isPrimary ? 1 : 0;
}

/** Bytes after the last HDU are allowed. If they hold the cards that start a header, an HDU has been lost to damage. */
async function findSkippedHdu(file: FitsFile): Promise<string[]> {
  file.reachHdu(file.hduCount() - 1);
  const { hdu } = file;
  const { source } = (hdu.stored as Stored).bytes.spans[0];
  const end = endOf(hdu);
  for (let at = end; at < source.size; at += SCANNED_BYTES) {
    const text = latin1Text(await readBytes(source, at, Math.min(SCANNED_BYTES, source.size - at)));
    if (/XTENSION= |BITPIX {2}= /.test(text))
      return [`the HDU after HDU ${hdu.index} does not start at byte ${end}, as it must`];
  }
  return [];
}

/** Opens a FITS file as a list of its HDUs. */
export async function openFits(source: Source, options: DataFileOptions): Promise<DataFile> {
  const file = await FitsFile.open(source, { ...options, mode: "read" });
  const paths = copyPaths(file);
  const items: Item[] = [];
  const itemAt = (index: number): Item => {
    items[index] ??= hduItem(file, index, paths[index], options.raw);
    return items[index];
  };
  const hdus = flatFile({
    format: "fits",
    name: file.filename(),
    items: () => paths.map((_, index) => itemAt(index)),
    find: (path) => itemAt(indexOf(file, path.slice(1))),
    close: () => file.close(),
  });
  return { ...hdus, headerPath: `/${primaryIndex(file)}`, verify: () => findSkippedHdu(file) };
}
