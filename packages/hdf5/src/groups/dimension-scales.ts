// Keeps dimension scales and their datasets pointing to each other when one of them is replaced or removed.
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

/** None if the object is damaged, or is no object at all, as behind a reference that another program left dangling. */
function attributesOf(tree: Tree, place: Place): Attributes {
  return unlessDamaged(() => wholeAttributes(tree, place)) ?? new Map();
}

function usesScales(tree: Tree, place: Place): boolean {
  const names = unlessDamaged(() => attributeNames(tree, place));
  return [DIMENSION_LIST, "CLASS"].some((name) => names?.has(name));
}

function store(tree: Tree, place: Place, attributes: Iterable<NewAttribute | undefined>): void {
  storeAttributes(
    tree,
    place,
    [...attributes].filter((attribute) => attribute !== undefined),
  );
}

function scalesOf({ store }: Place, attributes: Attributes): number[][] {
  const list = attributes.get(DIMENSION_LIST);
  return (list && unlessDamaged(() => scalesIn(store, list))) ?? [];
}

/** Makes the scales of a dataset list `replacement` in its place, or nothing. */
function updateScales(tree: Tree, old: Place, own: Attributes, replacement?: number): void {
  for (const address of new Set(scalesOf(old, own).flat())) {
    const scale = { ...old, address };
    const attributes = attributesOf(tree, scale);
    const list = attributes.get(REFERENCE_LIST);
    const datasets = list ? datasetsIn(old.store, list) : [];
    if (!list || !datasets.includes(old.address)) continue;
    const changed = withDatasets(
      list,
      datasets.map((it) => (it === old.address ? replacement : it)),
    );
    store(
      tree,
      scale,
      Array.from(attributes.values(), (it) => (it === list ? changed : it)),
    );
  }
}

/** Makes the datasets of a scale list `replacement` in its place, or nothing. Gives the length of each axis that had the scale. */
function updateDatasets(tree: Tree, old: Place, own: Attributes, isGone: Set<number>, replacement?: number): number[] {
  const users = own.get(REFERENCE_LIST);
  const lengths: number[] = [];
  for (const address of new Set(users ? datasetsIn(old.store, users) : [])) {
    const dataset = { ...old, address };
    const attributes = isGone.has(address) ? new Map() : attributesOf(tree, dataset);
    const scales = scalesOf(dataset, attributes);
    if (!scales.flat().includes(old.address)) continue;
    const shape = unlessDamaged(() => parseDatasetHeader(old.store, tree.header(dataset)).shape) ?? [];
    lengths.push(...shape.filter((_, axis) => scales[axis]?.includes(old.address)));
    const list = attributes.get(DIMENSION_LIST) as WholeAttribute;
    const heap = new HeapWriter((collection) => editable(old).storeSync(collection));
    const passed = scales.map((axis) => axis.flatMap((it) => (it === old.address ? (replacement ?? []) : it)));
    const changed = withScales(list, passed, heap);
    heap.finish();
    store(
      tree,
      dataset,
      Array.from(attributes.values(), (it) => (it === list ? changed : it)),
    );
  }
  return lengths;
}

/** Takes objects that are gone out of the lists of those that stay. */
export function detachScales(tree: Tree, lost: Place[], warn: Warn): void {
  const isGone = new Set(lost.map(({ address }) => address));
  for (const old of lost.filter((place) => usesScales(tree, place))) {
    const own = attributesOf(tree, old);
    updateScales(tree, old, own);
    const count = updateDatasets(tree, old, own, isGone).length;
    if (count > 0) warn(`${old.path} was the dimension scale of ${count === 1 ? "an axis" : `${count} axes`}`);
  }
}

/** A dataset that replaces a scale becomes that scale. One that replaces a dataset of its shape gets that one's scales. */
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
  const passed = hasSameShape ? [...OF_ITS_AXES] : [];
  updateScales(tree, old, own, hasSameShape ? replacement.place.address : undefined);
  if (!hasSameShape && own.has(DIMENSION_LIST)) warn("it has another shape now, and so no longer its dimension scales");
  if (textOf("CLASS").startsWith("DIMENSION_SCALE")) {
    const isScale = shape.length > 0;
    const lengths = updateDatasets(tree, old, own, new Set(), isScale ? replacement.place.address : undefined);
    const other = lengths.find((length) => length !== shape[0]);
    if (other !== undefined)
      warn(`it was the dimension scale of an axis of ${other}, and now has the shape [${shape}]`);
    if (isScale)
      passed.push(...OF_A_SCALE.filter((name) => name !== "NAME" || !textOf(name).startsWith(BARE_DIMENSION)));
  }
  const given = attributesOf(tree, replacement.place);
  const inherited = passed.flatMap((name) => (given.has(name) ? [] : (own.get(name) ?? [])));
  if (inherited.length > 0) store(tree, replacement.place, [...inherited, ...given.values()]);
}
