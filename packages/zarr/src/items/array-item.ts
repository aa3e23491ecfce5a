// An array of a store as an item of the shared model.
import { decodeElements, parseElementType, recordsAsTable } from "@x/codecs/numpy";
import { type ArrayReader, NdError, type NdVec, type Shape, showShape } from "ndvec";
import {
  type ArrayItem,
  type Axis,
  arrayItem,
  type Item,
  type ItemBase,
  misfits,
  parseRowOrder,
  physicalValues,
  ROW_ORDER,
  scalingOf,
} from "ndvec/format";
import { chunkedReader, type StoredArray } from "../chunks/reader.ts";
import { type JsonObject, textOf } from "../json.ts";
import { type ArrayMetadata, type CodecStep, codecSteps, parseArray } from "../metadata/array.ts";
import { fromBase64 } from "../metadata/data-type.ts";
import { Hierarchy, type ZarrNode } from "../metadata/hierarchy.ts";
import { DIMENSIONS, NULL_VALUE, UNIT } from "../metadata/layout.ts";
import { isLabelImage, levelsOf, omeAxes } from "../metadata/ome.ts";
import { joinKey, keyOf } from "../stores/store.ts";
import { affineOf, axesOf } from "./array-facts.ts";
import { JsonAttributes } from "./attributes.ts";
import { unfinishedShares } from "./shares.ts";

/** Where the item of an array is stored. Only the very item that an open store gave is a key here. */
export const STORED_ARRAYS = new WeakMap<Item, StoredArray & { node: ZarrNode; isSecondary: boolean }>();

const GIVEN_ARRAYS = new WeakMap<ArrayItem["read"], ArrayItem>();

/** The item that an open store gave, if this one differs from it only in its attributes. Otherwise it is this one. */
export function asGiven(item: Item): Item {
  const given = item.kind === "array" ? GIVEN_ARRAYS.get(item.read) : undefined;
  const members = new Map(Object.entries(given ?? {}));
  const isSame = Object.entries(item).every(([key, value]) => key === "attributes" || members.get(key) === value);
  return given && isSame ? given : item;
}

/** The key under which an item says how its chunks are coded. A copy of the item keeps it. */
export const STORAGE = Symbol("storage");

export type WithStorage = { [STORAGE]?: { compressors: CodecStep[]; shards?: Shape } };

const NO_COMPRESSION = /^(bytes|transpose|vlen-.*)$/;

export function storedArrayOf({ store, limits }: Hierarchy, { key, version, document }: ZarrNode): StoredArray {
  return { store, key, limits, metadata: parseArray(version, document, limits) };
}

function compressorsOf(codecs: readonly CodecStep[]): CodecStep[] {
  return codecs.flatMap((step) => {
    if (step.name === "sharding_indexed") return compressorsOf(codecSteps(step.settings.codecs));
    return NO_COMPRESSION.test(step.name) ? [] : [step];
  });
}

interface ImageFacts {
  axes: Axis[];
  caveats: string[];
  isOverview: boolean;
  isLabels: boolean;
}

/** A level that is opened by its own folder has its axes in the folder above, which need not be readable, or a group. */
async function imageOutside({ store, limits }: Hierarchy, shape: Shape): Promise<ImageFacts | undefined> {
  const outer = store.enclosing?.();
  if (!outer?.key) return undefined;
  const image = await imageAround(new Hierarchy(outer.store, limits), outer.key, shape).catch((error: unknown) => {
    if (error instanceof NdError) return undefined;
    throw error;
  });
  return image && { ...image, isOverview: false, isLabels: false };
}

/** What the OME metadata of a group above an array says of it. */
async function imageAround(hierarchy: Hierarchy, key: string, shape: Shape): Promise<ImageFacts | undefined> {
  if (key === "") return imageOutside(hierarchy, shape);
  const parts = key.split("/");
  for (let depth = parts.length - 1; depth >= 0; depth--) {
    const group = await hierarchy.node(parts.slice(0, depth).join("/"));
    const level =
      group &&
      levelsOf(group.attributes).find(({ path }) => joinKey(group.key, keyOf(path, hierarchy.store.name)) === key);
    if (!level) continue;
    const [axes, caveats] = omeAxes(level, group.attributes, shape);
    return { axes, caveats, isOverview: level.index > 0, isLabels: isLabelImage(group.attributes) };
  }
  return undefined;
}

/** In version 3, xarray stores the `_FillValue` of floats as the bytes of a double, in Base64. */
function withPlainFillValue(attributes: JsonObject): JsonObject {
  const bytes = fromBase64(textOf(attributes[NULL_VALUE]) ?? "");
  if (bytes?.length !== 8) return attributes;
  return { ...attributes, [NULL_VALUE]: decodeElements(bytes, parseElementType("<f8"), []).at(0) as number };
}

/** In version 2, xarray keeps `_FillValue` as the array's fill value. Other writers leave that at 0 and mean nothing by it. */
function xarrayFill(
  { version, document }: ZarrNode,
  { fill, type }: ArrayMetadata,
  view: JsonAttributes,
): NdVec | undefined {
  const isStated = version === 2 && view.has(DIMENSIONS) && document.fill_value !== null && !view.has(NULL_VALUE);
  const isReal = /^[iuf]$/.test(type.element?.kind ?? "");
  return isStated && isReal && (Number(fill.at(0)) !== 0 || scalingOf(view, type.dtype)) ? fill : undefined;
}

/** With `raw`, the packing and the fill values of the CF conventions are not applied. */
export async function itemOfArray(hierarchy: Hierarchy, node: ZarrNode, named: ItemBase, raw = false): Promise<Item> {
  const array = storedArrayOf(hierarchy, node);
  const { store, limits, metadata } = array;
  const { shape, type, fill, codecs, chunkShape } = metadata;
  const stored: ArrayReader = chunkedReader(array);
  const view = new JsonAttributes(type.element?.kind === "f" ? withPlainFillValue(node.attributes) : node.attributes);
  const shards = codecs.some(({ name }) => name === "sharding_indexed") ? chunkShape : undefined;
  const compressors = compressorsOf(codecs);
  const base: ItemBase & WithStorage = {
    ...named,
    chunks: stored.chunkShape,
    compression:
      compressors.map(({ name, settings }) => [name, textOf(settings.cname)].join(" ").trim()).join(" + ") || undefined,
    details: {
      type: type.element?.text ?? (type.record ? "structured" : "string"),
      ...(!type.record && { fill: fill.dtype.startsWith("complex") ? JSON.stringify(fill.at(0)) : String(fill.at(0)) }),
      ...(shards && { shards: showShape(shards) }),
    },
    appliedAttributes: view.applied,
    attributes: async () => view.all(),
    verify: () => unfinishedShares(store, node),
    [STORAGE]: { compressors, shards },
  };
  const image = await imageAround(hierarchy, node.key, shape);
  let item: Item;
  if (type.record) {
    item = recordsAsTable(base, {
      shape,
      type: type.record,
      where: `${store.name}: ${base.label}`,
      limits,
      read: stored.read,
    });
  } else {
    const mark = image ? undefined : (xarrayFill(node, metadata, view)?.at(0) as number | bigint | undefined);
    const { reader, nullValue } = raw ? { reader: stored, nullValue: undefined } : physicalValues(stored, view, mark);
    const hasUnit = !raw || !scalingOf(view, type.dtype);
    const unit = hasUnit
      ? view.take(UNIT, (values) => (values.is("string") && values.ndim === 0 && values.at(0)) || undefined)
      : undefined;
    const unfit = raw
      ? []
      : misfits(view, type.dtype).map((name) => `its attribute ${name} is not valid, and is not applied`);
    item = arrayItem(reader, {
      ...base,
      axes: axesOf(node, shape, image?.axes),
      unit: unit ?? type.element?.unit,
      isOverview: image?.isOverview,
      affine: affineOf(node.attributes),
      isBottomUp: parseRowOrder(node.attributes[ROW_ORDER]),
      nullValue: nullValue ?? type.element?.nullValue,
      caveats: [...(image?.caveats ?? []), ...unfit],
    });
  }
  // A coordinate variable is an array of one axis that is named after it.
  const isCoordinate = item.kind === "array" && item.axes.length === 1 && item.axes[0].name === item.name;
  if (item.kind === "array") GIVEN_ARRAYS.set(item.read, item);
  STORED_ARRAYS.set(item, {
    ...array,
    node,
    isSecondary: Boolean(isCoordinate || image?.isOverview || image?.isLabels),
  });
  return item;
}
