import { dtypeInfo, NdVec, type NumericDType, type Shape, shapeSize, type TypedArray, zeros } from "ndvec";
import type { SliceRequest, SliceType } from "./contract.ts";

type ArrayType = new (buffer: ArrayBufferLike, byteOffset: number, length: number) => TypedArray;

export function sliceBytes({ width, height, bands, dtype }: SliceType): number {
  return width * height * bands * dtypeInfo(dtype).bytes;
}

/** A vec over native-order bytes, which must be aligned for the dtype. */
export function vecOver(bytes: Uint8Array, [rows, columns, bands]: Shape, dtype: NumericDType): NdVec {
  const shape = [rows, columns, bands];
  const Type = zeros([0], dtype).data.constructor as ArrayType;
  const data = new Type(bytes.buffer, bytes.byteOffset, shapeSize(shape) * dtypeInfo(dtype).components);
  return new NdVec({ dtype, data, shape, stride: [columns * bands, bands, 1], offset: 0 });
}

/** Copies what a request wants of a decoded box, whose first row, column and band in the slice are `origin`. */
export function copyRequestedPart(box: NdVec, { offset, into }: SliceRequest, origin: Shape = [0, 0, 0]): void {
  const start = origin.map((at, axis) => Math.max(at, offset[axis]));
  const shape = origin.map((at, axis) => Math.min(at + box.shape[axis], offset[axis] + into.shape[axis]) - start[axis]);
  const within = (corner: Shape): number[] => start.map((at, axis) => at - corner[axis]);
  into.block(within(offset), shape).assign(box.block(within(origin), shape));
}

/** Splits a request whose bands lie in several files or pages of `bandsEach`, and gives each part with its number. */
export function splitBands(request: SliceRequest, bandsEach: number): [part: number, request: SliceRequest][] {
  const [y, x, first] = request.offset;
  const count = request.into.shape[2];
  const parts: [number, SliceRequest][] = [];
  for (let part = Math.floor(first / bandsEach); part * bandsEach < first + count; part++) {
    const start = Math.max(first, part * bandsEach);
    const into =
      count <= 1 ? request.into : request.into.slice(null, null, [start - first, (part + 1) * bandsEach - first]);
    parts.push([part, { ...request, offset: [y, x, start - part * bandsEach], into }]);
  }
  return parts;
}

/** The `[y, x, c]` view of one slice of a block of five axes. */
export function sliceAt({ dtype, data, shape, stride, offset }: NdVec, t: number, z: number): NdVec {
  const start = offset + t * stride[0] + z * stride[1];
  return new NdVec({ dtype, data, shape: shape.slice(2), stride: stride.slice(2), offset: start });
}

/** The `[t, z]` of each slice of a block of five axes, in order. */
export function slicePlaces([times, depth]: Shape): number[][] {
  return Array.from({ length: times * depth }, (_, i) => [Math.floor(i / depth), i % depth]);
}

/** How many slices to work on at once: enough to keep the cores busy, with few descriptors and about 8 MiB. */
export function sliceLanes(bytesASlice: number): number {
  return Math.max(3, Math.min(16, Math.floor(2 ** 23 / bytesASlice)));
}
