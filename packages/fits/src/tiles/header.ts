import { NdError } from "ndvec";
import { BLANK, type Entry } from "../header/card.ts";
import { renamed } from "../header/compose.ts";
import { formatCards } from "../header/format-card.ts";
import { FitsHeader } from "../header/header.ts";
import { COMPRESSION, countOf, isStructuralKey, MANDATORY, numberOf, textOf } from "../header/keywords.ts";
import type { Field, TableLayout } from "../table/layout.ts";
import type { StoredDType } from "../values/bitpix.ts";

// Section 10.1: the table keeps the image's mandatory keywords under other names.
const KEPT = /^Z(SIMPLE|TENSION|BITPIX|NAXIS\d*|[PG]COUNT|EXTEND|BLOCKED)$/;
const SCALING = /^(BSCALE|BZERO|BLANK)$/;
/** Keywords of the table that show in the image's header too, as they do in astropy. */
const IN_BOTH_HEADERS = /^Z(BLANK|DITHER0|SCALE|ZERO)$/;
const DEFAULT_NAME = "COMPRESSED_IMAGE";

/** The key under which the table keeps a keyword of the image. */
export function keptKey(key: string): string | undefined {
  const kept = key === "XTENSION" ? "ZTENSION" : `Z${key}`;
  return KEPT.test(kept) ? kept : undefined;
}

/** Makes `header`, that of a table which holds a compressed image, the image's own. Returns the table's cards. */
export function splitCompressedHeader(header: FitsHeader): FitsHeader {
  const containerCards: Entry[] = [];
  const rest: Entry[] = [];
  const kept = new Map<string, Entry>();
  for (const entry of header.entries()) {
    const { key, value } = entry.card;
    const isOfContainer = (isStructuralKey(key) && !SCALING.test(key)) || COMPRESSION.test(key);
    (isOfContainer || (key === "EXTNAME" && value === DEFAULT_NAME) ? containerCards : rest).push(entry);
    if (IN_BOTH_HEADERS.test(key)) rest.push(entry);
    if (KEPT.test(key) && !kept.has(key)) kept.set(key, entry);
  }
  const restore = (key: string, fallback?: string | number): Entry[] => {
    const entry = kept.get(keptKey(key) as string);
    return entry ? [renamed(entry, key)] : fallback === undefined ? [] : formatCards(key, fallback);
  };
  const axes = [...kept.keys()].filter((key) => /\d$/.test(key)).map((key) => key.slice(1));
  const sizes = ["BITPIX", "NAXIS", ...axes.sort((a, b) => Number(a.slice(5)) - Number(b.slice(5)))].flatMap((key) =>
    restore(key),
  );
  const first = kept.has("ZSIMPLE")
    ? [restore("SIMPLE"), sizes, restore("EXTEND"), restore("BLOCKED")]
    : [formatCards("XTENSION", "IMAGE"), sizes, restore("PCOUNT", 0), restore("GCOUNT", 1)];
  if (kept.get("ZTENSION")?.card.value === "IMAGE" && !kept.has("ZSIMPLE")) first[0] = restore("XTENSION");

  // An integer image can give its null value only as ZBLANK.
  const bitpix = header.get("ZBITPIX");
  const blank = header.get("ZBLANK");
  if (typeof bitpix === "number" && bitpix > 0 && Number.isInteger(blank) && !header.has("BLANK")) {
    first.push(formatCards("BLANK", blank));
  }
  header.load([...first.flat(), ...rest]);
  return new FitsHeader().load(containerCards);
}

/** The cards of a compressed HDU as they are stored: undoes {@link splitCompressedHeader}. */
export function joinCompressedHeader(container: FitsHeader, image: readonly Entry[]): Entry[] {
  const own = image.filter(
    ({ card }) => !MANDATORY.test(card.key) && !keptKey(card.key) && !IN_BOTH_HEADERS.test(card.key),
  );
  const isNamed = own.some(({ card }) => card.key === "EXTNAME");
  // ZHECKSUM covers the image's header, which has changed.
  const isKept = (entry: Entry): boolean =>
    entry !== BLANK && entry.card.key !== "ZHECKSUM" && !(isNamed && entry.card.key === "EXTNAME");
  return [...container.entries().filter(isKept), ...own];
}

/** What the table of a compressed image says of its tiles (section 10.1). */
export interface TileLayout {
  /** ZCMPTYPE. */
  codec: string;
  shape: number[];
  table: TableLayout;
  /** The table's columns, by their names in upper case. */
  columns: Map<string, Field>;
  /** ZNAMEn and ZVALn, and the keywords that stand in for the ZSCALE, ZZERO and ZBLANK columns. */
  values: Map<string, number>;
  isQuantized: boolean;
  /** Whether each tile gives its own null value. */
  hasBlankColumn: boolean;
  /** ZQUANTIZ. */
  method: string;
  seed: number;
}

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
  const [name, method] = ["ZCMPTYPE", "ZQUANTIZ"].map((key) => textOf(header, key).trim().toUpperCase());
  const isQuantized =
    stored.startsWith("float") && method !== "NONE" && (columns.has("ZSCALE") || values.has("ZSCALE"));
  // CFITSIO writes RICE_ONE with the second dither, to stop versions that do not know it.
  const codec = name === "RICE_ONE" ? "RICE_1" : name;
  const seed = countOf(header, "ZDITHER0", 1);
  return { codec, shape, table, columns, values, isQuantized, hasBlankColumn: columns.has("ZBLANK"), method, seed };
}
