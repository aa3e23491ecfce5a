// Uneven coordinates are an array of their own. When the array that they describe leaves its file alone, they go along
// in its attributes. Users' files depend on the names here: see apps/docs/guide/layout.md.
import { isVec, type NdVec, vec } from "ndvec";
import {
  type ArrayItem,
  type Attributes,
  type AxisCut,
  changedItem,
  type DataFile,
  loneAxisAttributes,
} from "ndvec/format";

/** The name of the axis follows each of these. */
const VALUES = "ndx_coordinates_";
const UNIT = "ndx_coordinate_unit_";
/** Longer coordinates would make a header of many megabytes. */
const MAX_VALUES = 2 ** 16;

/** Whether there is a number for each index of an axis, or one more for the edges of its bins. */
function fitsAxis({ shape, dtype }: Pick<ArrayItem, "shape" | "dtype">, extent: number): boolean {
  return /^(u?int|float)/.test(dtype) && shape.length === 1 && [extent, extent + 1].includes(shape[0]);
}

/** The attributes of some coordinates besides their unit, and the items that describe them, such as bounds. */
async function otherFacts(coordinates: ArrayItem): Promise<string[]> {
  const { path, appliedAttributes, describedBy = [] } = coordinates;
  const names = [...(await coordinates.attributes(() => {})).keys()].filter(
    (name) => !appliedAttributes?.includes(name),
  );
  return [...names, ...describedBy.filter((each) => each !== path)];
}

/** An array with the coordinates that it now carries, and the paths that those had. */
interface Carrier {
  item: ArrayItem;
  carried: string[];
}

interface CarryOptions {
  file: DataFile;
  /** The cut that the array will get. */
  cuts?: readonly AxisCut[];
  /** Whether the target has the format of `file`, and copies items as they are stored. */
  isCopy: boolean;
  onLoss(what: string): void;
}

/** Puts the coordinates of an array's axes into its attributes, but for those that a stored copy takes along. */
export async function withCoordinates(item: ArrayItem, { file, cuts, isCopy, onLoss }: CarryOptions): Promise<Carrier> {
  const added: Attributes = new Map();
  const carried: string[] = [];
  for (const [axis, { name }] of item.axes.entries()) {
    const path = name && item.describedBy?.find((each) => each.endsWith(`/${name}`) && each !== item.path);
    // Two axes of one name can be cut in two ways, which one attribute cannot follow.
    if (!path || item.axes.filter((each) => each.name === name).length > 1) continue;
    if (isCopy && item.copiedAlong?.includes(path) && !cuts?.[axis].isDropped) continue;
    const found = await file.get(path);
    if (found.kind !== "array" || found.damage || found.shape[0] > MAX_VALUES) continue;
    if (!fitsAxis(found, item.shape[axis])) continue;
    added.set(VALUES + name, await (found.exact ?? found).read());
    if (found.unit) added.set(UNIT + name, vec(found.unit));
    carried.push(path);
    const others = await otherFacts(found);
    if (others.length > 0) onLoss(`these facts of its coordinates ${path} are left out: ${others.join(", ")}`);
  }
  if (carried.length === 0) return { item, carried };
  const attributes: ArrayItem["attributes"] = async (onSkip) => new Map([...(await item.attributes(onSkip)), ...added]);
  return { item: changedItem(item, { attributes }), carried };
}

/** The coordinates of the indices that a cut takes. Bins that are no longer neighbours have no common edges. */
function cutValues(values: NdVec, extent: number, { start, step, count }: AxisCut): NdVec | undefined {
  const isEdges = values.size > extent;
  if (isEdges && Math.abs(step) !== 1) return undefined;
  const first = isEdges && step < 0 ? start + 1 : start;
  const indices = Array.from({ length: count + Number(isEdges) }, (_, i) => first + i * step);
  return vec(indices.map((index) => values.at(index)) as number[], values.dtype);
}

/** The coordinate of one index, or the middle of its bin, unless it is an integer that a double would round. */
function positionOf(values: NdVec): number | undefined {
  const numbers = [...values].map(Number);
  if (values.dtype.endsWith("int64") && !numbers.every(Number.isSafeInteger)) return undefined;
  return numbers.length === 1 ? numbers[0] : (numbers[0] + numbers[1]) / 2;
}

/** The attributes for a cut of an array, in which carried coordinates follow the cut. */
export function cutCoordinates(
  given: Attributes,
  { axes, shape }: ArrayItem,
  cuts: readonly AxisCut[],
  onLoss: (what: string) => void,
): Attributes {
  const attributes = new Map(given);
  for (const [key, values] of given) {
    if (!key.startsWith(VALUES)) continue;
    const name = key.slice(VALUES.length);
    const axis = axes.findIndex((each) => each.name === name);
    const cut = isVec(values) && fitsAxis(values, shape[axis]) ? cutValues(values, shape[axis], cuts[axis]) : undefined;
    if (cut && !cuts[axis].isDropped) {
      attributes.set(key, cut);
      continue;
    }
    attributes.delete(key);
    attributes.delete(UNIT + name);
    const origin = cut && positionOf(cut);
    const stated = given.get(UNIT + name);
    const unit = isVec(stated) && stated.is("string") ? stated.at(0) : undefined;
    if (origin === undefined) onLoss(`its coordinates along ${name} are left out, since they cannot follow the cut`);
    else for (const [fact, value] of loneAxisAttributes({ name, origin, unit })) attributes.set(fact, value);
  }
  return attributes;
}
