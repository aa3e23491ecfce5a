import { ARRAY_TYPES, dtypeInfo, type TypedArray } from "../dtype.ts";
import { blocks, cStrides, growBlock, type Region, resolveRegion, sameShape, shapeSize } from "../shape.ts";
import type { ReadOptions } from "../stream/contract.ts";
import type { NdVec } from "../vec.ts";
import { bytesOf } from "./bytes.ts";
import { type ByteSource, checkRange } from "./contract.ts";
import type { Limits } from "./limits.ts";
import { forEachParallel } from "./parallel.ts";
import { CACHED_BYTES, PIECE_BYTES } from "./piece-sizes.ts";
import { fileRuns, laneScratch, needsSwap, type RawCoding, type RawLayout, reorder } from "./raw-layout.ts";
import { readTarget } from "./read-target.ts";

/** A gap of up to this many bytes between wanted runs costs less to read than to skip. */
const SMALL_GAP = 256;
const LANES = 4;
/** Straight into the result, larger pieces are quicker: two threads that touch one fresh huge page both clear it. */
const LARGEST_PIECE = 2 ** 24;
/** Up to this size, a read is over too soon for a second core to help with the swapping. */
const ONE_CORE_BYTES = 2 ** 23;
/** Runs that are asked for at once, so that a remote source can merge the near ones. */
const RUNS_IN_FLIGHT = 4096;

/** The region, grown to whole trailing axes wherever only a small gap would be skipped. */
function withSmallGaps({ shape, dtype }: RawLayout, region: Region): Region {
  const cover = { offset: [...region.offset], shape: [...region.shape] };
  const stride = cStrides(shape);
  for (let axis = shape.length - 1; axis > 0; axis--) {
    const gap = (shape[axis] - cover.shape[axis]) * stride[axis] * dtypeInfo(dtype).bytes;
    if (gap > SMALL_GAP || shapeSize(cover.shape.slice(0, axis)) === 1) break;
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

/** How much of a local file to take at a time. */
function pieceBytes(total: number, isReady: boolean, needsScratch: boolean): number {
  if (!isReady && total <= ONE_CORE_BYTES) return CACHED_BYTES;
  return needsScratch ? PIECE_BYTES : Math.max(PIECE_BYTES, Math.min(LARGEST_PIECE, total / LANES));
}

async function readRuns(source: ByteSource, runs: [number, Uint8Array][]): Promise<void> {
  const read = ([position, bytes]: [number, Uint8Array]): Promise<void> => source.readInto(position, bytes);
  await forEachParallel(runs, read, { lanes: source.readIntoSync ? LANES : RUNS_IN_FLIGHT });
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
  const { decode, signal } = options;
  const where = layout.where ?? source.name;
  const region = resolveRegion(layout.shape, options, where);
  const dtype = decode?.dtype ?? layout.dtype;
  if (shapeSize(region.shape) === 0) return readTarget(region.shape, dtype, { ...options, where });

  const stored = dtypeInfo(layout.dtype);
  const wholeBytes = shapeSize(layout.shape) * stored.bytes;
  if (wholeBytes <= PIECE_BYTES && !decode && !options.into && sameShape(region.shape, layout.shape)) {
    // For a small array, planning the pieces would take longer than reading it.
    signal?.throwIfAborted();
    checkRange(source, layout.position, wholeBytes, where);
    const whole = readTarget(region.shape, dtype, { limits: options.limits, where });
    await source.readInto(layout.position, bytesOf(whole.data as TypedArray));
    reorder(layout, whole.data as TypedArray);
    return whole;
  }
  const cover = withSmallGaps(layout, region);
  const last = cStrides(layout.shape).reduce((sum, step, i) => sum + step * (cover.offset[i] + cover.shape[i] - 1), 0);
  checkRange(source, layout.position, (last + 1) * stored.bytes, where);
  const result = readTarget(region.shape, dtype, { ...options, where });
  const isDirect = result.dtype === dtype && result.isContiguous() && shapeSize(cover.shape) === result.size;
  const needsScratch = !isDirect || stored.bytes !== dtypeInfo(dtype).bytes;
  const isReady = !needsScratch && !decode && !needsSwap(layout);
  const size = source.readIntoSync ? pieceBytes(result.size * stored.bytes, isReady, needsScratch) : PIECE_BYTES;
  const pieceShape = growBlock(cover.shape, size / stored.bytes);
  const [valueScratch, storedScratch] = [laneScratch(dtype, pieceShape), laneScratch(layout.dtype, pieceShape)];

  const readPiece = async ({ offset, shape }: Region, lane: number): Promise<void> => {
    const piece = { offset: offset.map((at, axis) => at + cover.offset[axis]), shape };
    const wanted = overlap(piece, region);
    if (shapeSize(wanted.shape) === 0) return;
    const values = isDirect ? result.block(offset, shape) : valueScratch(lane, shape);
    const out = values.elements() as TypedArray;
    const data =
      stored.bytes === dtypeInfo(dtype).bytes && stored.components === dtypeInfo(dtype).components
        ? new ARRAY_TYPES[layout.dtype](out.buffer as ArrayBuffer, out.byteOffset, out.length)
        : storedScratch(lane, shape).elements();
    await readRuns(source, fileRuns(layout, piece, data));
    reorder(layout, data);
    decode?.run(data, out);
    if (!isDirect) viewWithin(result, region, wanted).assign(viewWithin(values, piece, wanted));
  };
  await forEachParallel(blocks(cover.shape, pieceShape), readPiece, { lanes: LANES, signal });
  return result;
}
