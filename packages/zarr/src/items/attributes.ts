// Attributes, from JSON to vecs and back.
import { type DType, dtypeInfo, fromData, isDType, isVec, NdError, type NdVec, shapeSize, vec } from "ndvec";
import { AttributeReader, type Attributes } from "ndvec/format";
import { formatJson, type Json, type JsonObject, listOf, objectOf, parseJson } from "../json.ts";
import { JSON_NAMES, RESERVED, TYPES } from "../metadata/layout.ts";

/** The leaves of nested lists, with their shape, unless the lists are ragged. */
function flatten(value: Json): [leaves: Json[], shape: number[]] | undefined {
  const shape: number[] = [];
  let level = [value];
  while (Array.isArray(level[0])) {
    const { length } = level[0];
    if (!level.every((each) => Array.isArray(each) && each.length === length)) return undefined;
    shape.push(length);
    level = (level as Json[][]).flat();
  }
  return [level, shape];
}

/** The dtype that holds these leaves exactly, if one does. */
function dtypeOf(leaves: readonly Json[]): DType | undefined {
  const isWithin = (dtype: DType): boolean => {
    const { min, max } = dtypeInfo(dtype);
    return leaves.every((leaf) => typeof leaf === "bigint" && leaf >= min && leaf <= max);
  };
  if (leaves.length === 0) return undefined;
  if (leaves.every((leaf) => typeof leaf === "string")) return "string";
  if (leaves.every((leaf) => typeof leaf === "boolean")) return "bool";
  if (isWithin("int64")) return "int64";
  if (isWithin("uint64")) return "uint64";
  const isFloat = (leaf: Json): boolean =>
    typeof leaf === "number" || (typeof leaf === "bigint" && Number.isSafeInteger(Number(leaf)));
  return leaves.every(isFloat) ? "float64" : undefined;
}

function plainVec(value: Json): NdVec | undefined {
  const [leaves = [], shape = []] = flatten(value) ?? [];
  const dtype = dtypeOf(leaves);
  return dtype && vec(leaves as bigint[], dtype as "int64").reshape(shape);
}

/** An attribute in the dtype that was noted for it, unless it has since been changed to what that cannot hold. */
function typedVec(value: Json, { dtype, shape: emptyShape }: JsonObject): NdVec | undefined {
  const [given, shape] = flatten(value) ?? [];
  if (!given || !shape || !isDType(dtype)) return undefined;
  if (given.length === 0) {
    const extents = listOf(emptyShape).map(Number);
    return extents.includes(0) && extents.every((n) => Number.isSafeInteger(n) && n >= 0)
      ? vec([], dtype).reshape(extents)
      : undefined;
  }
  const { kind } = dtypeInfo(dtype);
  const leaves = given.map((leaf) =>
    typeof leaf === "string" && /^(NaN|-?Infinity)$/.test(leaf) ? Number(leaf) : leaf,
  );
  const plain = plainVec(leaves);
  if (!plain || plain.dtype === "string" || kind === "string" || (kind === "complex" && shape.at(-1) !== 2))
    return undefined;
  const typed = plain.astype(dtype === "complex64" ? "float32" : dtype === "complex128" ? "float64" : dtype);
  if (!typed.astype(plain.dtype).equals(plain)) return undefined;
  return kind === "complex" ? fromData(typed.data, shape.slice(0, -1), dtype) : typed.reshape(shape);
}

/** The attributes of an array or a group. */
export class JsonAttributes extends AttributeReader {
  readonly json: JsonObject;

  constructor(json: JsonObject) {
    super();
    this.json = json;
    this.apply(...RESERVED);
  }

  has(name: string): boolean {
    return Object.hasOwn(this.json, name);
  }

  peek(name: string): NdVec | undefined {
    const value = this.json[name];
    if (!this.has(name) || value === undefined) return undefined;
    return typedVec(value, objectOf(objectOf(this.json[TYPES])[name])) ?? plainVec(value);
  }

  /** What is no regular array of one type is given as its JSON text. */
  all(): Attributes {
    const attributes: Attributes = new Map();
    const nested: string[] = [];
    for (const [name, value = null] of Object.entries(this.json)) {
      const values = this.peek(name);
      attributes.set(name, values ?? vec(formatJson(value)));
      if (!values && !this.applied.includes(name)) nested.push(name);
    }
    return nested.length > 0 ? attributes.set(JSON_NAMES, vec(nested)) : attributes;
  }
}

/** JSON has no numbers that are not finite, so they are named as Zarr names such fill values. */
export function jsonOf(values: NdVec): Json {
  const isInteger = values.dtype.includes("int");
  const convert = (value: unknown): Json => {
    if (Array.isArray(value)) return value.map(convert);
    if (typeof value === "object") return Object.values(value as object).map(convert);
    if (typeof value !== "number") return value as Json;
    return isInteger ? BigInt(value) : Number.isFinite(value) ? value : String(value);
  };
  return convert(values.toArray());
}

function nestedJson(values: NdVec): Json | undefined {
  try {
    return values.is("string") && values.ndim === 0 ? parseJson(values.at(0)) : undefined;
  } catch (error) {
    if (error instanceof NdError) return undefined;
    throw error;
  }
}

/**
 * Attributes as JSON, beside those of the layout, `own`. It also gives the names of those that are left out: tables,
 * and those whose name the layout needs for something else.
 */
export function attributesAsJson(attributes: Attributes, own: JsonObject): [json: JsonObject, leftOut: string[]] {
  const names = attributes.get(JSON_NAMES);
  const nested = isVec(names) && names.is("string") ? [...names] : undefined;
  const json: JsonObject = Object.create(null);
  const types: JsonObject = Object.create(null);
  const leftOut: string[] = [];
  for (const [name, values] of attributes) {
    if (name === JSON_NAMES && nested) continue;
    const parsed = isVec(values) && nested?.includes(name) ? nestedJson(values) : undefined;
    const value = parsed !== undefined ? parsed : isVec(values) ? jsonOf(values) : undefined;
    const taken = Object.hasOwn(own, name) ? own[name] : undefined;
    if (
      value === undefined ||
      (taken === undefined ? RESERVED.includes(name) : formatJson(taken) !== formatJson(value))
    ) {
      leftOut.push(name);
      continue;
    }
    json[name] = value;
    if (!isVec(values) || parsed !== undefined || plainVec(value)?.dtype === values.dtype) continue;
    types[name] = { dtype: values.dtype, shape: shapeSize(values.shape) === 0 ? values.shape.map(BigInt) : undefined };
  }
  for (const [name, value] of Object.entries(own)) if (value !== undefined) json[name] = value;
  if (Object.keys(types).length > 0) json[TYPES] = types;
  return [json, leftOut];
}
