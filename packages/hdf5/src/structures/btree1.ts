// Section III.A.1: the version 1 B-tree, which indexes symbol tables, and chunks before HDF5 1.10.
import { cursorAt } from "./cursor.ts";
import { type Image, malformed, readEach } from "./image.ts";

/** The node type of a tree, which is 0 for groups and 1 for chunks, and the size of its keys. */
export interface TreeKind {
  type: 0 | 1;
  keySize: number;
}

/** A child, between the keys that bound what it holds. */
export interface TreeEntry {
  left: Uint8Array;
  child: number;
  right: Uint8Array;
}

export interface TreeNode {
  /** The level is 0 for a leaf. */
  level: number;
  /** The nodes before and after it on its level. */
  siblings: [number | undefined, number | undefined];
  entries: TreeEntry[];
}

/** Reads one node. Any but the root must be at the level that its parent implies. */
export function readNode1(image: Image, address: number, { type, keySize }: TreeKind, expected?: number): TreeNode {
  const headSize = 8 + 2 * image.offsetSize;
  const head = cursorAt(image, address, headSize, "B-tree node").signature("TREE");
  const nodeType = head.uint(1);
  const level = head.uint(1);
  const count = head.uint(2);
  if (nodeType !== type || level !== (expected ?? level)) throw outOfPlace(address);
  const cursor = cursorAt(image, address + headSize, count * (keySize + image.offsetSize) + keySize, "B-tree node");
  const entries: TreeEntry[] = [];
  for (let left = cursor.take(keySize); cursor.left > 0; left = entries[entries.length - 1].right) {
    entries.push({ left, child: cursor.address(), right: cursor.take(keySize) });
  }
  return { level, siblings: [head.optionalAddress(), head.optionalAddress()], entries };
}

function outOfPlace(address: number): Error {
  return malformed(`the B-tree node at ${address} is out of place`);
}

/**
 * Visits the leaves' entries in order, skipping any subtree that `enter` rejects. Returns the addresses of the nodes
 * visited.
 */
export function walkTree1(
  image: Image,
  root: number,
  kind: TreeKind,
  visit: (entry: TreeEntry) => void,
  enter: (entry: TreeEntry) => boolean = () => true,
): number[] {
  const seen = new Set<number>();
  const walk = (address: number, expected?: number): void => {
    if (seen.has(address)) throw outOfPlace(address);
    seen.add(address);
    const { level, entries } = readNode1(image, address, kind, expected);
    readEach(entries, (entry) => (level === 0 ? visit(entry) : enter(entry) && walk(entry.child, level - 1)));
  };
  walk(root);
  return [...seen];
}
