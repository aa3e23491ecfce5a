// An HDF5 object as an item of the shared model.
import { NdError, showShape } from "ndvec";
import { type Attributes, type ColumnInfo, type Item, type ItemBase, itemAt, tableItem } from "ndvec/format";
import { describe } from "../dataset/describe.ts";
import { datasetOf } from "../dataset/open.ts";
import { warnOfRounding } from "../dataset/read-array.ts";
import { readTable } from "../dataset/read-table.ts";
import { AttributeView, isUnsupported } from "../groups/attribute-view.ts";
import { attributeNames, readAnyAttribute } from "../groups/attributes.ts";
import { NETCDF_MARKS } from "../groups/netcdf.ts";
import { astropyCompanions, fieldAttribute, isPyTable, ROW_COUNT } from "../groups/table-conventions.ts";
import { readEach } from "../structures/image.ts";
import type { DatasetDescription, Description } from "../types.ts";
import { columnsOf } from "../values/columns.ts";
import type { Field } from "../values/fields.ts";
import { startArrayItem } from "./array-item.ts";
import { type Context, queryObject } from "./context.ts";
import { COLUMN_UNITS, VERSION } from "./layout.ts";
import { restoreColumns } from "./members.ts";
import { isMainSignal } from "./nexus.ts";
import { isBareDimension, isScale } from "./scales.ts";

/** The key under which an item has the filters of its dataset. A copy of the item keeps it. */
export const FILTERS = Symbol("filters");

export type WithFilters = { [FILTERS]?: DatasetDescription["filters"] };

/** An item, and what its file needs to know of it besides. */
export interface Found {
  item: Item;
  /** What tells its object from all others. */
  id?: string;
  /** What the file's conventions make of a dataset. A `dimension` is a scale without values. */
  role?: "signal" | "scale" | "dimension";
}

/** `complete` reads what the item still lacks. */
type Started = Found & { complete?(): Promise<unknown> };

async function attributesOf(context: Context, path: string, onSkip = context.onWarning): Promise<Attributes> {
  const { tree, session } = context;
  const readAll = (): [Attributes, string[]] => {
    const place = tree.locate(path);
    const attributes: Attributes = new Map();
    const skipped: string[] = [];
    readEach([...attributeNames(tree, place)].sort(), (name) => {
      try {
        attributes.set(name, readAnyAttribute(tree, place, name));
      } catch (error) {
        if (!isUnsupported(error)) throw error;
        skipped.push(`${session.where(path)}: ${error.message}`);
      }
    });
    return [attributes, skipped];
  };
  const [attributes, skipped] = await queryObject(context, path, readAll);
  for (const message of skipped) onSkip?.(message);
  return attributes;
}

const ENUM_CAVEAT = "its values are kept as integers, without the names that its enum gives them";
const REFERENCE_CAVEAT = "its references are kept as the text of their paths";

function columnCaveat({ type, item }: Field): Pick<ColumnInfo, "caveat"> {
  const { isEnum, kind } = item?.type ?? type;
  return isEnum ? { caveat: ENUM_CAVEAT } : kind === "reference" ? { caveat: REFERENCE_CAVEAT } : {};
}

function caveatsOf({ shape, fields, storedType }: DatasetDescription, rowCount: number): string[] {
  if (!fields && storedType.startsWith("enum")) return [ENUM_CAVEAT];
  if (!fields && storedType.includes("reference")) return [REFERENCE_CAVEAT];
  if (!fields || (storedType === "compound" && shape.length === 1)) return [];
  return [`it is ${storedType} of shape ${showShape(shape)}, and becomes a table of ${rowCount} rows`];
}

function datasetItem(context: Context, object: ItemBase, found: DatasetDescription): Started {
  const { tree, session } = context;
  const { path } = object;
  const { dtype, fields, chunks, filters, storedType, layout } = found;
  const view = new AttributeView(tree, tree.locate(path));
  if (isBareDimension(view)) {
    return { item: { ...object, kind: "unreadable", reason: "a netCDF dimension without values" }, role: "dimension" };
  }
  const dataset = datasetOf(tree, view.place);
  const rowCount = fields ? columnsOf(dataset.fields, dataset.shape, "").rowCount : 0;
  const base: ItemBase & WithFilters = {
    ...object,
    chunks,
    compression:
      filters.map(({ name, values }) => (name === "gzip" ? `gzip ${values[0]}` : name)).join(" + ") || undefined,
    details: { type: storedType, layout },
    caveats: caveatsOf(found, rowCount),
    appliedAttributes: view.applied,
    [FILTERS]: filters,
  };
  if (dtype) {
    const [item, complete] = startArrayItem(context, base, view);
    const role = isMainSignal(tree, path, view) ? "signal" : isScale(view) ? "scale" : undefined;
    return { item, complete, role };
  }
  if (!fields) return { item: { ...base, kind: "unreadable", reason: `a dataset of type ${storedType}` } };
  const columns = fields.map(({ shape = [], variableLength = false, ...field }, index) => ({
    ...field,
    ...columnCaveat(dataset.fields[index]),
    shape,
    variableLength,
  }));
  view.texts(COLUMN_UNITS, columns.length);
  if (isPyTable(view)) view.apply(ROW_COUNT, ...columns.map((_, i) => fieldAttribute(i, "NAME")));
  const describedBy = astropyCompanions(tree, path);
  const item = tableItem({ ...base, rowCount, columns, describedBy }, async (part) =>
    session.now(path, () => session.read(path, () => readTable(dataset, fields, part, session.where(path)))),
  );
  for (const field of dataset.fields) warnOfRounding(field, session.warner(path));
  return { item: context.isConverted ? restoreColumns(item, view) : item };
}

function describedItem(context: Context, path: string, found: Description): Started {
  const base = { ...itemAt(path), damage: context.fault };
  if (found.kind === "soft-link" || found.kind === "external-link") {
    const link = { ...base, kind: "link" as const, target: found.target };
    const role = isMainSignal(context.tree, path) ? "signal" : undefined;
    return { item: found.kind === "soft-link" ? link : { ...link, file: found.file }, role };
  }
  const { id } = found;
  const object: ItemBase = { ...base, attributes: (onSkip) => attributesOf(context, path, onSkip) };
  if (found.kind === "dataset") return { ...datasetItem(context, object, found), id };
  if (found.kind === "datatype")
    return { item: { ...object, kind: "unreadable", reason: "a named datatype", hasNoValues: true }, id };
  return {
    item: { ...object, kind: "group", appliedAttributes: path === "/" ? [VERSION, ...NETCDF_MARKS] : undefined },
    id,
  };
}

/**
 * The item at a path. Unless a link is to be followed, what cannot be read is an unreadable item, so that the rest of
 * the file can be seen.
 */
export async function objectItem(context: Context, path: string, follow: boolean): Promise<Found> {
  try {
    const { complete, ...found } = await queryObject(context, path, () =>
      describedItem(context, path, describe(context.tree, path, follow)),
    );
    await complete?.();
    return found;
  } catch (error) {
    if (follow || !(error instanceof NdError) || error.code === "closed" || error.code === "io") throw error;
    const damage = isUnsupported(error) ? undefined : error;
    return { item: { ...itemAt(path), kind: "unreadable", reason: error.message, damage } };
  }
}
