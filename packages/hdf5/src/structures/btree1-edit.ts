// Section III.A.1: writes a version 1 B-tree, whole or only where it changes.
import { readNode1, type TreeEntry, type TreeKind, type TreeNode } from "./btree1.ts";
import { Builder } from "./builder.ts";
import { type EditableImage, malformed } from "./image.ts";

/** A node starts with a signature, its type, level and count, and the addresses of its two siblings. */
const NODE_HEADER_SIZE = 24;
const LEFT_SIBLING_AT = 8;

function capacityOf({ treeRanks }: EditableImage, { type }: TreeKind): number {
  return 2 * (type === 0 ? treeRanks.group : treeRanks.chunk);
}

/**
 * Writes entries as sibling nodes, reusing the addresses in `spare` before taking new space, and returns an entry for
 * each node. At the end of a level, where a dataset grows, nodes are filled completely; elsewhere entries are spread
 * evenly.
 */
function writeNodes(image: EditableImage, kind: TreeKind, node: TreeNode, spare: number[]): TreeEntry[] {
  const { level, entries } = node;
  const [before, after] = node.siblings;
  const capacity = capacityOf(image, kind);
  const nodeSize = NODE_HEADER_SIZE + capacity * (kind.keySize + 8) + kind.keySize;
  const count = Math.max(1, Math.ceil(entries.length / capacity));
  const startOf = (i: number): number => (after === undefined ? i * capacity : Math.ceil((i * entries.length) / count));
  const addresses = Array.from({ length: count }, () => spare.pop() ?? image.append(nodeSize));
  if (after !== undefined && count > 1) {
    image.patch(after + LEFT_SIBLING_AT, new Builder().address(addresses[count - 1]).bytes());
  }
  return addresses.map((address, i) => {
    const own = entries.slice(startOf(i), startOf(i + 1));
    const right = own.at(-1)?.right ?? new Uint8Array(kind.keySize);
    const out = new Builder().ascii("TREE").add([kind.type, level]).uint(own.length, 2);
    out.address(addresses[i - 1] ?? before).address(addresses[i + 1] ?? after);
    for (const { left, child } of own) out.add(left).address(child);
    image.patch(address, out.add(right).padTo(nodeSize).bytes());
    return { left: own[0]?.left, child: address, right };
  });
}

/**
 * Writes the levels from `level` up to the root, which reuses the address `root` if there is one. Returns the root's
 * address.
 */
function writeLevels(
  image: EditableImage,
  kind: TreeKind,
  { level, entries }: Omit<TreeNode, "siblings">,
  [root, ...others]: number[],
): number {
  const spare = others.toReversed();
  for (let below = entries, at = level; ; at++) {
    const isRoot = below.length <= capacityOf(image, kind);
    if (isRoot && root !== undefined) spare.push(root);
    below = writeNodes(image, kind, { level: at, entries: below, siblings: [undefined, undefined] }, spare);
    if (isRoot) return below[0].child;
  }
}

/**
 * Writes a whole tree, in which each entry's right key is the next one's left key. It reuses the nodes of the tree that
 * it replaces, the first of which is the root. Returns the address of the root.
 */
export function writeTree1(image: EditableImage, kind: TreeKind, entries: TreeEntry[], oldNodes: number[]): number {
  return writeLevels(image, kind, { level: 0, entries }, oldNodes);
}

/**
 * Inserts entries into a tree whose left keys are those of its children, replacing any with an equal key. `added` must
 * be sorted, and each entry's right key must bound that entry alone. Only the nodes on the paths to them are written.
 * Returns the address of the root.
 */
export function mergeIntoTree1(
  image: EditableImage,
  kind: TreeKind,
  root: number,
  added: TreeEntry[],
  compare: (a: Uint8Array, b: Uint8Array) => number,
): number {
  const mergeLeaf = (old: TreeEntry[], own: TreeEntry[]): TreeEntry[] => {
    const sorted = [...old, ...own].sort((a, b) => compare(a.left, b.left));
    const entries = sorted.filter(({ left }, i) => !sorted[i + 1] || compare(left, sorted[i + 1].left) !== 0);
    const last = entries[entries.length - 1];
    const bound = old.at(-1)?.right;
    return entries.with(-1, { ...last, right: bound && compare(last.left, bound) < 0 ? bound : last.right });
  };
  const merge = (address: number, own: TreeEntry[], expected?: number): Omit<TreeNode, "siblings"> => {
    const { level, siblings, entries: old } = readNode1(image, address, kind, expected);
    if (level > 0 && old.length === 0) throw malformed(`the B-tree node at ${address} is empty`);
    let from = 0;
    const mergeChild = (entry: TreeEntry, i: number): TreeEntry[] => {
      const start = from;
      while (from < own.length && (i === old.length - 1 || compare(own[from].left, entry.right) < 0)) from++;
      return from > start ? merge(entry.child, own.slice(start, from), level - 1).entries : [entry];
    };
    const merged = level === 0 ? mergeLeaf(old, own) : old.flatMap(mergeChild);
    const entries = merged.map((entry, i) => ({ ...entry, right: merged[i + 1]?.left ?? entry.right }));
    return { level: level + 1, entries: writeNodes(image, kind, { level, siblings, entries }, [address]) };
  };
  const top = merge(root, added);
  return top.entries.length === 1 ? root : writeLevels(image, kind, top, []);
}
