import type { Format } from "ndvec/format";
import type { Source } from "ndvec/io";
import { isHdf5 } from "../structures/signature.ts";

/**
 * HDF5 as a {@link Format}.
 *
 * @example
 * ```ts
 * const file = await open("run.h5", { formats: [hdf5Format] });
 * ```
 */
export const hdf5Format: Format = {
  name: "hdf5",
  extensions: [".h5", ".hdf5", ".hdf", ".he5", ".nxs", ".nc", ".nc4", ".mat"],
  copiesOwnItems: true,
  detect: (_head, source) => isHdf5(source),
  open: async (source, options) => (await import("./open.ts")).openHdf5(source as Source, options),
  create: async (target, options) => (await import("./writer.ts")).createHdf5(target, options),
  edit: async (target, edits, options) => (await import("./edit.ts")).editHdf5(target, edits, options),
};
