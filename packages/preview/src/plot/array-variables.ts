// The variables of an array: its values along an axis, the coordinates of that axis, and the other arrays of its group.
import { shapeSize } from "ndvec";
import { type ArrayItem, type Axis, asFloat64, cutArray, type DataFile, type Item, withShape } from "ndvec/format";
import { asDoubles, indexVariable, isNumeric, linearVariable, MAX_ELEMENTS, upTo, type Variable } from "./variable.ts";

const groupOf = ({ path }: Item): string => path.slice(0, path.lastIndexOf("/"));

/** The values of an array along one axis, through the element at `index`. */
function lineOf(item: ArrayItem, axis: number, index: readonly number[]): Variable {
  const read: Variable["read"] = async (rows, { signal } = {}) => {
    const cuts = index.map((start, i) =>
      i === axis ? { ...rows, isDropped: false } : { start, step: 1, count: 1, isDropped: true },
    );
    const line = cutArray(item, cuts);
    return asDoubles(await (line.dtype.startsWith("complex") ? line : asFloat64(line)).read({ signal }));
  };
  return { name: item.name || "value", unit: item.unit, role: "data", length: item.shape[axis], read };
}

/** The array in the item's group that is named after an axis. netCDF, NeXus and xarray store coordinates this way. */
async function coordinateArray(item: ArrayItem, { name }: Axis, file?: DataFile): Promise<ArrayItem | undefined> {
  if (!name || name === item.name || name.includes("/")) return undefined;
  const found = await file?.get(`${groupOf(item)}/${name}`).catch(() => undefined);
  return found?.kind === "array" && found.shape.length === 1 && isNumeric(found.dtype) ? found : undefined;
}

/** The centres of the bins that have these edges. */
function binCentres(edges: Variable): Variable {
  const read: Variable["read"] = async (rows, options) => {
    const lower = await edges.read(rows, options);
    const upper = await edges.read({ ...rows, start: rows.start + 1 }, options);
    return lower.map((edge, i) => (edge + upper[i]) / 2);
  };
  return { ...edges, length: edges.length - 1, read };
}

/**
 * The coordinates along an axis, if they are known: from its origin and spacing, or else from the array of its name in
 * the same group of `file`. That array can hold the edges of bins, and then gives their centres.
 */
export async function axisCoordinates(item: ArrayItem, axis: number, file?: DataFile): Promise<Variable | undefined> {
  const { name, spacing, unit } = item.axes[axis];
  const length = item.shape[axis];
  // Image axes count from their first element. Any other axis without an origin may not be linear at all.
  const origin = item.axes[axis].origin ?? (/^[tzyx]?$/.test(name ?? "") ? 0 : undefined);
  if (origin !== undefined && spacing !== undefined) {
    return linearVariable({ name: name ?? "coordinate", unit, role: "coordinate", length }, origin, spacing);
  }
  const stored = await coordinateArray(item, item.axes[axis], file);
  if (!stored) return undefined;
  const coordinates: Variable = { ...lineOf(stored, 0, [0]), role: "coordinate" };
  if (coordinates.length === length + 1) return binCentres(coordinates);
  return coordinates.length === length ? coordinates : undefined;
}

async function siblingsOf(item: ArrayItem, length: number, file?: DataFile): Promise<Variable[]> {
  const members = (await file?.list(groupOf(item) || "/").catch(() => undefined)) ?? [];
  const siblings: Variable[] = [];
  for (const member of members) {
    if (member.path === item.path) continue;
    const isLocalLink = member.kind === "link" && member.file === undefined;
    const found = isLocalLink ? await file?.get(member.path).catch(() => undefined) : member;
    if (found?.kind !== "array" || !isNumeric(found.dtype)) continue;
    if (shapeSize(found.shape) !== length || !found.shape.includes(length)) continue;
    const name = member.name || member.label;
    siblings.push({ ...lineOf(withShape(found, [length]), 0, [0]), name, role: "sibling" });
  }
  return siblings;
}

/** Where in an array a plot runs: along `axis`, through the element at `index`. */
export interface Line {
  axis: number;
  index: readonly number[];
}

export async function lineVariables(item: ArrayItem, { axis, index }: Line, file?: DataFile): Promise<Variable[]> {
  const coordinates = await axisCoordinates(item, axis, file);
  return [indexVariable(item.shape[axis]), ...(coordinates ? [coordinates] : []), lineOf(item, axis, index)];
}

export async function arrayVariables(item: ArrayItem, file?: DataFile): Promise<Variable[]> {
  const length = Math.max(...item.shape);
  const axis = item.shape.indexOf(length);
  const others = upTo(item.shape.length).filter((i) => i !== axis && item.shape[i] !== 1);
  const index = item.shape.map(() => 0);
  if (others.length > 1 || item.shape[others[0]] > MAX_ELEMENTS) return [];
  const variables = await lineVariables(item, { axis, index }, file);
  if (others.length === 0) {
    const siblings = await siblingsOf(item, length, file);
    return [...variables, ...siblings.filter(({ name }) => name !== item.axes[axis].name || variables.length < 3)];
  }
  const [across] = others;
  const lines = upTo(item.shape[across]).map((i) => {
    const line = lineOf(item, axis, index.with(across, i));
    return { ...line, name: item.axes[across].labels?.[i] || `${line.name}[${i}]` };
  });
  return [...variables.slice(0, -1), ...lines];
}
