// What a copy or an edit must know about the tables of PyTables, pandas and astropy.
import { vec } from "ndvec";
import { decodeText } from "../structures/text.ts";
import { writeAttribute } from "./attribute-edits.ts";
import { AttributeView } from "./attribute-view.ts";
import { storedAttributes } from "./attributes.ts";
import { childPath, type Place, splitPath } from "./place.ts";
import type { Tree } from "./tree.ts";

/**
 * Whether a dataset is part of a PyTables index. The table becomes unusable if such a dataset's chunks or values
 * change.
 */
export function isTableIndex(tree: Tree, place: Place): boolean {
  const kind = place.path.includes("/_i_") ? storedAttributes(tree, place).get("CLASS") : undefined;
  return (
    kind !== undefined && /^(INDEXARRAY|LASTROWARRAY|CACHEARRAY|CARRAY|EARRAY)/.test(decodeText(kind.content().bytes))
  );
}

/** PyTables repeats a table's number of rows in this attribute. */
export const ROW_COUNT = "NROWS";

/** Returns the PyTables attribute that holds the name or the default value of a column. Columns count from 0. */
export function fieldAttribute(column: number, property: "NAME" | "FILL"): string {
  return `FIELD_${column}_${property}`;
}

/**
 * Returns the new name of each per-column attribute when only the `taken` columns remain, or `undefined` if its column
 * is gone. PyTables numbers the names by the outermost members, and the defaults by all columns, least nested first.
 */
export function renumberedFields(all: string[], taken: string[]): [from: string, to: string | undefined][] {
  const orders = {
    NAME: (names: string[]) => [...new Set(names.map((name) => name.split(".")[0]))],
    FILL: (names: string[]) => names.toSorted((a, b) => a.split(".").length - b.split(".").length),
  };
  return (["NAME", "FILL"] as const).flatMap((property) => {
    const kept = orders[property](taken);
    return orders[property](all).map((name, index): [string, string | undefined] => [
      fieldAttribute(index, property),
      kept.includes(name) ? fieldAttribute(kept.indexOf(name), property) : undefined,
    ]);
  });
}

export function isPyTable(view: AttributeView): boolean {
  return view.peekText("CLASS") === "TABLE";
}

/** Updates the row count attribute of a PyTables table. Any other dataset is left alone. */
export function updateRowCount(tree: Tree, place: Place, rowCount: number): void {
  const view = new AttributeView(tree, place);
  if (view.has(ROW_COUNT) && isPyTable(view)) writeAttribute(tree, place, ROW_COUNT, vec(rowCount, "int64"));
}

/**
 * Returns the paths of the objects in which pandas keeps the categories of a frame's or a series' columns. The result
 * is `undefined` if the dataset is not the table of such a frame or series.
 */
export function pandasCompanions(tree: Tree, { path }: Place): string[] | undefined {
  const [group, name] = splitPath(path);
  if (name !== "table" || !new AttributeView(tree, tree.locate(group)).has("pandas_type")) return undefined;
  return [childPath(group, "meta")].filter((other) => tree.kindAt(other) === "group");
}

/** Returns the path of the dataset in which astropy keeps a table's units, masks and metadata, if there is one. */
export function astropyCompanions(tree: Tree, table: string): string[] {
  return [`${table}.__table_column_meta__`].filter((path) => tree.kindAt(path) === "dataset");
}
