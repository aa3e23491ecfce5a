import { NdError } from "ndvec";
import { quoted } from "../text.ts";
import { cardKey } from "./format-card.ts";
import type { FitsHeader } from "./header.ts";

/** The keywords whose place is fixed, at the start of a header. */
export const MANDATORY = /^(SIMPLE|XTENSION|BITPIX|NAXIS\d*|[PG]COUNT|GROUPS|TFIELDS)$/;
/** The keywords that say how values are stored. */
export const STORAGE = /^(BSCALE|BZERO|BLANK|THEAP|(T(FORM|BCOL|SCAL|ZERO|NULL|DIM)|PSCAL|PZERO)\d+)$/;
export const COLUMN_LABEL = /^([TP]TYPE|TUNIT)\d+$/;
/** The keywords of the table that holds a compressed image (section 10.1), beside the structural ones. */
export const COMPRESSION =
  /^(Z(IMAGE|CMPTYPE|BITPIX|NAXIS\d*|(TILE|NAME|VAL)\d+|MASKCMP|SIMPLE|TENSION|EXTEND|BLOCKED|[PG]COUNT|HECKSUM|DATASUM|QUANTIZ|DITHER0|SCALE|ZERO|BLANK)|(TTYPE|TUNIT)\d+)$/;
/** The keywords of the table that holds a compressed table (section 10.3). */
export const TABLE_COMPRESSION = /^Z(TABLE|TILELEN|NAXIS[12]|PCOUNT|THEAP|HECKSUM|DATASUM|(FORM|CTYP)\d+)$/;

/** Whether a keyword belongs to the compression of an HDU. `container` is undefined if that is not compressed. */
export function isCompressionKey(key: string, container: FitsHeader | undefined): boolean {
  return container !== undefined && (container.has("ZIMAGE") ? COMPRESSION : TABLE_COMPRESSION).test(key);
}

/**
 * Whether a keyword describes how the data is laid out or scaled, such as NAXIS1, BZERO or TFORM3. A writer makes these
 * from the data, whatever the header that it is given says.
 */
export function isStructuralKey(key: string): boolean {
  const name = cardKey(key).toUpperCase();
  return MANDATORY.test(name) || STORAGE.test(name) || name === "EXTEND" || name === "ZIMAGE";
}

function invalid(header: FitsHeader, key: string, wanted: string): never {
  const found = header.has(key) ? `is ${quoted(header.get(key))}, not ${wanted}` : "is missing";
  throw new NdError("malformed", `${key} ${found}`);
}

/** A keyword that counts something. Without a fallback it must be there. */
export function countOf(header: FitsHeader, key: string, fallback?: number): number {
  const value = header.get(key) ?? fallback;
  return Number.isSafeInteger(value) && (value as number) >= 0 ? (value as number) : invalid(header, key, "a count");
}

/** A numeric keyword, if it is there. Some programs put the number in quotes. */
export function numberOf(header: FitsHeader, key: string): number | bigint | undefined {
  const value = header.get(key);
  if (value === undefined || value === "") return undefined;
  if (typeof value === "bigint" && Number.isFinite(Number(value))) return value;
  const number = typeof value === "string" ? Number(value) : value;
  return Number.isFinite(number) ? (number as number) : invalid(header, key, "a number");
}

/** A keyword as text, or the empty string. */
export function textOf(header: FitsHeader, key: string): string {
  const value = header.get(key);
  return value === undefined || typeof value === "object" ? "" : String(value);
}
