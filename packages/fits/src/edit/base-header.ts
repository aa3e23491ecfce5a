import { NdError } from "ndvec";
import type { Context } from "../data/content.ts";
import type { Hdu } from "../hdu/hdu.ts";
import { FitsHeader } from "../header/header.ts";
import { repairCard } from "../header/repair-card.ts";
import { quoted, readable } from "../text.ts";

/** The cards that new data starts from: those of the HDU as they are, or the caller's, made legal. */
export function baseHeader(hdu: Hdu | undefined, given: FitsHeader | undefined, context: Context): FitsHeader {
  if (given === undefined) return hdu && !hdu.fault ? hdu.header : new FitsHeader();
  if (!(given instanceof FitsHeader)) {
    throw new NdError("invalid-argument", "header must be a FitsHeader; new FitsHeader({ KEY: value }) makes one");
  }
  const entries = given.entries().flatMap((entry) => {
    if (!entry.flaw) return entry;
    context.warn(`the card ${quoted(readable(entry.image).trimEnd())} was rewritten, since ${entry.flaw}`);
    return repairCard(entry);
  });
  return new FitsHeader().load(entries);
}

/** A context for looking at a header that is not written yet. */
export function quiet({ where, limits }: Context): Context {
  return { where, limits, warn() {} };
}
