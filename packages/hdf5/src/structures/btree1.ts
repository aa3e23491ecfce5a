// Section III.A.1: the tree of a symbol table, and of chunks before HDF5 1.10.
import { Builder } from "./builder.ts";
import { cursorAt } from "./cursor.ts";
import { type EditableImage, type Image, malformed } from "./image.ts";

/** What a tree holds: 0 for groups and 1 for chunks, with the size of its keys. */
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

/** Visits the entries of the leaves in order, skipping any subtree that `enter` declines. Gives the nodes visited. */
export function walkTree1(
  image: Image,
  root: number,
  { type, keySize }: TreeKind,
  visit: (entry: TreeEntry) => void,
  enter: (entry: TreeEntry) => boolean = () => true,
): number[] {
  const seen = new Set<number>();
  const headSize = 8 + 2 * image.offsetSize;
  const walk = (address: number, expected?: number): void => {
    const head = cursorAt(image, address, headSize, "B-tree node").signature("TREE");
    const [nodeType, level, count] = [head.uint(1), head.uint(1), head.uint(2)];
    if (nodeType !== type || level !== (expected ?? level) || seen.has(address)) {
      throw malformed(`the B-tree node at ${address} is out of place`);
    }
    seen.add(address);
    const cursor = cursorAt(image, address + headSize, count * (keySize + image.offsetSize) + keySize, "B-tree node");
    for (let left = cursor.take(keySize); cursor.left > 0; ) {
      const entry = { left, child: cursor.address(), right: cursor.take(keySize) };
      if (level === 0) visit(entry);
      else if (enter(entry)) walk(entry.child, level - 1);
      left = entry.right;
    }
  };
  walk(root);
  return [...seen];
}

/**
 * Writes a whole tree, in which each entry's right key is the next one's left. It reuses the nodes of the tree that it
 * replaces, of which the first is the root. Gives the nodes that it has now, in the same way.
 */
export function writeTree1(image: EditableImage, kind: TreeKind, leaves: TreeEntry[], oldNodes: number[]): number[] {
  const capacity = 2 * (kind.type === 0 ? image.treeRanks.group : image.treeRanks.chunk);
  const nodeSize = 24 + capacity * (kind.keySize + 8) + kind.keySize;
  const nodes = [...oldNodes];
  const node = (index: number): number => {
    while (nodes.length <= index) nodes.push(image.append(nodeSize));
    return nodes[index];
  };
  for (let entries = leaves, level = 0, used = 1; ; level++) {
    const count = Math.max(1, Math.ceil(entries.length / capacity));
    const addresses = Array.from({ length: count }, () => node(count === 1 ? 0 : used++));
    entries = addresses.map((address, i, siblings) => {
      const own = entries.slice(i * capacity, (i + 1) * capacity);
      const right = own.at(-1)?.right ?? new Uint8Array(kind.keySize);
      const out = new Builder().signature("TREE").add([kind.type, level]).uint(own.length, 2);
      out.address(siblings[i - 1]).address(siblings[i + 1]);
      for (const { left, child } of own) out.add(left).address(child);
      image.patch(address, out.add(right).padTo(nodeSize).bytes());
      return { left: own[0]?.left, child: address, right };
    });
    if (count === 1) return nodes;
  }
}
