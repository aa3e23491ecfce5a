import type { Data, DType } from "./dtype.ts";
import { NdError } from "./error.ts";
import { cStrides, type Region, resolveIndex, type Shape, shapeSize, showShape } from "./shape.ts";

/** Where the elements of a vec lie in its storage, counted in whole elements. */
export interface Layout {
  readonly shape: Shape;
  readonly stride: Shape;
  readonly offset: number;
}

/** The fields that make a vec, which is also what is left of one after `postMessage`. */
export interface VecParts<D extends DType = DType> extends Layout {
  readonly dtype: D;
  readonly data: Data<D>;
}

/**
 * What to take along one axis: `null` for all of it, a number for one index (which drops the axis), or
 * `[start, stop, step]` as in Python, any part of which can be `null` or left out.
 */
export type Selection = number | null | undefined | Slice;
type Slice = readonly [start?: Bound, stop?: Bound, step?: Bound];
type Bound = number | null;

export function isContiguous({ shape, stride }: Layout): boolean {
  for (let axis = shape.length - 1, step = 1; axis >= 0; step *= shape[axis--]) {
    if (shape[axis] !== 1 && stride[axis] !== step) return shape.includes(0);
  }
  return true;
}

/** The lowest and the highest position of a layout that is not empty. */
export function span({ shape, stride, offset }: Layout): [number, number] {
  const ends: [number, number] = [offset, offset];
  for (let axis = 0; axis < stride.length; axis++) ends[stride[axis] < 0 ? 0 : 1] += stride[axis] * (shape[axis] - 1);
  return ends;
}

export function blockLayout({ stride, offset }: Layout, region: Region): Layout {
  return { shape: region.shape, stride, offset: region.offset.reduce((sum, at, i) => sum + at * stride[i], offset) };
}

/** The indices that a slice takes, by Python's rules: a negative bound counts from the end, and bounds are clamped. */
export function resolveSlice(slice: Slice, extent: number): { start: number; step: number; count: number } {
  const step = slice[2] ?? 1;
  if (step === 0 || !slice.every((part) => Number.isInteger(part ?? 0))) {
    throw new NdError(
      "invalid-argument",
      `slice ${showShape(slice as Shape)} needs whole numbers and a step other than 0`,
    );
  }
  const [low, high] = step > 0 ? [0, extent] : [-1, extent - 1];
  const clamp = (at: number): number => Math.max(low, Math.min(high, at < 0 ? at + extent : at));
  const start = clamp(slice[0] ?? -step * Infinity);
  return { start, step, count: Math.max(0, Math.ceil((clamp(slice[1] ?? step * Infinity) - start) / step)) };
}

export function sliceLayout(layout: Layout, selections: readonly Selection[]): Layout {
  if (selections.length > layout.shape.length) {
    throw new NdError("invalid-argument", `${selections.length} selections for shape ${showShape(layout.shape)}`);
  }
  const shape: number[] = [];
  const stride: number[] = [];
  let { offset } = layout;
  for (const [axis, extent] of layout.shape.entries()) {
    const selection = selections[axis] ?? [];
    if (!Array.isArray(selection)) {
      offset += resolveIndex(selection as number, extent, axis) * layout.stride[axis];
      continue;
    }
    const { start, step, count } = resolveSlice(selection as Slice, extent);
    if (count > 0) offset += start * layout.stride[axis];
    shape.push(count);
    stride.push(step * layout.stride[axis]);
  }
  return { shape, stride, offset };
}

export function transposeLayout({ shape, stride, offset }: Layout, axes: Shape): Layout {
  const rank = shape.length;
  const order = axes.length === 0 ? shape.map((_, i) => rank - 1 - i) : axes.map((i) => (i < 0 ? i + rank : i));
  if (order.length !== rank || !shape.every((_, axis) => order.includes(axis))) {
    throw new NdError("invalid-argument", `${showShape(axes)} does not name each of the ${rank} axes once`);
  }
  return { shape: order.map((axis) => shape[axis]), stride: order.map((axis) => stride[axis]), offset };
}

/** Fills in an extent of -1, and checks that the size is kept. */
export function resolveReshape(from: Shape, wanted: Shape): Shape {
  const size = shapeSize(from);
  const free = Array.isArray(wanted) ? wanted.indexOf(-1) : -1;
  const shape = free < 0 ? wanted : wanted.with(free, Math.floor(size / (shapeSize(wanted.with(free, 1)) || 1)));
  if (shapeSize(shape) === size) return shape;
  throw new NdError("invalid-argument", `cannot reshape ${showShape(from)} to ${showShape(wanted)}`);
}

/** The same elements under another shape of that size, if strides can express it. */
export function reshapeLayout(layout: Layout, shape: Shape): Layout | undefined {
  const stride = cStrides(shape);
  if (isContiguous(layout)) return { shape, stride, offset: layout.offset };
  // Each new axis must divide one run of evenly spaced elements.
  const runs = mergeAxes(layout, layout);
  let left = 1;
  let step = 1;
  for (let axis = shape.length - 1; axis >= 0; axis--) {
    if (left === 1 && shape[axis] > 1) ({ extent: left, stepA: step } = runs.pop() as Axis);
    if (left % shape[axis] !== 0) return undefined;
    stride[axis] = step;
    left /= shape[axis];
    step *= shape[axis];
  }
  return { shape, stride, offset: layout.offset };
}

/** An axis of two layouts of one shape, with the stride of each. */
export interface Axis {
  extent: number;
  stepA: number;
  stepB: number;
}

/** The fewest axes that walk two layouts of one shape in C order. */
export function mergeAxes(a: Layout, b: Layout): Axis[] {
  const axes: Axis[] = [];
  for (let axis = 0; axis < a.shape.length; axis++) {
    const extent = a.shape[axis];
    if (extent === 1) continue;
    const stepA = a.stride[axis];
    const stepB = b.stride[axis];
    const last = axes.at(-1);
    if (last?.stepA === extent * stepA && last.stepB === extent * stepB) {
      axes[axes.length - 1] = { extent: last.extent * extent, stepA, stepB };
    } else axes.push({ extent, stepA, stepB });
  }
  return axes;
}

/** Whether the steps of a layout never grow from one axis to the next, as in any block of a C-order array. */
export function isInStorageOrder({ stride }: Layout): boolean {
  return stride.every((step, axis) => axis === 0 || Math.abs(step) <= Math.abs(stride[axis - 1]));
}

/** A layout with its axes reordered, so that those along which `guide` moves least come last. */
export function inStorageOrder({ shape, stride, offset }: Layout, guide: Layout): Layout {
  const order = shape.map((_, axis) => axis).sort((a, b) => Math.abs(guide.stride[b]) - Math.abs(guide.stride[a]));
  return { shape: order.map((axis) => shape[axis]), stride: order.map((axis) => stride[axis]), offset };
}

/** Calls `visit` with the two positions of each index along the axes from `first` on, in C order. */
export function walkAxes(
  axes: Axis[],
  atA: number,
  atB: number,
  visit: (atA: number, atB: number) => void,
  first = 0,
): void {
  if (first === axes.length) {
    visit(atA, atB);
    return;
  }
  const { extent, stepA, stepB } = axes[first];
  for (let i = 0; i < extent; i++) walkAxes(axes, atA + i * stepA, atB + i * stepB, visit, first + 1);
}

/** Walks two layouts of one shape in C order, by the longest runs that are evenly spaced in both. */
export function forEachRun(
  a: Layout,
  b: Layout,
  visit: (atA: number, atB: number, count: number, stepA: number, stepB: number) => void,
): void {
  if (a.shape.includes(0)) return;
  const axes = mergeAxes(a, b);
  const { extent, stepA, stepB } = axes.pop() ?? { extent: 1, stepA: 1, stepB: 1 };
  walkAxes(axes, a.offset, b.offset, (atA, atB) => visit(atA, atB, extent, stepA, stepB));
}
