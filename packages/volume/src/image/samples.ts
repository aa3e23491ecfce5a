import { dtypeInfo, NdVec, type NumericDType, type Shape, shapeSize, type TypedArray, zeros } from "ndvec";
import type { SliceRequest, SliceType } from "./contract.ts";

type ArrayType = new (buffer: ArrayBufferLike, byteOffset: number, length: number) => TypedArray;

export function sliceBytes({ width, height, bands, dtype }: SliceType): number {
  return width * height * bands * dtypeInfo(dtype).bytes;
}

/** Makes a vec over bytes in native order, which must be aligned for the dtype. */
export function vecOver(bytes: Uint8Array, [rows, columns, bands]: Shape, dtype: NumericDType): NdVec {
  const shape = [rows, columns, bands];
  const Type = zeros([0], dtype).data.constructor as ArrayType;
  const data = new Type(bytes.buffer, bytes.byteOffset, shapeSize(shape) * dtypeInfo(dtype).components);
  return new NdVec({ dtype, data, shape, stride: [columns * bands, bands, 1], offset: 0 });
}

/**
 * Copies the requested part of a decoded box. `origin` is the row, column and band at which the box starts in the
 * slice.
 */
export function copyRequestedPart(box: NdVec, { offset, into }: SliceRequest, origin: Shape = [0, 0, 0]): void {
  const start = origin.map((at, axis) => Math.max(at, offset[axis]));
  const shape = origin.map((at, axis) => Math.min(at + box.shape[axis], offset[axis] + into.shape[axis]) - start[axis]);
  const within = (corner: Shape): number[] => start.map((at, axis) => at - corner[axis]);
  into.block(within(offset), shape).assign(box.block(within(origin), shape));
}

/** Splits a request whose bands lie in several files or pages of `bandsEach`, and returns each part with its number. */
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

/** Returns the `[y, x, c]` view of one slice of a block of five axes. */
export function sliceAt({ dtype, data, shape, stride, offset }: NdVec, t: number, z: number): NdVec {
  const start = offset + t * stride[0] + z * stride[1];
  return new NdVec({ dtype, data, shape: shape.slice(2), stride: stride.slice(2), offset: start });
}

/** Lists the `[t, z]` of each slice of a block of five axes, in order. */
export function slicePlaces([times, depth]: Shape): number[][] {
  return Array.from({ length: times * depth }, (_, i) => [Math.floor(i / depth), i % depth]);
}

/**
 * Returns how many slices to work on at once: enough to keep the cores busy, but with few open files and about 8 MiB.
 */
export function sliceLanes(bytesPerSlice: number): number {
  return Math.max(3, Math.min(16, Math.floor(2 ** 23 / bytesPerSlice)));
}

export type Unsigned = Uint8Array | Uint16Array | Uint32Array;

/** Widens samples of up to 32 bits, packed from the high bit down, until `out` is full. */
export function unpackBits(packed: Uint8Array, bits: number, out: Unsigned): void {
  let at = 0;
  let left = 8;
  for (let i = 0; i < out.length; i++) {
    let value = 0;
    for (let needed = bits; needed > 0; ) {
      const taken = Math.min(needed, left);
      needed -= taken;
      left -= taken;
      value = (value << taken) | ((packed[at] >> left) & ((1 << taken) - 1));
      if (left === 0) {
        at++;
        left = 8;
      }
    }
    out[i] = value;
  }
}

/** Applies {@link unpackBits} to rows of `rowLength` samples, each of which starts at a new byte. */
export function unpackRows<A extends Unsigned>(
  packed: Uint8Array,
  rowBytes: number,
  bits: number,
  out: A,
  rowLength: number,
): A {
  for (let row = 0; row * rowLength < out.length; row++) {
    unpackBits(packed.subarray(row * rowBytes), bits, out.subarray(row * rowLength, (row + 1) * rowLength));
  }
  return out;
}
