// Section III.A.2: the version 2 B-tree, which indexes large groups, and chunks with several unlimited axes.
import { Builder, widthOf } from "./builder.ts";
import { checkedAt } from "./cursor.ts";
import { type EditableImage, type Image, malformed, readEach } from "./image.ts";

/** A node has a signature, a version and a type before its records, and a checksum after them. */
const OVERHEAD = 10;
const MAX_DEPTH = 32;
/** The size of a header whose addresses and lengths are 8 bytes wide, including its checksum. */
const HEADER_SIZE = 38;
/** HDF5 makes nodes of 512 or 2,048 bytes. */
const MAX_NODE_SIZE = 2 ** 16;

interface Pointer {
  address: number;
  count: number;
}

/** The capacity and the field widths of the nodes at one depth, which follow from the node size. */
interface Level {
  capacity: number;
  /** The number of records in a full subtree. */
  total: number;
  /** The widths of the two counts in a pointer to a child. */
  countSize: number;
  totalSize: number;
}

export interface Tree2 {
  address: number;
  type: number;
  nodeSize: number;
  recordSize: number;
  percents: number[];
  depth: number;
  root: Pointer | undefined;
  /** The number of records. */
  total: number;
}

export function readTree2(image: Image, address: number): Tree2 {
  const cursor = checkedAt(image, address, 18 + image.offsetSize + image.lengthSize, "B-tree header").signature("BTHD");
  const type = cursor.skip(1).uint(1);
  const nodeSize = cursor.uint(4);
  const recordSize = cursor.uint(2);
  const depth = cursor.uint(2);
  const percents = cursor.list(2, 1);
  const root = cursor.optionalAddress();
  const count = cursor.uint(2);
  const total = cursor.length();
  const isCounted = depth === 0 ? total === count : total > count;
  if (
    !isCounted ||
    total * recordSize > image.size ||
    recordSize === 0 ||
    nodeSize < OVERHEAD + recordSize ||
    nodeSize > MAX_NODE_SIZE ||
    depth > MAX_DEPTH
  ) {
    throw malformed(`the B-tree header at ${address} has impossible sizes`);
  }
  return {
    address,
    type,
    nodeSize,
    recordSize,
    percents,
    depth,
    root: root === undefined ? root : { address: root, count },
    total,
  };
}

export function levelsOf({ offsetSize }: Image, { nodeSize, recordSize, depth }: Tree2): Level[] {
  const inLeaf = Math.floor((nodeSize - OVERHEAD) / recordSize);
  const levels = [{ capacity: inLeaf, total: inLeaf, countSize: 0, totalSize: 0 }];
  for (let below = levels[0]; levels.length <= depth; levels.push(below)) {
    const countSize = widthOf(inLeaf);
    const totalSize = levels.length > 1 ? widthOf(below.total) : 0;
    const pointer = offsetSize + countSize + totalSize;
    const capacity = Math.floor((nodeSize - OVERHEAD - pointer) / (recordSize + pointer));
    below = { capacity, total: (capacity + 1) * below.total + capacity, countSize, totalSize };
    if (capacity < 1 || below.total > 2 ** 64) throw malformed("a B-tree is too deep for the size of its nodes");
  }
  return levels;
}

/**
 * Visits the records in order, skipping any subtree whose bounding records `enter` rejects. Returns the addresses of
 * the nodes visited.
 */
export function walkTree2(
  image: Image,
  tree: Tree2,
  visit: (record: Uint8Array) => void,
  enter: (left?: Uint8Array, right?: Uint8Array) => boolean = () => true,
): number[] {
  const levels = levelsOf(image, tree);
  const seen = new Set<number>();
  const walk = ({ address, count }: Pointer, depth: number, left?: Uint8Array, right?: Uint8Array): void => {
    const { capacity, countSize, totalSize } = levels[depth];
    if (count > capacity || seen.has(address)) throw malformed(`the B-tree node at ${address} is out of place`);
    seen.add(address);
    const pointers = depth > 0 ? (count + 1) * (image.offsetSize + countSize + totalSize) : 0;
    const cursor = checkedAt(image, address, 6 + count * tree.recordSize + pointers, "B-tree node");
    cursor.signature(depth > 0 ? "BTIN" : "BTLF").skip(2);
    const records = Array.from({ length: count }, () => cursor.take(tree.recordSize));
    readEach(Array(count + 1).keys(), (i) => {
      if (depth > 0) {
        const child = { address: cursor.address(), count: cursor.uint(countSize) };
        const bounds = [records[i - 1] ?? left, records[i] ?? right] as const;
        cursor.skip(totalSize);
        if (enter(...bounds)) walk(child, depth - 1, ...bounds);
      }
      if (i < count) visit(records[i]);
    });
  };
  if (tree.root) walk(tree.root, tree.depth);
  return [...seen];
}

/**
 * Reserves the header of a new tree, which {@link rewriteTree2} then writes. The default parameters are those for a
 * group.
 */
export function newTree2(
  image: EditableImage,
  type: number,
  recordSize: number,
  { nodeSize, percents }: Pick<Tree2, "nodeSize" | "percents"> = { nodeSize: 512, percents: [100, 40] },
): Tree2 {
  const address = image.append(HEADER_SIZE);
  return { address, type, nodeSize, recordSize, percents, depth: 0, root: undefined, total: 0 };
}

/** Rewrites a tree from its sorted records, spreading them evenly so that no node is due for merging. */
export function rewriteTree2(image: EditableImage, tree: Tree2, all: Uint8Array[], oldNodes: number[] = []): void {
  let depth = 0;
  while (levelsOf(image, { ...tree, depth })[depth].total < all.length) depth++;
  const levels = levelsOf(image, { ...tree, depth });
  const spare = oldNodes.toReversed();
  const write = (records: Uint8Array[], depth: number): Pointer => {
    const address = spare.pop() ?? image.append(tree.nodeSize);
    const out = new Builder().ascii(depth > 0 ? "BTIN" : "BTLF").add([0, tree.type]);
    const pointers = new Builder();
    const children = depth > 0 ? Math.max(2, Math.ceil((records.length + 1) / (levels[depth - 1].total + 1))) : 0;
    for (let i = 0, from = 0; i < children; i++) {
      const to = Math.floor(((i + 1) * (records.length + 1)) / children) - 1;
      const child = write(records.slice(from, to), depth - 1);
      pointers.address(child.address).uint(child.count, levels[depth].countSize);
      if (depth > 1) pointers.uint(to - from, levels[depth].totalSize);
      if (to < records.length) out.add(records[to]);
      from = to + 1;
    }
    if (depth === 0) for (const record of records) out.add(record);
    image.patch(address, out.add(pointers.bytes()).checksum().padTo(tree.nodeSize).bytes());
    return { address, count: depth > 0 ? children - 1 : records.length };
  };
  const root = all.length > 0 ? write(all, depth) : undefined;
  const out = new Builder().ascii("BTHD").add([0, tree.type]).uint(tree.nodeSize, 4);
  out.list([tree.recordSize, depth], 2).add(tree.percents).address(root?.address);
  out.uint(root?.count ?? 0, 2).uint(all.length, 8);
  image.patch(tree.address, out.checksum().bytes());
}
