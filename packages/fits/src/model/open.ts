import { type DataFile, type DataFileOptions, flatFile, type Item, uniqueNames } from "ndvec/format";
import type { Source } from "ndvec/io";
import { FitsFile } from "../file.ts";
import { hduItem } from "./items.ts";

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

/** Opens a FITS file as a list of its HDUs. */
export async function openFits(source: Source, options: DataFileOptions): Promise<DataFile> {
  const file = await FitsFile.open(source, { ...options, mode: "read" });
  const paths = copyPaths(file);
  const items: Item[] = [];
  const itemAt = (index: number): Item => {
    items[index] ??= hduItem(file, index, paths[index], options.raw);
    return items[index];
  };
  return flatFile({
    format: "fits",
    name: file.filename(),
    items: () => paths.map((_, index) => itemAt(index)),
    find: (path) => itemAt(indexOf(file, path.slice(1))),
    close: () => file.close(),
  });
}
