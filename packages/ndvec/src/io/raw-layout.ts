import { packed } from "../assign.ts";
import { allocate, type Data, dtypeInfo, type NumericDType, type TypedArray } from "../dtype.ts";
import { blockLayout, forEachRun } from "../layout.ts";
import { cStrides, type Region, type Shape, shapeSize } from "../shape.ts";
import { NdVec } from "../vec.ts";
import { bytesOf, convertByteOrder, HOST_IS_LITTLE_ENDIAN } from "./bytes.ts";

/** An array that a file stores plainly, in C order. */
export interface RawLayout {
  /** The byte at which it starts. */
  position: number;
  shape: Shape;
  /** The type of the stored values. */
  dtype: NumericDType;
  littleEndian: boolean;
  /** The file and the place in it, for messages; by default the file's name. */
  where?: string;
}

/** A change between stored values and those that the caller sees, such as scaling. It runs on one piece at a time. */
export interface RawCoding {
  /** The type of the caller's values. */
  dtype: NumericDType;
  /**
   * Fills `to` from `from`, element by element. When their elements are of one size, the two can be the same memory.
   */
  run(from: TypedArray, to: TypedArray): void;
}

export function needsSwap({ dtype, littleEndian }: RawLayout): boolean {
  return dtypeInfo(dtype).bytes > 1 && littleEndian !== HOST_IS_LITTLE_ENDIAN;
}

export function reorder({ dtype, littleEndian }: RawLayout, data: TypedArray): void {
  const { bytes, components } = dtypeInfo(dtype);
  convertByteOrder(data, bytes / components, littleEndian);
}

/** The byte at which a region starts, if its elements follow each other in the file. */
export function contiguousStart({ position, shape, dtype }: RawLayout, region: Region): number | undefined {
  let first = 0;
  let isPastLeading = false;
  for (let axis = 0; axis < shape.length; axis++) {
    if (isPastLeading && region.shape[axis] !== shape[axis]) return undefined;
    isPastLeading ||= region.shape[axis] > 1;
    first = first * shape[axis] + region.offset[axis];
  }
  return position + first * dtypeInfo(dtype).bytes;
}

/** Pairs each part of `data`, the packed elements of a region, with its position in the file. */
export function fileRuns(layout: RawLayout, region: Region, data: TypedArray): [number, Uint8Array][] {
  const { bytes } = dtypeInfo(layout.dtype);
  const memory = bytesOf(data);
  const start = contiguousStart(layout, region);
  if (start !== undefined) return [[start, memory]];
  const runs: [number, Uint8Array][] = [];
  const add = (inFile: number, inMemory: number, count: number): void => {
    runs.push([layout.position + inFile * bytes, memory.subarray(inMemory * bytes, (inMemory + count) * bytes)]);
  };
  const whole = { shape: layout.shape, stride: cStrides(layout.shape), offset: 0 };
  const dense = { shape: region.shape, stride: cStrides(region.shape), offset: 0 };
  forEachRun(blockLayout(whole, region), dense, (inFile, inMemory, count, step) => {
    if (step === 1) add(inFile, inMemory, count);
    else for (let i = 0; i < count; i++) add(inFile + i * step, inMemory + i, 1);
  });
  return runs;
}

/** Gives each lane its own reused vec, of up to the elements of `largest`. */
export function laneScratch(dtype: NumericDType, largest: Shape): (lane: number, shape: Shape) => NdVec<NumericDType> {
  const storage: Data<NumericDType>[] = [];
  return (lane, shape) => {
    storage[lane] ??= allocate(dtype, shapeSize(largest));
    return new NdVec(packed(dtype, shape, storage[lane]));
  };
}
