// Removes a link from a group, which h5wasm cannot do. Everything needed is read before anything is changed.
import { type TreeEntry, walkTree1 } from "./btree1.ts";
import { writeTree1 } from "./btree1-edit.ts";
import { readTree2, rewriteTree2, walkTree2 } from "./btree2.ts";
import { Builder } from "./builder.ts";
import { lookup3, uint32At } from "./checksum.ts";
import { Cursor, cursorAt } from "./cursor.ts";
import { removeMessage } from "./header-edit.ts";
import { type EditableImage, malformed, unsupported } from "./image.ts";
import { parseLink, parseLinkInfo } from "./links.ts";
import { localHeapStrings } from "./local-heap.ts";
import { findMessage, MESSAGE, messageCursor, readHeader } from "./object-header.ts";
import { compareBytes } from "./text.ts";

const SYMBOL_TREE = { type: 0, keySize: 8 } as const;
const SYMBOL_NODE_HEAD = 8;
const SYMBOL_SIZE = 40;
const RECORD = { name: 5, order: 6 };

function missingLinkError(): Error {
  return malformed("the group does not hold the link where its index says");
}

/**
 * Removes a link from a symbol table (sections III.B and III.C). The name stays in the heap, so a key that points to it
 * remains a valid bound.
 */
function removeFromSymbolTable(image: EditableImage, table: Cursor, name: Uint8Array): void {
  const root = table.address();
  const nameAt = localHeapStrings(image, table.address(), { readsAll: true });
  const entries: TreeEntry[] = [];
  const nodes = walkTree1(image, root, SYMBOL_TREE, (entry) => entries.push(entry));
  for (const [i, { child, left }] of entries.entries()) {
    const count = cursorAt(image, child, SYMBOL_NODE_HEAD, "symbol node").signature("SNOD").skip(2).uint(2);
    const symbols = cursorAt(image, child + SYMBOL_NODE_HEAD, count * SYMBOL_SIZE, "symbol node");
    while (symbols.left > 0) {
      const at = symbols.at;
      const isMatch = compareBytes(nameAt(symbols.address()), name) === 0;
      symbols.skip(SYMBOL_SIZE - 8);
      if (!isMatch) continue;
      const rest = symbols.bytes.copyWithin(at, symbols.at).fill(0, -SYMBOL_SIZE);
      const countAndSymbols = new Builder().uint(count - 1, 2).add(rest);
      image.patch(child + 6, countAndSymbols.bytes());
      if (count > 1) return;
      if (entries[i + 1]) entries[i + 1].left = left;
      writeTree1(image, SYMBOL_TREE, entries.toSpliced(i, 1), nodes);
      return;
    }
  }
  throw missingLinkError();
}

/**
 * Removes a link from the B-trees of dense storage. Only those count and find links, so it can stay in the fractal
 * heap.
 */
function removeFromIndexes(image: EditableImage, addresses: number[], name: Uint8Array): number | undefined {
  const [byName, byOrder] = addresses.map((address) => {
    const tree = readTree2(image, address);
    const records = [] as Uint8Array[];
    return { tree, records, nodes: walkTree2(image, tree, (record) => records.push(record)) };
  });
  if (byName.tree.type !== RECORD.name || (byOrder && byOrder.tree.type !== RECORD.order)) throw missingLinkError();
  const hash = lookup3(name);
  const [link, ...collisions] = byName.records.filter((record) => uint32At(record, 0) === hash);
  if (!link) throw missingLinkError();
  if (collisions.length > 0) throw unsupported("removing a link whose name has the same hash as another in its group");
  const ordered = byOrder?.records.find((record) => record.subarray(8).every((byte, i) => byte === link[4 + i]));
  if (byOrder && !ordered) throw missingLinkError();
  for (const { tree, records, nodes } of byOrder ? [byName, byOrder] : [byName]) {
    const kept = records.filter((record) => record !== link && record !== ordered);
    rewriteTree2(image, tree, kept, nodes);
  }
  return ordered && new Cursor(ordered, image, "a link record").uint(8);
}

/** Removes a link, and returns its number in the creation order if that is known. */
export function unlink(image: EditableImage, group: number, name: Uint8Array): number | undefined {
  const header = readHeader(image, group);
  const info = findMessage(header, MESSAGE.linkInfo);
  const table = findMessage(header, MESSAGE.symbolTable);
  if (!info) {
    if (!table) throw missingLinkError();
    removeFromSymbolTable(image, messageCursor(image, table), name);
    return undefined;
  }
  const { dense } = parseLinkInfo(messageCursor(image, info));
  if (dense)
    return removeFromIndexes(image, dense.byOrder === undefined ? [dense.byName] : [dense.byName, dense.byOrder], name);
  for (const message of header.messages) {
    const link = message.type === MESSAGE.link ? parseLink(image, message.body) : undefined;
    if (!link || compareBytes(link.nameBytes, name) !== 0) continue;
    removeMessage(image, header, message);
    return link.order;
  }
  throw missingLinkError();
}
