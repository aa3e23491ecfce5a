// Appendix C: the fixed and the extensible array, which list chunks by their number.
import { type Cursor, checkedAt } from "./cursor.ts";
import { type Image, malformed } from "./image.ts";

/** A list of entries of one size. */
export interface EntryArray {
  entrySize: number;
  /** One past the highest entry that has been set. */
  length: number;
  /**
   * Returns a cursor at an entry. If the entry's block was never written, it returns the number of entries to that
   * block's end.
   */
  entry(index: number): Cursor | number;
}

export const CHECKSUM_SIZE = 4;

/** Makes a reader of checksummed blocks that caches each one. */
function blockReader(image: Image, what: string): (address: number, length: number, signature?: string) => Cursor {
  const cache = new Map<number, Cursor>();
  return (address, length, signature = "") => {
    const cursor = cache.get(address) ?? checkedAt(image, address, length, what);
    cache.set(address, cursor);
    cursor.at = 0;
    return cursor.signature(signature);
  };
}

export function isSet(bitmap: Uint8Array, bit: number): boolean {
  return (bitmap[bit >> 3] & (0x80 >> (bit & 7))) !== 0;
}

export function fixedArray(image: Image, address: number): EntryArray {
  const block = blockReader(image, "fixed array");
  const head = block(address, 8 + image.lengthSize + image.offsetSize, "FAHD").skip(2);
  const entrySize = head.uint(1);
  const inPage = 2 ** head.uint(1);
  const length = head.length();
  const data = head.optionalAddress();
  if (data === undefined) return { entrySize, length: 0, entry: () => Infinity };
  if (length * Math.max(1, entrySize) > image.size)
    throw malformed(`the fixed array at ${address} is longer than the file`);
  const prefix = 6 + image.offsetSize;
  const bitmapSize = Math.ceil(length / inPage / 8);
  const entry = (index: number): Cursor | number => {
    if (length <= inPage) return block(data, prefix + length * entrySize, "FADB").skip(prefix - 4 + index * entrySize);
    const page = Math.floor(index / inPage);
    if (!isSet(block(data, prefix + bitmapSize, "FADB").bytes.subarray(prefix), page)) return inPage - (index % inPage);
    const start = data + prefix + bitmapSize + CHECKSUM_SIZE + page * (inPage * entrySize + CHECKSUM_SIZE);
    return block(start, Math.min(inPage, length - page * inPage) * entrySize).skip((index % inPage) * entrySize);
  };
  return { entrySize, length, entry };
}

/** The numbers from which the layout of an extensible array follows, in the order of its header. */
export type ExtensibleParameters = [
  entrySize: number,
  indexBits: number,
  inIndex: number,
  smallest: number,
  fewestBlocks: number,
  pageBits: number,
];

/** The position of an entry that is not in the index block itself. */
export interface ExtensiblePosition {
  /** Whether its data block is found through a secondary block. */
  isIndirect: boolean;
  /** Which pointer of the index block leads to it. */
  slot: number;
  /** The entry's index within its row, which has `blocks` data blocks of `inBlock` entries. */
  inRow: number;
  blocks: number;
  inBlock: number;
  /** The number of the entry's data block within the row, and the entry's index within that block. */
  number: number;
  within: number;
  /** The number of pages in a data block, which may be 0, and the page that holds the entry. */
  pages: number;
  page: number;
  /** The size of the secondary block's bitmap of pages that were written. */
  bitmapSize: number;
}

export interface ExtensibleGeometry {
  /** The number of bytes before the content of the index block, and before that of any other block. */
  prefix: number;
  longPrefix: number;
  inPage: number;
  /** The number of pointers in the index block. */
  slots: number;
  positionOf(index: number): ExtensiblePosition;
}

/** The first entries are in the index block. The rest are in rows of data blocks, which double in size and number. */
export function extensibleGeometry(offsetSize: number, parameters: ExtensibleParameters): ExtensibleGeometry {
  const [, indexBits, inIndex, smallest, fewestBlocks, pageBits] = parameters;
  const rows = 1 + indexBits - Math.log2(smallest);
  const directRows = 2 * Math.log2(fewestBlocks);
  if (!Number.isInteger(rows) || !Number.isInteger(directRows / 2) || directRows > rows) {
    throw malformed("an extensible array has impossible sizes");
  }
  const prefix = 6 + offsetSize;
  const inPage = 2 ** pageBits;
  const directBlocks = 2 * (fewestBlocks - 1);
  const positionOf = (index: number): ExtensiblePosition => {
    let row = 0;
    let inRow = index - inIndex;
    let blocksBefore = 0;
    for (; inRow >= smallest * 2 ** row; row++) {
      inRow -= smallest * 2 ** row;
      blocksBefore += 2 ** (row >> 1);
    }
    const blocks = 2 ** (row >> 1);
    const inBlock = smallest * 2 ** ((row + 1) >> 1);
    const number = Math.floor(inRow / inBlock);
    const within = inRow % inBlock;
    const pages = inBlock > inPage ? inBlock / inPage : 0;
    const page = Math.floor(within / inPage);
    const isIndirect = row >= directRows;
    const slot = isIndirect ? directBlocks + row - directRows : blocksBefore + number;
    const bitmapSize = blocks * Math.ceil(pages / 8);
    return { isIndirect, slot, inRow, blocks, inBlock, number, within, pages, page, bitmapSize };
  };
  const longPrefix = prefix + Math.ceil(indexBits / 8);
  return { prefix, longPrefix, inPage, slots: directBlocks + rows - directRows, positionOf };
}

export function extensibleArray(image: Image, address: number): EntryArray {
  const { offsetSize, lengthSize } = image;
  const block = blockReader(image, "extensible array");
  const head = block(address, 12 + 6 * lengthSize + offsetSize, "EAHD").skip(2);
  const parameters = head.list(6, 1) as ExtensibleParameters;
  const [entrySize, indexBits, inIndex] = parameters;
  const length = head.skip(4 * lengthSize).length();
  const indexAddress = head.skip(lengthSize).optionalAddress();
  if (indexAddress === undefined) return { entrySize, length: 0, entry: () => Infinity };
  if (length > Math.min(2 ** indexBits, Number.MAX_SAFE_INTEGER))
    throw malformed(`the extensible array at ${address} is too long`);
  const { prefix, longPrefix, inPage, slots, positionOf } = extensibleGeometry(offsetSize, parameters);
  const indexSize = prefix + inIndex * entrySize + slots * offsetSize;
  const inIndexBlock = (at: number): Cursor => block(indexAddress, indexSize, "EAIB").skip(prefix - 4 + at);

  const entry = (index: number): Cursor | number => {
    if (index < inIndex) return inIndexBlock(index * entrySize);
    const { isIndirect, slot, inRow, blocks, inBlock, number, within, pages, page, bitmapSize } = positionOf(index);
    let data = inIndexBlock(inIndex * entrySize + slot * offsetSize).optionalAddress();
    if (isIndirect) {
      if (data === undefined) return blocks * inBlock - inRow;
      const cursor = block(data, longPrefix + bitmapSize + blocks * offsetSize, "EASB").skip(longPrefix - 4);
      const bitmap = cursor.take(bitmapSize);
      if (pages > 0 && !isSet(bitmap, number * pages + page)) return inPage - (within % inPage);
      data = cursor.skip(number * offsetSize).optionalAddress();
    }
    if (data === undefined) return inBlock - within;
    if (pages === 0)
      return block(data, longPrefix + inBlock * entrySize, "EADB").skip(longPrefix - 4 + within * entrySize);
    const start = data + longPrefix + CHECKSUM_SIZE + page * (inPage * entrySize + CHECKSUM_SIZE);
    return block(start, inPage * entrySize).skip((within % inPage) * entrySize);
  };
  return { entrySize, length, entry };
}
