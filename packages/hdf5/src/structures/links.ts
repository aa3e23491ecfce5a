// Sections IV.A.2.c and g, and III.B and C: the links of a group, in each of the three ways that they are stored.
import { type TreeEntry, walkTree1 } from "./btree1.ts";
import { Cursor, cursorAt } from "./cursor.ts";
import { nameRecords } from "./dense-storage.ts";
import { FractalHeap } from "./fractal-heap.ts";
import { type Image, malformed, readEach } from "./image.ts";
import { localHeapStrings } from "./local-heap.ts";
import { findMessage, MESSAGE, messageCursor, type ObjectHeader } from "./object-header.ts";
import { compareBytes, decodeText } from "./text.ts";

export type Link =
  | { kind: "hard"; address: number }
  | { kind: "soft-link"; target: string }
  | { kind: "external-link"; file: string; target: string };

export interface StoredLink {
  nameBytes: Uint8Array;
  /** Whether the name is marked as UTF-8 rather than ASCII. */
  isUtf8: boolean;
  /** The link's number in the group's creation order, if the group tracks that. */
  order?: number;
  /** This is undefined for a user-defined type of link. */
  link: Link | undefined;
  /** The stored type and value of a link that is not a hard one. */
  stored?: { type: number; value: Uint8Array };
}

export interface LinkInfo {
  tracksOrder: boolean;
  indexesOrder: boolean;
  /** The addresses of dense storage. They are missing while the links are messages in the group's header. */
  dense?: { heap: number; byName: number; byOrder?: number };
}

const LINK_TYPE = { hard: 0, soft: 1, external: 64 };
export const LINK_HAS = { order: 0x04, type: 0x08, charset: 0x10 };
const LINK_NAMES = { type: 5, hashAt: 0 };
/** The cache type of a symbol whose scratch pad holds the offset of a soft link's target. */
const SOFT_SYMBOL = 2;

export function parseLinkInfo(cursor: Cursor): LinkInfo {
  cursor.version(0, 0);
  const flags = cursor.uint(1);
  const order = { tracksOrder: (flags & 1) !== 0, indexesOrder: (flags & 2) !== 0 };
  const heap = cursor.skip(order.tracksOrder ? 8 : 0).optionalAddress();
  if (heap === undefined) return order;
  const byName = cursor.address();
  return { ...order, dense: { heap, byName, byOrder: order.indexesOrder ? cursor.address() : undefined } };
}

function symbolicLink(image: Image, type: number, value: Uint8Array): Pick<StoredLink, "link" | "stored"> {
  const stored = { type, value };
  if (type === LINK_TYPE.soft) return { stored, link: { kind: "soft-link", target: decodeText(value) } };
  if (type < LINK_TYPE.external) throw malformed(`a link has the unknown type ${type}`);
  if (type > LINK_TYPE.external) return { stored, link: undefined };
  const cursor = new Cursor(value, image, "an external link").skip(1);
  return { stored, link: { kind: "external-link", file: cursor.name(), target: cursor.name() } };
}

export function parseLink(image: Image, body: Uint8Array): StoredLink {
  const cursor = new Cursor(body, image, "a link");
  cursor.version(1, 1);
  const flags = cursor.uint(1);
  const type = flags & LINK_HAS.type ? cursor.uint(1) : LINK_TYPE.hard;
  const order = flags & LINK_HAS.order ? cursor.uint(8) : undefined;
  const isUtf8 = flags & LINK_HAS.charset ? cursor.uint(1) === 1 : false;
  const nameBytes = cursor.take(cursor.uint(1 << (flags & 3)));
  if (type === LINK_TYPE.hard) return { nameBytes, isUtf8, order, link: { kind: "hard", address: cursor.address() } };
  return { nameBytes, isUtf8, order, ...symbolicLink(image, type, cursor.take(cursor.uint(2))) };
}

/** Reads all links of a symbol table, or only those in the one node that could hold `name`. */
function fromSymbolTable(image: Image, table: Cursor, name?: Uint8Array): StoredLink[] {
  const { offsetSize, lengthSize } = image;
  const root = table.address();
  const stringAt = localHeapStrings(image, table.address(), { readsAll: !name });
  const nameOf = (key: Uint8Array): Uint8Array => stringAt(new Cursor(key, image, "a key").length());
  // A child holds the names after its left key, up to and including its right key.
  const enter = ({ left, right }: TreeEntry): boolean =>
    !name || (compareBytes(name, nameOf(right)) <= 0 && compareBytes(nameOf(left), name) < 0);
  const symbolSize = lengthSize + offsetSize + 24;
  const links: StoredLink[] = [];
  const visit = (entry: TreeEntry): void => {
    if (!enter(entry)) return;
    const count = cursorAt(image, entry.child, 8, "symbol node").signature("SNOD").skip(2).uint(2);
    if ((links.length + count) * symbolSize > image.size) throw malformed("the nodes of a group overlap");
    for (const symbols = cursorAt(image, entry.child + 8, count * symbolSize, "symbol node"); symbols.left > 0; ) {
      const nameBytes = stringAt(symbols.length());
      const address = symbols.address();
      const [cacheType, , targetAt] = symbols.list(6, 4);
      links.push(
        cacheType === SOFT_SYMBOL
          ? { nameBytes, isUtf8: false, ...symbolicLink(image, LINK_TYPE.soft, stringAt(targetAt)) }
          : { nameBytes, isUtf8: false, link: { kind: "hard", address } },
      );
    }
  };
  walkTree1(image, root, { type: 0, keySize: lengthSize }, visit, enter);
  return links;
}

/** Reads a group's links. Given a name, it skips most others, but the caller must still compare the names. */
function linksOf(image: Image, header: ObjectHeader, name?: Uint8Array): { links: StoredLink[]; info?: LinkInfo } {
  const message = findMessage(header, MESSAGE.linkInfo);
  if (!message) {
    const table = findMessage(header, MESSAGE.symbolTable);
    return { links: table ? fromSymbolTable(image, messageCursor(image, table), name) : [] };
  }
  const info = parseLinkInfo(messageCursor(image, message));
  if (!info.dense) {
    const messages = header.messages.filter(({ type }) => type === MESSAGE.link);
    return { info, links: messages.map(({ body }) => parseLink(image, body)) };
  }
  const records = nameRecords(image, info.dense.byName, LINK_NAMES, name);
  if (records.length === 0) return { info, links: [] };
  const heap = new FractalHeap(image, info.dense.heap);
  return { info, links: readEach(records, (record) => parseLink(image, heap.object(record.subarray(4)))) };
}

/** Reads all links of a group, in creation order if the group has an index of that, and otherwise sorted by name. */
export function readLinks(image: Image, header: ObjectHeader): StoredLink[] {
  const { links, info } = linksOf(image, header);
  const nameBytes = links.reduce((sum, link) => sum + link.nameBytes.length, 0);
  if (nameBytes > Math.max(image.size, image.limits.headerBytes)) {
    throw malformed("the names of a group overlap");
  }
  if (info?.indexesOrder) return links.sort((a, b) => (a.order ?? 0) - (b.order ?? 0));
  return links.sort((a, b) => compareBytes(a.nameBytes, b.nameBytes));
}

/** Finds the link of one name through the group's index. */
export function findLink(image: Image, header: ObjectHeader, name: Uint8Array): StoredLink | undefined {
  return linksOf(image, header, name).links.find(({ nameBytes }) => compareBytes(nameBytes, name) === 0);
}
