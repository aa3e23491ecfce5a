// Dimension scales, which netCDF-4 uses for its dimensions: a dataset lists a dataset of coordinates for each axis.

import type { AttributeView } from "../groups/attribute-view.ts";
import { attributeContent } from "../groups/attributes.ts";
import { childPath, type Place, splitPath } from "../groups/place.ts";
import type { Tree } from "../groups/tree.ts";
import { BARE_DIMENSION, DIMENSION_LIST, OF_A_SCALE, OF_ITS_AXES, scalesIn } from "../structures/dimension-scales.ts";

export function isScale(view: AttributeView): boolean {
  return view.peekText("CLASS") === "DIMENSION_SCALE";
}

/** netCDF stores a dimension that has no coordinates as a dataset that is never written. */
export function isBareDimension(view: AttributeView): boolean {
  return isScale(view) && view.peekText("NAME")?.startsWith(BARE_DIMENSION) === true;
}

/** A scale is nearly always in its dataset's group or one above it, which spares a walk of the whole file. */
function findScale(tree: Tree, { store, path }: Place, address: number): Place | undefined {
  for (let group = path; group !== "/"; ) {
    [group] = splitPath(group);
    const parent = tree.locate(group, store);
    for (const [name, { link }] of parent.store === store ? tree.links(parent) : []) {
      if (link?.kind === "hard" && link.address === address) return { store, path: childPath(group, name), address };
    }
  }
  const found = tree.pathOf(store, address);
  return found === undefined ? undefined : { store, path: found, address };
}

/** The scales of each axis of a dataset. */
export function scalesOf(tree: Tree, view: AttributeView): Place[][] {
  const { place } = view;
  if (!view.has(DIMENSION_LIST)) return [];
  const addresses = scalesIn(place.store, attributeContent(tree, place, DIMENSION_LIST));
  return addresses.map((own) => own.flatMap((address) => findScale(tree, place, address) ?? []));
}

/**
 * Counts the attributes that only tie scales to datasets as applied. The list of scales stays an attribute unless each
 * has given its name to its axis, and so does a scale's `NAME` unless it is the dataset's.
 */
export function applyScales(view: AttributeView, scales: Place[][], names: (string | undefined)[]): void {
  const isNamed = scales.every((own, axis) => own.every(({ path }) => splitPath(path)[1] === names[axis]));
  view.apply(...OF_ITS_AXES.filter((name) => name !== DIMENSION_LIST || (isNamed && scales.length > 0)));
  const hasOwnName = isScale(view) && ![undefined, "", splitPath(view.place.path)[1]].includes(view.peekText("NAME"));
  view.apply(
    ...OF_A_SCALE.filter((name) => (isScale(view) || name.startsWith("_")) && !(hasOwnName && name === "NAME")),
  );
}
