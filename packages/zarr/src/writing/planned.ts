// The plan for one array or group of a new store. All that is known before any value is read is settled in it.
import { type ArrayReader, blocks, shapeSize } from "ndvec";
import { type ArrayItem, chunksFor, type Item, OptionError, portable, type WriterOptions } from "ndvec/format";
import { yieldToEventLoop } from "ndvec/io";
import { openChunk } from "../chunks/reader.ts";
import { geometryAttributes } from "../items/array-facts.ts";
import { asGiven, STORAGE, STORED_ARRAYS, type WithStorage } from "../items/array-item.ts";
import { attributesAsJson } from "../items/attributes.ts";
import { type JsonObject, listOf, numberOf, objectOf } from "../json.ts";
import type { Version, ZarrNode } from "../metadata/hierarchy.ts";
import { DIMENSIONS, PATH, SHARES, TYPES, UNIT, VERSION } from "../metadata/layout.ts";
import { joinKey, type NewStore } from "../stores/store.ts";
import { elementBytes, usualChunks } from "./chunks.ts";
import { type Compression, compressionFor, DEFAULT_COMPRESSION } from "./compression.ts";
import { type ArrayLayout, arrayNode, dimensionNames, groupNode, xarrayAttributes } from "./documents.ts";
import { writeColumns } from "./table.ts";

/** Blosc counts in 31 bits, and several chunks are in memory at once. */
const LARGEST_CHUNK = 2 ** 30;

export interface PlanOptions extends WriterOptions {
  version: Version;
}

export interface Planned {
  node: ZarrNode;
  /** The item whose progress it is. */
  item?: Item;
  /** For an array whose chunks are encoded from values. Only these can be written in shares. */
  values?: { layout: ArrayLayout; reader: ArrayReader };
  /** Writes its content in another way, and may give further attributes. */
  write?(store: NewStore): Promise<JsonObject | undefined>;
}

/** Follows the option, or else comes as near as it can to the way that an array of another store was compressed. */
function compressionOf(item: Item & WithStorage, options: PlanOptions): Compression | undefined {
  const steps = item[STORAGE]?.compressors;
  if (options.compression !== undefined || !steps) return compressionFor(options.compression ?? DEFAULT_COMPRESSION);
  if (steps.length === 0) return undefined;
  const level = numberOf(steps.find(({ name }) => name === "gzip" || name === "zlib")?.settings.level);
  const name = steps.some((step) => step.name === "blosc") ? "blosc" : "gzip";
  return compressionFor(/^\d$/.test(String(level)) ? `${name}:${level}` : name);
}

export function layoutOf(item: ArrayItem & WithStorage, key: string, options: PlanOptions): ArrayLayout {
  const { shape, dtype, nullValue } = item;
  const kept = item[STORAGE] && chunksFor(shape, item.chunks);
  const wanted = chunksFor(shape, options.chunks) ?? kept ?? usualChunks(item);
  if (!wanted.every((extent) => Number.isInteger(extent) && extent > 0)) {
    throw new OptionError(`the chunks option has whole numbers above 0, not ${wanted.join(", ")}`);
  }
  const chunkShape = wanted.map((extent, axis) => Math.max(1, Math.min(extent, shape[axis])));
  if (shapeSize(chunkShape) * elementBytes(item) > LARGEST_CHUNK) {
    throw new OptionError(`${item.label}: a chunk would be over 1 GiB; the chunks option can make it smaller`);
  }
  return {
    key,
    version: options.version,
    shape,
    dtype,
    chunkShape,
    compression: compressionOf(item, options),
    nullValue,
  };
}

async function attributesOf(item: Item, own: JsonObject, { onLoss }: PlanOptions): Promise<JsonObject> {
  const [json, leftOut] = attributesAsJson(await item.attributes(), own);
  if (leftOut.length > 0) onLoss(item, `these attributes are not stored: ${leftOut.join(", ")}`);
  return json;
}

/** `names` are those that Zarr is to state for the axes. */
export async function planArray(
  item: ArrayItem,
  layout: ArrayLayout,
  options: PlanOptions,
  names = dimensionNames(item.axes.map(({ name }) => name)),
): Promise<Planned> {
  const own = { ...xarrayAttributes(layout, names), [UNIT]: item.unit, ...geometryAttributes(item, names) };
  const node = arrayNode(layout, names, await attributesOf(item, own, options));
  return { node, item, values: { layout, reader: item } };
}

/** The attributes that a conversion has added to an item, such as its coordinates, with the types of all. */
async function addedAttributes(item: Item, given: Item, stored: JsonObject): Promise<JsonObject> {
  const old = await given.attributes();
  const [json] = attributesAsJson(new Map([...(await item.attributes())].filter(([name]) => !old.has(name))), {});
  return json[TYPES] ? { ...json, [TYPES]: { ...objectOf(stored[TYPES]), ...objectOf(json[TYPES]) } } : json;
}

/** An array of a store of the same version keeps its codecs, its data type and its chunks' bytes. */
async function planCopy(item: Item, key: string, options: PlanOptions): Promise<Planned | undefined> {
  const given = asGiven(item);
  const array = STORED_ARRAYS.get(given);
  const isChanged = options.chunks !== undefined || options.compression !== undefined || options.share !== undefined;
  if (!array || array.node.version !== options.version || isChanged || (await item.verify?.())) return undefined;
  const { shape, chunkShape, keysOf } = array.metadata;
  const { document, attributes: stored } = array.node;
  const ofStore = { [VERSION]: undefined, [PATH]: undefined, [SHARES]: undefined };
  // An image's group may stay behind, so the array itself gets what that says of its axes.
  const names = listOf(document.dimension_names ?? stored[DIMENSIONS]);
  const geometry = item.kind === "array" && !options.isWholeFile ? geometryAttributes(item, names) : {};
  const added = given === item ? {} : await addedAttributes(item, given, stored);
  const { signal, onProgress } = options.progressOf(item);
  const write: Planned["write"] = async (store) => {
    let done = 0;
    for (const part of blocks(shape, chunkShape)) {
      await yieldToEventLoop(signal);
      const coordinates = part.offset.map((at, axis) => at / chunkShape[axis]);
      const chunk = await openChunk(array, coordinates, false);
      if (chunk) await store.set(joinKey(key, keysOf(coordinates)[0]), chunk).finally(() => chunk.close());
      done += shapeSize(part.shape);
      onProgress({ done, total: shapeSize(shape) });
    }
    return undefined;
  };
  return { node: { ...array.node, key, attributes: { ...stored, ...added, ...ofStore, ...geometry } }, item, write };
}

/** An item as any format can take it. The checks that read all of it are left to the first share. */
export function portableItem(item: Item, options: PlanOptions): ReturnType<typeof portable> {
  const isLater = (options.share?.[0] ?? 1) > 1;
  return portable(isLater ? ({ ...item, verify: undefined, hiddenBytes: undefined } as Item) : item, options);
}

/** Undefined for an item that is left out. */
export async function planItem(given: Item, key: string, options: PlanOptions): Promise<Planned | undefined> {
  const { version } = options;
  const copy = await planCopy(given, key, options);
  const item = copy ? undefined : await portableItem(given, options);
  if (!item) return copy;
  if (item.kind === "array") return planArray(item, layoutOf(item, key, options), options);
  const node = groupNode(key, version, await attributesOf(item, {}, options));
  if (item.kind === "group") return { node };
  const layout = { key, version, compression: compressionOf(item, options) };
  return { node, item, write: (store) => writeColumns(store, layout, item, options.progressOf(item)) };
}
