// Which dimension scales go with the copy of a dataset, and how they follow a cut.
import type { AxisCut } from "ndvec/format";
import { storedAttributes } from "../groups/attributes.ts";
import type { Place } from "../groups/place.ts";
import type { Tree } from "../groups/tree.ts";
import { parseDatasetHeader } from "../structures/dataset-header.ts";
import { BARE_DIMENSION, DIMENSION_LIST, scalesIn } from "../structures/dimension-scales.ts";
import { decodeText } from "../structures/text.ts";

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

function canBeCut(tree: Tree, scale: Place, { start, step, count }: AxisCut): boolean {
  const { shape } = parseDatasetHeader(scale.store, tree.header(scale));
  const last = Math.max(start, start + step * (count - 1));
  return shape.length === 1 && (last < shape[0] || !hasValues(tree, scale));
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
