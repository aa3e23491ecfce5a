// Encodes a vec or a table as an attribute, with the type that it would have as a dataset.
import { isVec, NdError, type NdVec, type Table } from "ndvec";
import { checkLimit, type Limits } from "ndvec/io";
import { checkAttribute, otherAttributes, storeAttributes } from "../groups/attribute-edits.ts";
import { editable } from "../groups/edits.ts";
import type { Place } from "../groups/place.ts";
import type { Tree } from "../groups/tree.ts";
import { encodeDataspace } from "../structures/dataset-encode.ts";
import { MAX_RANK } from "../structures/dataset-header.ts";
import { datatypeOf, encodeDatatype } from "../structures/datatype-encode.ts";
import { HeapWriter } from "../structures/global-heap.ts";
import type { NewAttribute } from "../structures/members-encode.ts";
import { MAX_MESSAGE_SIZE } from "../structures/object-header.ts";
import { encodeText } from "../structures/text.ts";
import type { Value } from "../types.ts";
import { checkValues, encodeElements, encodeValues } from "../values/encode.ts";
import type { Leaf } from "../values/fields.ts";
import { checkRows, describeTable, tableType } from "./write-table.ts";

type Warn = (message: string) => void;
type Content = Omit<NewAttribute, "nameBytes" | "isUtf8">;

export function isTableValue(value: Value | NdVec | Table): value is Table {
  return typeof value === "object" && value !== null && "columns" in value;
}

function vecContent(values: NdVec, heap: HeapWriter): Content {
  if (values.ndim > MAX_RANK) throw new NdError("invalid-argument", `HDF5 allows ${MAX_RANK} axes`);
  const type = datatypeOf(values.dtype) as Leaf;
  checkValues(type, values);
  return {
    typeMessage: { body: encodeDatatype(type) },
    spaceMessage: { body: encodeDataspace({ shape: [...values.shape] }) },
    bytes: encodeValues(type, values, heap),
  };
}

/**
 * Encodes a table. A single variable-length column with the attribute's name is stored without a compound around it,
 * which is the inverse of how such an attribute is read.
 */
function tableContent(name: string, rows: Table, heap: HeapWriter, limits: Readonly<Limits>, warn: Warn): Content {
  const columns = describeTable(rows);
  const compound = tableType(columns, warn);
  const [first] = compound.kind === "compound" ? compound.members : [];
  const type = columns.length === 1 && first.name === name && first.type.kind === "sequence" ? first.type : compound;
  const { rowCount, parts } = checkRows(type, limits, rows, warn, name);
  const body = encodeDatatype(type);
  if (body.length > MAX_MESSAGE_SIZE) throw new NdError("limit", `the columns of "${name}" take over 64 KiB`);
  if (columns.some(({ unit }) => unit)) warn(`the attribute "${name}" does not keep the units of its columns`);
  return {
    typeMessage: { body },
    spaceMessage: { body: encodeDataspace({ shape: [rowCount] }) },
    bytes: encodeElements(parts, new Uint8Array(rowCount * type.size), type.size, heap),
  };
}

/**
 * Encodes an attribute, whose heap IDs become valid once `heap` is finished. A name or a value that HDF5 cannot hold is
 * an `invalid-argument` error.
 */
export function encodeAttribute(
  name: string,
  value: NdVec | Table,
  heap: HeapWriter,
  limits: Readonly<Limits>,
  warn: Warn,
): NewAttribute {
  const nameBytes = encodeText(name);
  if (nameBytes.length === 0 || nameBytes.length >= MAX_MESSAGE_SIZE) {
    throw new NdError("invalid-argument", "an attribute needs a name of less than 64 KiB");
  }
  const content = isVec(value) ? vecContent(value, heap) : tableContent(name, value, heap, limits, warn);
  checkLimit(limits, "headerBytes", content.bytes.length, `attribute "${name}"`);
  return { nameBytes, isUtf8: nameBytes.length > name.length, ...content };
}

export function writeTableAttribute(tree: Tree, place: Place, name: string, rows: Table, warn: Warn): void {
  const store = editable(place);
  checkAttribute(tree, place, name, 0);
  const heap = new HeapWriter((collection) => store.storeSync(collection));
  const attribute = encodeAttribute(name, rows, heap, store.limits, warn);
  checkAttribute(tree, place, name, attribute.bytes.length + attribute.typeMessage.body.length);
  storeAttributes(tree, place, [...otherAttributes(tree, place, name), attribute]);
}
