// Finds what must be copied along with a dataset: its named datatypes, dimension scales and auxiliary variables.

import type { AxisCut } from "ndvec/format";
import { attributeNames, storedAttributes } from "../groups/attributes.ts";
import { auxiliaryPaths, isNetcdf } from "../groups/netcdf.ts";
import { type Place, splitPath } from "../groups/place.ts";
import type { Tree } from "../groups/tree.ts";
import { parseDatasetHeader } from "../structures/dataset-header.ts";
import { BARE_DIMENSION, DIMENSION_LIST, scalesIn } from "../structures/dimension-scales.ts";
import { MESSAGE } from "../structures/object-header.ts";
import { resolveMessage } from "../structures/shared-messages.ts";
import { decodeText } from "../structures/text.ts";
import { wholeAxis } from "./stored-elements.ts";

/** Returns the named datatypes in all the groups above an object, outermost first. */
function typesAbove(tree: Tree, { store, path }: Place): Place[] {
  if (path === "/") return [];
  const group = tree.locate(splitPath(path)[0], store);
  const members = tree.hardLinkedMembers(group);
  return [...typesAbove(tree, group), ...members.filter((member) => tree.node(member).kind === "datatype")];
}

/**
 * Returns the named datatypes that the copy of a dataset needs, which is usually just its own. But netCDF hides a
 * variable unless its type, and each type inside that, equals a named one. So a variable of a user-defined type needs
 * all the named datatypes in the groups above it.
 */
export function namedTypesOf(tree: Tree, dataset: Place): Place[] {
  const { store } = dataset;
  const header = tree.header(dataset);
  const { type } = parseDatasetHeader(store, header);
  const isBuiltIn = !type.isEnum && ["plain", "string", "fixed-string"].includes(type.kind);
  const isVariable = isNetcdf(tree, dataset) || attributeNames(tree, dataset).has(DIMENSION_LIST);
  const address = resolveMessage(store, header, MESSAGE.datatype)?.committedAt;
  const path = address === undefined ? undefined : tree.pathOf(store, address);
  const own = path && address !== undefined ? [{ store, path, address }] : [];
  return isVariable && !isBuiltIn && store === tree.store ? [...typesAbove(tree, dataset), ...own] : own;
}

/** A scale to be copied, with its cut if only a part is wanted. */
interface CopiedScale {
  place: Place;
  cut?: AxisCut;
}

/** Returns the scales attached to each axis of a dataset. */
function scalesOf(tree: Tree, dataset: Place): Place[][] {
  const { store } = dataset;
  const list = storedAttributes(tree, dataset).get(DIMENSION_LIST);
  const placeAt = (address: number): Place[] => {
    const path = tree.pathOf(store, address);
    return path && tree.node({ store, path, address }).kind === "dataset" ? [{ store, path, address }] : [];
  };
  return list ? scalesIn(store, { ...list, ...list.content() }).map((addresses) => addresses.flatMap(placeAt)) : [];
}

function hasValues(tree: Tree, scale: Place): boolean {
  const name = storedAttributes(tree, scale).get("NAME");
  return !name || !decodeText(name.content().bytes).startsWith(BARE_DIMENSION);
}

/** Returns the highest index that a cut takes. */
function lastIndexOf({ start, step, count }: AxisCut): number {
  return Math.max(start, start + step * (count - 1));
}

function canBeCut(tree: Tree, scale: Place, cut: AxisCut): boolean {
  const { shape } = parseDatasetHeader(scale.store, tree.header(scale));
  return shape.length === 1 && (lastIndexOf(cut) < shape[0] || !hasValues(tree, scale));
}

/** Returns the scales to copy with a dataset or with a cut of it, and a loss message for each that is left behind. */
export function scalesToCopy(
  tree: Tree,
  dataset: Place,
  cuts: readonly AxisCut[] | undefined,
): { scales: CopiedScale[]; losses: string[] } {
  const all = scalesOf(tree, dataset);
  if (!cuts) return { scales: all.flat().map((place) => ({ place })), losses: [] };
  const uses = cuts.flatMap((cut, axis) => (all[axis] ?? []).map((place) => ({ place, cut })));
  const kept = uses.filter(({ cut }) => !cut.isDropped);
  // One scale can serve two axes. It can be cut along with them only if both are cut in the same way.
  const isCutAlike = ({ place, cut }: Required<CopiedScale>): boolean =>
    kept.every((other) => other.place.address !== place.address || JSON.stringify(other.cut) === JSON.stringify(cut));
  const losses = uses
    .filter(({ place, cut }) => cut.isDropped && hasValues(tree, place))
    .map(({ place }) => `the cut has no axis for ${place.path}, so that coordinate variable is left out`);
  const canFollow = kept.every((use) => isCutAlike(use) && canBeCut(tree, use.place, use.cut));
  return { scales: canFollow ? kept : [], losses };
}

/** Maps the address of each axis's scale to the cut along that axis. A scale counts as its own first axis's scale. */
function cutsByDimension(tree: Tree, dataset: Place, cuts: readonly AxisCut[]): Map<number, AxisCut> {
  const scales = scalesOf(tree, dataset);
  return new Map(cuts.map((cut, axis) => [scales[axis]?.[0]?.address ?? (axis === 0 ? dataset.address : -1), cut]));
}

/**
 * Returns the variables that describe a dataset, such as its bounds, each with the cuts that keep it aligned with the
 * dataset's cut. This leaves out the dataset's own scales, and any variable that cannot be aligned.
 */
export function auxiliariesToCopy(
  tree: Tree,
  dataset: Place,
  cuts: readonly AxisCut[] | undefined,
): { place: Place; cuts?: AxisCut[] }[] {
  const places = auxiliaryPaths(tree, dataset).map((path) => tree.locate(path));
  if (!cuts || places.length === 0) return places.map((place) => ({ place }));
  const cutOfScale = cutsByDimension(tree, dataset, cuts);
  return places.flatMap((place) => {
    const { shape } = parseDatasetHeader(place.store, tree.header(place));
    if (shape.length === 0) return { place };
    const dimensions = scalesOf(tree, place).map(([scale]) => scale?.address);
    const isKnown = cutOfScale.size === cuts.length && shape.every((_, axis) => dimensions[axis] !== undefined);
    if (!isKnown || cutOfScale.has(place.address)) return [];
    const own = shape.map((count, axis) => cutOfScale.get(dimensions[axis]) ?? wholeAxis(count));
    return own.every((cut, axis) => lastIndexOf(cut) < shape[axis]) ? { place, cuts: own } : [];
  });
}
