// An HDF5 object as an item of the shared model.
import { NdError, type NdVec, shapeSize, type Table } from "ndvec";
import { type Attributes, arrayItem, type Item, type ItemBase, itemAt, tableItem } from "ndvec/format";
import type { Hdf5File } from "../file.ts";
import type { DatasetDescription, Description } from "../types.ts";
import { readFacts } from "./array-facts.ts";
import { AttributeView } from "./attribute-view.ts";
import { COLUMN_UNITS, VERSION } from "./layout.ts";
import { restoreColumns } from "./members.ts";

/** An open file, and what holds for all its items. */
export interface Context {
  file: Hdf5File;
  isConverted: boolean;
  /** Why no item can be trusted, if the file has a layout that we do not know. */
  fault?: NdError;
  onWarning?(message: string): void;
}

/** The key under which an item has the filters of its dataset. A copy of the item keeps it. */
export const FILTERS = Symbol("filters");

export type WithFilters = { [FILTERS]?: DatasetDescription["filters"] };

function isUnsupported(error: unknown): error is NdError {
  return error instanceof NdError && error.code === "unsupported";
}

/** A compound or a variable-length attribute is a table. */
function attributeOf(file: Hdf5File, path: string, name: string): NdVec | Table {
  try {
    return file.getAttributeVec(path, name);
  } catch (error) {
    if (!isUnsupported(error)) throw error;
    try {
      return file.getAttributeTable(path, name);
    } catch {
      throw error;
    }
  }
}

function attributesOf({ file, onWarning }: Context, path: string, onSkip = onWarning): Attributes {
  const attributes: Attributes = new Map();
  for (const name of file.listAttributes(path)) {
    try {
      attributes.set(name, attributeOf(file, path, name));
    } catch (error) {
      if (!isUnsupported(error)) throw error;
      onSkip?.(error.message);
    }
  }
  return attributes;
}

function caveatsOf({ shape, fields, storedType }: DatasetDescription): string[] {
  if (storedType.startsWith("enum")) {
    return ["its values are kept as integers, without the names that its enum gives them"];
  }
  if (!fields || (storedType === "compound" && shape.length === 1)) return [];
  return [`it is ${storedType} of shape [${shape.join(", ")}], and becomes a table of ${shape[0] ?? 1} rows`];
}

function datasetItem({ file, isConverted }: Context, object: ItemBase, found: DatasetDescription): Item {
  const { path } = object;
  const { shape, dtype, fields, chunks, filters, storedType, layout } = found;
  const view = new AttributeView(file, path);
  const base: ItemBase & WithFilters = {
    ...object,
    chunks,
    compression:
      filters.map(({ name, values }) => (name === "gzip" ? `gzip ${values[0]}` : name)).join(" + ") || undefined,
    details: { type: storedType, layout },
    caveats: caveatsOf(found),
    appliedAttributes: view.applied,
    [FILTERS]: filters,
  };
  if (dtype) {
    const { caveats = [], ...facts } = readFacts(view, shape, dtype, isConverted);
    return arrayItem(file.reader(path), { ...base, ...facts, caveats: [...caveatsOf(found), ...caveats] });
  }
  if (!fields) return { ...base, kind: "unreadable", reason: `a dataset of type ${storedType}` };
  const columns = fields.map(({ shape: cell = [], variableLength = false, ...field }) => ({
    ...field,
    shape: cell,
    variableLength,
  }));
  const rowCount = shape[0] ?? 1;
  if (shape.length > 1 && shapeSize(shape) !== rowCount && columns.some((column) => column.variableLength)) {
    return { ...base, kind: "unreadable", reason: `a variable-length dataset of ${shape.length} axes` };
  }
  view.texts(COLUMN_UNITS, columns.length);
  const item = tableItem({ ...base, rowCount, columns }, (part) => file.readTable(path, part));
  return isConverted ? restoreColumns(item, view) : item;
}

function describedItem(context: Context, path: string, found: Description): Item {
  const base = { ...itemAt(path), damage: context.fault };
  if (found.kind === "soft-link") return { ...base, kind: "link", target: found.target };
  if (found.kind === "external-link") return { ...base, kind: "link", target: found.target, file: found.file };
  const object: ItemBase = { ...base, attributes: async (onSkip) => attributesOf(context, path, onSkip) };
  if (found.kind === "dataset") return datasetItem(context, object, found);
  if (found.kind === "datatype") return { ...object, kind: "unreadable", reason: "a named datatype" };
  return { ...object, kind: "group", appliedAttributes: path === "/" ? [VERSION] : undefined };
}

/**
 * The item at a path, and what tells its object from all others. Unless a link is to be followed, what cannot be read
 * is an unreadable item, so that the rest of the file can be seen.
 */
export function objectItem(context: Context, path: string, follow: boolean): [item: Item, id?: string] {
  try {
    const found = context.file.describe(path, { follow });
    return [describedItem(context, path, found), "id" in found ? found.id : undefined];
  } catch (error) {
    if (follow || !(error instanceof NdError) || error.code === "closed") throw error;
    return [
      { ...itemAt(path), kind: "unreadable", reason: error.message, damage: isUnsupported(error) ? undefined : error },
    ];
  }
}
