// The metadata documents of new arrays and groups.
import { elementTypeFor } from "@x/codecs/numpy";
import { type DType, dtypeInfo, type NdVec, type Shape, vec, zeros } from "ndvec";
import { jsonOf } from "../items/attributes.ts";
import { formatJson, type JsonObject } from "../json.ts";
import type { Version, ZarrNode } from "../metadata/hierarchy.ts";
import { DIMENSIONS, NULL_VALUE } from "../metadata/layout.ts";
import { joinKey, type NewStore } from "../stores/store.ts";
import type { Compression } from "./compression.ts";

/** All that is needed to write the chunks of an array. */
export interface ArrayLayout {
  key: string;
  version: Version;
  shape: Shape;
  dtype: DType;
  chunkShape: Shape;
  compression: Compression | undefined;
  nullValue?: number | bigint;
  /** That of version 2. Version 3 always has `/`. */
  separator?: "/";
}

/** What a missing chunk reads as, and what pads the chunks at the edges: the mark of a missing value, if there is one. */
export function fillOf({ dtype, nullValue }: ArrayLayout): NdVec {
  if (nullValue !== undefined) return vec(nullValue, dtype);
  return dtypeInfo(dtype).kind === "float" ? vec(NaN, dtype) : zeros([], dtype);
}

export function chunkKey({ key, version, separator }: ArrayLayout, coordinates: Shape): string {
  return joinKey(key, version === 3 ? ["c", ...coordinates].join("/") : coordinates.join(separator ?? ".") || "0");
}

function version2Document(layout: ArrayLayout): JsonObject {
  const { dtype, compression, nullValue } = layout;
  // xarray takes any fill value for the mark of missing data, so an array without such a mark has none.
  const hasMark = nullValue !== undefined || dtypeInfo(dtype).kind === "float";
  return {
    zarr_format: 2n,
    shape: layout.shape.map(BigInt),
    chunks: layout.chunkShape.map(BigInt),
    dtype: dtype === "string" ? "|O" : elementTypeFor(dtype).text,
    fill_value: hasMark ? jsonOf(fillOf(layout)) : null,
    order: "C",
    filters: dtype === "string" ? [{ id: "vlen-utf8" }] : null,
    compressor: compression?.version2 ?? null,
    dimension_separator: layout.separator ?? ".",
  };
}

function version3Document(layout: ArrayLayout): JsonObject {
  const { dtype, compression } = layout;
  const serializer: JsonObject =
    dtype === "string"
      ? { name: "vlen-utf8", configuration: {} }
      : { name: "bytes", configuration: { endian: "little" } };
  return {
    zarr_format: 3n,
    node_type: "array",
    shape: layout.shape.map(BigInt),
    data_type: dtype,
    chunk_grid: { name: "regular", configuration: { chunk_shape: layout.chunkShape.map(BigInt) } },
    chunk_key_encoding: { name: "default", configuration: { separator: "/" } },
    fill_value: jsonOf(fillOf(layout)),
    codecs: compression ? [serializer, compression.version3(dtypeInfo(dtype).bytes || 1)] : [serializer],
  };
}

/** The names of an array's axes, if Zarr is to state them. Its readers want all or none, and no two alike. */
export function dimensionNames(names: readonly (string | undefined)[]): string[] | undefined {
  return names.every(Boolean) && new Set(names).size === names.length ? (names as string[]) : undefined;
}

/** The attributes in which xarray looks for the names of the axes, and for the mark of a missing integer. */
export function xarrayAttributes(layout: ArrayLayout, names: string[] | undefined): JsonObject {
  return {
    [DIMENSIONS]: layout.version === 2 ? names : undefined,
    [NULL_VALUE]: layout.nullValue === undefined ? undefined : BigInt(layout.nullValue),
  };
}

export function arrayNode(layout: ArrayLayout, names: string[] | undefined, attributes: JsonObject): ZarrNode {
  const { key, version } = layout;
  const document = version === 2 ? version2Document(layout) : { ...version3Document(layout), dimension_names: names };
  return { key, version, isArray: true, document, attributes };
}

export function groupNode(key: string, version: Version, attributes: JsonObject): ZarrNode {
  const document = version === 2 ? { zarr_format: 2n } : { zarr_format: 3n, node_type: "group" };
  return { key, version, isArray: false, document, attributes };
}

/** `further` are attributes that were not known when the node was planned. */
export async function writeNode(store: NewStore, node: ZarrNode, further?: JsonObject): Promise<void> {
  const attributes = { ...node.attributes, ...further };
  const write = (name: string, json: JsonObject): Promise<void> =>
    store.set(joinKey(node.key, name), new TextEncoder().encode(`${formatJson(json, "")}\n`));
  if (node.version === 3) return write("zarr.json", { ...node.document, attributes });
  if (Object.values(attributes).some((value) => value !== undefined)) await write(".zattrs", attributes);
  await write(node.isArray ? ".zarray" : ".zgroup", node.document);
}
