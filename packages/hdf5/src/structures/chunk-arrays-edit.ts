// Appendix C: sets entries of a fixed or an extensible array, and makes the blocks that they need.
import { Builder } from "./builder.ts";
import { seal } from "./checksum.ts";
import { CHECKSUM_SIZE, type ExtensibleParameters, extensibleGeometry, isSet } from "./chunk-arrays.ts";
import { Cursor, checkedAt } from "./cursor.ts";
import { type EditableImage, malformed, unsupported } from "./image.ts";

/** The entries that are to be stored in a fixed or an extensible array. */
export interface ArrayChanges {
  /** The entry of a chunk that is not stored. Its length is that of every entry. */
  blank: Uint8Array;
  /** New entries, with their numbers. */
  entries: [number: number, entry: Uint8Array][];
}

const ADDRESS_SIZE = 8;
/** A block starts with a signature, a version, whether the chunks are filtered, and the address of its header. */
const PREFIX_SIZE = 6 + ADDRESS_SIZE;

/** The blocks that one edit changes. They are held without their checksums until they are saved. */
class Blocks {
  readonly #image: EditableImage;
  readonly #blank: Uint8Array;
  readonly #open = new Map<number, Uint8Array>();

  constructor(image: EditableImage, blank: Uint8Array) {
    this.#image = image;
    this.#blank = blank;
  }

  read(address: number, length: number): Uint8Array {
    return this.#open.get(address) ?? this.put(address, checkedAt(this.#image, address, length, "chunk index").bytes);
  }

  put(address: number, bytes: Uint8Array): Uint8Array {
    this.#open.set(address, bytes);
    return bytes;
  }

  /** Reserves space for a new block, and for the `pageBytes` that follow it. */
  create(content: Builder, pageBytes = 0): number {
    const address = this.#image.append(content.length + CHECKSUM_SIZE + pageBytes);
    this.put(address, content.bytes());
    return address;
  }

  start(signature: string): Builder {
    return new Builder().ascii(signature).add([0, Number(this.#blank.length > ADDRESS_SIZE)]);
  }

  addBlanks(out: Builder, count: number): Builder {
    for (let i = 0; i < count; i++) out.add(this.#blank);
    return out;
  }

  /** Returns the address at `at` in a block. If that is undefined, it is first set to the result of `create`. */
  follow(block: Uint8Array, at: number, create: () => number): number {
    const address = this.cursor(block, at).optionalAddress() ?? create();
    setField(block, at, address);
    return address;
  }

  /** Returns a page of `count` entries, creating it if its bit in the bitmap says that it was never written. */
  page(address: number, count: number, bitmap: Uint8Array, bit: number): Uint8Array {
    if (isSet(bitmap, bit)) return this.read(address, count * this.#blank.length);
    bitmap[bit >> 3] |= 0x80 >> (bit & 7);
    return this.put(address, this.addBlanks(new Builder(), count).bytes());
  }

  cursor(block: Uint8Array, at: number): Cursor {
    return new Cursor(block, this.#image, "a chunk index").skip(at);
  }

  save(): void {
    for (const [address, bytes] of this.#open) {
      this.#image.patch(address, seal(new Builder().add(bytes).zeros(CHECKSUM_SIZE).bytes()));
    }
  }
}

function setField(block: Uint8Array, at: number, value: number): void {
  block.set(new Builder().uint(value, 8).bytes(), at);
}

function addUndefinedAddresses(out: Builder, count: number): Builder {
  return out.add(new Uint8Array(count * ADDRESS_SIZE).fill(0xff));
}

function checkFits(size: number, length: number, { blank, entries }: ArrayChanges): void {
  if (size !== blank.length) throw malformed("the chunk index does not fit the filters");
  if (entries.some(([number]) => number >= length)) throw unsupported("a chunk beyond the reach of its index");
}

/** Changes a fixed array, or creates one of `length` entries from the layout's parameters. Returns its address. */
export function editFixedArray(
  image: EditableImage,
  existing: number | undefined,
  plan: { parameters: Uint8Array; length: number },
  changes: ArrayChanges,
): number {
  const size = changes.blank.length;
  const blocks = new Blocks(image, changes.blank);
  const address =
    existing ??
    blocks.create(blocks.start("FAHD").add([size, plan.parameters[0]]).uint(plan.length, 8).address(undefined));
  const head = blocks.read(address, 16 + ADDRESS_SIZE);
  const fields = blocks.cursor(head, 0).signature("FAHD").skip(2);
  const storedSize = fields.uint(1);
  const inPage = 2 ** fields.uint(1);
  const length = fields.length();
  checkFits(storedSize, length, changes);
  const pages = length > inPage ? Math.ceil(length / inPage) : 0;
  const content = pages > 0 ? Math.ceil(pages / 8) : length * size;
  const data = blocks.follow(head, fields.at, () => {
    const out = blocks.start("FADB").address(address);
    if (pages === 0) return blocks.create(blocks.addBlanks(out, length));
    return blocks.create(out.zeros(content), length * size + pages * CHECKSUM_SIZE);
  });
  const block = blocks.read(data, PREFIX_SIZE + content).subarray(PREFIX_SIZE);
  for (const [number, entry] of changes.entries) {
    const page = Math.floor(number / inPage);
    const start = data + PREFIX_SIZE + content + CHECKSUM_SIZE + page * (inPage * size + CHECKSUM_SIZE);
    const holder = pages > 0 ? blocks.page(start, Math.min(inPage, length - page * inPage), block, page) : block;
    holder.set(entry, (number % inPage) * size);
  }
  blocks.save();
  return address;
}

/** The offsets, in the header of an extensible array, of its counts and of the address of its index block. */
const FIELD = { secondary: 12, secondaryBytes: 20, data: 28, dataBytes: 36, length: 44, entries: 52, index: 60 };

/** Changes an extensible array, or creates one from the layout's parameters. Returns its address. */
export function editExtensibleArray(
  image: EditableImage,
  existing: number | undefined,
  [indexBits, inIndexBlock, fewestBlocks, smallest, pageBits]: Uint8Array,
  changes: ArrayChanges,
): number {
  const size = changes.blank.length;
  const blocks = new Blocks(image, changes.blank);
  const planned = blocks.start("EAHD").add([size, indexBits, inIndexBlock, smallest, fewestBlocks, pageBits]);
  const address = existing ?? blocks.create(planned.padTo(FIELD.index).address(undefined));
  const head = blocks.read(address, FIELD.index + ADDRESS_SIZE);
  const parameters = blocks.cursor(head, 0).signature("EAHD").skip(2).list(6, 1) as ExtensibleParameters;
  const [storedSize, bits, inIndex] = parameters;
  checkFits(storedSize, 2 ** bits, changes);
  const { longPrefix, inPage, slots, positionOf } = extensibleGeometry(ADDRESS_SIZE, parameters);
  const field = (at: number): number => blocks.cursor(head, at).length();
  const count = (at: number, more: number): void => setField(head, at, field(at) + more);

  const indexAddress = blocks.follow(head, FIELD.index, () => {
    count(FIELD.entries, inIndex);
    return blocks.create(
      addUndefinedAddresses(blocks.addBlanks(blocks.start("EAIB").address(address), inIndex), slots),
    );
  });
  const index = blocks.read(indexAddress, PREFIX_SIZE + inIndex * size + slots * ADDRESS_SIZE);

  /** Returns a view that starts at an entry's bytes, creating the blocks on the way to it. */
  const entryBytes = (number: number): Uint8Array => {
    if (number < inIndex) return index.subarray(PREFIX_SIZE + number * size);
    const position = positionOf(number);
    const { inBlock, within, pages, page, bitmapSize } = position;
    const start = (signature: string, skipped: number): Builder =>
      blocks
        .start(signature)
        .address(address)
        .uint(number - inIndex - skipped, longPrefix - PREFIX_SIZE);
    const newSecondaryBlock = (): number => {
      const out = addUndefinedAddresses(start("EASB", position.inRow).zeros(bitmapSize), position.blocks);
      count(FIELD.secondary, 1);
      count(FIELD.secondaryBytes, out.length + CHECKSUM_SIZE);
      return blocks.create(out);
    };
    const newDataBlock = (): number => {
      const bytes = inBlock * size + pages * CHECKSUM_SIZE;
      count(FIELD.data, 1);
      count(FIELD.dataBytes, longPrefix + CHECKSUM_SIZE + bytes);
      count(FIELD.entries, inBlock);
      const out = start("EADB", within);
      return pages > 0 ? blocks.create(out, bytes) : blocks.create(blocks.addBlanks(out, inBlock));
    };
    let parent = index;
    let at = PREFIX_SIZE + inIndex * size + position.slot * ADDRESS_SIZE;
    if (position.isIndirect) {
      const secondary = blocks.follow(index, at, newSecondaryBlock);
      parent = blocks.read(secondary, longPrefix + bitmapSize + position.blocks * ADDRESS_SIZE);
      at = longPrefix + bitmapSize + position.number * ADDRESS_SIZE;
    } else if (pages > 0) throw malformed("an extensible array has impossible sizes");
    const data = blocks.follow(parent, at, newDataBlock);
    if (pages === 0) return blocks.read(data, longPrefix + inBlock * size).subarray(longPrefix + within * size);
    const pageAddress = data + longPrefix + CHECKSUM_SIZE + page * (inPage * size + CHECKSUM_SIZE);
    const bit = position.number * pages + page;
    return blocks.page(pageAddress, inPage, parent.subarray(longPrefix), bit).subarray((within % inPage) * size);
  };

  for (const [number, entry] of changes.entries) {
    entryBytes(number).set(entry);
    count(FIELD.length, Math.max(0, number + 1 - field(FIELD.length)));
  }
  blocks.save();
  return address;
}
