import type { Tree } from "./tree.ts";

/** The path of the dataset in which astropy keeps the units, masks and metadata of a table's columns, if there is one. */
export function astropyCompanions(tree: Tree, table: string): string[] {
  return [`${table}.__table_column_meta__`].filter((path) => tree.kindAt(path) === "dataset");
}
