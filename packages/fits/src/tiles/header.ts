import { NdError } from "ndvec";
import { BLANK, type Entry } from "../header/card.ts";
import { renameCard } from "../header/compose.ts";
import { formatCards } from "../header/format-card.ts";
import { FitsHeader } from "../header/header.ts";
import { COMPRESSION, countOf, isStructuralKey, MANDATORY, numberOf, textOf } from "../header/keywords.ts";
import type { Field, TableLayout } from "../table/layout.ts";
import type { StoredDType } from "../values/bitpix.ts";

// A compressed image is stored in a binary table, its container (section 10.1). The container's header keeps the
// image's mandatory keywords under these names.
const RENAMED_KEY = /^Z(SIMPLE|TENSION|BITPIX|NAXIS\d*|[PG]COUNT|EXTEND|BLOCKED)$/;
const SCALING = /^(BSCALE|BZERO|BLANK)$/;
/** These keywords of the container are also shown in the image's header, as they are in astropy. */
const IN_BOTH_HEADERS = /^Z(BLANK|DITHER0|SCALE|ZERO)$/;
const DEFAULT_NAME = "COMPRESSED_IMAGE";

/** The name that a keyword of the image has in the container, or undefined if it is not renamed. */
export function containerKey(key: string): string | undefined {
  const renamed = key === "XTENSION" ? "ZTENSION" : `Z${key}`;
  return RENAMED_KEY.test(renamed) ? renamed : undefined;
}

/**
 * Splits the stored header of a compressed image in two. `header` is changed into the header that the uncompressed
 * image would have, and the cards that describe the container are returned.
 */
export function splitCompressedHeader(header: FitsHeader): FitsHeader {
  const containerCards: Entry[] = [];
  const rest: Entry[] = [];
  const renamedCards = new Map<string, Entry>();
  for (const entry of header.entries()) {
    const { key, value } = entry.card;
    const isOfContainer = (isStructuralKey(key) && !SCALING.test(key)) || COMPRESSION.test(key);
    (isOfContainer || (key === "EXTNAME" && value === DEFAULT_NAME) ? containerCards : rest).push(entry);
    if (IN_BOTH_HEADERS.test(key)) rest.push(entry);
    if (RENAMED_KEY.test(key) && !renamedCards.has(key)) renamedCards.set(key, entry);
  }
  const restore = (key: string, fallback?: string | number): Entry[] => {
    const entry = renamedCards.get(containerKey(key) as string);
    return entry ? [renameCard(entry, key)] : fallback === undefined ? [] : formatCards(key, fallback);
  };
  const axes = [...renamedCards.keys()].filter((key) => /\d$/.test(key)).map((key) => key.slice(1));
  const sizes = ["BITPIX", "NAXIS", ...axes.sort((a, b) => Number(a.slice(5)) - Number(b.slice(5)))].flatMap((key) =>
    restore(key),
  );
  const first = renamedCards.has("ZSIMPLE")
    ? [restore("SIMPLE"), sizes, restore("EXTEND"), restore("BLOCKED")]
    : [formatCards("XTENSION", "IMAGE"), sizes, restore("PCOUNT", 0), restore("GCOUNT", 1)];
  if (renamedCards.get("ZTENSION")?.card.value === "IMAGE" && !renamedCards.has("ZSIMPLE"))
    first[0] = restore("XTENSION");

  // An integer image may give its null value as ZBLANK alone, so BLANK is made from that.
  const bitpix = header.get("ZBITPIX");
  const blank = header.get("ZBLANK");
  if (typeof bitpix === "number" && bitpix > 0 && Number.isInteger(blank) && !header.has("BLANK")) {
    first.push(formatCards("BLANK", blank));
  }
  header.load([...first.flat(), ...rest]);
  return new FitsHeader().load(containerCards);
}

/** Undoes {@link splitCompressedHeader}, and returns the cards as they are stored in the file. */
export function joinCompressedHeader(container: FitsHeader, image: readonly Entry[]): Entry[] {
  const own = image.filter(
    ({ card }) => !MANDATORY.test(card.key) && !containerKey(card.key) && !IN_BOTH_HEADERS.test(card.key),
  );
  const isNamed = own.some(({ card }) => card.key === "EXTNAME");
  // ZHECKSUM is dropped, since it covers the image's header, which has changed.
  const isKept = (entry: Entry): boolean =>
    entry !== BLANK && entry.card.key !== "ZHECKSUM" && !(isNamed && entry.card.key === "EXTNAME");
  return [...container.entries().filter(isKept), ...own];
}

/** What the table of a compressed image says of its tiles (section 10.1). */
export interface TileLayout {
  /** The compression algorithm, ZCMPTYPE. */
  codec: string;
  shape: number[];
  table: TableLayout;
  /** The table's columns, by their names in upper case. */
  columns: Map<string, Field>;
  /** The parameters that ZNAMEn and ZVALn give, and ZSCALE, ZZERO and ZBLANK where they are keywords. */
  values: Map<string, number>;
  isQuantized: boolean;
  /** Whether each tile gives its own null value. */
  hasBlankColumn: boolean;
  /** The quantization method, ZQUANTIZ. */
  method: string;
  seed: number;
}

/** Reads the tiling from the container's header, and checks that its table has one row for each tile. */
export function tileLayout(header: FitsHeader, table: TableLayout, image: number[], stored: StoredDType): TileLayout {
  const shape = image.map((extent, axis) => {
    const n = image.length - axis;
    const edge = countOf(header, `ZTILE${n}`, n === 1 ? extent : 1);
    if (edge === 0 && extent > 0) throw new NdError("malformed", `ZTILE${n} is 0`);
    return Math.max(1, Math.min(edge, extent));
  });
  const count = image.reduce((product, extent, axis) => product * Math.ceil(extent / shape[axis]), 1);
  if (count !== table.rowCount)
    throw new NdError("malformed", `the image has ${count} tiles, and its table ${table.rowCount} rows`);

  const values = new Map<string, number>();
  for (let n = 1; header.has(`ZNAME${n}`); n++) {
    const value = header.get(`ZVAL${n}`);
    if (typeof value !== "object") values.set(textOf(header, `ZNAME${n}`).trim().toUpperCase(), Number(value));
  }
  for (const key of ["ZSCALE", "ZZERO", "ZBLANK"]) {
    const value = numberOf(header, key);
    if (value !== undefined) values.set(key, Number(value));
  }
  const columns = new Map(table.fields.map((field) => [field.name.trim().toUpperCase(), field]));
  const name = textOf(header, "ZCMPTYPE").trim().toUpperCase();
  const method = textOf(header, "ZQUANTIZ").trim().toUpperCase();
  const isQuantized =
    stored.startsWith("float") && method !== "NONE" && (columns.has("ZSCALE") || values.has("ZSCALE"));
  // With SUBTRACTIVE_DITHER_2, CFITSIO writes RICE_ONE, so that older versions refuse a file that they would misread.
  const codec = name === "RICE_ONE" ? "RICE_1" : name;
  const seed = countOf(header, "ZDITHER0", 1);
  return { codec, shape, table, columns, values, isQuantized, hasBlankColumn: columns.has("ZBLANK"), method, seed };
}
