// Cuts the part of a mapping that a block needs into pieces, each of which is one strided box of the source.
import { blocks, type Region, type Shape } from "ndvec";
import { countBelow, type Indices, indexAt, type Selected } from "./selected.ts";

/** `count` steps along an axis of the source, and the same steps in the virtual dataset. */
export interface Walk {
  start: number;
  step: number;
  count: number;
  targetAxis: number;
  targetStep: number;
}

export interface Piece {
  /** One for each axis of the source. */
  walks: Walk[];
  /** Where its first element lies in the virtual dataset. */
  target: number[];
}

function singleElementAt(offset: Shape): Walk[] {
  return offset.map((start) => ({ start, step: 1, count: 1, targetAxis: 0, targetStep: 0 }));
}

/** The axes along which more than one index is selected. */
function longAxes(axes: Indices[]): number[] {
  return axes.flatMap(({ length }, axis) => (length === 1 ? [] : axis));
}

/** Counts the evenly spaced indices from the one at a given position on, and gives their step. */
function evenlySpacedFrom({ stride, block }: Indices, number: number): { step: number; count: number } {
  return block === 1 ? { step: stride, count: Infinity } : { step: 1, count: block - (number % block) };
}

/** For two selections of one shape: each pair of axes is cut on its own, and the pieces are all the combinations. */
function* byAxes(target: Indices[], source: Indices[], ranges: [number, number][]): Generator<Piece, void> {
  const sourceAxes = longAxes(source);
  const cuts = longAxes(target).map((targetAxis, i) => {
    const indices = source[sourceAxes[i]];
    const parts: { walk: Walk; at: number }[] = [];
    for (let [number, end] = ranges[targetAxis]; number < end; ) {
      const here = evenlySpacedFrom(target[targetAxis], number);
      const there = evenlySpacedFrom(indices, number);
      const count = Math.min(here.count, there.count, end - number);
      const walk = { start: indexAt(indices, number), step: there.step, count, targetAxis, targetStep: here.step };
      parts.push({ walk, at: indexAt(target[targetAxis], number) });
      number += count;
    }
    return parts;
  });
  const counts = cuts.map((parts) => parts.length);
  for (const { offset: chosen } of blocks(
    counts,
    counts.map(() => 1),
  )) {
    const piece = {
      walks: singleElementAt(source.map(({ start }) => start)),
      target: target.map(({ start }) => start),
    };
    for (const [i, parts] of cuts.entries()) {
      const { walk, at } = parts[chosen[i]];
      piece.walks[sourceAxes[i]] = walk;
      piece.target[walk.targetAxis] = at;
    }
    yield piece;
  }
}

/**
 * For any two selections: a piece is a run that both have. One outside the region is undefined, so the caller can stop.
 */
function* byRuns(target: Selected, source: Selected, { offset, shape }: Region): Generator<Piece | undefined, void> {
  const last = shape.length - 1;
  for (let number = target.firstFrom(offset[0]), end = target.firstFrom(offset[0] + shape[0]); number < end; ) {
    const here = target.runAt(number);
    const there = source.runAt(number);
    const length = Math.min(here.length, there.length);
    number += length;
    const skipped = Math.max(0, offset[last] - here.offset[last]);
    const count = Math.min(length, offset[last] + shape[last] - here.offset[last]) - skipped;
    here.offset[last] += skipped;
    const isWanted =
      count > 0 && here.offset.every((at, axis) => at >= offset[axis] && at < offset[axis] + shape[axis]);
    const walks = singleElementAt(there.offset);
    const start = there.offset[walks.length - 1] + skipped;
    if (walks.length > 0) walks[walks.length - 1] = { start, step: 1, count, targetAxis: last, targetStep: 1 };
    yield isWanted ? { walks, target: here.offset } : undefined;
  }
}

function rangesIn(axes: Indices[], { offset, shape }: Region): [number, number][] {
  return axes.map((indices, axis) => [
    countBelow(indices, offset[axis]),
    countBelow(indices, offset[axis] + shape[axis]),
  ]);
}

/** False only if no selected element is in the region. */
export function touches(target: Selected, region: Region): boolean {
  if (target.axes) return rangesIn(target.axes, region).every(([from, to]) => from < to);
  return target.size > 0 && target.firstFrom(region.offset[0]) < target.firstFrom(region.offset[0] + region.shape[0]);
}

/** The two selections have the same size, and `target` touches the region. */
export function piecesOf(target: Selected, source: Selected, region: Region): Iterable<Piece | undefined> {
  const shapeOf = (axes: Indices[]): string =>
    longAxes(axes)
      .map((axis) => axes[axis].length)
      .join();
  if (!target.axes || !source.axes || shapeOf(target.axes) !== shapeOf(source.axes))
    return byRuns(target, source, region);
  return byAxes(target.axes, source.axes, rangesIn(target.axes, region));
}
