// Appendix C: records new, moved and removed chunks in each kind of index.
import { shapeSize } from "ndvec";
import type { TreeEntry } from "./btree1.ts";
import { mergeIntoTree1, writeTree1 } from "./btree1-edit.ts";
import { newTree2, readTree2, rewriteTree2, walkTree2 } from "./btree2.ts";
import { Builder } from "./builder.ts";
import { uint32At } from "./checksum.ts";
import { type ArrayChanges, editExtensibleArray, editFixedArray } from "./chunk-arrays-edit.ts";
import { comparePlaces } from "./chunk-grid.ts";
import {
  type ChunkedHeader,
  chunkBytes,
  numbering,
  placeOfKey,
  readChunkTree,
  type StoredChunk,
  treeKind,
} from "./chunk-index.ts";
import { Cursor } from "./cursor.ts";
import { type EditableImage, malformed } from "./image.ts";
import type { ChunkedLayout } from "./layout.ts";

/** A chunk with its new address, or the place of a chunk that was removed. */
export type ChunkChange = StoredChunk | { place: number[]; address: undefined };

/** Applies changes that are sorted by place, and returns the address of the index. */
type Editor = (image: EditableImage, header: ChunkedHeader, changes: ChunkChange[]) => number;

const RECORD = { plain: 10, filtered: 11 };

function isStored(change: ChunkChange): change is StoredChunk {
  return change.address !== undefined;
}

function byPlace(a: { place: number[] }, b: { place: number[] }): number {
  return comparePlaces(a.place, b.place);
}

/** Returns the items of `all` whose places are not changed. */
function untouched<T extends { place: number[] }>(all: T[], changes: ChunkChange[]): T[] {
  const changed = new Set(changes.map(({ place }) => `${place}`));
  return all.filter(({ place }) => !changed.has(`${place}`));
}

function treeEntries(layout: ChunkedLayout, chunks: StoredChunk[]): TreeEntry[] {
  const extents = [...layout.chunks, layout.elementSize];
  const key = ({ place, size, mask }: StoredChunk, beyond = 0): Uint8Array => {
    const offsets = extents.map((extent, axis) => ((place[axis] ?? 0) + beyond) * extent);
    return new Builder().list([size, mask], 4).list(offsets, 8).bytes();
  };
  const keys = chunks.map((chunk) => key(chunk));
  return chunks.map((chunk, i) => ({
    left: keys[i],
    child: chunk.address,
    right: keys[i + 1] ?? key({ ...chunk, size: 0, mask: 0 }, 1),
  }));
}

const editTree1: Editor = (image, { layout }, changes) => {
  const stored = changes.filter(isStored);
  if (layout.address !== undefined && stored.length === changes.length) {
    const compare = (a: Uint8Array, b: Uint8Array): number =>
      comparePlaces(placeOfKey(layout, a), placeOfKey(layout, b));
    return mergeIntoTree1(image, treeKind(layout), layout.address, treeEntries(layout, stored), compare);
  }
  const old = layout.address === undefined ? undefined : readChunkTree(image, layout, layout.address);
  const chunks = [...untouched(old?.chunks ?? [], changes), ...stored].sort(byPlace);
  return writeTree1(image, treeKind(layout), treeEntries(layout, chunks), old?.nodes ?? []);
};

/**
 * Encodes a chunk's address and, if it is filtered, its size and mask. The size field is one byte wider than an
 * unfiltered chunk would need.
 */
function encodeEntry({ layout, filters }: ChunkedHeader, change: ChunkChange): Builder {
  const out = new Builder().address(change.address);
  if (filters.length === 0) return out;
  const needed = Math.ceil(chunkBytes(layout).toString(2).length / 8);
  const width = (layout.indexPlan?.version ?? 0) > 4 ? 8 : Math.min(8, needed + 1);
  return isStored(change) ? out.uint(change.size, width).uint(change.mask, 4) : out.zeros(width + 4);
}

function blankEntry(header: ChunkedHeader): Uint8Array {
  return encodeEntry(header, { place: [], address: undefined }).bytes();
}

function parametersOf({ layout }: ChunkedHeader): Uint8Array {
  return layout.indexPlan?.parameters ?? new Uint8Array(0);
}

function arrayChanges(header: ChunkedHeader, changes: ChunkChange[]): ArrayChanges {
  const { numberOf } = numbering(header);
  return {
    blank: blankEntry(header),
    entries: changes.map((change) => [numberOf(change.place), encodeEntry(header, change).bytes()]),
  };
}

const editTree2: Editor = (image, header, changes) => {
  const { layout, filters } = header;
  const entrySize = blankEntry(header).length;
  const recordSize = entrySize + 8 * layout.chunks.length;
  const parameters = parametersOf(header);
  const plan = { nodeSize: uint32At(parameters, 0), percents: [...parameters.subarray(4)] };
  const tree =
    layout.address === undefined
      ? newTree2(image, filters.length > 0 ? RECORD.filtered : RECORD.plain, recordSize, plan)
      : readTree2(image, layout.address);
  if (tree.recordSize !== recordSize) throw malformed("the chunk index does not fit the filters");
  const old: { place: number[]; record: Uint8Array }[] = [];
  const nodes = walkTree2(image, tree, (record) => {
    const place = new Cursor(record, image, "a chunk record").skip(entrySize).list(layout.chunks.length, 8);
    old.push({ place, record });
  });
  const added = changes
    .filter(isStored)
    .map((chunk) => ({ place: chunk.place, record: encodeEntry(header, chunk).list(chunk.place, 8).bytes() }));
  const records = [...untouched(old, changes), ...added].sort(byPlace).map(({ record }) => record);
  rewriteTree2(image, tree, records, nodes);
  return tree.address;
};

const EDITORS: Partial<Record<ChunkedLayout["index"], Editor>> = {
  btree1: editTree1,
  btree2: editTree2,
  "extensible-array": (image, header, changes) =>
    editExtensibleArray(image, header.layout.address, parametersOf(header), arrayChanges(header, changes)),
  "fixed-array"(image, header, changes) {
    const { layout, maxShape } = header;
    const length = shapeSize(maxShape.map((extent, axis) => Math.ceil(extent / layout.chunks[axis])));
    if (!Number.isSafeInteger(length)) throw malformed("the chunk index does not fit the largest shape");
    const plan = { parameters: parametersOf(header), length };
    return editFixedArray(image, layout.address, plan, arrayChanges(header, changes));
  },
};

/** Whether an index can record a new address and filter mask for any chunk. */
export function isEditableIndex({ index, hasPlainEdges }: ChunkedLayout): boolean {
  return index in EDITORS && !hasPlainEdges;
}

/** Records one or more changes in an editable index, creating it if there is none. Returns its address. */
export function editChunkIndex(image: EditableImage, header: ChunkedHeader, changes: ChunkChange[]): number {
  return (EDITORS[header.layout.index] as Editor)(image, header, changes.toSorted(byPlace));
}
