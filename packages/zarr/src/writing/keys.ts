// The folder that each item gets in a new store.
import { type Item, normalPath } from "ndvec/format";
import { joinKey } from "../stores/store.ts";

/** The names of Zarr's own documents, and what the specification forbids: only dots, or `__` at the start. */
const RESERVED = /^(zarr\.json|\.z(array|group|attrs|metadata)|\.+|__.*)$/is;
/** Most file systems allow 255 bytes. */
const LONGEST_NAME = 240;

/** A name that can be that of a folder in a store. */
export function usableName(name: string): string {
  const room = new Uint8Array(LONGEST_NAME);
  const usable = name.slice(0, new TextEncoder().encodeInto(name, room).read).replace(/[/\\\p{Cc}]/gu, "_");
  return RESERVED.test(usable) ? `x${usable}` : usable;
}

export function pathOf(item: Item): string {
  return normalPath(item.copyPath ?? item.path);
}

/** The key of each item. It is the item's path, unless a name cannot be used, or an array would hold other items. */
export function keysFor(items: readonly Item[]): string[] {
  const taken = new Set<string>();
  const groups = new Map([["/", ""]]);
  const claim = (parent: string, name: string): string => {
    let key = joinKey(parent, usableName(name));
    while (taken.has(key)) key += "_";
    taken.add(key);
    return key;
  };
  const placeIn = (path: string): [parent: string, name: string] => {
    const slash = path.lastIndexOf("/");
    return [groupAt(path.slice(0, slash) || "/"), path.slice(slash + 1)];
  };
  const groupAt = (path: string): string => {
    if (!groups.has(path)) groups.set(path, claim(...placeIn(path)));
    return groups.get(path) as string;
  };
  const places = items.map((item) => (item.kind === "group" ? groupAt(pathOf(item)) : placeIn(pathOf(item))));
  return places.map((place) => (typeof place === "string" ? place : claim(place[0], place[1] || "data")));
}
