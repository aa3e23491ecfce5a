// What scripts rely on in the flags and in the JSON, where that names a format or differs from the shared model.
import { type ArrayItem, type DataFile, type Item, withShape } from "ndvec/format";

/** These formats are all `volume` in JSON, and their arrays always have a depth. */
const SLICE_FORMATS = new Set(["tiff", "png", "pnm", "bmp", "gif", "jpeg", "raw"]);

/** The flags that choose an item in one format only. */
export const OWN_FLAGS = [
  { flag: "hdu", format: "fits", title: "FITS" },
  { flag: "dataset", format: "hdf5", title: "HDF5" },
] as const;

export function isSlices({ format }: DataFile): boolean {
  return SLICE_FORMATS.has(format);
}

/** The field `format`. */
export function formatField(file: DataFile): string {
  return isSlices(file) ? "volume" : file.format;
}

/** The fields that say which item is meant. */
export function placeFields(file: DataFile, { path }: Item): { hdu?: number; path?: string } {
  if (file.format === "fits") return { hdu: Number(path.slice(1)) };
  return isSlices(file) && path === "/data" ? {} : { path };
}

/** The field `kind`. */
export function kindField(file: DataFile, { kind }: Item): string {
  return file.format === "fits" && kind === "group" ? "empty" : kind;
}

/** The words of a command line that choose an item. */
export function flagFor(file: DataFile, item: Item): string {
  const flag = OWN_FLAGS.find(({ format }) => format === file.format)?.flag ?? "item";
  return `--${flag} ${placeFields(file, item).hdu ?? item.path}`;
}

export function isLoneImage(file: DataFile, item: Item): item is ArrayItem {
  return isSlices(file) && item.kind === "array" && item.axes[0]?.name === "y";
}

/** An item as the commands show it and `--region` counts it: a lone image is a volume of depth 1. */
export function withDepth<T extends Item>(file: DataFile, item: T): T {
  return isLoneImage(file, item) ? (withShape(item, [1, ...item.shape], [{ name: "z" }, ...item.axes]) as T) : item;
}
