import type { Format } from "ndvec/format";
import type { Source } from "ndvec/io";
import { isFits } from "../signature.ts";

/**
 * FITS as a {@link Format}. The path of an HDU is its number, its EXTNAME, or `EXTNAME,EXTVER`.
 *
 * @example
 * ```ts
 * const file = await open("m13.fits", { formats: [fitsFormat] });
 * ```
 */
export const fitsFormat: Format = {
  name: "fits",
  extensions: [".fits", ".fit", ".fts", ".fits.gz", ".fit.gz", ".fts.gz", ".fits.fz", ".fz"],
  copiesOwnItems: true,
  isBottomUp: true,
  takes: ["quantize"],
  detect: (_head, source) => isFits(source),
  open: async (source, options) => (await import("./open.ts")).openFits(source as Source, options),
  create: async (target, options) => (await import("./writer.ts")).createFits(target, options),
  edit: async (target, edits, options) => (await import("./edit-cards.ts")).editCards(target, edits, options),
  ownAttributes: () => import("./carried.ts"),
};
