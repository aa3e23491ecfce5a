// What a copy or an edit must know of PyTables, and so of pandas.
import { vec } from "ndvec";
import { decodeText } from "../structures/text.ts";
import { writeAttribute } from "./attribute-edits.ts";
import { AttributeView } from "./attribute-view.ts";
import { storedAttributes } from "./attributes.ts";
import { childPath, type Place, splitPath } from "./place.ts";
import type { Tree } from "./tree.ts";

/** Whether a dataset is part of a table's index. PyTables cannot use the table if such a one has other chunks or values. */
export function isTableIndex(tree: Tree, place: Place): boolean {
  const kind = place.path.includes("/_i_") ? storedAttributes(tree, place).get("CLASS") : undefined;
  return (
    kind !== undefined && /^(INDEXARRAY|LASTROWARRAY|CACHEARRAY|CARRAY|EARRAY)/.test(decodeText(kind.content().bytes))
  );
}

/** The attribute in which a table repeats its number of rows. */
export const ROW_COUNT = "NROWS";

/** The attribute with the name or the default of a table's column, counted from 0. */
export function fieldAttribute(column: number, fact: "NAME" | "FILL"): string {
  return `FIELD_${column}_${fact}`;
}

/**
 * The new name of each attribute of a column, in a table that has only the `taken` columns; none for one that is gone.
 * PyTables numbers the names by the outermost members, and the defaults by all columns, the least nested first.
 */
export function renumberedFields(all: string[], taken: string[]): [from: string, to: string | undefined][] {
  const orders = {
    NAME: (names: string[]) => [...new Set(names.map((name) => name.split(".")[0]))],
    FILL: (names: string[]) => names.toSorted((a, b) => a.split(".").length - b.split(".").length),
  };
  return (["NAME", "FILL"] as const).flatMap((fact) => {
    const kept = orders[fact](taken);
    return orders[fact](all).map((name, index): [string, string | undefined] => [
      fieldAttribute(index, fact),
      kept.includes(name) ? fieldAttribute(kept.indexOf(name), fact) : undefined,
    ]);
  });
}

export function isPyTable(view: AttributeView): boolean {
  return view.peekText("CLASS") === "TABLE";
}

/** Brings the attribute in which a table repeats its number of rows up to date, if it has one. */
export function updateRowCount(tree: Tree, place: Place, rowCount: number): void {
  const view = new AttributeView(tree, place);
  if (view.has(ROW_COUNT) && isPyTable(view)) writeAttribute(tree, place, ROW_COUNT, vec(rowCount, "int64"));
}

/**
 * If a dataset holds the rows of a pandas frame or series: the paths of the other objects that pandas needs to read it,
 * beside the attributes of its group. These hold the categories of its columns.
 */
export function pandasCompanions(tree: Tree, { path }: Place): string[] | undefined {
  const [group, name] = splitPath(path);
  if (name !== "table" || !new AttributeView(tree, tree.locate(group)).has("pandas_type")) return undefined;
  return [childPath(group, "meta")].filter((other) => tree.kindAt(other) === "group");
}
