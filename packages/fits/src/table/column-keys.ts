import type { Entry } from "../header/card.ts";
import { renameCard } from "../header/compose.ts";
import type { FitsHeader } from "../header/header.ts";
import { textOf } from "../header/keywords.ts";

/** The commonest keywords that describe column n. They mean nothing else, in any kind of header. */
const COMMON_COLUMN_KEY = /^(T(?:DISP|[LD]MIN|[LD]MAX|CTYP|CUNI|CRPX|CRVL|CDLT|CROT|RPOS|COMM|UCD|UTYP))(\d+)()$/;

/**
 * Every keyword that describes a column, other than those for its name and storage. They come from section 7.3.2,
 * tables 22 and 35, and the registered conventions. A pattern's groups alternate between text and a column number.
 */
const COLUMN_KEYS = [
  COMMON_COLUMN_KEY,
  /^(T(?:DOC|DESC|DBIN|BUCD|XTYP|RDIR)|FZALG)(\d+)()$/,
  // These give world coordinates for a pixel list (T) or for an axis of a column's arrays (a digit). A final letter
  // names an alternate coordinate system.
  /^([T1-9]C(?:TYP?|UNI?|RVL?|DLT|DE|RPX?|ROT|NAM?|RDE?|SYE?|ZPH?|PER|PR))(\d+)([A-Z]?)$/,
  /^([1-9]{2}(?:PC|CD))(\d+)([A-Z]?)$/,
  /^([T1-9]P?[VS])(\d+)(_(?:\d+|X)[A-Z]?)$/,
  // A matrix element of a pixel list names two columns.
  /^(T(?:PC?|CD?))(\d+)(_)(\d+)([A-Z]?)$/,
  /^(TWCS|WCAX|WCS[NTX]|LONP|LATP|EQUI|RADE|RFRQ|RWAV|SPEC|SOBS|SSRC|VSYS|ZSOU|VANG)(\d+)([A-Z]?)$/,
  /^(OBSG[XYZLBH]|MJDOB|MJDA|DAVG|DOBS)(\d+)()$/,
];

/** The keywords that name column n and say how it is stored. */
const COLUMN_STORAGE = /^(T(?:TYPE|UNIT|FORM|BCOL|SCAL|ZERO|NULL|DIM))(\d+)$/;

/** Rules that shorten a keyword to its other standard spelling, which leaves room for a longer column number. */
const SHORT_STEMS: [RegExp, string][] = [
  [/^T([PC])[CD](?=\d)/, "T$1"],
  [/^([T1-9])P([VS])/, "$1$2"],
  [/^([T1-9]C(?:TY|UN|RV|RP|NA|RD|SY|ZP))[A-Z](?=\d)/, "$1"],
  [/^([T1-9]C)DLT/, "$1DE"],
];

/** Splits a key that describes a column of `header` into parts. Those at odd indices are column numbers. */
function splitColumnKey(key: string, header: FitsHeader): string[] | undefined {
  const parts = COLUMN_KEYS.find((pattern) => pattern.test(key))?.exec(key);
  if (!parts) return undefined;
  // A key such as SPEC1 can mean something else where the header has no such column.
  const isColumn =
    COMMON_COLUMN_KEY.test(key) || ["TTYPE", "TFORM"].some((stem) => header.has(stem + Number(parts[2])));
  return isColumn ? parts.slice(1) : undefined;
}

/** Whether a key describes one of the columns of `header`, as TDISP3 or 1CTYP4 do. */
export function describesColumn(key: string, header: FitsHeader): boolean {
  return splitColumnKey(key, header) !== undefined;
}

/**
 * Adapts the header of another table to the columns `names`. The keywords that describe a column get the number that
 * the column of that name has now, or are dropped if there is none.
 */
export function renumberColumnsByName(base: FitsHeader, names: string[], warn: (message: string) => void): Entry[] {
  const upper = names.map((name) => name.toUpperCase());
  const newNumberOf = (n: number): number => {
    const name = textOf(base, `TTYPE${n}`);
    if (name === "") return n <= names.length ? n : 0;
    if (name === names[n - 1]) return n;
    // An exact name wins over one that differs in letter case, unless that one is another column's own.
    const exact = names.indexOf(name);
    const caseless = upper.indexOf(name.toUpperCase());
    const isTaken = (): boolean => base.cards.some(({ key, value }) => /^TTYPE/.test(key) && value === names[caseless]);
    return 1 + (exact >= 0 || caseless < 0 || isTaken() ? exact : caseless);
  };
  return renumberColumns(base, newNumberOf, warn);
}

/**
 * Returns a header's cards with the keywords of column n renumbered to `newNumberOf(n)`, or dropped if that is 0. With
 * `withStorage`, this includes TTYPEn, TFORMn and the like.
 */
export function renumberColumns(
  base: FitsHeader,
  newNumberOf: (n: number) => number,
  warn: (message: string) => void,
  { withStorage = false } = {},
): Entry[] {
  return base.entries().flatMap((entry) => {
    const storage = withStorage ? COLUMN_STORAGE.exec(entry.card.key)?.slice(1) : undefined;
    const parts = storage ?? splitColumnKey(entry.card.key, base);
    if (!parts) return entry;
    const moved = parts.map((part, i) => (i % 2 === 1 ? newNumberOf(Number(part)) : part));
    if (moved.includes(0)) return [];
    let key = moved.join("");
    for (const [long, short] of SHORT_STEMS) if (key.length > 8) key = key.replace(long, short);
    if (key.length <= 8) return key === entry.card.key ? entry : renameCard(entry, key);
    warn(`${entry.card.key} is left out: with its column's new number it would be ${key}, which is too long`);
    return [];
  });
}

/** Whether a TDISP suits a TFORM (table 20). A column can have changed its type since the header was written. */
export function displaySuitsFormat(tdisp: string, tform: string): boolean {
  const letter = /[LBIJKAEDCM]/.exec(tform)?.[0] ?? "";
  const allowed = letter === "A" || letter === "L" ? letter : "EDCM".includes(letter) ? "FEDG" : "IBOZFEDG";
  return `${allowed}G`.includes(tdisp.trim().charAt(0).toUpperCase());
}
