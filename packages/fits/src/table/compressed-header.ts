// The header of a tile-compressed table (section 10.3), which keeps the table's own sizes and formats under other keys.
import { NdError } from "ndvec";
import { BLANK, type Entry } from "../header/card.ts";
import { renamed } from "../header/compose.ts";
import { FitsHeader } from "../header/header.ts";
import { countOf, MANDATORY, TABLE_COMPRESSION, textOf } from "../header/keywords.ts";
import type { TableLayout, TableTiles } from "./layout.ts";

/** The keywords that the container has its own of. */
const REPLACED = /^(NAXIS[12]|PCOUNT|THEAP|TFORM\d+)$/;

function keptKey(key: string): string {
  return key.startsWith("TFORM") ? `Z${key.slice(1)}` : `Z${key}`;
}

/** Makes `header`, that of a container, the header of the table in it. Returns the container's cards. */
export function splitTableHeader(header: FitsHeader): FitsHeader {
  const entries = header.entries();
  const byKey = new Map(entries.toReversed().map((entry) => [entry.card.key, entry]));
  const restored = (key: string): Entry[] => {
    const kept = byKey.get(keptKey(key));
    return kept ? [renamed(kept, key)] : [];
  };
  const own = entries.flatMap((entry) => {
    const { key } = entry.card;
    if (REPLACED.test(key)) return key === "THEAP" ? [] : restored(key);
    return key === "ZTHEAP" ? restored("THEAP") : TABLE_COMPRESSION.test(key) ? [] : entry;
  });
  header.load(own);
  const isOuter = ({ card: { key } }: Entry): boolean =>
    MANDATORY.test(key) || REPLACED.test(key) || TABLE_COMPRESSION.test(key);
  return new FitsHeader().load(entries.filter(isOuter));
}

/** The cards of a compressed table as they are stored: undoes {@link splitTableHeader}. */
export function joinTableHeader(container: FitsHeader, table: readonly Entry[]): Entry[] {
  const own = table.filter(({ card: { key } }) => !MANDATORY.test(key) && !REPLACED.test(key));
  // ZHECKSUM covers the table's header, which has changed.
  return [...container.entries().filter((entry) => entry !== BLANK && entry.card.key !== "ZHECKSUM"), ...own];
}

export function tableTiles(header: FitsHeader, container: TableLayout, table: TableLayout): TableTiles {
  const rowCount = Math.max(1, Math.min(countOf(header, "ZTILELEN"), table.rowCount));
  const needed = Math.ceil(table.rowCount / rowCount);
  if (container.rowCount < needed) {
    throw new NdError("malformed", `the compressed table needs ${needed} tiles, and has ${container.rowCount}`);
  }
  // CFITSIO takes a column without the keyword for GZIP_2.
  const codecs = table.fields.map((_, i) => textOf(header, `ZCTYP${i + 1}`).trim() || "GZIP_2");
  return { rowCount, codecs, container };
}
