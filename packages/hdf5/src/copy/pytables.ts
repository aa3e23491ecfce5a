// What a copy must know of PyTables, and so of pandas.
import { storedAttributes } from "../groups/attributes.ts";
import type { Place } from "../groups/place.ts";
import type { Tree } from "../groups/tree.ts";
import { decodeText } from "../structures/text.ts";

/** Whether a dataset is part of a table's index. PyTables cannot use the table if such a one has other chunks or values. */
export function isTableIndex(tree: Tree, place: Place): boolean {
  const kind = place.path.includes("/_i_") ? storedAttributes(tree, place).get("CLASS") : undefined;
  return (
    kind !== undefined && /^(INDEXARRAY|LASTROWARRAY|CACHEARRAY|CARRAY|EARRAY)/.test(decodeText(kind.content().bytes))
  );
}
