import { type Shape, shapeSize } from "ndvec";

/** The shape of slabs of about `bytes` that cut an array into consecutive runs of elements in C order. */
export function slabShape(shape: Shape, elementSize: number, bytes: number): number[] {
  const room = Math.max(1, Math.floor(bytes / elementSize));
  return shape.map((extent, axis) =>
    Math.max(1, Math.min(extent, Math.floor(room / shapeSize(shape.slice(axis + 1))))),
  );
}

export function shifted(offset: Shape, by: Shape): number[] {
  return offset.map((at, axis) => at + by[axis]);
}
