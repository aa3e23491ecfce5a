import { type Region, type Shape, shapeSize } from "ndvec";

/** The parts of a box that lie outside another. */
function subtract(box: Region, cut: Region): Region[] {
  const end = (region: Region, axis: number): number => region.offset[axis] + region.shape[axis];
  if (box.offset.some((at, axis) => at >= end(cut, axis) || cut.offset[axis] >= end(box, axis))) return [box];
  const parts: Region[] = [];
  let rest = box;
  const along = (axis: number, from: number, to: number): Region => ({
    offset: rest.offset.with(axis, from),
    shape: rest.shape.with(axis, to - from),
  });
  for (let axis = 0; axis < box.shape.length; axis++) {
    const low = Math.max(box.offset[axis], cut.offset[axis]);
    const high = Math.min(end(box, axis), end(cut, axis));
    if (box.offset[axis] < low) parts.push(along(axis, box.offset[axis], low));
    if (high < end(box, axis)) parts.push(along(axis, high, end(box, axis)));
    rest = along(axis, low, high);
  }
  return parts;
}

/** Which parts of an image have not been written yet. Blocks that come in order keep the list short. */
export class Coverage {
  missing: Region[];

  constructor(shape: Shape) {
    this.missing = shapeSize(shape) > 0 ? [{ offset: shape.map(() => 0), shape: [...shape] }] : [];
  }

  add(block: Region): void {
    if (shapeSize(block.shape) > 0) this.missing = this.missing.flatMap((box) => subtract(box, block));
  }
}
