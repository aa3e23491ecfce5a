// The object and the attributes for an item of any format, which is written from its values.
import { isVec, NdError, type NdVec, type Shape, shapeSize, type Table, vec } from "ndvec";
import { type Attributes, chunksFor, type Item, OptionError, ROW_ORDER, type WriterOptions } from "ndvec/format";
import { DEFAULT_LEVEL } from "../copy/storage.ts";
import { planStorage } from "../dataset/plan.ts";
import { planTable } from "../dataset/write-table.ts";
import type { FileSession } from "../session.ts";
import { datatypeOf } from "../structures/datatype-encode.ts";
import { SCALE_ATTRIBUTES } from "../structures/dimension-scales.ts";
import type { StorageOptions } from "../types.ts";
import { factAttributes } from "./array-facts.ts";
import { FILTERS, type WithFilters } from "./items.ts";
import { COLUMN_UNITS } from "./layout.ts";
import { planMembers } from "./members.ts";
import type { NewObjects } from "./new-objects.ts";
import { originOf } from "./origin.ts";
import { fillArray, fillTable, targetPath } from "./write-values.ts";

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

/** An item whose object has been planned. */
export interface PlannedItem {
  /** The attributes of the layout that it needs. */
  layout: Map<string, NdVec>;
  /** Writes its values, once the headers are in the file. */
  fill(): Promise<void>;
}

async function addObject(
  session: FileSession,
  objects: NewObjects,
  item: Item,
  options: WriterOptions,
): Promise<PlannedItem> {
  const path = targetPath(item);
  if (item.kind === "array") {
    const storage = storageFor(item, item.shape, options);
    session.now(path, () => objects.addDataset(path, planStorage(item.shape, datatypeOf(item.dtype), storage)));
    return { layout: factAttributes(item), fill: () => fillArray(session, item, options) };
  }
  if (item.kind !== "table" || item.columns.length === 0) {
    session.now(path, () => objects.addGroup(path));
    return { layout: new Map(), fill: async () => {} };
  }
  const members = await planMembers(item, options.signal);
  const storage = storageFor(item, [item.rowCount], { ...options, chunks: undefined });
  const plan = session.now(path, () => planTable(members.fields, item.rowCount, storage, session.warner(path)));
  session.now(path, () => objects.addDataset(path, plan));
  const layout = new Map(members.attributes);
  if (plan.units.some((unit) => unit !== "")) layout.set(COLUMN_UNITS, vec(plan.units, "string"));
  return { layout, fill: () => fillTable(session, item, members, options) };
}

/** Whether HDF5 could hold an attribute. It cannot, for example, without a name, or with a NUL in a string. */
function trySetting(set: () => void): boolean {
  try {
    set();
    return true;
  } catch (error) {
    if (error instanceof NdError && error.code === "invalid-argument") return false;
    throw error;
  }
}

function hasClass(attributes: Attributes, name: string): boolean {
  const kind = attributes.get("CLASS");
  return isVec(kind) && kind.size === 1 && kind.at(0) === name;
}

/** The attributes of dimension scales need types of their own, which only a stored copy gives them. */
function isOfScales(item: Item, name: string, attributes: Attributes): boolean {
  const isScale = hasClass(attributes, "DIMENSION_SCALE");
  return SCALE_ATTRIBUTES.has(name) && originOf(item) !== undefined && (isScale || !["CLASS", "NAME"].includes(name));
}

/** PyTables cannot read a table with variable-length strings, and its attributes would count other columns. */
function isOfPyTables(item: Item, name: string, attributes: Attributes): boolean {
  return (
    item.kind === "table" &&
    originOf(item) !== undefined &&
    hasClass(attributes, "TABLE") &&
    /^(CLASS|VERSION|FIELD_\d+_\w+)$/.test(name)
  );
}

/** Adds the object for an item that has been through `portable`, with its attributes. */
export async function planItem(
  session: FileSession,
  objects: NewObjects,
  item: Item,
  options: WriterOptions,
): Promise<PlannedItem> {
  const path = targetPath(item);
  const planned = await addObject(session, objects, item, options);
  const own = planned.layout;
  const warn = session.warner(path);
  const set = (name: string, value: NdVec | Table): void =>
    session.now(path, () => objects.setAttribute(path, name, value, warn));
  const attributes = await item.attributes();
  // A carried FITS header tells the row order already.
  if (attributes.has("fits_header")) own.delete(ROW_ORDER);
  const dropped: string[] = [];
  for (const [name, value] of attributes) {
    if (isOfScales(item, name, attributes) || isOfPyTables(item, name, attributes)) dropped.push(name);
    else if (own.has(name)) {
      if (!isVec(value) || !own.get(name)?.equals(value)) dropped.push(name);
    } else if (!trySetting(() => set(name, value))) dropped.push(name);
  }
  for (const [name, value] of own) set(name, value);
  if (dropped.length > 0) options.onLoss(item, `these attributes are not stored: ${dropped.join(", ")}`);
  return planned;
}
