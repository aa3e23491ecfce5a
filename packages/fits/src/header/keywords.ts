import { NdError } from "ndvec";
import { quoted } from "../text.ts";
import { cardKey } from "./format-card.ts";
import type { FitsHeader } from "./header.ts";

/** The keywords whose place is fixed, at the start of a header. */
export const MANDATORY = /^(SIMPLE|XTENSION|BITPIX|NAXIS\d*|[PG]COUNT|GROUPS|TFIELDS)$/;
/** The keywords that say how values are stored. */
const STORAGE = /^(BSCALE|BZERO|BLANK|THEAP|(T(FORM|BCOL|SCAL|ZERO|NULL|DIM)|PSCAL|PZERO)\d+)$/;
/** The keywords that give a column's name or unit. */
export const COLUMN_LABEL = /^([TP]TYPE|TUNIT)\d+$/;
/** The keywords that describe the binary table in which a compressed image is stored (section 10.1). */
export const COMPRESSION =
  /^(Z(IMAGE|CMPTYPE|BITPIX|NAXIS\d*|(TILE|NAME|VAL)\d+|MASKCMP|SIMPLE|TENSION|EXTEND|BLOCKED|[PG]COUNT|HECKSUM|DATASUM|QUANTIZ|DITHER0|SCALE|ZERO|BLANK)|(TTYPE|TUNIT)\d+)$/;
/** The keywords that describe the binary table in which a compressed table is stored (section 10.3). */
export const TABLE_COMPRESSION = /^Z(TABLE|TILELEN|NAXIS[12]|PCOUNT|THEAP|HECKSUM|DATASUM|(FORM|CTYP)\d+)$/;

/** Whether a keyword describes an HDU's compression. `container` is undefined if the HDU is not compressed. */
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

function throwInvalid(header: FitsHeader, key: string, wanted: string): never {
  const found = header.has(key) ? `is ${quoted(header.get(key))}, not ${wanted}` : "is missing";
  throw new NdError("malformed", `${key} ${found}`);
}

/** Reads a keyword whose value is a whole number, 0 or more. Throws if it is missing and there is no fallback. */
export function countOf(header: FitsHeader, key: string, fallback?: number): number {
  const value = header.get(key) ?? fallback;
  return Number.isSafeInteger(value) && (value as number) >= 0
    ? (value as number)
    : throwInvalid(header, key, "a count");
}

/** Reads an optional numeric keyword. A number in quotes is accepted, since some programs write it so. */
export function numberOf(header: FitsHeader, key: string): number | bigint | undefined {
  const value = header.get(key);
  if (value === undefined || value === "") return undefined;
  if (typeof value === "bigint" && Number.isFinite(Number(value))) return value;
  const number = typeof value === "string" ? Number(value) : value;
  return Number.isFinite(number) ? (number as number) : throwInvalid(header, key, "a number");
}

/** Reads a keyword as text. A missing keyword gives the empty string. */
export function textOf(header: FitsHeader, key: string): string {
  const value = header.get(key);
  return value === undefined || typeof value === "object" ? "" : String(value);
}
