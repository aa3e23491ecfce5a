// The entry `@x/volume/format`. All but the table of file types loads on first use.
import type { Format } from "ndvec/format";
import { FILE_TYPES } from "../file-types/table.ts";
import type { FileType } from "../image/contract.ts";
import type { ScanCodec } from "../scan/contract.ts";

function scanFormat(name: FileType, loadScan: () => Promise<ScanCodec>): Partial<Format> {
  return {
    detectSet: async (source, options) => (await import("./scan-file.ts")).detectSet(name, source, options),
    openDetected: async (bytes, source, options) =>
      (await import("./scan-file.ts")).openDetected(name, bytes, source, options),
    openGzipped: async (source, options) => (await import("./scan-file.ts")).openGzipped(name, source, options),
    declaredBytes: async (start, options) => (await import("../import/declared-size.ts")).declaredBytes(start, options),
    create: async (target, options) => (await import("./scan-writer.ts")).create(name, target, options),
    async ownAttributes() {
      const codec = await loadScan();
      return {
        restore: (item) => item,
        cut: (attributes, cuts, { array, onLoss }) =>
          array ? codec.cut(attributes, cuts, { array, onLoss }) : attributes,
      };
    },
  };
}

function slicesFormat(name: FileType): Partial<Format> {
  return {
    writesSeries: true,
    needsPath: name === "raw",
    mapsRange: true,
    copiesOwnItems: true,
    axisOrder: ["t", "z", "y", "x", "c"],
    detectSet: async (source, options) => (await import("./open.ts")).detectSet(name, source, options),
    create: async (target, options) => (await import("./writer.ts")).create(name, target, options),
  };
}

function formatOf(name: FileType): Format {
  const { extensions, starts, loadScan } = FILE_TYPES[name];
  return {
    name,
    extensions,
    holdsOneArray: true,
    isBottomUp: name === "mrc",
    detect: (head) => starts?.(String.fromCharCode(...head)) ?? false,
    open: async (source, options) => (await import("./open.ts")).open(source, options),
    ...(loadScan ? scanFormat(name, loadScan) : slicesFormat(name)),
  };
}

/**
 * One format for each file type. A file holds the array `/data`. In `tiff`, `png`, `pnm`, `bmp`, `gif`, `jpeg` and `raw`
 * its axes are `[t, z, y, x, c]` without those of extent 1 other than y and x, and in `nifti`, `mrc`, `nrrd` and
 * `metaimage` they are as stored. These formats take any folder or list, so put a format of other folders before them.
 *
 * @example
 * ```ts
 * const file = await open("cells.ome.tif", { formats: volumeFormats });
 * ```
 */
export const volumeFormats: readonly Format[] = Object.freeze((Object.keys(FILE_TYPES) as FileType[]).map(formatOf));
