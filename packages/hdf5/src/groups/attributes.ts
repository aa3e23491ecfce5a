// Reads the attributes of an object.
import { NdError, type NdVec, shapeSize, type Table, table, zeros } from "ndvec";
import { checkLimit } from "ndvec/io";
import {
  type AttributeContent,
  findAttribute,
  readAttributes,
  type StoredAttribute,
} from "../structures/attributes.ts";
import { unsupported } from "../structures/image.ts";
import { columnsOf, emptyColumns } from "../values/columns.ts";
import { decodeFields, type Pointers } from "../values/decode.ts";
import { dtypeOf, fieldsOf, isTable, typeName } from "../values/fields.ts";
import { byName, lookUp } from "./names.ts";
import type { Place } from "./place.ts";
import { pointersAt } from "./references.ts";
import type { Tree } from "./tree.ts";

/** Returns the attributes of an object by name, in creation order if the object tracks that. */
export function storedAttributes(tree: Tree, place: Place): Map<string, StoredAttribute> {
  return byName(readAttributes(place.store, tree.header(place)));
}

/** Returns the names of an object's attributes. The set is cached with the object, and edits update it. */
export function attributeNames(tree: Tree, place: Place): Set<string> {
  const node = tree.node(place);
  node.attributeNames ??= new Set(storedAttributes(tree, place).keys());
  return node.attributeNames;
}

export function noSuchAttribute(name: string): NdError {
  return new NdError("not-found", `it has no attribute "${name}"`);
}

export function attributeContent(tree: Tree, place: Place, name: string): AttributeContent {
  const find = (bytes: Uint8Array): StoredAttribute | undefined =>
    findAttribute(place.store, tree.header(place), bytes);
  const isListed = attributeNames(tree, place).has(name);
  const stored = isListed && lookUp(name, find, () => storedAttributes(tree, place));
  if (!stored) throw noSuchAttribute(name);
  return stored.content();
}

/** Decodes an attribute as a table if its type is a compound or a list, and otherwise as a vec. */
export function decodeAttribute(
  { store: { limits } }: Place,
  name: string,
  { type, shape, bytes }: Pick<AttributeContent, "type" | "shape" | "bytes">,
  pointers: Pointers,
): NdVec | Table {
  const what = `the attribute "${name}"`;
  checkLimit(limits, "headerBytes", bytes.length, what);
  const fields = fieldsOf(type, limits);
  const elements = { bytes, size: type.size, ...pointers };
  if (!isTable(fields)) {
    const dtype = dtypeOf(fields[0].type);
    if (!dtype) throw unsupported(`the type of ${what} (${typeName(type)})`);
    const values = zeros([...shape, ...fields[0].shape], dtype);
    decodeFields(elements, [{ field: fields[0], values: values.data, start: 0 }]);
    return values;
  }
  const { rowCount, columns } = columnsOf(fields, shape, name);
  const unreadable = columns.findIndex(({ dtype }) => !dtype);
  if (unreadable >= 0) throw unsupported(`the type of ${what} (${typeName(fields[unreadable].type)})`);
  const filled = emptyColumns(columns, rowCount, limits, what);
  if (shapeSize(shape) > 0) {
    const targets = filled.map(({ values }, i) => ({
      field: fields[i],
      values: Array.isArray(values) ? values : values.data,
      start: 0,
    }));
    decodeFields(elements, targets);
  }
  return table(filled, rowCount);
}

export function readAnyAttribute(tree: Tree, place: Place, name: string): NdVec | Table {
  return decodeAttribute(place, name, attributeContent(tree, place, name), pointersAt(tree, place));
}

export function readAttribute(tree: Tree, place: Place, name: string): NdVec {
  const values = readAnyAttribute(tree, place, name);
  if (!("columns" in values)) return values;
  throw new NdError("unsupported", `the attribute "${name}" is a compound or a list, which getAttributeTable reads`);
}

export function readAttributeTable(tree: Tree, place: Place, name: string): Table {
  const values = readAnyAttribute(tree, place, name);
  if ("columns" in values) return values;
  throw new NdError("invalid-argument", `the attribute "${name}" is an array, not a table; getAttribute reads it`);
}
