// Section III.G: the fractal heap, which holds the links of large groups, and numerous or large attributes.
import { checkLimit, inflateSync } from "ndvec/io";
import { readTree2, walkTree2 } from "./btree2.ts";
import { widthOf } from "./builder.ts";
import { lookup3, uint32At } from "./checksum.ts";
import { Cursor, checkedAt, cursorAt } from "./cursor.ts";
import { FILTER, type Filter, parseFilters } from "./filter-pipeline.ts";
import { type Image, malformed, unsupported } from "./image.ts";

const ID_KIND = { managed: 0, huge: 1, tiny: 2 } as const;
const HAS_BLOCK_CHECKSUMS = 0x02;
/** In an ID longer than this, the length of a tiny object takes a second byte. */
const LONGEST_SHORT_ID = 18;

/**
 * The location of a block or object. In a filtered heap it also has a stored size, and a mask of the filters skipped.
 */
interface Stored {
  address: number | undefined;
  storedSize?: number;
  mask?: number;
}

/** A direct or an indirect block, and the part of the heap's address space that it covers. */
interface Block extends Stored {
  start: number;
  size: number;
}

interface Header {
  filters: Filter[];
  hasChecksums: boolean;
  hugeTree: number | undefined;
  /** The number of blocks in a row of the doubling table. */
  width: number;
  smallestBlock: number;
  largestDirectBlock: number;
  /** The widths of the two fields in the ID of a managed object. */
  offsetWidth: number;
  lengthWidth: number;
  root: Stored;
  /** The number of rows in the root, which is 0 if the root is a direct block. */
  rootRows: number;
}

function isPowerOfTwo(value: number): boolean {
  return value > 0 && 2 ** Math.round(Math.log2(value)) === value;
}

function readHeapHeader(image: Image, address: number): Header {
  const { offsetSize, lengthSize } = image;
  const what = "fractal heap";
  const filterBytes = cursorAt(image, address, 9, what).signature("FRHP").skip(3).uint(2);
  const length = 22 + 12 * lengthSize + 3 * offsetSize + (filterBytes > 0 ? lengthSize + 4 + filterBytes : 0);
  const cursor = checkedAt(image, address, length, what);
  cursor.skip(4).version(0, 0);
  const hasChecksums = (cursor.skip(4).uint(1) & HAS_BLOCK_CHECKSUMS) !== 0;
  const largestManaged = cursor.uint(4);
  const hugeTree = cursor.skip(lengthSize).optionalAddress();
  const width = cursor.skip(9 * lengthSize + offsetSize).uint(2);
  const [smallestBlock, largestDirectBlock] = cursor.list(2, lengthSize);
  const addressBits = cursor.uint(2);
  const root: Stored = { address: cursor.skip(2).optionalAddress() };
  const rootRows = cursor.uint(2);
  if (filterBytes > 0) Object.assign(root, { storedSize: cursor.length(), mask: cursor.uint(4) });
  const isSound = [width, smallestBlock, largestDirectBlock].every(isPowerOfTwo) && smallestBlock <= largestDirectBlock;
  if (!isSound || addressBits > 64 || rootRows > addressBits) throw malformed(`${cursor.what} has impossible sizes`);
  return {
    filters: filterBytes > 0 ? parseFilters(cursor) : [],
    hasChecksums,
    hugeTree,
    width,
    smallestBlock,
    largestDirectBlock,
    offsetWidth: Math.ceil(addressBits / 8),
    lengthWidth: Math.min(widthOf(largestDirectBlock - 1), widthOf(largestManaged)),
    root,
    rootRows,
  };
}

/** Reads the objects of one heap by their IDs. It caches every block that it reads, so make a new one for each call. */
export class FractalHeap {
  readonly #image: Image;
  readonly #header: Header;
  readonly #what: string;
  /**
   * The blocks read so far, keyed by their start and size, since a parent and its first child start at the same offset.
   */
  readonly #blocks = new Map<string, Uint8Array>();
  #bytesRead = 0;

  constructor(image: Image, address: number) {
    this.#image = image;
    this.#header = readHeapHeader(image, address);
    this.#what = `the fractal heap at ${address}`;
  }

  object(id: Uint8Array): Uint8Array {
    const cursor = new Cursor(id, this.#image, `an ID of ${this.#what}`);
    const first = cursor.uint(1);
    switch (first >> 4) {
      case ID_KIND.managed:
        return this.#managed(cursor.uint(this.#header.offsetWidth), cursor.uint(this.#header.lengthWidth));
      case ID_KIND.huge:
        return this.#huge(cursor);
      case ID_KIND.tiny:
        return cursor.take(1 + (id.length > LONGEST_SHORT_ID ? 256 * (first & 15) + cursor.uint(1) : first & 15));
      default:
        throw malformed(`${cursor.what} is of no known kind`);
    }
  }

  #load({ address, storedSize, mask = 0 }: Stored, size: number): Uint8Array {
    const image = this.#image;
    if (address === undefined) throw malformed(`${this.#what} lacks a block`);
    let bytes = image.read(address, storedSize ?? size);
    // No byte of an undamaged heap is read twice, so this bounds the work that a small file can cause.
    this.#bytesRead += bytes.length;
    if (this.#bytesRead > image.size) throw malformed(`the blocks of ${this.#what} overlap`);
    for (const [i, { id }] of [...this.#header.filters.entries()].reverse()) {
      if ((mask >>> i) & 1) continue;
      if (id !== FILTER.gzip) throw unsupported(`a group whose links pass through the filter ${id}`);
      checkLimit(image.limits, "headerBytes", size, this.#what);
      bytes = inflateSync(bytes, { maxBytes: size, where: this.#what });
    }
    if (bytes.length !== size) throw malformed(`a block of ${this.#what} has ${bytes.length} bytes, not ${size}`);
    return bytes;
  }

  /** Returns a cursor over a block, placed after the fields that all blocks start with. */
  #open(block: Block, signature: string, read: () => Uint8Array): Cursor {
    const key = `${signature}${block.start}+${block.size}`;
    const bytes = this.#blocks.get(key) ?? read();
    this.#blocks.set(key, bytes);
    const cursor = new Cursor(bytes, this.#image, `a block of ${this.#what}`).signature(signature);
    const start = cursor.skip(1 + this.#image.offsetSize).uint(this.#header.offsetWidth);
    if (start !== block.start) throw malformed(`${cursor.what} is out of place`);
    return cursor;
  }

  #readDirect(block: Block): Uint8Array {
    const bytes = this.#load(block, block.size);
    if (!this.#header.hasChecksums) return bytes;
    const at = 5 + this.#image.offsetSize + this.#header.offsetWidth;
    const stored = uint32At(bytes, at);
    if (lookup3(bytes.fill(0, at, at + 4)) !== stored) throw malformed(`a block of ${this.#what} fails its checksum`);
    return bytes;
  }

  /**
   * Returns the child of an indirect block that holds an offset. The first two rows have the smallest blocks, and each
   * later row doubles their size.
   */
  #childAt(parent: Block, offset: number): Block {
    const { width, smallestBlock, largestDirectBlock, filters, offsetWidth } = this.#header;
    const { offsetSize, lengthSize } = this.#image;
    const rowBytes = width * smallestBlock;
    const rowOf = (within: number): number =>
      Math.floor(within / rowBytes).toString(2).length - Number(within < rowBytes);
    const { address } = parent;
    if (address === undefined || parent.size < rowBytes) throw malformed(`${this.#what} lacks a block`);
    const directRows = 2 + Math.round(Math.log2(largestDirectBlock / smallestBlock));
    const directEntry = offsetSize + (filters.length > 0 ? lengthSize + 4 : 0);
    const bytesOfEntries = (count: number): number =>
      count * offsetSize + Math.min(count, directRows * width) * (directEntry - offsetSize);
    const length = 5 + offsetSize + offsetWidth + bytesOfEntries(width * rowOf(parent.size));
    const cursor = this.#open(
      parent,
      "FHIB",
      () => checkedAt(this.#image, address, length, "fractal heap block").bytes,
    );

    const row = rowOf(offset - parent.start);
    const size = smallestBlock * 2 ** Math.max(0, row - 1);
    const rowStart = parent.start + (row === 0 ? 0 : width * size);
    const column = Math.floor((offset - rowStart) / size);
    const child = cursor.skip(bytesOfEntries(row * width + column)).optionalAddress();
    const stored = row < directRows && filters.length > 0 && { storedSize: cursor.length(), mask: cursor.uint(4) };
    return { address: child, start: rowStart + column * size, size, ...stored };
  }

  #managed(offset: number, length: number): Uint8Array {
    const { root, rootRows, width, smallestBlock, largestDirectBlock } = this.#header;
    const size = rootRows === 0 ? smallestBlock : width * smallestBlock * 2 ** (rootRows - 1);
    if (offset >= size || !Number.isSafeInteger(offset)) throw malformed(`an object lies outside ${this.#what}`);
    let block: Block = { ...root, start: 0, size };
    for (let isIndirect = rootRows > 0; isIndirect; isIndirect = block.size > largestDirectBlock) {
      const parent = block;
      block = this.#childAt(parent, offset);
      if (block.size >= parent.size && block.size > largestDirectBlock) throw malformed(`${this.#what} holds itself`);
    }
    const cursor = this.#open(block, "FHDB", () => this.#readDirect(block));
    cursor.at = 0;
    return cursor.skip(offset - block.start).take(length);
  }

  /**
   * Reads a huge object. A long enough ID holds its address and size; a shorter one is the key of a B-tree record that
   * does.
   */
  #huge(id: Cursor): Uint8Array {
    const image = this.#image;
    const { filters, hugeTree } = this.#header;
    const locationSize = image.offsetSize + image.lengthSize + (filters.length > 0 ? 4 + image.lengthSize : 0);
    let location = id.left >= locationSize ? id : undefined;
    if (!location && hugeTree !== undefined) {
      const key = id.uint(Math.min(8, id.left));
      const open = (record: Uint8Array): Cursor => new Cursor(record, image, `a record of ${this.#what}`);
      const keyOf = (record: Uint8Array): number => open(record).skip(locationSize).length();
      const visit = (record: Uint8Array): void => {
        if (keyOf(record) === key) location = open(record);
      };
      const enter = (left?: Uint8Array, right?: Uint8Array): boolean =>
        (!left || keyOf(left) < key) && (!right || key < keyOf(right));
      walkTree2(image, readTree2(image, hugeTree), visit, enter);
    }
    if (!location) throw malformed(`${this.#what} lacks an object`);
    const address = location.address();
    const size = location.length();
    if (filters.length === 0) return this.#load({ address }, size);
    return this.#load({ address, storedSize: size, mask: location.uint(4) }, location.length());
  }
}
