// The header for a part of an image or of a table.
import { cutCards, type WcsCard } from "@x/wcs";
import type { AxisCut } from "ndvec/format";
import { resolveLimits } from "ndvec/io";
import { parseLayout } from "../hdu/hdu.ts";
import { type CardValue, type Entry, holdsReal } from "../header/card.ts";
import { formatCards } from "../header/format-card.ts";
import { FitsHeader } from "../header/header.ts";
import { renumberColumns } from "../table/column-keys.ts";
import { ascii } from "./cards.ts";

/** A card with the records that it was read from. A card that the cut adds has none. */
interface TracedCard extends WcsCard {
  entry?: Entry;
}

function entriesOf({ key, value, comment = "", entry }: TracedCard): Entry[] {
  if (entry && entry.card.key === key && Object.is(entry.card.value, value)) return [entry];
  const asReal = entry ? holdsReal(entry) : !key.startsWith("WCSAXES");
  return formatCards(key, typeof value === "string" ? ascii(value) : (value as CardValue), ascii(comment), asReal);
}

/** The header for a cut of its image, in which every pixel keeps its world coordinates. */
export function cutHeader(header: FitsHeader, cuts: readonly AxisCut[], onLoss: (message: string) => void): FitsHeader {
  const entries = header.entries().slice(0, header.cards.length);
  const cards = entries.map((entry): TracedCard => ({ ...entry.card, entry }));
  return new FitsHeader().load(cutCards(cards, cuts, onLoss).flatMap(entriesOf));
}

/**
 * The header for some columns of its table, in which each is stored as it was. Random groups cannot lack a column, so
 * their header stays as it is, as does one that does not have the columns.
 */
export function headerOfColumns(
  given: FitsHeader,
  columns: readonly { index: number; name: string }[],
  onLoss: (message: string) => void,
): FitsHeader {
  if (!given.has("TFIELDS")) return given;
  const layout = parseLayout(given, undefined, { where: "its FITS header", limits: resolveLimits(), warn() {} });
  if (layout.type !== "table") return given;
  const { fields, format } = layout;
  const kept = columns.flatMap(({ index, name }) =>
    fields[index]?.name === name ? fields[index] : (fields.find((field) => field.name === name) ?? []),
  );
  if (kept.length < columns.length) return given;
  const placeOf = (n: number): number => 1 + kept.indexOf(fields[n - 1]);
  const header = new FitsHeader().load(renumberColumns(given, placeOf, onLoss, { withStorage: true }));
  // The fields of an ASCII table keep a blank between them.
  const gap = format === "ascii" ? 1 : 0;
  let rowBytes = 0;
  for (const [i, { stride }] of kept.entries()) {
    if (i > 0) rowBytes += gap;
    if (format === "ascii") header.set(`TBCOL${i + 1}`, rowBytes + 1);
    rowBytes += stride;
  }
  header.set("NAXIS1", rowBytes);
  header.set("TFIELDS", kept.length);
  header.delete("THEAP");
  return header;
}
