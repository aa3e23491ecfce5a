// The metadata of an array in either version, brought to one form: that of version 3.
import { NdError, type NdVec, type Shape } from "ndvec";
import { checkLimit, type Limits } from "ndvec/io";
import { formatJson, type Json, type JsonObject, listOf, numberOf, objectOf, textOf } from "../json.ts";
import { type DataType, descrOf, extensionOf, fillValueOf, numpyType, VARIABLE_STRINGS } from "./data-type.ts";

/** A step on the way from a chunk to its bytes. The name has no `numcodecs.` before it. */
export interface CodecStep {
  name: string;
  settings: JsonObject;
}

export interface ArrayMetadata {
  shape: Shape;
  /** The shape of what one key holds: a chunk, or a shard of chunks. */
  chunkShape: Shape;
  type: DataType;
  fill: NdVec;
  /** In the order of encoding. */
  codecs: CodecStep[];
  /** The keys that the chunk at these coordinates may have, from the array's own folder. The first is the usual one. */
  keysOf(coordinates: Shape): string[];
}

const KNOWN_FIELDS = new Set(
  `zarr_format node_type shape data_type chunk_grid chunk_key_encoding fill_value codecs attributes dimension_names
  storage_transformers consolidated_metadata`.split(/\s+/),
);
const VARIABLE_TYPES = ["string", "bytes", "variable_length_bytes", "variable_length_utf8"];

/** A list of extents, of which none is below `least`. */
export function extentsOf(value: Json | undefined, what: string, least: number, rank?: number): number[] {
  const extents = listOf(value).map((extent) => numberOf(extent) ?? NaN);
  const isValid = extents.every((extent) => Number.isSafeInteger(extent) && extent >= least);
  if (Array.isArray(value) && isValid && extents.length === (rank ?? extents.length)) return extents;
  throw new NdError("malformed", `it has no valid ${what}`);
}

function shapesOf(shapeGiven: Json | undefined, chunksGiven: Json | undefined, limits: Readonly<Limits>): Shape[] {
  const shape = extentsOf(shapeGiven, "shape", 0);
  checkLimit(limits, "rank", shape.length, "its axes");
  // An empty array can have empty chunks.
  const chunks = extentsOf(chunksGiven, "chunk shape", shape.includes(0) ? 0 : 1, shape.length);
  return [shape, chunks.map((extent) => Math.max(1, extent))];
}

function separatorOf(value: Json | undefined, usual: string): string {
  if (value === undefined || value === null) return usual;
  if (value === "/" || value === ".") return value;
  throw new NdError("malformed", "the separator of its chunk keys is neither / nor .");
}

/** The document `.zarray`. Its order becomes a transposition, and its filters and its compressor follow `bytes`. */
function parseVersion2(document: JsonObject, limits: Readonly<Limits>): ArrayMetadata {
  const { dtype, order, filters, compressor, dimension_separator: stated } = document;
  const [shape, chunkShape] = shapesOf(document.shape, document.chunks, limits);
  if (order !== "C" && order !== "F") throw new NdError("malformed", "its order is neither C nor F");
  if (filters && !Array.isArray(filters)) throw new NdError("malformed", "its filters are no list");
  const steps = [...listOf(filters), ...(compressor ? [compressor] : [])].map(
    (step): CodecStep => ({ name: textOf(objectOf(step).id) ?? "", settings: objectOf(step) }),
  );
  const isVariable = dtype === "|O" && /^vlen-(utf8|bytes)$/.test(steps[0]?.name);
  if (dtype === "|O" && !isVariable) {
    throw new NdError("unsupported", `an array of Python objects, coded by ${formatJson(steps[0]?.name ?? "nothing")}`);
  }
  const type = isVariable ? VARIABLE_STRINGS : numpyType(dtype, limits);
  const reversed = { name: "transpose", settings: { order: [...shape.keys()].reverse() } };
  const codecs = [
    ...(order === "F" ? [reversed] : []),
    ...(isVariable ? [] : [{ name: "bytes", settings: {} }]),
    ...steps,
  ];
  // Stores from before that field existed use either separator, and do not say which.
  const separators = stated || shape.length < 2 ? [separatorOf(stated, ".")] : [".", "/"];
  const keysOf = (coordinates: Shape): string[] => separators.map((separator) => coordinates.join(separator) || "0");
  return { shape, chunkShape, type, fill: fillValueOf(document.fill_value, type), codecs, keysOf };
}

export function codecSteps(value: Json | undefined): CodecStep[] {
  if (!Array.isArray(value)) throw new NdError("malformed", "it has no list of codecs");
  return value.map(extensionOf).map(([name, settings]) => ({ name: name.replace(/^numcodecs\./, ""), settings }));
}

/** The byte order that the `bytes` codec states, which may lie within shards. */
export function byteOrderOf(codecs: readonly CodecStep[]): string {
  const sharding = codecs.find(({ name }) => name === "sharding_indexed");
  if (sharding) return byteOrderOf(codecSteps(sharding.settings.codecs));
  const { endian = "little" } = codecs.find(({ name }) => name === "bytes")?.settings ?? {};
  if (endian === "little" || endian === "big" || endian === null) return endian === "big" ? ">" : "<";
  throw new NdError("malformed", "its byte order is neither little nor big");
}

/** The specification has a reader fail on a field that it does not know, unless the field says otherwise. */
export function checkFields(document: JsonObject): void {
  for (const [field, value] of Object.entries(document)) {
    if (KNOWN_FIELDS.has(field) || objectOf(value).must_understand === false) continue;
    throw new NdError("unsupported", `described by the unknown field ${formatJson(field)}`);
  }
  if (listOf(document.storage_transformers).length > 0)
    throw new NdError("unsupported", "behind a storage transformer");
}

/** The document `zarr.json` of an array. */
function parseVersion3(document: JsonObject, limits: Readonly<Limits>): ArrayMetadata {
  checkFields(document);
  const [grid, { chunk_shape }] = extensionOf(document.chunk_grid);
  const [encoding, { separator: stated }] = extensionOf(document.chunk_key_encoding);
  if (grid === "" || encoding === "") throw new NdError("malformed", "it has no valid chunk grid and key encoding");
  if (grid !== "regular") throw new NdError("unsupported", `an array on a chunk grid of the kind ${formatJson(grid)}`);
  if (encoding !== "default" && encoding !== "v2") {
    throw new NdError("unsupported", `an array with chunk keys of the kind ${formatJson(encoding)}`);
  }
  const [shape, chunkShape] = shapesOf(document.shape, chunk_shape, limits);
  const codecs = codecSteps(document.codecs);
  const isVariable = VARIABLE_TYPES.includes(extensionOf(document.data_type)[0]);
  const type = isVariable ? VARIABLE_STRINGS : numpyType(descrOf(document.data_type, byteOrderOf(codecs)), limits);
  const separator = separatorOf(stated, encoding === "v2" ? "." : "/");
  const keysOf = (at: Shape): string[] => [
    encoding === "v2" ? at.join(separator) || "0" : ["c", ...at].join(separator),
  ];
  return { shape, chunkShape, type, fill: fillValueOf(document.fill_value, type), codecs, keysOf };
}

export function parseArray(version: 2 | 3, document: JsonObject, limits: Readonly<Limits>): ArrayMetadata {
  return (version === 2 ? parseVersion2 : parseVersion3)(document, limits);
}
