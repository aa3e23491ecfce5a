// Keeps dimension scales and their datasets pointing to each other when one of them is replaced or removed.
import { showShape } from "ndvec";
import { type DatasetHeader, parseDatasetHeader } from "../structures/dataset-header.ts";
import {
  BARE_DIMENSION,
  DIMENSION_LIST,
  datasetsIn,
  OF_A_SCALE,
  OF_ITS_AXES,
  REFERENCE_LIST,
  scalesIn,
  type WholeAttribute,
  withDatasets,
  withScales,
} from "../structures/dimension-scales.ts";
import { HeapWriter } from "../structures/global-heap.ts";
import type { NewAttribute } from "../structures/members-encode.ts";
import { decodeText } from "../structures/text.ts";
import { storeAttributes, wholeAttributes } from "./attribute-edits.ts";
import { attributeNames } from "./attributes.ts";
import { editable } from "./edits.ts";
import type { Place } from "./place.ts";
import { unlessDamaged } from "./release.ts";
import type { Tree } from "./tree.ts";

type Attributes = Map<string, WholeAttribute>;
type Warn = (message: string) => void;

/**
 * Returns an object's attributes. There are none if it is damaged, or if a dangling reference led to no object at all.
 */
function attributesOf(tree: Tree, place: Place): Attributes {
  return unlessDamaged(() => wholeAttributes(tree, place)) ?? new Map();
}

function usesScales(tree: Tree, place: Place): boolean {
  const names = unlessDamaged(() => attributeNames(tree, place));
  return [DIMENSION_LIST, "CLASS"].some((name) => names?.has(name));
}

/** Stores an object's attributes with `changed` in the place of `old`, or without either if `changed` is undefined. */
function replaceAttribute(
  tree: Tree,
  place: Place,
  attributes: Attributes,
  old: WholeAttribute,
  changed: NewAttribute | undefined,
): void {
  const updated = [...attributes.values()].flatMap((attribute) => (attribute === old ? (changed ?? []) : attribute));
  storeAttributes(tree, place, updated);
}

function scalesOf({ store }: Place, attributes: Attributes): number[][] {
  const list = attributes.get(DIMENSION_LIST);
  return (list && unlessDamaged(() => scalesIn(store, list))) ?? [];
}

/** Makes each scale of the dataset `old` list `replacement` instead, or drop the entry if there is no replacement. */
function updateScales(tree: Tree, old: Place, own: Attributes, replacement?: number): void {
  for (const address of new Set(scalesOf(old, own).flat())) {
    const scale = { ...old, address };
    const attributes = attributesOf(tree, scale);
    const list = attributes.get(REFERENCE_LIST);
    const datasets = list ? datasetsIn(old.store, list) : [];
    if (!list || !datasets.includes(old.address)) continue;
    const addresses = datasets.map((dataset) => (dataset === old.address ? replacement : dataset));
    replaceAttribute(tree, scale, attributes, list, withDatasets(list, addresses));
  }
}

/**
 * Makes each dataset that uses the scale `old` use `replacement` instead, or lose the scale if there is no replacement.
 * Returns the length of each axis that the scale was attached to.
 */
function updateDatasets(tree: Tree, old: Place, own: Attributes, deleted: Set<number>, replacement?: number): number[] {
  const users = own.get(REFERENCE_LIST);
  const lengths: number[] = [];
  for (const address of new Set(users ? datasetsIn(old.store, users) : [])) {
    const dataset = { ...old, address };
    const attributes = deleted.has(address) ? new Map() : attributesOf(tree, dataset);
    const scales = scalesOf(dataset, attributes);
    if (!scales.flat().includes(old.address)) continue;
    const shape = unlessDamaged(() => parseDatasetHeader(old.store, tree.header(dataset)).shape) ?? [];
    lengths.push(...shape.filter((_, axis) => scales[axis]?.includes(old.address)));
    const list = attributes.get(DIMENSION_LIST) as WholeAttribute;
    const heap = new HeapWriter((collection) => editable(old).storeSync(collection));
    const newScales = scales.map((axis) => axis.flatMap((it) => (it === old.address ? (replacement ?? []) : it)));
    const changed = withScales(list, newScales, heap);
    heap.finish();
    replaceAttribute(tree, dataset, attributes, list, changed);
  }
  return lengths;
}

/** Removes deleted objects from the scale lists of the objects that remain. */
export function detachScales(tree: Tree, lost: Place[], warn: Warn): void {
  const deleted = new Set(lost.map(({ address }) => address));
  for (const old of lost.filter((place) => usesScales(tree, place))) {
    const own = attributesOf(tree, old);
    updateScales(tree, old, own);
    const count = updateDatasets(tree, old, own, deleted).length;
    if (count > 0) warn(`${old.path} was the dimension scale of ${count === 1 ? "an axis" : `${count} axes`}`);
  }
}

/**
 * Passes scales on to a dataset that replaces another. If the old one was a scale, the new one becomes that scale; if
 * both have the same shape, the new one gets the old one's scales.
 */
export function transferScales(
  tree: Tree,
  old: Place,
  replacement: { place: Place; header: DatasetHeader },
  warn: Warn,
): void {
  if (!usesScales(tree, old)) return;
  const own = attributesOf(tree, old);
  const textOf = (name: string): string => decodeText(own.get(name)?.bytes ?? new Uint8Array(0));
  const { shape } = replacement.header;
  const hasSameShape = `${unlessDamaged(() => parseDatasetHeader(old.store, tree.header(old)).shape)}` === `${shape}`;
  const inheritedNames = hasSameShape ? [...OF_ITS_AXES] : [];
  updateScales(tree, old, own, hasSameShape ? replacement.place.address : undefined);
  if (!hasSameShape && own.has(DIMENSION_LIST)) warn("it has another shape now, and so no longer its dimension scales");
  if (textOf("CLASS").startsWith("DIMENSION_SCALE")) {
    const isScale = shape.length > 0;
    const lengths = updateDatasets(tree, old, own, new Set(), isScale ? replacement.place.address : undefined);
    const other = lengths.find((length) => length !== shape[0]);
    if (other !== undefined)
      warn(`it was the dimension scale of an axis of ${other}, and now has the shape ${showShape(shape)}`);
    if (isScale)
      inheritedNames.push(...OF_A_SCALE.filter((name) => name !== "NAME" || !textOf(name).startsWith(BARE_DIMENSION)));
  }
  const existing = attributesOf(tree, replacement.place);
  const inherited = inheritedNames.flatMap((name) => (existing.has(name) ? [] : (own.get(name) ?? [])));
  if (inherited.length > 0) storeAttributes(tree, replacement.place, [...inherited, ...existing.values()]);
}
