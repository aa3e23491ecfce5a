// Appendix C: sets entries of a fixed or an extensible array, and makes the blocks that they need.
import { Builder } from "./builder.ts";
import { seal } from "./checksum.ts";
import { CHECKSUM, type ExtensibleParameters, extensibleGeometry, isSet } from "./chunk-arrays.ts";
import { Cursor, checkedAt } from "./cursor.ts";
import { type EditableImage, malformed, unsupported } from "./image.ts";

/** What is to be stored in an array. */
export interface ArrayChanges {
  /** The entry of a chunk that is not stored. Its length is that of every entry. */
  blank: Uint8Array;
  /** New entries, with their numbers. */
  entries: [number: number, entry: Uint8Array][];
}

const ADDRESS = 8;
/** A block starts with a signature, a version, whether the chunks are filtered, and the address of its header. */
const PREFIX = 6 + ADDRESS;

/** The blocks that one edit changes. Each is without its checksum until it is saved. */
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

  /** Gives room to a new block, and to the `pageBytes` that follow it. */
  create(content: Builder, pageBytes = 0): number {
    const address = this.#image.append(content.length + CHECKSUM + pageBytes);
    this.put(address, content.bytes());
    return address;
  }

  start(signature: string): Builder {
    return new Builder().signature(signature).add([0, Number(this.#blank.length > ADDRESS)]);
  }

  addBlanks(out: Builder, count: number): Builder {
    for (let i = 0; i < count; i++) out.add(this.#blank);
    return out;
  }

  /** The address at `at` in a block. If there is none yet, it is that which `create` gives. */
  follow(block: Uint8Array, at: number, create: () => number): number {
    const address = this.cursor(block, at).optionalAddress() ?? create();
    setField(block, at, address);
    return address;
  }

  /** A page of `count` entries, which is made if its bit in the bitmap says that it was never written. */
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
      this.#image.patch(address, seal(new Builder().add(bytes).zeros(CHECKSUM).bytes()));
    }
  }
}

function setField(block: Uint8Array, at: number, value: number): void {
  block.set(new Builder().uint(value, 8).bytes(), at);
}

function addNoAddresses(out: Builder, count: number): Builder {
  return out.add(new Uint8Array(count * ADDRESS).fill(0xff));
}

function checkFits(size: number, length: number, { blank, entries }: ArrayChanges): void {
  if (size !== blank.length) throw malformed("the chunk index does not fit the filters");
  if (entries.some(([number]) => number >= length)) throw unsupported("a chunk beyond the reach of its index");
}

/** Changes a fixed array, or makes one of `length` entries from the layout's parameters. Gives its address. */
export function editFixedArray(
  image: EditableImage,
  given: number | undefined,
  plan: { parameters: Uint8Array; length: number },
  changes: ArrayChanges,
): number {
  const size = changes.blank.length;
  const blocks = new Blocks(image, changes.blank);
  const address =
    given ??
    blocks.create(blocks.start("FAHD").add([size, plan.parameters[0]]).uint(plan.length, 8).address(undefined));
  const head = blocks.read(address, 16 + ADDRESS);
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
    return blocks.create(out.zeros(content), length * size + pages * CHECKSUM);
  });
  const block = blocks.read(data, PREFIX + content).subarray(PREFIX);
  for (const [number, entry] of changes.entries) {
    const page = Math.floor(number / inPage);
    const start = data + PREFIX + content + CHECKSUM + page * (inPage * size + CHECKSUM);
    const holder = pages > 0 ? blocks.page(start, Math.min(inPage, length - page * inPage), block, page) : block;
    holder.set(entry, (number % inPage) * size);
  }
  blocks.save();
  return address;
}

/** The places of the counts in the header of an extensible array, and of the address of its index block. */
const FIELD = { secondary: 12, secondaryBytes: 20, data: 28, dataBytes: 36, length: 44, entries: 52, index: 60 };

/** Changes an extensible array, or makes one from the layout's parameters. Gives its address. */
export function editExtensibleArray(
  image: EditableImage,
  given: number | undefined,
  [indexBits, inIndexBlock, fewestBlocks, smallest, pageBits]: Uint8Array,
  changes: ArrayChanges,
): number {
  const size = changes.blank.length;
  const blocks = new Blocks(image, changes.blank);
  const planned = blocks.start("EAHD").add([size, indexBits, inIndexBlock, smallest, fewestBlocks, pageBits]);
  const address = given ?? blocks.create(planned.padTo(FIELD.index).address(undefined));
  const head = blocks.read(address, FIELD.index + ADDRESS);
  const parameters = blocks.cursor(head, 0).signature("EAHD").skip(2).list(6, 1) as ExtensibleParameters;
  const [storedSize, bits, inIndex] = parameters;
  checkFits(storedSize, 2 ** bits, changes);
  const { longPrefix, inPage, slots, positionOf } = extensibleGeometry(ADDRESS, parameters);
  const field = (at: number): number => blocks.cursor(head, at).length();
  const count = (at: number, more: number): void => setField(head, at, field(at) + more);

  const indexAddress = blocks.follow(head, FIELD.index, () => {
    count(FIELD.entries, inIndex);
    return blocks.create(addNoAddresses(blocks.addBlanks(blocks.start("EAIB").address(address), inIndex), slots));
  });
  const index = blocks.read(indexAddress, PREFIX + inIndex * size + slots * ADDRESS);

  /** The bytes from an entry's own on. */
  const placeOf = (number: number): Uint8Array => {
    if (number < inIndex) return index.subarray(PREFIX + number * size);
    const position = positionOf(number);
    const { inBlock, within, pages, page, bitmapSize } = position;
    const start = (signature: string, skipped: number): Builder =>
      blocks
        .start(signature)
        .address(address)
        .uint(number - inIndex - skipped, longPrefix - PREFIX);
    const newSecondaryBlock = (): number => {
      const out = addNoAddresses(start("EASB", position.inRow).zeros(bitmapSize), position.blocks);
      count(FIELD.secondary, 1);
      count(FIELD.secondaryBytes, out.length + CHECKSUM);
      return blocks.create(out);
    };
    const newDataBlock = (): number => {
      const bytes = inBlock * size + pages * CHECKSUM;
      count(FIELD.data, 1);
      count(FIELD.dataBytes, longPrefix + CHECKSUM + bytes);
      count(FIELD.entries, inBlock);
      const out = start("EADB", within);
      return pages > 0 ? blocks.create(out, bytes) : blocks.create(blocks.addBlanks(out, inBlock));
    };
    let parent = index;
    let at = PREFIX + inIndex * size + position.slot * ADDRESS;
    if (position.isIndirect) {
      const secondary = blocks.follow(index, at, newSecondaryBlock);
      parent = blocks.read(secondary, longPrefix + bitmapSize + position.blocks * ADDRESS);
      at = longPrefix + bitmapSize + position.number * ADDRESS;
    } else if (pages > 0) throw malformed("an extensible array has impossible sizes");
    const data = blocks.follow(parent, at, newDataBlock);
    if (pages === 0) return blocks.read(data, longPrefix + inBlock * size).subarray(longPrefix + within * size);
    const pageAddress = data + longPrefix + CHECKSUM + page * (inPage * size + CHECKSUM);
    const bit = position.number * pages + page;
    return blocks.page(pageAddress, inPage, parent.subarray(longPrefix), bit).subarray((within % inPage) * size);
  };

  for (const [number, entry] of changes.entries) {
    placeOf(number).set(entry);
    count(FIELD.length, Math.max(0, number + 1 - field(FIELD.length)));
  }
  blocks.save();
  return address;
}
