// Stores a table as an attribute, with the type that it would have as a dataset.
import { NdError, type NdVec, type Table } from "ndvec";
import { checkAttribute, otherAttributes, storeAttributes } from "../groups/attribute-edits.ts";
import { editable } from "../groups/edits.ts";
import type { Place } from "../groups/place.ts";
import type { Tree } from "../groups/tree.ts";
import { encodeDataspace } from "../structures/dataset-encode.ts";
import { encodeDatatype } from "../structures/datatype-encode.ts";
import { HeapWriter } from "../structures/global-heap.ts";
import { LONGEST_MESSAGE } from "../structures/object-header.ts";
import { encodeText } from "../structures/text.ts";
import type { Value } from "../types.ts";
import { encodeElements } from "../values/encode.ts";
import { checkRows, describeTable, tableType } from "./write-table.ts";

export function isTable(value: Value | NdVec | Table): value is Table {
  return typeof value === "object" && value !== null && "columns" in value;
}

/** A lone variable-length column with the attribute's name is stored without a compound around it, as it is read. */
export function writeTableAttribute(
  tree: Tree,
  place: Place,
  name: string,
  rows: Table,
  warn: (message: string) => void,
): void {
  const store = editable(place);
  const columns = describeTable(rows);
  const compound = tableType(columns, warn);
  const [first] = compound.kind === "compound" ? compound.members : [];
  const type = columns.length === 1 && first.name === name && first.type.kind === "sequence" ? first.type : compound;
  const { rowCount, parts } = checkRows(type, store.limits, rows, warn, name);
  const typeMessage = { body: encodeDatatype(type) };
  if (typeMessage.body.length > LONGEST_MESSAGE)
    throw new NdError("limit", `the columns of "${name}" take over 64 KiB`);
  checkAttribute(tree, place, name, rowCount * type.size + typeMessage.body.length);
  if (columns.some(({ unit }) => unit)) warn(`the attribute "${name}" does not keep the units of its columns`);
  const others = otherAttributes(tree, place, name);
  const heap = new HeapWriter((collection) => store.storeSync(collection));
  const bytes = encodeElements(parts, { count: rowCount, size: type.size }, heap);
  const spaceMessage = { body: encodeDataspace({ shape: [rowCount] }) };
  storeAttributes(tree, place, [
    ...others,
    { nameBytes: encodeText(name), isUtf8: true, typeMessage, spaceMessage, bytes },
  ]);
}
