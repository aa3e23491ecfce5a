// Lets the writer tell which items are objects of an HDF5 file, and whether an option has changed them.
import { isVec, type NdVec, type Table } from "ndvec";
import type { Attributes, AxisCut, DataFile, Item } from "ndvec/format";
import type { Tree } from "../groups/tree.ts";

/** An item as its file gave it, and that file. */
export interface Origin {
  item: Item;
  tree: Tree;
}

/** The key of an item's origin. A changed copy of the item keeps it. */
const ORIGIN = Symbol("origin");

/** The same file, whose items know where they come from. */
export function withOrigins(file: DataFile, tree: Tree): DataFile {
  const mark = (item: Item): Item => Object.assign(item, { [ORIGIN]: { item, tree } });
  return {
    ...file,
    get: async (path) => mark(await file.get(path)),
    list: async (group) => (await file.list(group)).map(mark),
    async *walk(path) {
      for await (const item of file.walk(path)) yield mark(item);
    },
  };
}

export function originOf(item: Item & { [ORIGIN]?: Origin }): Origin | undefined {
  return item[ORIGIN];
}

/** Whether an item is as its file gave it, but perhaps for the name of its copy and for the member `ignored`. */
export function isUnchanged(item: Item, ignored?: keyof Item): boolean {
  const given = new Map(Object.entries(originOf(item)?.item ?? {}));
  return Object.entries(item).every(
    ([key, value]) => key === "copyPath" || key === ignored || given.get(key) === value,
  );
}

/** The indices that an array takes of the one that its file gave, if it is a cut of that one. */
export function cutsOf(item: Item): readonly AxisCut[] | undefined {
  const given = originOf(item)?.item;
  const from = item.kind === "array" ? item.cutFrom : undefined;
  return given?.kind === "array" && from?.shape === given.shape ? from.cuts : undefined;
}

/** Whether an array has other values than its file gave, but on the same axes. */
export function hasSameAxes(item: Item): boolean {
  const given = originOf(item)?.item;
  return item.kind === "array" && given?.kind === "array" && item.shape === given.shape && item.axes === given.axes;
}

/** No option changes an attribute that is a table. */
function isSameValue(value: NdVec | Table, old: NdVec | Table | undefined): boolean {
  return isVec(value) ? isVec(old) && value.dtype === old.dtype && value.equals(old) : old !== undefined;
}

/** The attributes that an item no longer has of those that its file gave, and those that are new or changed. */
export async function attributeChanges(item: Item, given: Item): Promise<{ dropped: Set<string>; added: Attributes }> {
  const dropped = new Set<string>();
  const added: Attributes = new Map();
  if (item.attributes !== given.attributes) {
    const old = await given.attributes(() => {});
    const current = await item.attributes(() => {});
    for (const name of old.keys()) if (!current.has(name)) dropped.add(name);
    for (const [name, value] of current) if (!isSameValue(value, old.get(name))) added.set(name, value);
  }
  return { dropped, added };
}
