import type { Format } from "ndvec/format";

const ZIP_START = [0x50, 0x4b];

/**
 * Zarr as a {@link Format}. It reads versions 2 and 3 and OME-Zarr. Put it before the formats that take any folder.
 *
 * @example
 * ```ts
 * const file = await open("run.zarr", { formats: [zarrFormat] });
 * ```
 */
export const zarrFormat: Format = {
  name: "zarr",
  extensions: [".zarr", ".zarr.zip"],
  detect: async (head, source) =>
    ZIP_START.every((byte, i) => head[i] === byte) && (await import("./detect.ts")).isZippedStore(source),
  detectSet: async (source, options) => (await import("./detect.ts")).isStore(source, options),
  open: async (source, options) => (await import("../read.ts")).openZarr(source, options),
  create: async (target, options) => (await import("../writing/writer.ts")).createStore(target, options, false),
  copiesOwnItems: true,
  takes: ["zarrVersion", "share"],
};

/** The {@link Format} that writes one array as an OME-Zarr image, with a pyramid. {@link zarrFormat} reads the result. */
export const omeZarrFormat: Format = {
  ...zarrFormat,
  name: "ome-zarr",
  readAs: "zarr",
  extensions: [".ome.zarr", ".ome.zarr.zip"],
  detect: () => false,
  detectSet: undefined,
  create: async (target, options) => (await import("../writing/writer.ts")).createStore(target, options, true),
  holdsOneArray: true,
  axisOrder: ["t", "c", "z", "y", "x"],
};
