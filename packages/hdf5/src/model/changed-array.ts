// An array of an HDF5 file that an option has cut or given another dtype. Its dataset is still copied, so that its
// links, references and attributes stay as they are stored. Values in another dtype are written afterwards.
import { dtypeInfo, type NdVec, vec } from "ndvec";
import { type ArrayItem, type Attributes, type AxisCut, changedItem, portable, type WriterOptions } from "ndvec/format";
import type { DatasetChange } from "../copy/plan.ts";
import { retypedPlan, withCellAxes } from "../copy/storage.ts";
import { cutHeader } from "../copy/stored-elements.ts";
import type { Dataset } from "../dataset/dataset.ts";
import { datasetOf } from "../dataset/open.ts";
import { decodeAttribute } from "../groups/attributes.ts";
import { MISSING_MARKS } from "../groups/netcdf.ts";
import { pointersAt } from "../groups/references.ts";
import { isTableIndex } from "../groups/table-conventions.ts";
import type { Tree } from "../groups/tree.ts";
import { OF_A_SCALE, SCALE_ATTRIBUTES } from "../structures/dimension-scales.ts";
import { MESSAGE } from "../structures/object-header.ts";
import { resolveMessage } from "../structures/shared-messages.ts";
import { typeName } from "../values/fields.ts";
import { factAttributes } from "./array-facts.ts";
import { BANDS, DIMENSION_LABELS, NULL_VALUE, UNIT, VOXEL_SIZE, VOXEL_UNIT } from "./layout.ts";
import { attributeChanges, cutsOf, isUnchanged, type Origin, originOf } from "./origin.ts";
import { levelOf } from "./write-item.ts";

/** The attributes of the CF conventions that say how values are packed. */
const PACKING = ["scale_factor", "add_offset", "_Unsigned", "valid_range", "valid_min", "valid_max"];
const ABOUT_STORED_VALUES = new Set([...MISSING_MARKS, ...PACKING, NULL_VALUE]);
/** These attributes are still right in a cut, or the copy cuts them too. */
const FIT_A_CUT = new Set([...ABOUT_STORED_VALUES, ...SCALE_ATTRIBUTES, UNIT, DIMENSION_LABELS]);

const ELEMENT_SIZE = "element_size_um";
/** The type of a dataspace, in the fourth byte of a message of version 2, that has no elements. */
const NULL_DATASPACE = 2;

/** A changed array, with what that means for its dataset. */
export interface ChangedArray extends DatasetChange {
  item: ArrayItem;
  added: Attributes;
}

function hasApplied({ appliedAttributes = [] }: ArrayItem, names: string[]): boolean {
  return appliedAttributes.some((name) => names.includes(name));
}

/** Whether the stored elements no longer serve. A dtype that is asked for also undoes packing, and widens float16. */
function needsNewValues({ fields }: Dataset, item: ArrayItem, given: ArrayItem, { dtype }: WriterOptions): boolean {
  const { type } = fields[0];
  const isStoredSo = type.kind === "plain" && type.dtype === dtype && !hasApplied(item, PACKING);
  return item.dtype !== given.dtype || (dtype === item.dtype && !isStoredSo);
}

/** A null dataspace has no values, and those of an index belong to its table. Neither takes a new dtype. */
function hasNoValuesOfItsOwn(tree: Tree, { place }: Dataset): boolean {
  const space = resolveMessage(place.store, tree.header(place), MESSAGE.dataspace)?.body;
  const isNull = space?.[0] === 2 && space[3] === NULL_DATASPACE;
  return isNull || isTableIndex(tree, place);
}

/** The value that now stands for a missing one, if the dataset had a mark for those. */
function missingMark(item: ArrayItem): NdVec | undefined {
  const { nullValue, dtype } = item;
  if (!hasApplied(item, MISSING_MARKS) && !item.isNullByDefault) return undefined;
  if (nullValue !== undefined) return vec(nullValue, dtype);
  return dtypeInfo(dtype).kind === "float" ? vec(NaN, dtype) : undefined;
}

/** The dataset's fill value, if it is a real number that still has its meaning. */
function oldFill(tree: Tree, { place, header }: Dataset, item: ArrayItem): NdVec | undefined {
  const { fill, type } = header;
  const isReal = type.kind === "plain" ? !type.dtype.startsWith("complex") : type.kind === "float";
  if (!fill || !isReal || hasApplied(item, PACKING)) return undefined;
  return decodeAttribute(place, "fill value", { type, shape: [], bytes: fill }, pointersAt(tree, place)) as NdVec;
}

/** The attributes that no longer hold, and those that take their place. `lost` are those that nothing replaces. */
async function changedAttributes(
  item: ArrayItem,
  given: ArrayItem,
  { hasNewValues, leavesAxes }: { hasNewValues: boolean; leavesAxes: boolean },
): Promise<Pick<ChangedArray, "dropped" | "added"> & { lost: string[] }> {
  const applied = item.appliedAttributes ?? [];
  const { dropped, added } = await attributeChanges(item, given);
  const facts = factAttributes(item);
  // Dimension scales are cut with their dataset. Any other source of coordinates gives way to the layout's attributes.
  const outdated = applied.filter((name) => !FIT_A_CUT.has(name));
  const hasOnlyScales = outdated.length === 0 && applied.some((name) => SCALE_ATTRIBUTES.has(name));
  const needsLayout = cutsOf(item) !== undefined && !hasOnlyScales;
  if (needsLayout) for (const name of outdated) dropped.add(name);
  if (needsLayout || leavesAxes) {
    for (const [name, value] of facts) if (name !== UNIT && name !== NULL_VALUE) added.set(name, value);
  }
  if (dropped.has(ELEMENT_SIZE) && facts.get(VOXEL_UNIT)?.at(0) === "um")
    added.set(ELEMENT_SIZE, facts.get(VOXEL_SIZE) as NdVec);
  const isOfLayout = (name: string): boolean =>
    name.startsWith("ndx_") || [VOXEL_SIZE, VOXEL_UNIT, BANDS].includes(name);
  const lost = outdated.filter((name) => dropped.has(name) && !added.has(name) && !isOfLayout(name));
  // A scale that loses its axis is no scale any more.
  if (cutsOf(item)?.[0]?.isDropped && applied.includes("CLASS")) for (const name of OF_A_SCALE) dropped.add(name);
  if (!hasNewValues) return { dropped, added, lost };
  for (const name of applied) if (ABOUT_STORED_VALUES.has(name)) dropped.add(name);
  const mark = missingMark(item);
  for (const name of MISSING_MARKS) if (mark && applied.includes(name)) added.set(name, mark.reshape([1]));
  // The default of netCDF differs with the type, so the old one has to be stated.
  if (mark && item.isNullByDefault) added.set(MISSING_MARKS[0], mark.reshape([1]));
  if (!mark && facts.has(NULL_VALUE)) added.set(NULL_VALUE, facts.get(NULL_VALUE) as NdVec);
  return { dropped, added, lost };
}

/**
 * How the dataset of an array changes, if it does. What new values will lack is named. With `leavesAxes`, it is copied
 * without the group that gives its axes, and so gets them as attributes.
 */
export async function changedArray(
  changed: ArrayItem,
  leavesAxes: boolean,
  options: WriterOptions,
): Promise<ChangedArray | undefined> {
  if (isUnchanged(changed) && options.dtype !== changed.dtype && !leavesAxes) return undefined;
  const { tree, item: given } = originOf(changed) as Origin & { item: ArrayItem };
  const dataset = await tree.store.fetching(() => datasetOf(tree, tree.locate(changed.path)));
  const cuts = cutsOf(changed);
  const { type, shape } = dataset.header;
  const isWholeAxis = ({ step, count, isDropped }: AxisCut, axis: number): boolean =>
    step === 1 && !isDropped && count === given.shape[axis];
  const cutsCells = cuts?.some((cut, axis) => axis >= shape.length && !isWholeAxis(cut, axis));
  const isRetyped = needsNewValues(dataset, changed, given, options) || (!cuts && !isUnchanged(changed, "attributes"));
  if (!cuts && isRetyped && (await tree.store.fetching(() => hasNoValuesOfItsOwn(tree, dataset)))) return undefined;
  const hasNewValues = cutsCells || isRetyped;
  if (!cuts && !hasNewValues && !leavesAxes && isUnchanged(changed)) return undefined;
  const { lost, ...attributes } = await changedAttributes(changed, given, { hasNewValues, leavesAxes });
  if (lost.length > 0)
    options.onLoss(changed, `these attributes do not fit the cut, and are left out: ${lost.join(", ")}`);
  if (!hasNewValues) return { item: changed, cuts: cuts?.slice(0, shape.length), ...attributes };

  if (given.shape.length > shape.length) options.onLoss(changed, `its type ${typeName(type)} becomes further axes`);
  const item = (await portable(changedItem(changed, { attributes: async () => new Map() }), options)) as ArrayItem;
  const flat = withCellAxes(dataset.header, given.shape);
  const header = cuts ? cutHeader(flat, cuts) : flat;
  const fill = missingMark(changed) ?? oldFill(tree, dataset, changed);
  const { loss, ...plan } = retypedPlan(
    header,
    item.dtype,
    fill,
    levelOf(options.compression),
    options.chunks || undefined,
  );
  if (loss) options.onLoss(item, loss);
  return { item, cuts: cuts?.slice(0, shape.length), plan, ...attributes };
}
