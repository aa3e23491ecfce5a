import { type DType, NdError, type Shape } from "ndvec";
import type { CardValue, Entry } from "../header/card.ts";
import { composeHeader, mandatoryCards, type NewCard } from "../header/compose.ts";
import type { FitsHeader } from "../header/header.ts";
import { COLUMN_LABEL, COMPRESSION, isStructuralKey } from "../header/keywords.ts";
import { describesColumn } from "../table/column-keys.ts";
import { dtypeOfBitpix, STORED, storageOf } from "../values/bitpix.ts";

/** The cards by which some primary headers say that they have no random groups. */
const NO_GROUPS = new Map<string, CardValue>([
  ["GROUPS", false],
  ["PCOUNT", 0],
  ["GCOUNT", 1],
]);

interface ImageHeaderOptions {
  isPrimary: boolean;
  isCompressed?: boolean;
  /** Whether BITPIX and the scaling are taken from the base header, and not from the dtype. */
  keepFormat?: boolean;
}

/** Builds an image's header, keeping the cards of `base` that still apply. An empty shape gives an HDU without data. */
export function imageHeader(base: FitsHeader, shape: Shape, dtype: DType, options: ImageHeaderOptions): Entry[] {
  const { isPrimary, isCompressed, keepFormat } = options;
  const storage = storageOf(dtype === "bool" ? "uint8" : dtype);
  if (!storage) throw new NdError("unsupported", `a FITS image cannot hold ${dtype}; a table column can`);
  const stored = keepFormat && base.has("BITPIX") ? dtypeOfBitpix(base.get("BITPIX"), "BITPIX") : storage.stored;
  // If the header says nothing of the storage, the dtype decides BZERO.
  const baseGivesStorage = keepFormat && ["BITPIX", "BSCALE", "BZERO"].some((key) => base.has(key));
  const zero = baseGivesStorage ? undefined : storage.zero;
  const others: NewCard[] = [["EXTEND", isPrimary ? (base.has("SIMPLE") ? base.get("EXTEND") : true) : undefined]];
  if (zero !== undefined) others.push(["BSCALE", 1], ["BZERO", zero]);
  // An unsigned image is read with its blanks as ordinary values, not as NaN. So its BLANK card is still right when the
  // image is written back with the same BITPIX and BZERO.
  const keepsBlank =
    zero !== undefined && base.get("BITPIX") === STORED[stored].bitpix && Number(base.get("BZERO")) === Number(zero);
  const keep = (key: string): boolean => {
    if (key === "BSCALE" || key === "BZERO" || key === "BLANK")
      return Boolean(keepFormat) || (key === "BLANK" && keepsBlank);
    if (key === "BLOCKED") return isPrimary;
    if (NO_GROUPS.has(key) && keepFormat && isPrimary && base.has("SIMPLE"))
      return base.get(key) === NO_GROUPS.get(key);
    if (isStructuralKey(key) || (isCompressed && COMPRESSION.test(key))) return false;
    return !COLUMN_LABEL.test(key) && !describesColumn(key, base) && key !== "ZTABLE";
  };
  const mandatory = mandatoryCards(isPrimary ? undefined : "IMAGE", STORED[stored].bitpix, shape);
  return composeHeader(base.entries(), mandatory, others, keep);
}
