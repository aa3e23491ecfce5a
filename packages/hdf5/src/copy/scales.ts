// Which dimension scales and auxiliary variables go with the copy of a dataset, and how they follow a cut.
import type { AxisCut } from "ndvec/format";
import { storedAttributes } from "../groups/attributes.ts";
import { auxiliaryPaths } from "../groups/netcdf.ts";
import type { Place } from "../groups/place.ts";
import type { Tree } from "../groups/tree.ts";
import { parseDatasetHeader } from "../structures/dataset-header.ts";
import { BARE_DIMENSION, DIMENSION_LIST, scalesIn } from "../structures/dimension-scales.ts";
import { decodeText } from "../structures/text.ts";
import { wholeAxis } from "./stored-elements.ts";

/** A scale, and the part of it that is copied if that is not all. */
interface CopiedScale {
  place: Place;
  cut?: AxisCut;
}

/** The scales of each axis of a dataset. */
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

/** The highest index that a cut takes. */
function lastOf({ start, step, count }: AxisCut): number {
  return Math.max(start, start + step * (count - 1));
}

function canBeCut(tree: Tree, scale: Place, cut: AxisCut): boolean {
  const { shape } = parseDatasetHeader(scale.store, tree.header(scale));
  return shape.length === 1 && (lastOf(cut) < shape[0] || !hasValues(tree, scale));
}

/** The scales to copy with a dataset or with a cut of it, and a sentence for each that is left behind. */
export function scalesToCopy(
  tree: Tree,
  dataset: Place,
  cuts: readonly AxisCut[] | undefined,
): { scales: CopiedScale[]; losses: string[] } {
  const all = scalesOf(tree, dataset);
  if (!cuts) return { scales: all.flat().map((place) => ({ place })), losses: [] };
  const uses = cuts.flatMap((cut, axis) => (all[axis] ?? []).map((place) => ({ place, cut })));
  const kept = uses.filter(({ cut }) => !cut.isDropped);
  // One scale can serve two axes, and follows them only if they are cut alike.
  const isCutAlike = ({ place, cut }: Required<CopiedScale>): boolean =>
    kept.every((other) => other.place.address !== place.address || JSON.stringify(other.cut) === JSON.stringify(cut));
  const losses = uses
    .filter(({ place, cut }) => cut.isDropped && hasValues(tree, place))
    .map(({ place }) => `the cut has no axis for ${place.path}, so its coordinate there is left out`);
  const canFollow = kept.every((use) => isCutAlike(use) && canBeCut(tree, use.place, use.cut));
  return { scales: canFollow ? kept : [], losses };
}

/** The cut along each dimension of a cut dataset, by the address of its scale. A scale is its own dimension. */
function cutsByDimension(tree: Tree, dataset: Place, cuts: readonly AxisCut[]): Map<number, AxisCut> {
  const scales = scalesOf(tree, dataset);
  return new Map(cuts.map((cut, axis) => [scales[axis]?.[0]?.address ?? (axis === 0 ? dataset.address : -1), cut]));
}

/**
 * The variables that describe a dataset, such as its bounds, with the cuts that keep them in line with a cut of it.
 * One that cannot follow the cut is not among them, and neither are the dataset's own scales.
 */
export function auxiliariesToCopy(
  tree: Tree,
  dataset: Place,
  cuts: readonly AxisCut[] | undefined,
): { place: Place; cuts?: AxisCut[] }[] {
  const places = auxiliaryPaths(tree, dataset).map((path) => tree.locate(path));
  if (!cuts || places.length === 0) return places.map((place) => ({ place }));
  const along = cutsByDimension(tree, dataset, cuts);
  return places.flatMap((place) => {
    const { shape } = parseDatasetHeader(place.store, tree.header(place));
    if (shape.length === 0) return { place };
    const dimensions = scalesOf(tree, place).map(([scale]) => scale?.address);
    const isKnown = along.size === cuts.length && shape.every((_, axis) => dimensions[axis] !== undefined);
    if (!isKnown || along.has(place.address)) return [];
    const own = shape.map((count, axis) => along.get(dimensions[axis]) ?? wholeAxis(count));
    return own.every((cut, axis) => lastOf(cut) < shape[axis]) ? { place, cuts: own } : [];
  });
}
