// The part of a conversion from HDF5 that copies objects as they are stored.
import { shapeSize } from "ndvec";
import { type ArrayItem, type Attributes, type Item, normalPath, type WriterOptions } from "ndvec/format";
import { copyBytes } from "ndvec/io";
import { host } from "#host";
import { copyObjects } from "../copy/copy.ts";
import type { Chosen, DatasetChange } from "../copy/plan.ts";
import type { EditableStore } from "../file-bytes/editable-store.ts";
import { AttributeView } from "../groups/attribute-view.ts";
import { splitPath } from "../groups/place.ts";
import type { Tree } from "../groups/tree.ts";
import { type ChangedArray, changedArray } from "./changed-array.ts";
import { cutTable } from "./cut-table.ts";
import { axisNames } from "./nexus.ts";
import { cutsOf, hasSameAxes, isUnchanged, originOf } from "./origin.ts";

/** What can be copied as it is stored, from the file `tree`. */
export interface StoredPart {
  tree: Tree;
  /** The items that are copied with all that is in them. */
  chosen: Chosen[];
  /** The arrays that an option has changed. A dataset of several names is here once. */
  changed: ChangedArray[];
  /** The tables of which only a part is copied, by their paths. */
  tables: Map<string, DatasetChange>;
}

function hasNexusAxes(tree: Tree, { path, shape }: ArrayItem): boolean {
  return axisNames(tree, path, shape, new AttributeView(tree, tree.locate(path))).some(Boolean);
}

/** `tops` are the items that are copied without their groups. */
async function changedArrays(
  tree: Tree,
  items: Item[],
  tops: Set<Item>,
  options: WriterOptions,
): Promise<ChangedArray[]> {
  const byObject = new Map<string, ChangedArray>();
  for (const item of items) {
    if (item.kind !== "array") continue;
    const id = await tree.store.fetching(() => tree.idOf(tree.locate(item.path)));
    const leavesAxes = tops.has(item) && (await tree.store.fetching(() => hasNexusAxes(tree, item)));
    const changed = byObject.has(id) ? undefined : await changedArray(item, leavesAxes, options);
    if (changed) byObject.set(id, changed);
  }
  return [...byObject.values()];
}

/** Undefined if no item can be copied as it is stored. */
export async function storedPart(items: Item[], options: WriterOptions): Promise<StoredPart | undefined> {
  const tree = items.length > 0 ? originOf(items[0])?.tree : undefined;
  if (!tree || items.some((item) => originOf(item)?.tree !== tree)) return undefined;
  const paths = new Set(items.map(({ path }) => path));
  const isInside = (path: string): boolean =>
    path !== "/" && (paths.has(splitPath(path)[0]) || isInside(splitPath(path)[0]));
  const tops = items.filter((item) => !isInside(item.path));
  const tables = new Map<string, DatasetChange>();
  for (const item of tops) {
    const change = item.kind === "table" && (await cutTable(item));
    if (change) tables.set(item.path, change);
  }
  const reshaped = tops.find(
    (item) => !isUnchanged(item) && !hasSameAxes(item) && !cutsOf(item) && !tables.has(item.path),
  );
  // The types in a converted file are those that values are written in.
  if (reshaped?.kind === "table" && !options.source?.isConverted) {
    options.onLoss(
      reshaped,
      "these columns are written from their values, without their exact types and those of the attributes",
    );
  }
  if (reshaped) return undefined;
  for (const { path, kind } of tops) {
    const { store } = kind === "link" ? tree : await tree.store.fetching(() => tree.locate(path));
    if (store.offsetSize === 8 && store.lengthSize === 8) continue;
    options.onLoss(
      undefined,
      "a file with short addresses is copied by its values, without its exact types and storage",
    );
    return undefined;
  }
  const chosen = tops.map(({ path, copyPath = path, kind }) => ({
    path,
    copyPath: normalPath(copyPath),
    isLink: kind === "link",
  }));
  return { tree, chosen, tables, changed: await changedArrays(tree, items, new Set(tops), options) };
}

/** Copies the part into a new file, with the user block if the file has room for one. Gives the paths of what was copied. */
export async function copyStoredPart(
  { tree, chosen, changed, tables }: StoredPart,
  items: Item[],
  target: EditableStore,
  { level, rootAttributes }: { level: number | undefined; rootAttributes: Attributes },
  options: WriterOptions,
): Promise<string[]> {
  const source = tree.store;
  const byPath = new Map(items.map((item) => [item.path, item]));
  if (target.base > 0)
    await target.writeWith(0, target.base, (sink) => copyBytes(source.data, 0, sink, 0, target.base));
  const { path: from } = source.file;
  const { path: to } = target.file;
  const changes = new Map([...tables, ...changed.map((each) => [each.item.path, each] as const)]);
  return copyObjects(
    tree,
    target,
    { chosen, rootAttributes, changes },
    {
      compression: level,
      chunks: options.chunks || undefined,
      isBesideSource: from !== undefined && to !== undefined && host.isSameFolder(from, to),
      signal: options.signal,
      onLoss: (path, what) => options.onLoss(byPath.get(path), byPath.has(path) ? what : `${path}: ${what}`),
      progressOf(path) {
        const item = byPath.get(path);
        if (item?.kind !== "array" && item?.kind !== "table") return () => {};
        const total = item.kind === "array" ? shapeSize(item.shape) : item.rowCount;
        const { onProgress } = options.progressOf(item);
        return (part) => onProgress({ done: Math.floor(part * total), total });
      },
    },
  );
}
