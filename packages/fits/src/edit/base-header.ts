import { NdError } from "ndvec";
import type { Context } from "../data/content.ts";
import type { Hdu } from "../hdu/hdu.ts";
import { type Entry, holdsReal, isCommentary } from "../header/card.ts";
import { formatCards } from "../header/format-card.ts";
import { FitsHeader } from "../header/header.ts";
import { parseCards } from "../header/parse-card.ts";
import { decodeText, quoted } from "../text.ts";

/** Rewrites a flawed card as legal cards. A byte that is not ASCII becomes `?`, as it does in other readers. */
function repairCard({ image }: Entry): Entry[] {
  const text = image.replace(/[\x80-\xff]/g, "?").replace(/[^ -~]/g, " ");
  return parseCards(text).flatMap((entry) => {
    const { key, value, comment } = entry.card;
    if (!entry.flaw) return entry;
    try {
      if (isCommentary(key) || entry.image.includes("=")) return formatCards(key, value, comment, holdsReal(entry));
    } catch {
      // No legal card has this key, so the text is kept as a comment.
    }
    return formatCards("COMMENT", entry.image.trimEnd());
  });
}

/**
 * The header that a write starts from. If the caller gives one, its flawed cards are repaired. Otherwise it is the
 * HDU's own header, or an empty one if there is no HDU.
 */
export function baseHeader(hdu: Hdu | undefined, given: FitsHeader | undefined, context: Context): FitsHeader {
  if (given === undefined) return hdu && !hdu.fault ? hdu.header : new FitsHeader();
  if (!(given instanceof FitsHeader)) {
    throw new NdError("invalid-argument", "header must be a FitsHeader; new FitsHeader({ KEY: value }) makes one");
  }
  const entries = given.entries().flatMap((entry) => {
    if (!entry.flaw) return entry;
    context.warn(`the card ${quoted(decodeText(entry.image).trimEnd())} was rewritten, since ${entry.flaw}`);
    return repairCard(entry);
  });
  return new FitsHeader().load(entries);
}

/** A context that drops warnings, for parsing a header that is not written yet. */
export function withoutWarnings({ where, limits }: Context): Context {
  return { where, limits, warn() {} };
}
