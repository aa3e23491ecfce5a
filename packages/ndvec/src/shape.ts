import { NdError } from "./error.ts";

/** Extents in C order: the last axis is the fastest. */
export type Shape = readonly number[];

/** A shape or a position as messages print it, such as `[3, 4]`. */
export function showShape(list: Shape): string {
  return `[${Array.from(list, String).join(", ")}]`;
}

/** The number of elements of a shape. Throws `invalid-argument` unless every extent is a whole number, 0 or more. */
export function shapeSize(shape: Shape): number {
  if (!Array.isArray(shape)) throw new NdError("invalid-argument", "a shape must be an array of extents");
  let size = 1;
  for (let axis = 0; axis < shape.length; axis++) {
    const extent = shape[axis];
    if (!Number.isSafeInteger(extent) || extent < 0) {
      throw new NdError("invalid-argument", `shape ${showShape(shape)}: extents must be whole numbers, 0 or more`);
    }
    size = extent === 0 ? 0 : size * extent;
  }
  return size;
}

export function sameShape(a: Shape, b: Shape): boolean {
  return a.length === b.length && a.every((extent, axis) => extent === b[axis]);
}

export function cStrides(shape: Shape): number[] {
  const stride = new Array<number>(shape.length);
  for (let axis = shape.length - 1, step = 1; axis >= 0; axis--) {
    stride[axis] = step;
    step *= shape[axis] || 1;
  }
  return stride;
}

/** An index from the start, for one that may count from the end. Throws for a fraction or an index out of range. */
export function resolveIndex(index: number, extent: number, axis?: number): number {
  if (Number.isInteger(index) && index >= -extent && index < extent) return index < 0 ? index + extent : index;
  if (!Number.isInteger(index)) throw new NdError("invalid-argument", `index ${String(index)} is not a whole number`);
  const place = axis === undefined ? `${extent} elements` : `axis ${axis}, of extent ${extent}`;
  throw new NdError("out-of-range", `index ${index} is out of range for ${place}`);
}

/** A box inside an array. */
export interface Region {
  offset: number[];
  shape: number[];
}

/**
 * Completes a region and checks it against the shape of its array: the offset defaults to the origin, and the shape to
 * the rest of the array. `where` (the file and the place in it) starts the message of an error.
 */
export function resolveRegion(whole: Shape, region: { offset?: Shape; shape?: Shape } = {}, where?: string): Region {
  const offset = Array.from(region.offset ?? whole.map(() => 0));
  const shape = Array.from(region.shape ?? whole.map((extent, axis) => Math.max(0, extent - offset[axis])));
  let isWhole = offset.length === whole.length && shape.length === whole.length;
  let isInside = true;
  for (let axis = 0; isWhole && axis < whole.length; axis++) {
    isWhole = Number.isInteger(offset[axis]) && Number.isInteger(shape[axis]);
    isInside &&= isWhole && offset[axis] >= 0 && shape[axis] >= 0 && offset[axis] + shape[axis] <= whole[axis];
  }
  if (isWhole && isInside) return { offset, shape };
  const subject = `${where ? `${where}: ` : ""}the block of shape ${showShape(shape)} at ${showShape(offset)}`;
  if (isWhole) throw new NdError("out-of-range", `${subject} lies outside the array of shape ${showShape(whole)}`);
  throw new NdError("invalid-argument", `${subject} needs a whole number for each axis of ${showShape(whole)}`);
}

/** Cuts a shape into blocks, in C order. Blocks at the far edges are smaller. */
export function* blocks(shape: Shape, blockShape: Shape): Generator<Region, void> {
  if (shapeSize(shape) === 0) return;
  if (blockShape.length !== shape.length || shapeSize(blockShape) === 0) {
    throw new NdError(
      "invalid-argument",
      `cannot cut shape ${showShape(shape)} into blocks of ${showShape(blockShape)}`,
    );
  }
  const at = shape.map(() => 0);
  for (let axis = 0; axis >= 0; ) {
    yield { offset: [...at], shape: at.map((start, i) => Math.min(blockShape[i], shape[i] - start)) };
    for (axis = shape.length - 1; axis >= 0; axis--) {
      at[axis] += blockShape[axis];
      if (at[axis] < shape[axis]) break;
      at[axis] = 0;
    }
  }
}

/**
 * The largest block of about `size` elements that is made of whole units, grown from the last axis. With the default
 * unit, such blocks follow each other in C order without gaps.
 */
export function growBlock(shape: Shape, size: number, unit: Shape = shape.map(() => 1)): number[] {
  const block = unit.map((extent, axis) => Math.max(1, Math.min(extent, shape[axis])));
  for (let axis = shape.length - 1; axis >= 0; axis--) {
    const times = Math.max(1, Math.floor(size / shapeSize(block)));
    block[axis] = Math.max(1, Math.min(shape[axis], block[axis] * times));
    if (block[axis] < shape[axis]) break;
  }
  return block;
}
