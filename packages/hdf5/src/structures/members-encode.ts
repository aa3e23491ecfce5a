// Sections IV.A.2.c, g, m and v: encodes all the links or attributes of an object, in its header or in dense storage.
import type { AttributeContent, StoredAttribute } from "./attributes.ts";
import { newTree2, rewriteTree2 } from "./btree2.ts";
import { Builder } from "./builder.ts";
import { lookup3 } from "./checksum.ts";
import { ORDER } from "./creation-order.ts";
import { writeFractalHeap } from "./fractal-heap-encode.ts";
import { MOST_COMPACT, type NewMessage } from "./header-edit.ts";
import type { EditableImage } from "./image.ts";
import { LINK_HAS, type StoredLink } from "./links.ts";
import { MAX_MESSAGE_SIZE, MESSAGE } from "./object-header.ts";
import { compareBytes } from "./text.ts";

/** A message in the header may be at most this long, which leaves room for the padding of a version 1 header. */
const LONGEST_COMPACT = MAX_MESSAGE_SIZE - 7;
const COMMITTED = 2;

/** A link to be written. A hard link has an `address`, and any other kind has a `stored` value. */
export type NewLink = Pick<StoredLink, "nameBytes" | "isUtf8" | "stored"> & { address?: number };

export type NewAttribute = Pick<StoredAttribute, "nameBytes" | "isUtf8"> &
  Pick<AttributeContent, "typeMessage" | "spaceMessage" | "bytes">;

/** How the members of one kind are kept in dense storage. */
interface MemberKind {
  message: number;
  info: number;
  /** The widths of the next number in the creation order, and of an offset in the heap. */
  orderSize: number;
  offsetSize: number;
  /** The types of the two indexes, and the record of a member in each. */
  nameType: number;
  orderType: number;
  nameRecord(id: Uint8Array, order: number, hash: number): Builder;
  orderRecord(id: Uint8Array, order: number): Builder;
}

const LINKS: MemberKind = {
  message: MESSAGE.link,
  info: MESSAGE.linkInfo,
  orderSize: 8,
  offsetSize: 4,
  nameType: 5,
  orderType: 6,
  nameRecord: (id, _, hash) => new Builder().uint(hash, 4).add(id),
  orderRecord: (id, order) => new Builder().uint(order, 8).add(id),
};

const ATTRIBUTES: MemberKind = {
  message: MESSAGE.attribute,
  info: MESSAGE.attributeInfo,
  orderSize: 2,
  offsetSize: 5,
  nameType: 8,
  orderType: 9,
  nameRecord: (id, order, hash) => new Builder().add(id).zeros(1).list([order, hash], 4),
  orderRecord: (id, order) => new Builder().add(id).zeros(1).uint(order, 4),
};

function writeIndex(image: EditableImage, type: number, records: Builder[]): number {
  const tree = newTree2(image, type, records[0].length);
  const encoded = records.map((record) => record.bytes());
  rewriteTree2(image, tree, encoded);
  return tree.address;
}

/**
 * Returns the info message for some members, followed by the members themselves. If there are more than `mostCompact`,
 * or one is too long for a message, they are written to dense storage instead.
 */
function memberMessages(
  image: EditableImage,
  kind: MemberKind,
  members: { nameBytes: Uint8Array; body: Uint8Array }[],
  orderFlags: number,
  mostCompact: number,
): NewMessage[] {
  const info = new Builder().add([0, orderFlags]);
  if (orderFlags & ORDER.tracked) info.uint(members.length, kind.orderSize);
  const isCompact = members.length <= mostCompact && members.every(({ body }) => body.length <= LONGEST_COMPACT);
  if (isCompact) {
    info.address(undefined).address(undefined);
    if (orderFlags & ORDER.indexed) info.address(undefined);
  } else {
    const bodies = members.map(({ body }) => body);
    const { address, ids } = writeFractalHeap(image, bodies, kind.offsetSize);
    const byName = members
      .map(({ nameBytes }, order) => ({ nameBytes, order, hash: lookup3(nameBytes) }))
      .sort((a, b) => a.hash - b.hash || compareBytes(a.nameBytes, b.nameBytes))
      .map(({ order, hash }) => kind.nameRecord(ids[order], order, hash));
    info.address(address).address(writeIndex(image, kind.nameType, byName));
    if (orderFlags & ORDER.indexed) info.address(writeIndex(image, kind.orderType, ids.map(kind.orderRecord)));
  }
  const own = isCompact ? members.map(({ body }, order) => ({ type: kind.message, flags: 0, body, order })) : [];
  return [{ type: kind.info, flags: 0, body: info.bytes() }, ...own];
}

function encodeLink({ nameBytes, isUtf8, stored, address }: NewLink, order: number | undefined): Uint8Array {
  const widthCode = nameBytes.length < 2 ** 8 ? 0 : nameBytes.length < 2 ** 16 ? 1 : 2;
  const has =
    (stored ? LINK_HAS.type : 0) | (order === undefined ? 0 : LINK_HAS.order) | (isUtf8 ? LINK_HAS.charset : 0);
  const out = new Builder().add([1, widthCode | has]);
  if (stored) out.uint(stored.type, 1);
  if (order !== undefined) out.uint(order, 8);
  if (isUtf8) out.uint(1, 1);
  out.uint(nameBytes.length, 1 << widthCode).add(nameBytes);
  return (stored ? out.uint(stored.value.length, 2).add(stored.value) : out.address(address)).bytes();
}

/**
 * Returns the messages of a group whose links were created in the order given. `orderFlags` are those of {@link ORDER}.
 */
export function groupMessages(image: EditableImage, links: NewLink[], orderFlags = 0): NewMessage[] {
  const members = links.map((link, order) => ({
    nameBytes: link.nameBytes,
    body: encodeLink(link, orderFlags & ORDER.tracked ? order : undefined),
  }));
  const groupInfo = { type: MESSAGE.groupInfo, flags: 0, body: new Uint8Array(2) };
  return [groupInfo, ...memberMessages(image, LINKS, members, orderFlags, MOST_COMPACT)];
}

/** Encodes the body of a shared message that points to the committed datatype at an address. */
export function encodeCommitted(address: number): Uint8Array {
  return new Builder().add([2, COMMITTED]).address(address).bytes();
}

function encodeAttribute({ nameBytes, isUtf8, typeMessage, spaceMessage, bytes }: NewAttribute): Uint8Array {
  const { committedAt } = typeMessage;
  const type = committedAt === undefined ? typeMessage.body : encodeCommitted(committedAt);
  const out = new Builder().add([3, Number(committedAt !== undefined)]);
  out.list([nameBytes.length + 1, type.length, spaceMessage.body.length], 2).uint(Number(isUtf8), 1);
  return out.add(nameBytes).zeros(1).add(type).add(spaceMessage.body).add(bytes).bytes();
}

/** Returns the messages for attributes that were created in the order given. */
export function attributeMessages(
  image: EditableImage,
  attributes: NewAttribute[],
  orderFlags: number,
  mostCompact: number,
): NewMessage[] {
  const members = attributes.map((attribute) => ({ nameBytes: attribute.nameBytes, body: encodeAttribute(attribute) }));
  return members.length > 0 ? memberMessages(image, ATTRIBUTES, members, orderFlags, mostCompact) : [];
}
