import { forEachPiece, storedLike } from "./assign.ts";
import { type DType, dtypeInfo, type TypedArray } from "./dtype.ts";
import { NdError } from "./error.ts";
import type { VecParts } from "./layout.ts";
import { type Summary, summarizeWithKernel } from "./piece-kernel.ts";

type Extreme<D extends DType> = D extends "int64" | "uint64" ? bigint : number;

/** Statistics of the elements that are not NaN. */
export interface Stats<D extends DType = DType> {
  /** The elements that were counted. */
  count: number;
  nanCount: number;
  /** Infinite elements, counted or not. */
  infCount: number;
  /** Exact, also for 64-bit integers; undefined if nothing was counted. */
  min: Extreme<D> | undefined;
  max: Extreme<D> | undefined;
  sum: number;
  /** NaN if nothing was counted. */
  mean: number;
  /** The population standard deviation, as NumPy's `nanstd`. */
  std: number;
}

/** The statistics of two sets of elements together, for data that comes in blocks. */
export function mergeStats<D extends DType>(a: Stats<D>, b: Stats<D>): Stats<D> {
  const skipped = { nanCount: a.nanCount + b.nanCount, infCount: a.infCount + b.infCount };
  if (a.min === undefined || a.max === undefined) return { ...b, ...skipped };
  if (b.min === undefined || b.max === undefined) return { ...a, ...skipped };
  const count = a.count + b.count;
  const sum = a.sum + b.sum;
  const shareA = a.count / count;
  const shareB = b.count / count;
  const variance = shareA * a.std ** 2 + shareB * b.std ** 2 + shareA * shareB * (a.mean - b.mean) ** 2;
  const { min } = b.min < a.min ? b : a;
  const { max } = b.max > a.max ? b : a;
  return { count, ...skipped, min, max, sum, mean: sum / count, std: Math.sqrt(variance) };
}

/** The plain version of the kernel's loops. */
function summarize(piece: TypedArray, finiteOnly: boolean): Summary {
  const isCounted = (value: number): boolean => (finiteOnly ? Number.isFinite(value) : !Number.isNaN(value));
  const summary = { count: 0, nanCount: 0, infCount: 0, min: Infinity, max: -Infinity, sum: 0, squares: 0 };
  for (let i = 0; i < piece.length; i++) {
    const value = Number(piece[i]);
    if (Number.isNaN(value)) summary.nanCount++;
    else if (!Number.isFinite(value)) summary.infCount++;
    if (!isCounted(value)) continue;
    summary.count++;
    summary.min = Math.min(summary.min, value);
    summary.max = Math.max(summary.max, value);
    summary.sum += value;
  }
  const mean = summary.sum / summary.count;
  for (let i = 0; i < piece.length; i++) {
    const value = Number(piece[i]);
    if (isCounted(value)) summary.squares += (value - mean) ** 2;
  }
  return summary;
}

/** The range of 64-bit integers. That of their doubles is exact unless it reaches past 2⁵³. */
function exactRange(piece: BigInt64Array, summary: Summary): { min: bigint; max: bigint } {
  if (Number.isSafeInteger(summary.min) && Number.isSafeInteger(summary.max)) {
    return { min: BigInt(summary.min), max: BigInt(summary.max) };
  }
  let min = piece[0];
  let max = piece[0];
  for (let i = 1; i < piece.length; i++) {
    if (piece[i] < min) min = piece[i];
    if (piece[i] > max) max = piece[i];
  }
  return { min, max };
}

function pieceStats(dtype: DType, piece: TypedArray, finiteOnly: boolean): Stats {
  const summary = summarizeWithKernel(dtype, piece, finiteOnly) ?? summarize(piece, finiteOnly);
  const { count, nanCount, infCount, sum, squares } = summary;
  const range = typeof piece[0] === "bigint" ? exactRange(piece as BigInt64Array, summary) : summary;
  const { min, max } = count > 0 ? range : { min: undefined, max: undefined };
  return { count, nanCount, infCount, min, max, sum, mean: sum / count, std: Math.sqrt(squares / count) };
}

export function computeStats(vec: VecParts, finiteOnly: boolean): Stats {
  const { kind } = dtypeInfo(vec.dtype);
  if (kind === "string" || kind === "complex") {
    throw new NdError("invalid-argument", `statistics need real numbers, not ${vec.dtype}`);
  }
  let total = pieceStats("float64", new Float64Array(0), finiteOnly);
  forEachPiece(storedLike(vec, vec), (piece) => {
    total = mergeStats(total, pieceStats(vec.dtype, piece, finiteOnly));
  });
  return total;
}
