// Lowers reference counts. An object is deleted with its last hard link, and a deleted group then releases its members.
import { NdError } from "ndvec";
import { dropReference, referenceCount } from "../structures/header-edit.ts";
import { readHeader } from "../structures/object-header.ts";
import { editable } from "./edits.ts";
import { childPath, type Place } from "./place.ts";
import type { Tree } from "./tree.ts";

export interface Release {
  /** The objects that are left without a link. */
  lost: Place[];
  /** The objects that still have a link, listed once for each link that they lose. */
  kept: Place[];
}

/**
 * Runs a read, and returns `undefined` if the object is damaged. Such an object can still be removed, though the
 * objects that it links to then keep their counts.
 */
export function unlessDamaged<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof NdError && ["malformed", "unsupported", "limit"].includes(error.code)) return undefined;
    throw error;
  }
}

function hardLinked(tree: Tree, group: Place): Place[] {
  return tree.members(group).flatMap((name) => {
    const link = unlessDamaged(() => tree.link(group, name));
    return link?.kind === "hard"
      ? { store: group.store, path: childPath(group.path, name), address: link.address }
      : [];
  });
}

/**
 * Works out what follows if each of `objects` loses one link, without changing anything. `alsoIn` returns further
 * objects whose counts include a link from a group that is deleted.
 */
export function planRelease(tree: Tree, objects: Place[], alsoIn: (group: Place) => Place[] = () => []): Release {
  const linksLeft = new Map<number, number>();
  const lost: Place[] = [];
  const losing = [...objects];
  for (const place of losing) {
    const count = linksLeft.get(place.address) ?? unlessDamaged(() => referenceCount(tree.header(place))) ?? 0;
    linksLeft.set(place.address, count - 1);
    if (count !== 1 || place.address === tree.locate("/").address) continue;
    lost.push(place);
    if (unlessDamaged(() => tree.node(place).kind) !== "group") continue;
    for (const member of unlessDamaged(() => hardLinked(tree, place)) ?? []) losing.push(member);
    for (const member of alsoIn(place)) losing.push(member);
  }
  return { lost, kept: losing.filter(({ address }) => (linksLeft.get(address) as number) > 0) };
}

/** Stores the new counts, and returns the objects that are left without a link. */
export function release({ lost, kept }: Release): Place[] {
  for (const place of kept) dropReference(editable(place), readHeader(place.store, place.address));
  return lost;
}
