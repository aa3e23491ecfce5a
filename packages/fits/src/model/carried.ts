// Applies and cuts the header of an HDU while another format carries it in attributes.
import { table } from "ndvec";
import {
  type ArrayItem,
  type Axis,
  changedItem,
  columnNames,
  type Item,
  lostFacts,
  type OwnAttributes,
  type TableItem,
  tableItem,
} from "ndvec/format";
import type { FitsHeader } from "../header/header.ts";
import { textOf } from "../header/keywords.ts";
import { cutLabelCards, factsOf } from "./axes.ts";
import { isBare, withInherited } from "./inherit.ts";
import { fromAttributes, toAttributes, withoutCards } from "./layout.ts";

/** A flip changes the sign of a spacing only where the header's coordinates give it a direction. */
function withUnsignedSpacing(axes: readonly Axis[]): Axis[] {
  return axes.map((axis) => ({ ...axis, spacing: axis.spacing && Math.abs(axis.spacing) }));
}

function restoreArray(item: ArrayItem, header: FitsHeader): ArrayItem {
  const stated = factsOf(header, item.shape);
  const axes = item.axes.map((axis, i) => ({ ...axis, ...stated.axes[i] }));
  const facts = { ...stated, axes, unit: stated.unit ?? item.unit };
  const own = { ...item, axes: withUnsignedSpacing(item.axes), isBottomUp: stated.isBottomUp };
  const isOverruled = lostFacts(own, { ...item, ...facts, axes: withUnsignedSpacing(axes) });
  const caveat = "its axes or its unit differ from those of its FITS header, and the header's are used";
  return changedItem(item, { ...facts, ...(isOverruled && { caveats: [...(item.caveats ?? []), caveat] }) });
}

/** Gives back the names that the other format had to make unique, or to tell from its own. */
function restoreTable(item: TableItem, header: FitsHeader): TableItem {
  const stem = header.get("GROUPS") === true ? "PTYPE" : "TTYPE";
  const count = Math.min(Number(header.get(stem === "PTYPE" ? "PCOUNT" : "TFIELDS") ?? 0), item.columns.length);
  const given = Array.from({ length: count }, (_, i) => ({ name: textOf(header, `${stem}${i + 1}`) }));
  const originals = new Map(columnNames(given).map((name, i) => [name, given[i].name]));
  const nameOf = (name: string): string => originals.get(name) ?? originals.get(name.replace(/_$/, "")) ?? name;
  const columns = item.columns.map((column) => ({ ...column, name: nameOf(column.name) }));
  return tableItem({ ...item, columns }, async (part) => {
    const rows = await item.read(part);
    const named = rows.columns.map((column, i) => ({ ...column, name: columns[part.columns[i]].name }));
    return table(named, rows.rowCount);
  });
}

function restoreHdu(item: Item, header: FitsHeader): Item {
  if (item.kind === "array") return restoreArray(item, header);
  if (item.kind === "table") return restoreTable(item, header);
  if (item.kind !== "group") return item;
  if (header.get("TFIELDS") !== 0) return { ...item, isPlaceholder: header.isPrimary && isBare(header) };
  const rowCount = Number(header.get("NAXIS2") ?? 0);
  return tableItem({ ...item, rowCount, columns: [] }, async ({ rows }) => table([], rows[1] - rows[0]));
}

export const restore: OwnAttributes["restore"] = (item, attributes) => {
  const [hdu] = fromAttributes(attributes);
  return hdu ? changedItem(restoreHdu(item, hdu.header), { order: hdu.index }) : item;
};

export const inherit: OwnAttributes["inherit"] = (attributes, first) => {
  const [hdu, rest] = fromAttributes(attributes);
  const [primary] = fromAttributes(first);
  const header = hdu && primary && withInherited(hdu.header, primary.header);
  return header && new Map([...toAttributes({ ...hdu, header }), ...rest]);
};

export const keepsDroppedAxes = true;

export const forget: OwnAttributes["forget"] = withoutCards;

export const cut: OwnAttributes["cut"] = async (attributes, cuts, { isVerified, columns, onLoss }) => {
  const [hdu, rest] = fromAttributes(attributes);
  if (!hdu) return attributes;
  let { header } = hdu;
  const { cutHeader, headerOfColumns } = await import("./cut-header.ts");
  if (columns) header = headerOfColumns(header, columns, onLoss);
  if (cuts.length > 0) {
    header = cutHeader(header, cuts, onLoss);
    cutLabelCards(header, cuts);
  }
  // The cut gets fresh sums, which must not seem to vouch for an input that nobody has checked.
  if (!isVerified && (header.has("CHECKSUM") || header.has("DATASUM"))) {
    header.add("HISTORY", "Cut from data that was not checked against its own checksums.");
  }
  return new Map([...toAttributes({ header, index: hdu.index }), ...rest]);
};
