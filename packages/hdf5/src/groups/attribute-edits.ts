// Sets and removes attributes, through h5wasm where it can.
import { type DType, dtypeInfo, isVec, NdError, type NdVec, type TypedArray, vec } from "ndvec";
import { bytesOf, checkLimit } from "ndvec/io";
import type { EditableStore } from "../file-bytes/editable-store.ts";
import { type Session, withMemory } from "../h5wasm/engine.ts";
import type { TypeMetadata } from "../h5wasm/module.ts";
import { findAttribute } from "../structures/attributes.ts";
import { replaceAttributes, retypeAttribute } from "../structures/attributes-edit.ts";
import { encodeDataspace } from "../structures/dataset-encode.ts";
import { MAX_RANK } from "../structures/dataset-header.ts";
import { CLASS } from "../structures/datatype.ts";
import { datatypeOf, encodeDatatype, encodeFixedString, VARIABLE_SIZE } from "../structures/datatype-encode.ts";
import type { WholeAttribute } from "../structures/dimension-scales.ts";
import { unsupported } from "../structures/image.ts";
import type { NewAttribute } from "../structures/members-encode.ts";
import { MAX_MESSAGE_SIZE } from "../structures/object-header.ts";
import { checkText, encodeText } from "../structures/text.ts";
import type { Value } from "../types.ts";
import { attributeNames, noSuchAttribute, storedAttributes } from "./attributes.ts";
import { editable, withPaths } from "./edits.ts";
import type { Place } from "./place.ts";
import type { Tree } from "./tree.ts";

/** An attribute message needs at most this many bytes besides its name and values. */
const MESSAGE_OVERHEAD = 700;
/** With a member name of this length, a one-byte compound is encoded in exactly as many bytes as the bool enum. */
const PLACEHOLDER_NAME_LENGTH = 11;
const POINTER_SIZE = 4;

/** Converts a value to a vec. A number becomes float64, and a bigint becomes int64 unless only uint64 can hold it. */
export function vecOf(value: Value | NdVec): NdVec {
  if (isVec(value)) return value;
  return typeof value === "bigint" && value === BigInt.asUintN(64, value) && value >= 2n ** 63n
    ? vec(value, "uint64")
    : vec(value);
}

function compoundMetadata(names: string[], part: DType): TypeMetadata {
  const metadata = metadataOf(part);
  const members = names.map((name, i) => ({ ...metadata, name, offset: i * metadata.size }));
  return {
    type: CLASS.compound,
    size: names.length * metadata.size,
    compound_type: { nmembers: names.length, members },
  };
}

function metadataOf(dtype: DType): TypeMetadata {
  const { kind, bytes } = dtypeInfo(dtype);
  if (kind === "string") return { type: CLASS.string, size: POINTER_SIZE, vlen: true };
  if (kind === "complex") return compoundMetadata(["r", "i"], bytes === 8 ? "float32" : "float64");
  return { type: kind === "float" ? CLASS.float : CLASS.integer, size: bytes, signed: kind === "int" };
}

function create(session: Session, path: string, name: string, values: NdVec, type: TypeMetadata): void {
  const { h5, id } = session;
  const metadata = { ...type, shape: values.shape.map(BigInt) };
  if (values.is("string")) {
    // An empty list would be passed as a null pointer, which HDF5 rejects.
    h5.create_vlen_str_attribute(id, path, name, values.size > 0 ? values.elements() : [""], metadata);
    return;
  }
  const data = bytesOf(values.elements() as TypedArray);
  withMemory(session, data.length, (pointer, bytes) => {
    bytes().set(data);
    h5.create_attribute(id, path, name, pointer, metadata);
  });
}

/** h5wasm cannot create an enum, so this creates the attribute with a placeholder type and then patches the type. */
function createBool(store: EditableStore, { path, address }: Place, name: string, values: NdVec): void {
  const memberName = Math.random()
    .toString(36)
    .slice(2)
    .padEnd(PLACEHOLDER_NAME_LENGTH, "_")
    .slice(0, PLACEHOLDER_NAME_LENGTH);
  const written = store.editWatched((session) =>
    create(session, path, name, values, compoundMetadata([memberName], "int8")),
  );
  const placeholder = encodeDatatype({
    kind: "compound",
    size: 1,
    members: [{ name: memberName, offset: 0, type: datatypeOf("int8") }],
  });
  retypeAttribute(store, address, { placeholder, type: encodeDatatype(datatypeOf("bool")) }, written);
  if (!store.ask(({ h5, id }) => h5.get_attribute_metadata(id, path, name)).enum_type) {
    throw unsupported("a bool attribute on this object");
  }
}

/**
 * Reads back the last string attribute, so that HDF5 reuses its heap collection. Otherwise HDF5 would start a new one
 * of 4 KiB each time it opens the file.
 */
function reuseStringHeap({ lastStringAttribute }: Tree, session: Session): void {
  if (!lastStringAttribute || lastStringAttribute.session === session) return;
  const { h5, id } = session;
  const { place, name } = lastStringAttribute;
  withMemory(session, POINTER_SIZE, (pointer) => {
    h5.get_attribute_data(id, place.path, name, pointer);
    session.check();
    h5.reclaim_vlen_memory(id, place.path, name, pointer);
  });
}

/** Whether an attribute's name is stored as UTF-8, without which h5wasm cannot refer to it. */
function isNamedInUtf8(tree: Tree, place: Place, name: string): boolean {
  const bytes = encodeText(name);
  return bytes.length === name.length || findAttribute(place.store, tree.header(place), bytes) !== undefined;
}

/** Returns the attributes of an object with their contents, by name. */
export function wholeAttributes(tree: Tree, place: Place): Map<string, WholeAttribute> {
  return new Map(
    Array.from(storedAttributes(tree, place), ([name, stored]) => [name, { ...stored, ...stored.content() }]),
  );
}

/** Replaces all attributes of an object. It rewrites every one, so it is used only for what h5wasm cannot do. */
export function storeAttributes(tree: Tree, place: Place, attributes: NewAttribute[]): void {
  const store = editable(place);
  store.atomically(() => replaceAttributes(store, place.address, attributes));
  tree.node(place).attributeNames = undefined;
  tree.lastStringAttribute = undefined;
}

/** Returns all attributes of an object except the named one. */
export function otherAttributes(tree: Tree, place: Place, name: string): NewAttribute[] {
  const attributes = wholeAttributes(tree, place);
  attributes.delete(name);
  return [...attributes.values()];
}

export function removeAttribute(tree: Tree, place: Place, name: string): void {
  const store = editable(place);
  if (!attributeNames(tree, place).has(name)) throw noSuchAttribute(name);
  if (!isNamedInUtf8(tree, place, name)) {
    storeAttributes(tree, place, otherAttributes(tree, place, name));
    return;
  }
  withPaths([place], ([path]) => store.edit(({ h5, id }) => h5.delete_attribute(id, path, name)));
  attributeNames(tree, place).delete(name);
  tree.lastStringAttribute = undefined;
}

/**
 * Throws unless an object can have an attribute of this name and size. `size` counts its values, and its type if that
 * is large.
 */
export function checkAttribute(tree: Tree, place: Place, name: string, size: number): void {
  if (typeof name !== "string" || name === "") throw new NdError("invalid-argument", "an attribute needs a name");
  checkLimit(editable(place).limits, "headerBytes", size, `attribute "${name}"`);
  const nameSize = encodeText(name).length;
  const room = MAX_MESSAGE_SIZE - MESSAGE_OVERHEAD;
  if (nameSize > room || (nameSize + size > room && tree.header(place).version === 1)) {
    throw unsupported(`an attribute over 64 KiB ("${name}") on an object in the format of HDF5 1.6`);
  }
}

/**
 * Stores one string as a fixed-length string of exactly its size. If it replaces an attribute, it takes that one's
 * position.
 */
export function writeFixedText(tree: Tree, place: Place, name: string, values: NdVec<"string">): void {
  const text = values.at(0);
  const encoded = encodeText(text);
  const bytes = encoded.length > 0 ? encoded : new Uint8Array(1);
  checkAttribute(tree, place, name, bytes.length);
  const attributes = new Map<string, NewAttribute>(wholeAttributes(tree, place));
  attributes.set(name, {
    nameBytes: encodeText(name),
    isUtf8: true,
    typeMessage: { body: encodeFixedString(bytes.length, encoded.length > text.length) },
    spaceMessage: { body: encodeDataspace({ shape: [...values.shape] }) },
    bytes,
  });
  storeAttributes(tree, place, [...attributes.values()]);
}

/** Sets an attribute. Every check is made before the old value is removed. */
export function writeAttribute(tree: Tree, place: Place, name: string, values: NdVec): void {
  const store = editable(place);
  if (values.ndim > MAX_RANK) throw new NdError("invalid-argument", `HDF5 allows ${MAX_RANK} axes`);
  if (values.is("string")) values.elements().forEach(checkText);
  checkAttribute(tree, place, name, values.size * (dtypeInfo(values.dtype).bytes || VARIABLE_SIZE));
  if (attributeNames(tree, place).has(name)) removeAttribute(tree, place, name);
  const names = attributeNames(tree, place);
  const write = ([path]: string[]): void => {
    if (values.dtype === "bool") createBool(store, { ...place, path }, name, values);
    else {
      store.edit((session) => {
        if (values.dtype === "string") reuseStringHeap(tree, session);
        create(session, path, name, values, metadataOf(values.dtype));
        const canReadBack = values.dtype === "string" && values.ndim === 0 && path === place.path;
        if (canReadBack) tree.lastStringAttribute = { place, name, session };
      });
    }
  };
  store.atomically(() => withPaths([place], write));
  names.add(name);
}
