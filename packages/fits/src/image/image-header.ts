import { type DType, NdError, type Shape } from "ndvec";
import type { CardValue, Entry } from "../header/card.ts";
import { composeHeader, mandatoryCards, type NewCard } from "../header/compose.ts";
import type { FitsHeader } from "../header/header.ts";
import { COLUMN_LABEL, COMPRESSION, isStructuralKey } from "../header/keywords.ts";
import { isColumnNote } from "../table/column-keys.ts";
import { dtypeOfBitpix, STORED, storageOf } from "../values/bitpix.ts";

const NO_GROUPS = new Map<string, CardValue>([
  ["GROUPS", false],
  ["PCOUNT", 0],
  ["GCOUNT", 1],
]);

export interface ImageForm {
  isPrimary: boolean;
  isCompressed?: boolean;
  /** Whether BITPIX and the scaling are the base header's. */
  keepFormat?: boolean;
}

/** The header for an image, with the cards of `base` that still apply. An empty shape gives an HDU without data. */
export function imageHeader(base: FitsHeader, shape: Shape, dtype: DType, form: ImageForm): Entry[] {
  const { isPrimary, isCompressed, keepFormat } = form;
  const storage = storageOf(dtype === "bool" ? "uint8" : dtype);
  if (!storage) throw new NdError("unsupported", `a FITS image cannot hold ${dtype}; a table column can`);
  const stored = keepFormat && base.has("BITPIX") ? dtypeOfBitpix(base.get("BITPIX"), "BITPIX") : storage.stored;
  // If the header says nothing of the storage, the dtype decides BZERO.
  const isDescribed = keepFormat && ["BITPIX", "BSCALE", "BZERO"].some((key) => base.has(key));
  const zero = isDescribed ? undefined : storage.zero;
  const others: NewCard[] = [["EXTEND", isPrimary ? (base.has("SIMPLE") ? base.get("EXTEND") : true) : undefined]];
  if (zero !== undefined) others.push(["BSCALE", 1], ["BZERO", zero]);
  // The blanks of an unsigned image are ordinary values to us, so its BLANK still holds for the same kind of image.
  const keepsBlank =
    zero !== undefined && base.get("BITPIX") === STORED[stored].bitpix && Number(base.get("BZERO")) === Number(zero);
  const keep = (key: string): boolean => {
    if (key === "BSCALE" || key === "BZERO" || key === "BLANK")
      return Boolean(keepFormat) || (key === "BLANK" && keepsBlank);
    if (key === "BLOCKED") return isPrimary;
    // Some primary headers say that they have no groups.
    if (NO_GROUPS.has(key) && keepFormat && isPrimary && base.has("SIMPLE"))
      return base.get(key) === NO_GROUPS.get(key);
    if (isStructuralKey(key) || (isCompressed && COMPRESSION.test(key))) return false;
    return !COLUMN_LABEL.test(key) && !isColumnNote(key, base) && key !== "ZTABLE";
  };
  const first = mandatoryCards(isPrimary ? undefined : "IMAGE", STORED[stored].bitpix, shape);
  return composeHeader(base.entries(), first, others, keep);
}
