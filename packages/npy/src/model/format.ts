import type { Format } from "ndvec/format";
import type { Source } from "ndvec/io";
import { isNpy, isNpz } from "../signature.ts";

const open: Format["open"] = async (source, options) => (await import("../read.ts")).openNpy(source as Source, options);

/**
 * NumPy's file of one array, which may be structured, as a {@link Format}.
 *
 * @example
 * ```ts
 * const file = await open("mask.npy", { formats: [npyFormat, npzFormat] });
 * ```
 */
export const npyFormat: Format = {
  name: "npy",
  extensions: [".npy"],
  detect: isNpy,
  open,
  create: async (target, options) => (await import("./writer.ts")).createNpy(target, options),
  declaredBytes: async (start, options) => (await import("../read.ts")).declaredBytes(start, options),
  holdsOneArray: true,
  holdsOneTable: true,
  copiesOwnItems: true,
};

/** NumPy's archive of named arrays as a {@link Format}. */
export const npzFormat: Format = {
  name: "npz",
  extensions: [".npz"],
  detect: (head, source) => isNpz(head, source.name),
  open,
  create: async (target, options) => (await import("./writer.ts")).createNpz(target, options),
  copiesOwnItems: true,
};
