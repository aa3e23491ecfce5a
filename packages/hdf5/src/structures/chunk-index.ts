// Appendix C: finds the stored chunks in a box, for each kind of chunk index.
import { shapeSize } from "ndvec";
import { type TreeKind, walkTree1 } from "./btree1.ts";
import { readTree2, walkTree2 } from "./btree2.ts";
import { uint32At } from "./checksum.ts";
import { type EntryArray, extensibleArray, fixedArray } from "./chunk-arrays.ts";
import { type ChunkBox, comparePlaces, contains, countOf, overlapsRange, placesOf, wholeBox } from "./chunk-grid.ts";
import { Cursor } from "./cursor.ts";
import type { DatasetHeader } from "./dataset-header.ts";
import { type Image, malformed } from "./image.ts";
import type { ChunkedLayout } from "./layout.ts";

export type ChunkedHeader = DatasetHeader & { layout: ChunkedLayout };

export interface StoredChunk {
  /** The chunk's coordinates in the grid of chunks. */
  place: number[];
  address: number;
  size: number;
  /** The filter mask, which has a bit set for each filter that was skipped. */
  mask: number;
}

/** A box of up to this many chunks counts as small. */
const SMALL_BOX = 2 ** 12;

type Finder = (image: Image, header: ChunkedHeader, address: number, box: ChunkBox) => StoredChunk[];

export function chunkBytes({ chunks, elementSize }: ChunkedLayout): number {
  return shapeSize(chunks) * elementSize;
}

export function treeKind({ chunks }: ChunkedLayout): TreeKind {
  return { type: 1, keySize: 8 + 8 * (chunks.length + 1) };
}

/** A key of a version 1 B-tree has a size, a mask, and the offset of the chunk's first element. */
export function placeOfKey({ chunks }: ChunkedLayout, key: Uint8Array): number[] {
  return chunks.map((extent, axis) => (uint32At(key, 8 + 8 * axis) + 2 ** 32 * uint32At(key, 12 + 8 * axis)) / extent);
}

/** Adds a chunk to the list. A B-tree yields its chunks in order, so one that is out of order means damage. */
function append(found: StoredChunk[], chunk: StoredChunk): void {
  if (found.length > 0 && comparePlaces(found[found.length - 1].place, chunk.place) >= 0) {
    throw malformed("the chunk index is out of order");
  }
  found.push(chunk);
}

/**
 * Returns the chunks of a version 1 B-tree, or only those in `box`, and the addresses of the nodes that were visited.
 */
export function readChunkTree(
  image: Image,
  layout: ChunkedLayout,
  root: number,
  box?: ChunkBox,
): { chunks: StoredChunk[]; nodes: number[] } {
  const chunks: StoredChunk[] = [];
  const nodes = walkTree1(
    image,
    root,
    treeKind(layout),
    ({ left, child }) => {
      const chunk = {
        place: placeOfKey(layout, left),
        address: child,
        size: uint32At(left, 0),
        mask: uint32At(left, 4),
      };
      if (!chunk.place.every(Number.isSafeInteger)) throw malformed("a chunk does not start at a chunk boundary");
      append(chunks, chunk);
    },
    box && (({ left, right }) => overlapsRange(box, placeOfKey(layout, left), placeOfKey(layout, right))),
  );
  return { chunks: box ? chunks.filter(({ place }) => contains(box, place)) : chunks, nodes };
}

/** Parses an entry, which is an address followed, for a filtered chunk, by a size and a mask. */
function parseEntry(
  cursor: Cursor,
  { layout, filters }: ChunkedHeader,
  entrySize: number,
): Omit<StoredChunk, "place"> | undefined {
  const sizeWidth = entrySize - cursor.sizes.offsetSize - 4;
  if (filters.length > 0 ? sizeWidth < 1 : sizeWidth !== -4)
    throw malformed("the chunk index does not fit the filters");
  const address = cursor.optionalAddress();
  const size = filters.length > 0 ? cursor.uint(sizeWidth) : chunkBytes(layout);
  const mask = filters.length > 0 ? cursor.uint(4) : 0;
  return address === undefined ? undefined : { address, size, mask };
}

const inTree2: Finder = (image, header, address, box) => {
  const tree = readTree2(image, address);
  const rank = header.shape.length;
  const entrySize = tree.recordSize - 8 * rank;
  const cursorOf = (record: Uint8Array): Cursor => new Cursor(record, image, "a chunk record");
  const placeOf = (record: Uint8Array): number[] => cursorOf(record).skip(Math.max(0, entrySize)).list(rank, 8);
  const found: StoredChunk[] = [];
  const visit = (record: Uint8Array): void => {
    const entry = parseEntry(cursorOf(record), header, entrySize);
    const place = placeOf(record);
    if (entry && contains(box, place)) append(found, { place, ...entry });
  };
  walkTree2(image, tree, visit, (left, right) => overlapsRange(box, left && placeOf(left), right && placeOf(right)));
  return found;
};

/** Chunks are numbered in C order over the largest shape, with the unlimited axis moved to the front. */
export function numbering({ maxShape, layout }: ChunkedHeader): {
  numberOf(place: number[]): number;
  placeOf(number: number): number[];
} {
  const front = Math.max(0, maxShape.indexOf(Infinity));
  const grid = maxShape.map((extent, axis) => (axis === front ? 1 : Math.ceil(extent / layout.chunks[axis])));
  if (!grid.every(Number.isSafeInteger) || !Number.isSafeInteger(shapeSize(grid))) {
    throw malformed("the chunk index does not fit the largest shape");
  }
  const steps = grid.map((_, axis) => shapeSize(grid.slice(axis === front ? 0 : axis + 1)));
  return {
    numberOf: (place) => place.reduce((sum, at, axis) => sum + at * steps[axis], 0),
    placeOf: (number) =>
      steps.map((step, axis) => Math.floor(number / step) % (axis === front ? Infinity : grid[axis])),
  };
}

/**
 * The chunks of a small box are looked up one by one. For a large box the array is scanned, skipping unwritten blocks.
 */
function inArray(open: (image: Image, address: number) => EntryArray): Finder {
  return (image, header, address, box) => {
    const array = open(image, address);
    const { numberOf, placeOf } = numbering(header);
    const found: StoredChunk[] = [];
    const visit = (number: number, place?: number[]): number => {
      const cursor = number < array.length ? array.entry(number) : Infinity;
      if (typeof cursor === "number") return cursor;
      const entry = parseEntry(cursor, header, array.entrySize);
      if (entry) found.push({ place: place ?? placeOf(number), ...entry });
      return 1;
    };
    if (countOf(box) <= SMALL_BOX) for (const place of placesOf(box)) visit(numberOf(place), place);
    else {
      for (let number = numberOf(box.first), last = numberOf(box.last), steps = 0; number <= last; steps++) {
        if (steps > image.size) throw malformed("the chunk index has more entries than the file has bytes");
        number += visit(number);
      }
    }
    return found.filter(({ place }) => contains(box, place));
  };
}

const FINDERS: Record<ChunkedLayout["index"], Finder> = {
  btree1: (image, { layout }, address, box) => readChunkTree(image, layout, address, box).chunks,
  btree2: inTree2,
  "fixed-array": inArray(fixedArray),
  "extensible-array": inArray(extensibleArray),
  single(_, { layout, shape }, address, box) {
    if (shape.some((extent, axis) => extent > layout.chunks[axis])) throw malformed("the only chunk is too small");
    return [{ place: box.first, address, size: chunkBytes(layout), mask: 0, ...layout.single }];
  },
  implicit(image, header, start, box) {
    const size = chunkBytes(header.layout);
    const { numberOf } = numbering(header);
    if (start + (numberOf(box.last) + 1) * size > image.size) throw malformed("the chunks lie outside the file");
    return Array.from(placesOf(box), (place) => ({ place, address: start + numberOf(place) * size, size, mask: 0 }));
  },
};

/** Returns the stored chunks in a box. Where a chunk is missing, the dataset has its fill value. */
export function findChunks(image: Image, header: ChunkedHeader, box: ChunkBox): StoredChunk[] {
  const { address, index } = header.layout;
  return address === undefined ? [] : FINDERS[index](image, header, address, box);
}

/** The mask of the filters that a chunk skips. Some layouts leave the chunks at the dataset's edges unfiltered. */
export function maskOf({ shape, layout, filters }: ChunkedHeader, { place, mask }: StoredChunk): number {
  const isPlain =
    layout.hasPlainEdges && layout.chunks.some((extent, axis) => (place[axis] + 1) * extent > shape[axis]);
  return isPlain ? 2 ** filters.length - 1 : mask;
}

/** Lists every stored chunk, each with the mask of all the filters that it skips. */
export function allChunks(image: Image, header: ChunkedHeader): StoredChunk[] {
  const box = wholeBox(header.layout.chunks, header.shape);
  const chunks = box ? findChunks(image, header, box) : [];
  return header.layout.hasPlainEdges ? chunks.map((chunk) => ({ ...chunk, mask: maskOf(header, chunk) })) : chunks;
}
