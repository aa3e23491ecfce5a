// Arithmetic on the grid of a dataset's chunks. A chunk's `place` is its coordinates in this grid.
import type { Shape } from "ndvec";

/** A box in the grid of chunks. Both corners are inclusive. */
export interface ChunkBox {
  first: number[];
  last: number[];
}

/** Compares places in C order, as the B-trees of chunks sort them. */
export function comparePlaces(a: Shape, b: Shape): number {
  for (let axis = 0; axis < a.length; axis++) if (a[axis] !== b[axis]) return a[axis] - b[axis];
  return 0;
}

/** Returns the box of chunks that a block of elements touches. */
export function boxOf(chunks: Shape, offset: Shape, shape: Shape): ChunkBox {
  const first = chunks.map((extent, axis) => Math.floor(offset[axis] / extent));
  return { first, last: chunks.map((extent, axis) => Math.floor((offset[axis] + shape[axis] - 1) / extent)) };
}

/** Returns the box of all chunks of a dataset, or `undefined` if it is empty. */
export function wholeBox(chunks: Shape, shape: Shape): ChunkBox | undefined {
  const origin = shape.map(() => 0);
  return shape.includes(0) ? undefined : boxOf(chunks, origin, shape);
}

export function isSameBox(a: ChunkBox, b: ChunkBox): boolean {
  return comparePlaces(a.first, b.first) === 0 && comparePlaces(a.last, b.last) === 0;
}

export function countOf({ first, last }: ChunkBox): number {
  let count = 1;
  for (let axis = 0; axis < first.length; axis++) count *= last[axis] - first[axis] + 1;
  return count;
}

export function contains({ first, last }: ChunkBox, place: Shape): boolean {
  return place.every((at, axis) => at >= first[axis] && at <= last[axis]);
}

/** Whether any place in the box lies from `low` to `high` in C order. A missing bound is open. */
export function overlapsRange({ first, last }: ChunkBox, low: Shape = first, high: Shape = last): boolean {
  let axis = low.findIndex((at, i) => at < first[i] || at > last[i]);
  if (axis < 0) return comparePlaces(low, high) <= 0;
  const next = low.slice(0, axis);
  if (low[axis] > last[axis]) {
    axis = next.findLastIndex((at, i) => at < last[i]);
    if (axis < 0) return false;
    next.splice(axis, Infinity, low[axis] + 1);
  }
  return comparePlaces([...next, ...first.slice(next.length)], high) <= 0;
}

/** Yields the places in a box, in C order. */
export function* placesOf({ first, last }: ChunkBox): Generator<number[], void> {
  const place = [...first];
  for (let axis = 0; axis >= 0; ) {
    yield [...place];
    for (axis = place.length - 1; axis >= 0 && ++place[axis] > last[axis]; axis--) place[axis] = first[axis];
  }
}

/** Returns the chunks of a map that lie in a box. The map's keys are the places as strings. */
export function within<T extends { place: Shape }>(box: ChunkBox, chunks: ReadonlyMap<string, T>): T[] {
  if (countOf(box) > chunks.size) return [...chunks.values()].filter(({ place }) => contains(box, place));
  return Array.from(placesOf(box)).flatMap((place) => chunks.get(`${place}`) ?? []);
}
