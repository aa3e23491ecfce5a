// The variables of an array: its values along an axis, the coordinates of that axis, and the other arrays of its group.
import { shapeSize } from "ndvec";
import { type ArrayItem, type DataFile, withShape } from "ndvec/format";
import { axisCoordinates, groupOf } from "../coordinates.ts";
import { indexVariable, isNumeric, lineOf, MAX_ELEMENTS, upTo, type Variable } from "../variable.ts";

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
