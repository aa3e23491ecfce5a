// The entry `@x/volume/format`. All but the table of file types loads on first use.
import type { Format } from "ndvec/format";
import { FILE_TYPES } from "../file-types/table.ts";
import type { FileType } from "../image/contract.ts";

function formatOf(name: FileType): Format {
  const { extensions, starts } = FILE_TYPES[name];
  return {
    name,
    extensions,
    holdsOneArray: true,
    writesSeries: true,
    mapsRange: true,
    copiesOwnItems: true,
    axisOrder: ["t", "z", "y", "x", "c"],
    detect: (head) => starts?.(String.fromCharCode(...head)) ?? false,
    detectSet: async (source, options) => (await import("./open.ts")).detectSet(name, source, options),
    open: async (source, options) => (await import("./open.ts")).open(source, options),
    create: async (target, options) => (await import("./writer.ts")).create(name, target, options),
  };
}

/**
 * One format for each file type: `tiff`, `png`, `pnm`, `bmp`, `gif`, `jpeg` and `raw`. A file holds the array `/data`,
 * whose axes are `[t, z, y, x, c]` without those of extent 1 other than y and x. Each format takes any folder or list,
 * so put a format of other folders before them.
 *
 * @example
 * ```ts
 * const file = await open("cells.ome.tif", { formats: volumeFormats });
 * ```
 */
export const volumeFormats: readonly Format[] = Object.freeze((Object.keys(FILE_TYPES) as FileType[]).map(formatOf));
