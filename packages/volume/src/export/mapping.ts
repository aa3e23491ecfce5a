import { dtypeInfo, NdError, type NdVec, type NumericDType, type TypedArray, zeros } from "ndvec";
import type { RangeMapping, ValueRange } from "./options.ts";

/** Elements that go through doubles at once, few enough to stay in the cache. */
const PIECE = 8192;
/** Past this, a difference or a product could overflow, so the values are first scaled by a power of two. */
const HUGE = 2 ** 500;

export function checkMapping({ from, to }: Partial<RangeMapping>): void {
  const isEnd = (end: unknown): boolean => typeof end === "bigint" || Number.isFinite(end);
  if (
    [from, to].every(
      (range) => range === undefined || (Array.isArray(range) && range.length === 2 && range.every(isEnd)),
    )
  )
    return;
  throw new NdError("invalid-argument", "mapping.from and mapping.to must each be two finite numbers");
}

/** Completes a mapping with the full range of the stored dtype. */
export function mappingOnto(dtype: NumericDType, from: ValueRange, to?: ValueRange): RangeMapping {
  return { from, to: to ?? [dtypeInfo(dtype).min, dtypeInfo(dtype).max] };
}

/** Maps distances from the start of `from`, which spans `span`. Multiplying first keeps exact halves exact. */
function mapDistances(values: Float64Array, span: number, start: number, end: number, forNaN: number): void {
  const low = Math.min(start, end);
  const high = Math.max(start, end);
  for (let i = 0; i < values.length; i++) {
    const value = span === 0 ? low : (values[i] * (end - start)) / span + start;
    values[i] = Number.isNaN(values[i]) ? forNaN : Math.min(high, Math.max(low, value));
  }
}

/** A slice with its values mapped and stored as `dtype`. */
export function applyMapping(slice: NdVec, dtype: NumericDType, { from, to }: RangeMapping): NdVec<NumericDType> {
  const given = slice.elements() as TypedArray;
  const result = zeros([slice.size], dtype);
  const doubles = zeros([Math.min(PIECE, slice.size)], "float64");
  const [start, end] = to.map(Number);
  const forNaN = dtypeInfo(dtype).max === Infinity ? NaN : Math.min(start, end);
  const scale = from.some((bound) => Math.abs(Number(bound)) > HUGE) ? 1 / HUGE : 1;
  const [first, last] = from.map((bound) => Number(bound) * scale);
  // 64-bit integers are subtracted as such: as doubles, a narrow range of large values would collapse.
  const isBig = typeof given[0] === "bigint";
  const exact = isBig && scale === 1 && [first, last].every(Number.isInteger) ? from.map(BigInt) : undefined;
  for (let at = 0; at < given.length; at += PIECE) {
    const piece = given.subarray(at, at + PIECE);
    const values = doubles.data.subarray(0, piece.length);
    if (isBig) for (let i = 0; i < piece.length; i++) values[i] = Number((piece[i] as bigint) - (exact?.[0] ?? 0n));
    else values.set(piece as Float64Array);
    if (!exact) for (let i = 0; i < values.length; i++) values[i] = values[i] * scale - first;
    mapDistances(values, exact ? Number(exact[1] - exact[0]) : last - first, start, end, forNaN);
    result.block([at], [piece.length]).assign(doubles.block([0], [piece.length]));
  }
  return result.reshape(slice.shape);
}
