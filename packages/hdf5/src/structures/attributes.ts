// Sections IV.A.2.m and v: the attributes of an object, in its header or in dense storage.
import { shapeSize } from "ndvec";
import { uint32At } from "./checksum.ts";
import { Cursor } from "./cursor.ts";
import { parseDataspace } from "./dataset-header.ts";
import { type Datatype, parseDatatype } from "./datatype.ts";
import { nameRecords } from "./dense-storage.ts";
import { FractalHeap } from "./fractal-heap.ts";
import { type Image, padded, readEach } from "./image.ts";
import { findMessage, MESSAGE, type Message, messageCursor, type ObjectHeader } from "./object-header.ts";
import { followShared, IS_SHARED, type ResolvedMessage, sharedMessage } from "./shared-messages.ts";
import { compareBytes } from "./text.ts";

const TRACKS_ORDER = 0x01;
const SHARES = { type: 0x01, space: 0x02 };
/** A record is a heap ID, the message's flags, its creation order and the hash. */
const ATTRIBUTE_NAMES = { type: 8, hashAt: 13 };
const RECORD = { flagsAt: 8, orderAt: 9 };

export interface StoredAttribute {
  nameBytes: Uint8Array;
  /** Whether the name is marked as UTF-8 rather than ASCII. */
  isUtf8: boolean;
  /** The attribute's number in the object's creation order, if the object tracks that. */
  order?: number;
  /** Parses the type, shape and values. This is deferred so that a damaged attribute can still be listed. */
  content(): AttributeContent;
}

export interface AttributeContent {
  type: Datatype;
  /** A null dataspace has the shape [0]. */
  shape: number[];
  /** The elements, as they are stored. */
  bytes: Uint8Array;
  typeMessage: ResolvedMessage;
  spaceMessage: ResolvedMessage;
}

function parseAttribute(image: Image, body: Uint8Array, order: number | undefined): StoredAttribute {
  const open = (bytes: Uint8Array): Cursor => new Cursor(bytes, image, "an attribute");
  const cursor = open(body);
  const version = cursor.version(1, 3);
  const flags = cursor.uint(1);
  const [nameSize, typeSize, spaceSize] = cursor.list(3, 2);
  const isUtf8 = version === 3 && cursor.uint(1) === 1;
  const field = (from: Cursor, size: number): Uint8Array =>
    from.take(version === 1 ? padded(size) : size).subarray(0, size);
  const nameBytes = open(field(cursor, nameSize)).nameBytes();
  const content = (): AttributeContent => {
    const rest = open(body).skip(cursor.at);
    const message = (type: number, size: number, sharing: number): ResolvedMessage =>
      version > 1 && flags & sharing ? followShared(image, type, field(rest, size)) : { body: field(rest, size) };
    const typeMessage = message(MESSAGE.datatype, typeSize, SHARES.type);
    const spaceMessage = message(MESSAGE.dataspace, spaceSize, SHARES.space);
    const type = parseDatatype(open(typeMessage.body));
    const { shape } = parseDataspace(open(spaceMessage.body));
    return {
      type,
      shape,
      bytes: rest.take(shape.includes(0) ? 0 : shapeSize(shape) * type.size),
      typeMessage,
      spaceMessage,
    };
  };
  return { nameBytes, isUtf8, order, content };
}

function fromHeader(image: Image, header: ObjectHeader, { flags, body, block, at }: Message): StoredAttribute {
  // Where a header keeps the creation order, it is the last two bytes before each message's body.
  const order = header.prefixSize === 6 ? block.bytes[at - 2] + 256 * block.bytes[at - 1] : undefined;
  return parseAttribute(image, flags & IS_SHARED ? followShared(image, MESSAGE.attribute, body).body : body, order);
}

/** Reads an object's attributes. Given a name, it skips most others, but the caller must still compare the names. */
function attributesOf(image: Image, header: ObjectHeader, name?: Uint8Array): StoredAttribute[] {
  const message = header.version > 1 && findMessage(header, MESSAGE.attributeInfo);
  const info = message ? messageCursor(image, message) : undefined;
  const tracksOrder = info !== undefined && (info.skip(1).uint(1) & TRACKS_ORDER) !== 0;
  const heapAddress = info?.skip(tracksOrder ? 2 : 0).optionalAddress();
  if (!info || heapAddress === undefined) {
    const messages = header.messages.filter(({ type }) => type === MESSAGE.attribute);
    return readEach(messages, (it) => fromHeader(image, header, it));
  }
  const heap = new FractalHeap(image, heapAddress);
  return readEach(nameRecords(image, info.address(), ATTRIBUTE_NAMES, name), (record) => {
    const id = record.subarray(0, RECORD.flagsAt);
    const body = record[RECORD.flagsAt] & IS_SHARED ? sharedMessage(image, MESSAGE.attribute, id) : heap.object(id);
    return parseAttribute(image, body, tracksOrder ? uint32At(record, RECORD.orderAt) : undefined);
  });
}

/** Reads all attributes of an object, in creation order if it tracks that, and otherwise in stored order. */
export function readAttributes(image: Image, header: ObjectHeader): StoredAttribute[] {
  return attributesOf(image, header).sort((a, b) => (a.order ?? 0) - (b.order ?? 0));
}

export function findAttribute(image: Image, header: ObjectHeader, name: Uint8Array): StoredAttribute | undefined {
  return attributesOf(image, header, name).find(({ nameBytes }) => compareBytes(nameBytes, name) === 0);
}
