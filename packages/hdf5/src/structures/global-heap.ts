// Section III.E: the global heap, which holds variable-length values.
import { checkLimit } from "ndvec/io";
import { Builder, setUint } from "./builder.ts";
import { uint32At } from "./checksum.ts";
import { Cursor, cursorAt } from "./cursor.ts";
import type { Datatype } from "./datatype.ts";
import { type Image, malformed, padded } from "./image.ts";
import { encodeText, isShortAscii } from "./text.ts";

const SMALLEST_COLLECTION = 4096;
/** A collection is closed at this size, which also keeps its objects under the 65,535 that an index counts. */
const FULL_COLLECTION = 2 ** 19;
const HEADER_SIZE = 16;
const CACHED_BYTES = 2 ** 24;
/** Once this many bytes have been returned, they are checked against the `inflateRatio` limit. */
const RATIO_CHECKED_PAST = 2 ** 27;

/** A value within a collection. Making a view of it would cost more than decoding a short string does. */
export interface HeapSpan {
  bytes: Uint8Array;
  start: number;
  end: number;
}

export function bytesIn({ bytes, start, end }: HeapSpan): Uint8Array {
  return bytes.subarray(start, end);
}

/** Finds the value that the variable-length element at `bytes[at]` points to. */
export type HeapReader = (bytes: Uint8Array, at: number, type: Datatype & { kind: "string" | "sequence" }) => HeapSpan;

interface Collection {
  bytes: Uint8Array;
  /** The start of object `i` is at index `2 * i`, and its size follows. */
  spans: number[];
}

export function readCollection(image: Image, address: number): Collection {
  const headSize = padded(8 + image.lengthSize);
  const size = cursorAt(image, address, headSize, "global heap").signature("GCOL").skip(4).length();
  const cursor = cursorAt(image, address, size, "global heap").skip(headSize);
  const spans: number[] = [];
  while (cursor.left >= headSize) {
    const start = cursor.at + headSize;
    const index = cursor.uint(2);
    const length = cursor.skip(6).length();
    // Object 0 is free space, and counts its own head.
    if (index === 0) {
      if (length < headSize) throw malformed(`the free space of the global heap at ${address} has no size`);
      cursor.skip(start - cursor.at + Math.min(length - headSize, cursor.bytes.length - start));
      continue;
    }
    cursor.skip(start - cursor.at + length).skip(Math.min(cursor.left, padded(length) - length));
    spans[2 * index] = start;
    spans[2 * index + 1] = length;
  }
  return { bytes: cursor.bytes, spans };
}

/** Finds the object with an index in the collection at an address. */
export type HeapObjects = (address: number, index: number) => HeapSpan;

/** Makes a reader of heap objects for one call. It caches the collections that it has read, up to a limit. */
export function heapObjects(image: Image): HeapObjects {
  const cache = new Map<number, Collection>();
  let cached = 0;
  let returnedBytes = 0;
  return (address, index) => {
    let collection = cache.get(address);
    if (!collection) {
      if (cached > CACHED_BYTES) {
        cache.clear();
        cached = 0;
      }
      collection = readCollection(image, address);
      cache.set(address, collection);
      cached += collection.bytes.length;
    }
    const start = collection.spans[2 * index];
    const length = collection.spans[2 * index + 1];
    if (start === undefined) throw missingValueError(address);
    // Many elements can point to one value, so a small file could expand without bound.
    returnedBytes += length;
    if (returnedBytes > RATIO_CHECKED_PAST)
      checkLimit(image.limits, "inflateRatio", returnedBytes / image.size, "variable-length data");
    return { bytes: collection.bytes, start, end: start + length };
  };
}

function missingValueError(address: number): Error {
  return malformed(`the global heap at ${address} lacks a value`);
}

/** Makes a reader of strings and lists. It caches collections, so make a new one for each call. */
export function heapReader(image: Image, objects = heapObjects(image)): HeapReader {
  let cursor: Cursor | undefined;
  return (bytes, at, type) => {
    if (cursor?.bytes !== bytes) cursor = new Cursor(bytes, image, "a variable-length element");
    cursor.at = at;
    const length = cursor.uint(4) * (type.kind === "string" ? 1 : type.base.size);
    const address = cursor.address();
    if (length === 0 || address === 0) return { bytes, start: 0, end: 0 };
    const { bytes: collection, start, end } = objects(address, uint32At(bytes, cursor.at));
    if (start + length > end) throw missingValueError(address);
    return { bytes: collection, start, end: start + length };
  };
}

/** Packs variable-length values into new collections. */
export class HeapWriter {
  readonly #store: (collection: Uint8Array) => number;
  #collection = new Builder().zeros(HEADER_SIZE);
  /**
   * The buffers and offsets of the elements that still need the collection's address. Two parallel arrays avoid
   * allocating an object for each.
   */
  #buffers: Uint8Array[] = [];
  #offsets: number[] = [];

  /** `store` must write a collection to the file and return its address. */
  constructor(store: (collection: Uint8Array) => number) {
    this.#store = store;
  }

  /** Adds a value of `count` items. The 16 zeros at `at` in `elements` point to it after {@link finish}. */
  add(value: Uint8Array | string, count: number, elements: Uint8Array, at: number): void {
    setUint(elements, at, count);
    this.addObject(value, elements, at + 4);
  }

  /** Adds a string. Short ASCII is not encoded apart, which would take longer than the rest. */
  addText(text: string, elements: Uint8Array, at: number): void {
    const value = isShortAscii(text) ? text : encodeText(text);
    this.add(value, value.length, elements, at);
  }

  /**
   * Adds an object, of bytes or of ASCII. The 12 zeros at `at` in `holder` are its address and index after
   * {@link finish}.
   */
  addObject(value: Uint8Array | string, holder: Uint8Array, at: number): void {
    if (this.#collection.length + value.length > FULL_COLLECTION) this.finish();
    this.#buffers.push(holder);
    const index = this.#offsets.push(at);
    const collection = this.#collection.uint(index, 8).uint(value.length, 8);
    (typeof value === "string" ? collection.ascii(value) : collection.add(value)).padTo(padded(collection.length));
    setUint(holder, at + 8, index);
  }

  finish(): void {
    if (this.#offsets.length === 0) return;
    const used = this.#collection.length;
    const bytes = this.#collection.padTo(Math.max(used, SMALLEST_COLLECTION)).bytes();
    bytes.set([0x47, 0x43, 0x4f, 0x4c, 1]);
    setUint(bytes, 8, bytes.length);
    if (bytes.length - used >= HEADER_SIZE) setUint(bytes, used + 8, bytes.length - used);
    const address = this.#store(bytes);
    for (let i = 0; i < this.#offsets.length; i++) setUint(this.#buffers[i], this.#offsets[i], address);
    this.#collection = new Builder().zeros(HEADER_SIZE);
    this.#buffers = [];
    this.#offsets = [];
  }
}
