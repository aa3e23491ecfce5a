// Section III.G: writes a whole fractal heap, which the HDF5 library can go on adding to.
import { newTree2, rewriteTree2 } from "./btree2.ts";
import { Builder } from "./builder.ts";
import { lookup3, setUint32 } from "./checksum.ts";
import { addStructure, type EditableImage } from "./image.ts";

const HEADER_SIZE = 146;
/** The number of blocks in a row. Those of the first two rows have the same size, and each later row doubles it. */
const WIDTH = 4;
const SMALLEST_BLOCK = 512;
const USUAL_LARGEST_BLOCK = 2 ** 16;
/** A larger object is "huge": it lies outside the blocks, and a B-tree finds it by its number. */
const LARGEST_MANAGED = 4096;
const LENGTH_SIZE = 2;
const HUGE = { id: 0x10, treeType: 1, recordSize: 24 };
const CHECKSUMS_BLOCKS = 0x02;

interface DirectBlock {
  /** The block's offset in the heap's own address space. */
  offset: number;
  size: number;
  content: Builder;
}

function rowOf(block: number): number {
  return Math.floor(block / WIDTH);
}

function sumOf(numbers: number[]): number {
  return numbers.reduce((sum, number) => sum + number, 0);
}

/**
 * Stores objects in a new heap, and returns its address and their IDs. An ID is a byte of flags, an offset of
 * `offsetSize` bytes and a length of two bytes. The largest block size is chosen so that the root needs no indirect
 * blocks below it.
 */
export function writeFractalHeap(
  image: EditableImage,
  objects: Uint8Array[],
  offsetSize: number,
): { address: number; ids: Uint8Array[] } {
  const address = image.append(HEADER_SIZE);
  const idSize = 1 + offsetSize + LENGTH_SIZE;
  const start = (signature: string, offset: number): Builder =>
    new Builder().ascii(signature).uint(0, 1).address(address).uint(offset, offsetSize);
  const checksumAt = start("FHDB", 0).length;
  const overhead = checksumAt + 4;
  const managed = objects.map(({ length }) => length).filter((length) => length <= LARGEST_MANAGED);
  let firstSize = SMALLEST_BLOCK;
  while (managed.some((length) => overhead + length > firstSize)) firstSize *= 2;
  const sizeOf = (block: number): number => firstSize * 2 ** Math.max(0, rowOf(block) - 1);

  const blocks: DirectBlock[] = [];
  const hugeRecords: Uint8Array[] = [];
  let end = 0;
  const ids = objects.map((object) => {
    if (object.length > LARGEST_MANAGED) {
      const at = addStructure(image, object);
      const number = hugeRecords.length + 1;
      hugeRecords.push(new Builder().list([at, object.length, number], 8).bytes());
      return new Builder()
        .uint(HUGE.id, 1)
        .uint(number, idSize - 1)
        .bytes();
    }
    let block = blocks.at(-1);
    if (!block || block.content.length + object.length > block.size) {
      block = { offset: end, size: sizeOf(blocks.length), content: start("FHDB", end).zeros(4) };
      blocks.push(block);
      end += block.size;
    }
    const offset = block.offset + block.content.length;
    block.content.add(object);
    return new Builder().uint(0, 1).uint(offset, offsetSize).uint(object.length, LENGTH_SIZE).bytes();
  });

  const addresses = blocks.map(({ content, size }) => {
    const bytes = content.padTo(size).bytes();
    setUint32(bytes, checksumAt, lookup3(bytes));
    return addStructure(image, bytes);
  });
  // A single block is the root itself.
  const rows = blocks.length > 1 ? rowOf(blocks.length - 1) + 1 : 0;
  const slots = Array.from({ length: rows > 0 ? rows * WIDTH : blocks.length }, (_, block) => sizeOf(block));
  const indirect = start("FHIB", 0);
  for (const block of slots.keys()) indirect.address(addresses[block]);
  const root = rows > 0 ? addStructure(image, indirect.checksum().bytes()) : addresses[0];

  const hugeTree = hugeRecords.length > 0 ? newTree2(image, HUGE.treeType, HUGE.recordSize) : undefined;
  if (hugeTree) rewriteTree2(image, hugeTree, hugeRecords);
  const hugeBytes = sumOf(objects.map(({ length }) => length)) - sumOf(managed);
  const span = sumOf(slots);
  const free = span - slots.length * overhead - sumOf(managed);

  const head = new Builder().ascii("FRHP").uint(0, 1).list([idSize, 0], 2).uint(CHECKSUMS_BLOCKS, 1);
  head.uint(LARGEST_MANAGED, 4).uint(hugeRecords.length, 8).address(hugeTree?.address);
  head
    .uint(free, 8)
    .address(undefined)
    .list([span, end, rows > 0 ? end : 0, managed.length], 8);
  head.list([hugeBytes, hugeRecords.length, 0, 0], 8);
  head.uint(WIDTH, 2).list([firstSize, Math.max(USUAL_LARGEST_BLOCK, slots.at(-1) ?? 0)], 8);
  head
    .list([8 * offsetSize, 1], 2)
    .address(root)
    .uint(rows, 2);
  image.patch(address, head.checksum().bytes());
  return { address, ids };
}
