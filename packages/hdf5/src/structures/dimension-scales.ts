// The HDF5 Dimension Scale Specification: a dataset lists the scales of each axis, and a scale lists its datasets.
import type { StoredAttribute } from "./attributes.ts";
import { Builder } from "./builder.ts";
import { Cursor } from "./cursor.ts";
import { encodeDataspace } from "./dataset-encode.ts";
import { bytesIn, type HeapWriter, heapReader } from "./global-heap.ts";
import type { Image } from "./image.ts";
import type { NewAttribute } from "./members-encode.ts";

export const DIMENSION_LIST = "DIMENSION_LIST";
export const REFERENCE_LIST = "REFERENCE_LIST";
/** These attributes make a dataset a scale. The last is netCDF's number for the dimension. */
export const OF_A_SCALE = ["CLASS", "NAME", REFERENCE_LIST, "_Netcdf4Dimid"];
/** These attributes attach scales to a dataset's axes. The last lists netCDF's numbers for those dimensions. */
export const OF_ITS_AXES = [DIMENSION_LIST, "_Netcdf4Coordinates"];
export const SCALE_ATTRIBUTES = new Set([...OF_A_SCALE, ...OF_ITS_AXES]);

/** netCDF hides a scale whose `NAME` starts with this text, since it is a dimension without values. */
export const BARE_DIMENSION = "This is a netCDF dimension but not a netCDF variable";

/** An attribute with its content. */
export type WholeAttribute = StoredAttribute & ReturnType<StoredAttribute["content"]>;

/** Reads the addresses of each axis's scales from a `DIMENSION_LIST`. An attribute of another type gives no axes. */
export function scalesIn(image: Image, { type, bytes }: Pick<WholeAttribute, "type" | "bytes">): number[][] {
  if (type.kind !== "sequence" || type.base.kind !== "reference" || type.base.target !== "object") return [];
  const heap = heapReader(image);
  return Array.from({ length: bytes.length / type.size }, (_, axis) => {
    const list = bytesIn(heap(bytes, axis * type.size, type));
    return new Cursor(list, image, "a list of scales").list(list.length / type.base.size, type.base.size);
  });
}

/**
 * Returns a `DIMENSION_LIST` with other scales, or `undefined` if no axis has any. It is valid once `heap` is finished.
 */
export function withScales(list: WholeAttribute, scales: number[][], heap: HeapWriter): NewAttribute | undefined {
  if (scales.flat().length === 0) return undefined;
  const bytes = new Uint8Array(list.bytes.length);
  for (const [axis, own] of scales.entries()) {
    if (own.length > 0) heap.add(new Builder().list(own, 8).bytes(), own.length, bytes, axis * list.type.size);
  }
  return { ...list, bytes };
}

/** Returns the offset of the dataset's address in a record of a `REFERENCE_LIST`, if that has the usual type. */
function addressAt({ type }: WholeAttribute): number | undefined {
  const members = type.kind === "compound" ? type.members : [];
  return members.find((member) => member.type.kind === "reference" && member.type.target === "object")?.offset;
}

/** Reads the address of the dataset in each record of a `REFERENCE_LIST`. */
export function datasetsIn(image: Image, list: WholeAttribute): number[] {
  const { type, bytes } = list;
  const at = addressAt(list);
  if (at === undefined) return [];
  const addressOf = (i: number): number =>
    new Cursor(bytes, image, "a list of datasets").skip(i * type.size + at).address();
  return Array.from({ length: bytes.length / type.size }, (_, i) => addressOf(i));
}

/** Renumbers the axes in a `REFERENCE_LIST`. A record for which `axisOf` returns `undefined` is left out. */
export function withAxes(
  list: WholeAttribute,
  axisOf: (record: number, axis: number) => number | undefined,
): WholeAttribute {
  const { type } = list;
  const member = (type.kind === "compound" ? type.members : []).find((each) => each.type.kind === "plain");
  if (member?.type.kind !== "plain") return list;
  // A dataset has at most 32 axes, so the number is all in its lowest byte.
  const at = member.offset + (member.type.littleEndian ? 0 : member.type.size - 1);
  const out = new Builder();
  for (let i = 0; i < list.bytes.length / type.size; i++) {
    const record = list.bytes.subarray(i * type.size, (i + 1) * type.size);
    const axis = axisOf(i, record[at]);
    if (axis !== undefined) out.add(record.with(at, axis));
  }
  return withElements(list, out.bytes());
}

/** Returns a one-dimensional attribute with other elements of the same type. */
export function withElements(attribute: WholeAttribute, bytes: Uint8Array): WholeAttribute {
  const shape = [bytes.length / attribute.type.size];
  return { ...attribute, shape, bytes, spaceMessage: { body: encodeDataspace({ shape }) } };
}

/**
 * Replaces the address in each record of a `REFERENCE_LIST`, leaving out those that get none. Returns `undefined` if no
 * record is left.
 */
export function withDatasets(list: WholeAttribute, addresses: (number | undefined)[]): NewAttribute | undefined {
  const { size } = list.type;
  const at = addressAt(list);
  if (at === undefined) return list;
  const out = new Builder();
  for (const [i, address] of addresses.entries()) {
    const record = list.bytes.subarray(i * size, (i + 1) * size);
    if (address === undefined) continue;
    out.add(record.subarray(0, at)).address(address);
    out.add(record.subarray(at + 8));
  }
  return out.length > 0 ? withElements(list, out.bytes()) : undefined;
}
