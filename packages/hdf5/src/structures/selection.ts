// Appendix D: a selection of a dataspace, as region references and virtual datasets store it.
import type { Cursor } from "./cursor.ts";
import { MAX_RANK } from "./dataset-header.ts";
import { malformed } from "./image.ts";

/**
 * A regular hyperslab along one axis: `count` blocks of `block` indices, `stride` apart. `count` or `block` can be
 * Infinity.
 */
export interface Stripes {
  start: number;
  stride: number;
  count: number;
  block: number;
}

export interface Box {
  offset: number[];
  shape: number[];
}

export type Selection =
  | { kind: "all" }
  | { kind: "regular"; axes: Stripes[] }
  /** The boxes do not overlap. An empty selection has none. */
  | { kind: "boxes"; boxes: Box[] }
  | { kind: "points"; points: number[][] };

const TYPE = { none: 0, points: 1, hyperslab: 2, all: 3 };
const IS_REGULAR = 0x01;

function parseWidth(cursor: Cursor): number {
  const width = cursor.uint(1);
  if (![2, 4, 8].includes(width)) throw malformed(`a selection has numbers of ${width} bytes`);
  return width;
}

function parseRank(cursor: Cursor): number {
  const rank = cursor.uint(4);
  if (rank === 0 || rank > MAX_RANK) throw malformed(`a selection has ${rank} axes`);
  return rank;
}

/** Reads a count, and then that many lists of `length` coordinates. */
function parseLists(cursor: Cursor, length: number, width: number): number[][] {
  const lists: number[][] = [];
  for (let left = cursor.uint(width); left > 0; left--) lists.push(cursor.list(length, width));
  if (!lists.every((list) => list.every(Number.isSafeInteger))) throw malformed("a selection is out of range");
  return lists;
}

function parseStripes(cursor: Cursor, width: number): Stripes {
  const [start, stride] = cursor.list(2, width);
  const count = cursor.optional(width) ?? Infinity;
  const block = cursor.optional(width) ?? Infinity;
  const isInRange = [start, stride, count, block].every((value) => Number.isSafeInteger(value) || value === Infinity);
  if (!isInRange || (count > 1 && stride < Math.max(1, block))) throw malformed("the blocks of a selection overlap");
  return { start, stride, count, block };
}

function parseHyperslab(cursor: Cursor, version: number): Selection {
  const flags = version > 1 ? cursor.uint(1) : 0;
  const width = version === 3 ? parseWidth(cursor) : 4 * version;
  const rank = parseRank(cursor.skip([8, 4, 0][version - 1]));
  if (flags & IS_REGULAR)
    return { kind: "regular", axes: Array.from({ length: rank }, () => parseStripes(cursor, width)) };
  const boxes = parseLists(cursor, 2 * rank, width).map((corners) => {
    const offset = corners.slice(0, rank);
    const shape = offset.map((start, axis) => corners[rank + axis] - start + 1);
    if (shape.some((extent) => extent < 1)) throw malformed("a block of a selection ends before it starts");
    return { offset, shape };
  });
  return { kind: "boxes", boxes };
}

export function parseSelection(cursor: Cursor): Selection {
  const [type, version] = cursor.list(2, 4);
  const lastVersion = [1, 2, 3, 1][type];
  if (!(version >= 1 && version <= lastVersion)) throw malformed("a selection has no known type and version");
  if (type === TYPE.hyperslab) return parseHyperslab(cursor, version);
  const width = version === 2 ? parseWidth(cursor) : 4;
  cursor.skip(version === 1 ? 8 : 0);
  if (type === TYPE.points) return { kind: "points", points: parseLists(cursor, parseRank(cursor), width) };
  return type === TYPE.all ? { kind: "all" } : { kind: "boxes", boxes: [] };
}
