import { canHold, castScalar, type DType, type NdVec, type ReadOptions } from "ndvec";
import { type ArrayItem, asFloat64, changedItem } from "ndvec/format";
import { findDifferences } from "../compare/differences.ts";

/** An array in another dtype. */
export interface Retyped {
  item: ArrayItem;
  /** How many of the values that have been read were rounded or clamped. */
  changed(): number;
}

/** The values in the dtype from which the new ones are made, which must be no narrower than both. */
function widest(given: ArrayItem, dtype: DType): ArrayItem {
  const item = { ...given, ...given.exact, exact: undefined };
  if (item.nullValue !== undefined && /^(float|complex)/.test(dtype)) return asFloat64(item);
  return item.dtype === "float32" && dtype !== "float32" ? asFloat64(item) : item;
}

export function retype(given: ArrayItem, dtype: DType): Retyped {
  if (given.dtype === dtype && !given.exact) return { item: changedItem(given, {}), changed: () => 0 };
  const source = widest(given, dtype);
  // A writer may read a block twice.
  const counts = new Map<string, number>();
  const read = async ({ into, ...options }: ReadOptions = {}): Promise<NdVec> => {
    const values = await source.read(options);
    const converted = into?.dtype === dtype ? into.assign(values) : values.astype(dtype);
    const count = canHold(dtype, values.dtype) ? 0 : findDifferences(values, converted).count;
    if (count > 0) counts.set(String(options.offset), count);
    return into && into !== converted ? into.assign(converted) : converted;
  };
  const { nullValue, caveats = [] } = source;
  const kept = nullValue === undefined || !dtype.includes("int") ? undefined : castScalar(nullValue, dtype);
  const isNullKept = String(kept) === String(nullValue);
  const item: ArrayItem = {
    ...source,
    dtype,
    read,
    nullValue: isNullKept ? (kept as number | bigint | undefined) : undefined,
    caveats: isNullKept ? caveats : [...caveats, `${dtype} cannot hold ${nullValue}, which marks its missing values`],
  };
  return { item, changed: () => [...counts.values()].reduce((sum, count) => sum + count, 0) };
}
