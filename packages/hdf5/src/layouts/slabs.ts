import { type Shape, shapeSize } from "ndvec";

/** The largest block of about `bytes` whose copies follow each other in C order, without gaps. */
export function slabShape(shape: Shape, elementSize: number, bytes: number): number[] {
  const room = Math.max(1, Math.floor(bytes / elementSize));
  return shape.map((extent, axis) =>
    Math.max(1, Math.min(extent, Math.floor(room / shapeSize(shape.slice(axis + 1))))),
  );
}

export function shifted(offset: Shape, by: Shape): number[] {
  return offset.map((at, axis) => at + by[axis]);
}
