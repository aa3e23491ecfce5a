import { fromData } from "../create.ts";
import { ARRAY_TYPES, dtypeInfo, type TypedArray } from "../dtype.ts";
import { blocks, cStrides, growBlock, type Region, resolveRegion, shapeSize } from "../shape.ts";
import type { ReadOptions } from "../stream/contract.ts";
import type { NdVec } from "../vec.ts";
import { bytesOf } from "./bytes.ts";
import { type ByteSource, CACHED_BYTES, checkRange, PIECE_BYTES } from "./contract.ts";
import type { Limits } from "./limits.ts";
import { forEachParallel } from "./parallel.ts";
import {
  contiguousStart,
  fileRuns,
  laneScratch,
  needsSwap,
  type RawCoding,
  type RawLayout,
  reorder,
} from "./raw-layout.ts";
import { readTarget } from "./read-target.ts";

/** A gap of up to this many bytes between wanted runs costs less to read than to skip. */
const SMALL_GAP = { local: 2 ** 14, remote: 256 };
/** A piece that is read with its gaps is of this size, so that it is still in the cache when its values are picked. */
const PIECE_WITH_GAPS = 2 ** 18;
const LANES = 4;
/** Reads straight into the result take large pieces, since two threads that touch one fresh huge page both clear it. */
const MAX_PIECE_BYTES = 2 ** 24;
/** Up to this size, a read is over too soon for a second core to help with the swapping. */
const ONE_CORE_BYTES = 2 ** 23;
/** Runs that are asked for at once, so that a remote source can merge the near ones. */
const RUNS_IN_FLIGHT = 4096;

/** The region, grown to whole trailing axes wherever only a small gap would be skipped. */
function withSmallGaps({ shape, dtype }: RawLayout, region: Region, largestGap: number): Region {
  const cover = { offset: [...region.offset], shape: [...region.shape] };
  const stride = cStrides(shape);
  for (let axis = shape.length - 1; axis > 0; axis--) {
    const gap = (shape[axis] - cover.shape[axis]) * stride[axis] * dtypeInfo(dtype).bytes;
    if (gap > largestGap || shapeSize(cover.shape.slice(0, axis)) === 1) break;
    cover.offset[axis] = 0;
    cover.shape[axis] = shape[axis];
  }
  return cover;
}

/** The part of `piece` that lies in `region`. */
function overlap(piece: Region, region: Region): Region {
  const offset = piece.offset.map((at, axis) => Math.max(at, region.offset[axis]));
  const end = (box: Region, axis: number): number => box.offset[axis] + box.shape[axis];
  return { offset, shape: offset.map((at, axis) => Math.max(0, Math.min(end(piece, axis), end(region, axis)) - at)) };
}

function viewWithin(vec: NdVec, origin: Region, part: Region): NdVec {
  return vec.block(
    part.offset.map((at, axis) => at - origin.offset[axis]),
    part.shape,
  );
}

/** How much to take at a time. `isReady` says that the stored bytes need no work. */
function pieceBytes(source: ByteSource, total: number, isReady: boolean, needsScratch: boolean): number {
  if (!source.readIntoSync) return PIECE_BYTES;
  if (!isReady && total <= ONE_CORE_BYTES) return CACHED_BYTES;
  return needsScratch ? PIECE_BYTES : Math.min(MAX_PIECE_BYTES, Math.ceil(total / LANES / PIECE_BYTES) * PIECE_BYTES);
}

async function readRuns(source: ByteSource, runs: [number, Uint8Array][]): Promise<void> {
  const read = ([position, bytes]: [number, Uint8Array]): Promise<void> => source.readInto(position, bytes);
  await forEachParallel(runs, read, { lanes: source.readIntoSync ? LANES : RUNS_IN_FLIGHT });
}

/** The memory of `values`, as the stored type, whose elements are as wide. */
function asStored({ dtype }: RawLayout, values: TypedArray): TypedArray {
  return new ARRAY_TYPES[dtype](values.buffer as ArrayBuffer, values.byteOffset, values.length);
}

/** Reads one contiguous range of the file into contiguous memory, which is the most common case. */
async function readContiguous(
  source: ByteSource,
  layout: RawLayout,
  start: number,
  values: TypedArray,
  { decode, signal }: { decode?: RawCoding; signal?: AbortSignal },
): Promise<void> {
  const stored = asStored(layout, values);
  const step = pieceBytes(source, stored.byteLength, !decode && !needsSwap(layout), false) / stored.BYTES_PER_ELEMENT;
  const readPiece = async (at: number): Promise<void> => {
    const piece = stored.subarray(at, at + step);
    await source.readInto(start + at * stored.BYTES_PER_ELEMENT, bytesOf(piece));
    reorder(layout, piece);
    decode?.run(piece, values.subarray(at, at + step));
  };
  if (stored.length <= step) return readPiece(0);
  const starts = Array.from({ length: Math.ceil(stored.length / step) }, (_, i) => i * step);
  await forEachParallel(starts, readPiece, { lanes: LANES, signal });
}

/**
 * Reads a region of a plainly stored array. Where it can, it reads straight into the result, several pieces at a time,
 * and swaps and decodes each while the next ones arrive.
 */
export async function readRaw(
  source: ByteSource,
  layout: RawLayout,
  options: ReadOptions & { decode?: RawCoding; limits?: Readonly<Limits> } = {},
): Promise<NdVec> {
  const { decode, signal, into, limits } = options;
  const where = layout.where ?? source.name;
  const region = resolveRegion(layout.shape, options, where);
  const dtype = decode?.dtype ?? layout.dtype;
  const size = shapeSize(region.shape);
  if (size === 0) return readTarget(region.shape, dtype, { into, limits, where });
  signal?.throwIfAborted();

  const stored = dtypeInfo(layout.dtype);
  const start = contiguousStart(layout, region);
  const largestGap = source.readIntoSync ? SMALL_GAP.local : SMALL_GAP.remote;
  const cover = start === undefined ? withSmallGaps(layout, region, largestGap) : region;
  const hasGaps = shapeSize(cover.shape) > size;
  const last = layout.shape.reduce((sum, extent, i) => sum * extent + cover.offset[i] + cover.shape[i] - 1, 0);
  checkRange(source, layout.position, (last + 1) * stored.bytes, where);
  const result = readTarget(region.shape, dtype, { into, limits, where });
  const isDirect = result.dtype === dtype && result.isContiguous();
  const isSameWidth = stored.bytes === dtypeInfo(dtype).bytes && stored.components === dtypeInfo(dtype).components;
  if (start !== undefined && isDirect && isSameWidth) {
    await readContiguous(source, layout, start, result.elements() as TypedArray, options);
    return result;
  }

  const needsScratch = !isDirect || !isSameWidth;
  const isReady = !needsScratch && !decode && !needsSwap(layout);
  const step =
    hasGaps && source.readIntoSync
      ? PIECE_WITH_GAPS
      : pieceBytes(source, size * stored.bytes, isReady, needsScratch || hasGaps);
  const pieceShape = growBlock(cover.shape, step / stored.bytes);
  const valueScratch = laneScratch(dtype, pieceShape);
  const storedScratch = laneScratch(layout.dtype, pieceShape);
  const gapScratch = laneScratch(layout.dtype, pieceShape);
  const readPiece = async ({ offset, shape }: Region, lane: number): Promise<void> => {
    const piece = { offset: offset.map((at, axis) => at + cover.offset[axis]), shape };
    const wanted = overlap(piece, region);
    if (shapeSize(wanted.shape) === 0) return;
    const target = viewWithin(result, region, wanted);
    const values = isDirect ? target : valueScratch(lane, wanted.shape);
    const out = values.elements() as TypedArray;
    const data = isSameWidth ? asStored(layout, out) : storedScratch(lane, wanted.shape).elements();
    if (hasGaps) {
      // The gaps are dropped first, so that only the wanted values are swapped and decoded.
      const withGaps = gapScratch(lane, shape);
      await readRuns(source, fileRuns(layout, piece, withGaps.elements()));
      fromData(data, wanted.shape, layout.dtype).assign(viewWithin(withGaps, piece, wanted));
    } else await readRuns(source, fileRuns(layout, piece, data));
    reorder(layout, data);
    decode?.run(data, out);
    if (!isDirect) target.assign(values);
  };
  await forEachParallel(blocks(cover.shape, pieceShape), readPiece, { lanes: LANES, signal });
  return result;
}
