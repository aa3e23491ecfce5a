// The elements of a selection, numbered in C order. A virtual dataset pairs those of two selections by their numbers.
import { blocks, type Shape, shapeSize } from "ndvec";
import { comparePlaces } from "../structures/chunk-grid.ts";
import { malformed, unsupported } from "../structures/image.ts";
import type { Box, Selection, Stripes } from "../structures/selection.ts";

/** The `length` indices that are selected along one axis: blocks of `block`, each `stride` after the last. */
export interface Indices {
  start: number;
  stride: number;
  block: number;
  length: number;
}

/** Elements side by side along the last axis. */
export interface Run {
  offset: number[];
  length: number;
}

export interface Selected {
  size: number;
  /** The indices of each axis, if the selection is all their combinations. */
  axes?: Indices[];
  /** The run that starts at the element of a number. */
  runAt(number: number): Run;
  /** The number of the first element whose first index is not below `index`. */
  firstFrom(index: number): number;
}

/** An irregular selection is held as a sorted list of its runs. */
const MOST_RUNS = 2 ** 22;

export function indicesOf({ start, stride, count, block }: Stripes): Indices {
  const length = count * block || 0;
  return count <= 1 || stride === block || block === 0
    ? { start, stride: 1, block: 1, length }
    : { start, stride, block, length };
}

export function indexAt({ start, stride, block }: Indices, number: number): number {
  return start + Math.floor(number / block) * stride + (number % block);
}

/** How many of the indices are below `index`. */
export function countBelow({ start, stride, block, length }: Indices, index: number): number {
  const distance = Math.max(0, index - start);
  return Math.min(length, Math.floor(distance / stride) * block + Math.min(distance % stride, block));
}

/** Unlike `shapeSize`, it takes Infinity. */
export function product(values: number[]): number {
  return values.reduce((all, value) => all * value, 1);
}

export function regular(axes: Indices[]): Selected {
  const lengths = axes.map(({ length }) => length);
  const steps = lengths.map((_, axis) => product(lengths.slice(axis + 1)));
  const size = product(lengths);
  const last = axes.at(-1);
  return {
    size,
    axes,
    runAt(number) {
      const offset = axes.map((indices, axis) => indexAt(indices, Math.floor(number / steps[axis]) % lengths[axis]));
      if (!last) return { offset, length: 1 };
      const at = number % last.length;
      return {
        offset,
        length: Math.min(last.length - at, last.stride === 1 ? Infinity : last.block - (at % last.block)),
      };
    },
    firstFrom: (index) => countBelow(axes[0], index) * steps[0],
  };
}

/** Recognizes a regular selection in a list of boxes, since older files list each of its blocks. */
function stripesOf(boxes: Box[]): Stripes[] | undefined {
  const axes: Stripes[] = [];
  for (const [axis, block] of boxes[0].shape.entries()) {
    const starts = [...new Set(boxes.map(({ offset }) => offset[axis]))].sort((a, b) => a - b);
    const [start] = starts;
    const stride = starts.length > 1 ? starts[1] - start : block;
    const isEven = stride >= block && starts.every((at, i) => at === start + i * stride);
    if (!isEven || boxes.some(({ shape }) => shape[axis] !== block)) return undefined;
    axes.push({ start, stride, count: starts.length, block });
  }
  return shapeSize(axes.map(({ count }) => count)) === boxes.length ? axes : undefined;
}

function irregular(boxes: Box[]): Selected {
  if (boxes.reduce((sum, { shape }) => sum + shapeSize(shape.slice(0, -1)), 0) > MOST_RUNS) {
    throw unsupported(`an irregular selection of more than ${MOST_RUNS} rows`);
  }
  const runs = boxes.flatMap((box) => {
    const row = box.shape.map((extent, axis) => (axis === box.shape.length - 1 ? extent : 1));
    return Array.from(blocks(box.shape, row), ({ offset }) => ({
      offset: offset.map((at, axis) => at + box.offset[axis]),
      length: shapeSize(row),
      first: 0,
    }));
  });
  let size = 0;
  for (const run of runs.sort((a, b) => comparePlaces(a.offset, b.offset))) {
    run.first = size;
    size += run.length;
  }
  /** Finds by binary search the first run that passes a test. All later runs must pass it too. */
  const search = (holds: (run: (typeof runs)[number]) => boolean): (typeof runs)[number] | undefined => {
    let low = 0;
    for (let high = runs.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (holds(runs[middle])) high = middle;
      else low = middle + 1;
    }
    return runs[low];
  };
  return {
    size,
    runAt(number) {
      const { offset, length, first } = search((run) => run.first + run.length > number) ?? runs[0];
      return { offset: offset.with(-1, offset[offset.length - 1] + number - first), length: first + length - number };
    },
    firstFrom(index) {
      const run = search(({ offset, length }) => offset[0] + (offset.length === 1 ? length : 1) > index);
      return run ? run.first + Math.max(0, index - run.offset[0]) : size;
    },
  };
}

/** A selection in a dataset of some shape. */
export function selectedIn(shape: Shape, selection: Selection): Selected {
  if (selection.kind === "points") throw unsupported("a virtual dataset that is made of single points");
  if (selection.kind === "all") return regular(shape.map((length) => ({ start: 0, stride: 1, block: 1, length })));
  const rank =
    selection.kind === "regular" ? selection.axes.length : (selection.boxes[0]?.shape.length ?? shape.length);
  if (rank !== shape.length) throw malformed(`a virtual dataset selects along ${rank} axes of ${shape.length}`);
  if (selection.kind === "regular") return regular(selection.axes.map(indicesOf));
  const stripes = selection.boxes.length > 0 ? stripesOf(selection.boxes) : undefined;
  return stripes ? regular(stripes.map(indicesOf)) : irregular(selection.boxes);
}
