// A tile-compressed table is stored in another binary table, its container (section 10.3). The container's header keeps
// the sizes and column formats of the original table under other keys.
import { NdError } from "ndvec";
import { BLANK, type Entry } from "../header/card.ts";
import { renameCard } from "../header/compose.ts";
import { FitsHeader } from "../header/header.ts";
import { countOf, MANDATORY, TABLE_COMPRESSION, textOf } from "../header/keywords.ts";
import type { TableLayout, TableTiles } from "./layout.ts";

/** These keywords describe the container. The original table's values for them are stored under other keys. */
const RENAMED = /^(NAXIS[12]|PCOUNT|THEAP|TFORM\d+)$/;

/** The name that a keyword of the original table has in the container. */
function containerKey(key: string): string {
  return key.startsWith("TFORM") ? `Z${key.slice(1)}` : `Z${key}`;
}

/**
 * Splits the stored header of a compressed table in two. `header` is changed into the header that the uncompressed
 * table would have, and the cards that describe the container are returned.
 */
export function splitTableHeader(header: FitsHeader): FitsHeader {
  const entries = header.entries();
  const byKey = new Map(entries.toReversed().map((entry) => [entry.card.key, entry]));
  const restored = (key: string): Entry[] => {
    const kept = byKey.get(containerKey(key));
    return kept ? [renameCard(kept, key)] : [];
  };
  const own = entries.flatMap((entry) => {
    const { key } = entry.card;
    if (RENAMED.test(key)) return key === "THEAP" ? [] : restored(key);
    return key === "ZTHEAP" ? restored("THEAP") : TABLE_COMPRESSION.test(key) ? [] : entry;
  });
  header.load(own);
  const isOfContainer = ({ card: { key } }: Entry): boolean =>
    MANDATORY.test(key) || RENAMED.test(key) || TABLE_COMPRESSION.test(key);
  return new FitsHeader().load(entries.filter(isOfContainer));
}

/** Undoes {@link splitTableHeader}, and returns the cards as they are stored in the file. */
export function joinTableHeader(container: FitsHeader, table: readonly Entry[]): Entry[] {
  const own = table.filter(({ card: { key } }) => !MANDATORY.test(key) && !RENAMED.test(key));
  // ZHECKSUM is dropped, since it covers the table's header, which has changed.
  return [...container.entries().filter((entry) => entry !== BLANK && entry.card.key !== "ZHECKSUM"), ...own];
}

/** Reads the tiling from the container's header, and checks that the container has enough rows. */
export function tableTiles(header: FitsHeader, container: TableLayout, table: TableLayout): TableTiles {
  const rowCount = Math.max(1, Math.min(countOf(header, "ZTILELEN"), table.rowCount));
  const needed = Math.ceil(table.rowCount / rowCount);
  if (container.rowCount < needed) {
    throw new NdError("malformed", `the compressed table needs ${needed} tiles, and has ${container.rowCount}`);
  }
  // No tile holds the padding of a row, so nothing else bounds what a copy of the table would write for it.
  const used = table.fields.reduce((sum, { stride }) => sum + stride, 0);
  if (table.rowBytes > 2 * used) {
    throw new NdError("malformed", `the columns take ${used} bytes, and ZNAXIS1 is ${table.rowBytes}`);
  }
  // CFITSIO assumes GZIP_2 for a column that has no ZCTYPn.
  const codecs = table.fields.map((_, i) => textOf(header, `ZCTYP${i + 1}`).trim() || "GZIP_2");
  return { rowCount, codecs, container };
}
