// Sets and removes attributes, through h5wasm where it can.
import { type DType, dtypeInfo, isVec, NdError, type NdVec, type TypedArray, vec } from "ndvec";
import { bytesOf, checkLimit } from "ndvec/io";
import type { EditableStore } from "../file-bytes/editable-store.ts";
import { type Session, withMemory } from "../h5wasm/engine.ts";
import type { TypeMetadata } from "../h5wasm/module.ts";
import { findAttribute } from "../structures/attributes.ts";
import { replaceAttributes } from "../structures/attributes-edit.ts";
import { encodeDataspace } from "../structures/dataset-encode.ts";
import { HIGHEST_RANK } from "../structures/dataset-header.ts";
import { CLASS } from "../structures/datatype.ts";
import { datatypeOf, encodeDatatype, encodeFixedString, VARIABLE_SIZE } from "../structures/datatype-encode.ts";
import type { WholeAttribute } from "../structures/dimension-scales.ts";
import { unsupported } from "../structures/image.ts";
import type { NewAttribute } from "../structures/members-encode.ts";
import { LONGEST_MESSAGE } from "../structures/object-header.ts";
import { retypeAttribute } from "../structures/retype-attribute.ts";
import { checkText, encodeText } from "../structures/text.ts";
import type { Value } from "../types.ts";
import { attributeNames, noSuchAttribute, storedAttributes } from "./attributes.ts";
import { editable, withPaths } from "./edits.ts";
import type { Place } from "./place.ts";
import type { Tree } from "./tree.ts";

/** Room in an attribute message for all but its name and values. */
const MESSAGE_OVERHEAD = 700;
/** With a name of this length, a compound of one byte is described in as many bytes as the bool enum. */
const STAND_IN_NAME = 11;
const POINTER_SIZE = 4;

/** A value as a vec: a number is float64, and a bigint int64 unless only uint64 holds it. */
export function vecOf(value: Value | NdVec): NdVec {
  if (isVec(value)) return value;
  return typeof value === "bigint" && value === BigInt.asUintN(64, value) && value >= 2n ** 63n
    ? vec(value, "uint64")
    : vec(value);
}

function compoundFacts(names: string[], part: DType): TypeMetadata {
  const facts = factsOf(part);
  const members = names.map((name, i) => ({ ...facts, name, offset: i * facts.size }));
  return { type: CLASS.compound, size: names.length * facts.size, compound_type: { nmembers: names.length, members } };
}

function factsOf(dtype: DType): TypeMetadata {
  const { kind, bytes } = dtypeInfo(dtype);
  if (kind === "string") return { type: CLASS.string, size: POINTER_SIZE, vlen: true };
  if (kind === "complex") return compoundFacts(["r", "i"], bytes === 8 ? "float32" : "float64");
  return { type: kind === "float" ? CLASS.float : CLASS.integer, size: bytes, signed: kind === "int" };
}

function create(session: Session, path: string, name: string, values: NdVec, type: TypeMetadata): void {
  const { h5, id } = session;
  const facts = { ...type, shape: values.shape.map(BigInt) };
  if (values.is("string")) {
    // An empty list has no address, which HDF5 takes for an error.
    h5.create_vlen_str_attribute(id, path, name, values.size > 0 ? values.elements() : [""], facts);
    return;
  }
  const data = bytesOf(values.elements() as TypedArray);
  withMemory(session, data.length, (pointer, bytes) => {
    bytes().set(data);
    h5.create_attribute(id, path, name, pointer, facts);
  });
}

function createBool(store: EditableStore, { path, address }: Place, name: string, values: NdVec): void {
  const mark = Math.random().toString(36).slice(2).padEnd(STAND_IN_NAME, "_").slice(0, STAND_IN_NAME);
  const written = store.editWatched((session) => create(session, path, name, values, compoundFacts([mark], "int8")));
  const standIn = encodeDatatype({
    kind: "compound",
    size: 1,
    members: [{ name: mark, offset: 0, type: datatypeOf("int8") }],
  });
  retypeAttribute(store, address, { standIn, type: encodeDatatype(datatypeOf("bool")) }, written);
  if (!store.ask(({ h5, id }) => h5.get_attribute_metadata(id, path, name)).enum_type) {
    throw unsupported("a bool attribute on this object");
  }
}

/** HDF5 starts a new 4 KiB heap for strings each time that it opens the file, unless it has read one with room. */
function reuseStringHeap({ lastText }: Tree, session: Session): void {
  if (!lastText || lastText.session === session) return;
  const { h5, id } = session;
  const { place, name } = lastText;
  withMemory(session, POINTER_SIZE, (pointer) => {
    h5.get_attribute_data(id, place.path, name, pointer);
    session.check();
    h5.reclaim_vlen_memory(id, place.path, name, pointer);
  });
}

/** Whether h5wasm can name an attribute, which it cannot if the name is not stored as UTF-8. */
function isNamedInUtf8(tree: Tree, place: Place, name: string): boolean {
  const bytes = encodeText(name);
  return bytes.length === name.length || findAttribute(place.store, tree.header(place), bytes) !== undefined;
}

/** The attributes of an object with their content, by their names. */
export function wholeAttributes(tree: Tree, place: Place): Map<string, WholeAttribute> {
  return new Map(
    Array.from(storedAttributes(tree, place), ([name, stored]) => [name, { ...stored, ...stored.content() }]),
  );
}

/** Gives an object these attributes and no others. It writes them all anew, so it is for what h5wasm cannot do. */
export function storeAttributes(tree: Tree, place: Place, attributes: NewAttribute[]): void {
  const store = editable(place);
  store.atomically(() => replaceAttributes(store, place.address, attributes));
  tree.node(place).attributeNames = undefined;
  tree.lastText = undefined;
}

/** The attributes of an object but one. */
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
  tree.lastText = undefined;
}

/** Throws unless an object can have an attribute of this name whose values, and any long type, take `size` bytes. */
export function checkAttribute(tree: Tree, place: Place, name: string, size: number): void {
  if (typeof name !== "string" || name === "") throw new NdError("invalid-argument", "an attribute needs a name");
  checkLimit(editable(place).limits, "headerBytes", size, `attribute "${name}"`);
  const nameSize = encodeText(name).length;
  const room = LONGEST_MESSAGE - MESSAGE_OVERHEAD;
  if (nameSize > room || (nameSize + size > room && tree.header(place).version === 1)) {
    throw unsupported(`an attribute over 64 KiB ("${name}") on an object in the format of HDF5 1.6`);
  }
}

/** Stores one string with a fixed length, which is its own. An attribute that it replaces keeps its place among the others. */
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

/** All that could go wrong is checked before the old value goes. */
export function writeAttribute(tree: Tree, place: Place, name: string, values: NdVec): void {
  const store = editable(place);
  if (values.ndim > HIGHEST_RANK) throw new NdError("invalid-argument", `HDF5 allows ${HIGHEST_RANK} axes`);
  if (values.is("string")) values.elements().forEach(checkText);
  checkAttribute(tree, place, name, values.size * (dtypeInfo(values.dtype).bytes || VARIABLE_SIZE));
  if (attributeNames(tree, place).has(name)) removeAttribute(tree, place, name);
  const names = attributeNames(tree, place);
  const write = ([path]: string[]): void => {
    if (values.dtype === "bool") createBool(store, { ...place, path }, name, values);
    else {
      store.edit((session) => {
        if (values.dtype === "string") reuseStringHeap(tree, session);
        create(session, path, name, values, factsOf(values.dtype));
        const canRecall = values.dtype === "string" && values.ndim === 0 && path === place.path;
        if (canRecall) tree.lastText = { place, name, session };
      });
    }
  };
  store.atomically(() => withPaths([place], write));
  names.add(name);
}
