// Writes an item of any format from its values.
import { copyArray, isVec, NdError, type NdVec, type Shape, shapeSize, type Table } from "ndvec";
import {
  type Attributes,
  chunksFor,
  type Item,
  normalPath,
  OptionError,
  type TableItem,
  type WriterOptions,
} from "ndvec/format";
import { DEFAULT_LEVEL } from "../copy/storage.ts";
import type { Hdf5File } from "../file.ts";
import { SCALE_ATTRIBUTES } from "../structures/dimension-scales.ts";
import type { StorageOptions } from "../types.ts";
import { factAttributes } from "./array-facts.ts";
import { FILTERS, type WithFilters } from "./items.ts";
import { planMembers } from "./members.ts";
import { originOf } from "./origin.ts";

/** The gzip level that the option `compression` asks for. */
export function levelOf(compression: string | undefined): number | undefined {
  if (compression === undefined) return undefined;
  if (compression === "none") return 0;
  const match = /^(?:(?:gzip|deflate)(?::(\d))?|(\d))$/.exec(compression);
  if (match) return Number(match[1] ?? match[2] ?? DEFAULT_LEVEL);
  throw new OptionError(`the compression option for HDF5 is none, gzip, or a level from 0 to 9, not ${compression}`);
}

/** Follows the options, or else the way that a dataset was stored. A cut one has lost its chunks, and starts anew. */
function storageFor(item: Item & WithFilters, shape: Shape, options: WriterOptions): StorageOptions {
  if (shape.length === 0 || shapeSize(shape) === 0) return {};
  const filters = item.chunks && item[FILTERS];
  const chunks = chunksFor(shape, options.chunks) ?? (filters && chunksFor(shape, item.chunks));
  const level = levelOf(options.compression);
  if (level !== undefined) return { chunks, compression: level, shuffle: level > 0 };
  const names = filters?.map(({ name }) => name) ?? [];
  const others = names.filter((name) => name !== "gzip" && name !== "shuffle");
  const gzip = filters?.find(({ name }) => name === "gzip")?.values[0];
  const isReplaced = gzip === undefined && others.some((name) => name !== "fletcher32");
  if (others.length > 0) {
    options.onLoss(item, `${others.join(" + ")} cannot be written${isReplaced ? "; gzip takes its place" : ""}`);
  }
  return { chunks, compression: isReplaced ? DEFAULT_LEVEL : gzip, shuffle: names.includes("shuffle") };
}

async function writeRows(
  file: Hdf5File,
  path: string,
  item: TableItem,
  options: WriterOptions,
): Promise<Map<string, NdVec>> {
  const { onProgress, signal } = options.progressOf(item);
  const members = await planMembers(item, signal);
  const storage = storageFor(item, [item.rowCount], { ...options, chunks: undefined });
  const writer = await file.tableWriter(path, members.fields, item.rowCount, storage);
  let done = 0;
  for await (const batch of item.batches({ signal })) {
    await writer.write(done, members.toRows(batch));
    done += batch.rowCount;
    onProgress({ done, total: item.rowCount });
  }
  await writer.close();
  return members.attributes;
}

/** Writes the object for an item, and gives the attributes of the layout that it needs. */
async function writeObject(
  file: Hdf5File,
  path: string,
  item: Item,
  options: WriterOptions,
): Promise<Map<string, NdVec>> {
  if (item.kind === "table" && item.columns.length > 0) return writeRows(file, path, item, options);
  if (item.kind !== "array") {
    if (path !== "/") file.mkdir(path);
    return new Map();
  }
  const writer = await file.writer(path, item.shape, item.dtype, storageFor(item, item.shape, options));
  await copyArray(item, writer, options.progressOf(item));
  return factAttributes(item);
}

/** Whether HDF5 could hold an attribute. It cannot, for example, without a name, or with a NUL in a string. */
function trySetting(file: Hdf5File, path: string, name: string, value: NdVec | Table): boolean {
  try {
    file.setAttribute(path, name, value);
    return true;
  } catch (error) {
    if (error instanceof NdError && error.code === "invalid-argument") return false;
    throw error;
  }
}

/** The attributes of dimension scales need types of their own, which only a stored copy gives them. */
function isOfScales(item: Item, name: string, attributes: Attributes): boolean {
  const kind = attributes.get("CLASS");
  const isScale = isVec(kind) && kind.size === 1 && kind.at(0) === "DIMENSION_SCALE";
  return SCALE_ATTRIBUTES.has(name) && originOf(item) !== undefined && (isScale || !["CLASS", "NAME"].includes(name));
}

/** Writes an item that has been through `portable`. Gives the names of the layout's attributes that it needed. */
export async function writeItem(file: Hdf5File, item: Item, options: WriterOptions): Promise<string[]> {
  const path = normalPath(item.copyPath ?? item.path);
  const own = await writeObject(file, path, item, options);
  const attributes = await item.attributes();
  const dropped: string[] = [];
  for (const [name, value] of attributes) {
    if (isOfScales(item, name, attributes)) dropped.push(name);
    else if (own.has(name)) {
      if (!isVec(value) || !own.get(name)?.equals(value)) dropped.push(name);
    } else if (!trySetting(file, path, name, value)) dropped.push(name);
  }
  for (const [name, value] of own) file.setAttribute(path, name, value);
  if (dropped.length > 0) options.onLoss(item, `these attributes are not stored: ${dropped.join(", ")}`);
  return [...own.keys()];
}
