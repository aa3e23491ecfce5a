// What a primary header says of the other HDUs of its file.
import { FitsHeader } from "../header/header.ts";
import { isStructuralKey } from "../header/keywords.ts";

/** Keywords that tell of the primary HDU itself. Appendix K of the FITS Standard 4.0 lets the others be inherited. */
const NOT_INHERITED = /^(|COMMENT|HISTORY|CHECKSUM|DATASUM|EXTNAME|EXTVER|EXTLEVEL|NEXTEND|INHERIT|BLOCKED)$/;

/** CFITSIO starts each file with two comments that cite the standard. */
const CITATION = /FITS \(Flexible Image Transport System\) format is defined|bibcode: 2001A&A\.\.\.376\.\.359H/;

/** Whether a header says nothing but that its HDU is there. */
export function isBare(header: FitsHeader): boolean {
  return header.cards.every(({ key, value }) => {
    if (key === "COMMENT") return CITATION.test(String(value));
    return key === "" ? value === "" : isStructuralKey(key) || key === "CHECKSUM" || key === "DATASUM";
  });
}

/** The header of an extension with the cards that it inherits from the primary, if it has INHERIT = T. */
export function withInherited(own: FitsHeader, primary: FitsHeader): FitsHeader | undefined {
  if (own.get("INHERIT") !== true) return undefined;
  const inherited = primary
    .entries()
    .filter(({ card: { key } }) => !NOT_INHERITED.test(key) && !isStructuralKey(key) && !own.has(key));
  const kept = own
    .entries()
    .slice(0, own.cards.length)
    .filter(({ card }) => card.key !== "INHERIT");
  return new FitsHeader().load([...kept, ...inherited]);
}
