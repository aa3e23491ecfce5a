import { checkConvertible, convertRun } from "./convert.ts";
import { allocate, type Data, type DType, dtypeInfo, type TypedArray } from "./dtype.ts";
import { blockLayout, inStorageOrder, isContiguous, isInStorageOrder, span, type VecParts } from "./layout.ts";
import { PIECE_SIZE } from "./piece-kernel.ts";
import { blocks, cStrides, growBlock, type Region, type Shape, shapeSize } from "./shape.ts";
import { copySameType } from "./strided-copy.ts";

/** A piece takes this many elements along the axis that its source is stored by, so that it uses whole cache lines. */
const PIECE_DEPTH = 64;

export function packed<D extends DType>(dtype: D, shape: Shape, data = allocate(dtype, shapeSize(shape))): VecParts<D> {
  return { dtype, data, shape, stride: cStrides(shape), offset: 0 };
}

/** The storage of a contiguous numeric vec, cut to its elements. */
export function ownData({ dtype, data, shape, offset }: VecParts): TypedArray {
  const { components } = dtypeInfo(dtype);
  return (data as TypedArray).subarray(offset * components, (offset + shapeSize(shape)) * components);
}

/** The same elements, with the axes in the order in which `guide` is stored. */
export function storedLike(vec: VecParts, guide: VecParts): VecParts {
  return { dtype: vec.dtype, data: vec.data, ...inStorageOrder(vec, guide) };
}

function pieceShape({ shape, stride }: VecParts): number[] {
  const steps = stride.map((step, axis) => (shape[axis] > 1 ? Math.abs(step) : Infinity));
  const fastest = steps.lastIndexOf(Math.min(...steps));
  const unit = shape.map((_, axis) => (axis === fastest ? PIECE_DEPTH : 1));
  return growBlock(shape, PIECE_SIZE, unit);
}

/**
 * Visits a numeric vec by blocks, each with its elements adjacent and in C order. They are valid only during the visit.
 */
export function forEachPiece(vec: VecParts, visit: (piece: TypedArray, region: Region) => void): void {
  let gathered: Data | undefined;
  for (const region of blocks(vec.shape, pieceShape(vec))) {
    let part: VecParts = { dtype: vec.dtype, data: vec.data, ...blockLayout(vec, region) };
    if (!isContiguous(part)) {
      gathered ??= allocate(vec.dtype, shapeSize(region.shape));
      const copy = packed(vec.dtype, region.shape, gathered);
      copySameType(copy, part);
      part = copy;
    }
    visit(ownData(part), region);
  }
}

function copyConverting(target: VecParts, source: VecParts): void {
  const { dtype, data } = target;
  if (isContiguous(target) && isContiguous(source)) {
    convertRun(dtype, ownData(target), source.dtype, ownData(source));
    return;
  }
  let converted: Data | undefined;
  forEachPiece(source, (piece, region) => {
    const part = { dtype, data, ...blockLayout(target, region) };
    if (isContiguous(part)) convertRun(dtype, ownData(part), source.dtype, piece);
    else {
      converted ??= allocate(dtype, shapeSize(part.shape));
      const copy = packed(dtype, part.shape, converted);
      convertRun(dtype, ownData(copy), source.dtype, piece);
      copySameType(part, copy);
    }
  });
}

function byteRange(vec: VecParts): [start: number, end: number] {
  const { byteOffset } = vec.data as TypedArray;
  const { bytes } = dtypeInfo(vec.dtype);
  const [first, last] = span(vec);
  return [byteOffset + first * bytes, byteOffset + (last + 1) * bytes];
}

function mayOverlap(a: VecParts, b: VecParts): boolean {
  if (Array.isArray(a.data) || Array.isArray(b.data)) return a.data === b.data;
  if (a.data.buffer !== b.data.buffer) return false;
  const [startA, endA] = byteRange(a);
  const [startB, endB] = byteRange(b);
  return startA < endB && startB < endA;
}

/** A C-order copy. */
export function copyAs<D extends DType>(source: VecParts, dtype: D): VecParts<D> {
  const copy = packed(dtype, source.shape);
  assignParts(copy, source);
  return copy;
}

/** Copies between two vecs of one shape, whatever their strides and dtypes, also when they share storage. */
export function assignParts(target: VecParts, source: VecParts): void {
  checkConvertible(target.dtype, source.dtype);
  const from = mayOverlap(target, source) ? copyAs(source, source.dtype) : source;
  const copy = target.dtype === from.dtype ? copySameType : copyConverting;
  if (isInStorageOrder(target) || isContiguous(target)) copy(target, from);
  else copy(storedLike(target, target), storedLike(from, target));
}
