// Changes to the values of an array: another dtype, and a mark for missing values that is not in use.
import { canHold, castScalar, type DType, type NdVec, type ReadOptions, readSlabs, shapeSize } from "ndvec";
import { type ArrayItem, asFloat64, changedItem } from "ndvec/format";
import { findDifferences } from "../compare/differences.ts";

/** An array in another dtype. */
export interface Retyped {
  item: ArrayItem;
  /** Says how many of the values that have been read were changed, if any were. */
  loss(): string | undefined;
}

function countNaN(values: NdVec): number {
  let count = 0;
  if (values.dtype.startsWith("float")) for (const value of values.elements()) if (Number.isNaN(value)) count++;
  return count;
}

/** The values in the dtype from which the new ones are made, which must be no narrower than both. */
function widestValues(given: ArrayItem, dtype: DType): ArrayItem {
  const item = { ...given, ...given.exact, exact: undefined };
  if (item.nullValue !== undefined && /^(float|complex)/.test(dtype)) return asFloat64(item);
  return item.dtype === "float32" && dtype !== "float32" ? asFloat64(item) : item;
}

export function retype(given: ArrayItem, dtype: DType): Retyped {
  if (given.dtype === dtype && !given.exact) return { item: changedItem(given, {}), loss: () => undefined };
  const source = widestValues(given, dtype);
  // A writer may read a block twice.
  const counts = new Map<string, { changed: number; missing: number }>();
  const read = async ({ into, ...options }: ReadOptions = {}): Promise<NdVec> => {
    const values = await source.read(options);
    const converted = into?.dtype === dtype ? into.assign(values) : values.astype(dtype);
    const count = canHold(dtype, values.dtype) ? 0 : findDifferences(values, converted).count;
    const missing = count > 0 && !/^(float|complex)/.test(dtype) ? countNaN(values) : 0;
    if (count > 0) counts.set(String(options.offset), { changed: count, missing });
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
  const loss = (): string | undefined => {
    const total = (kind: "changed" | "missing"): number =>
      [...counts.values()].reduce((sum, count) => sum + count[kind], 0);
    if (total("changed") === 0) return undefined;
    const sentence = `${total("changed")} of ${shapeSize(item.shape)} values were rounded or clamped to fit ${dtype}`;
    if (total("missing") === 0) return sentence;
    return `${sentence}; ${total("missing")} of them were missing (NaN), and are now ${castScalar(NaN, dtype)}`;
  };
  return { item, loss };
}

async function hasNullValue(item: ArrayItem, signal?: AbortSignal): Promise<boolean> {
  for await (const { block } of readSlabs(item, { signal })) {
    if ((block.elements() as Int32Array).includes(item.nullValue as number)) return true;
  }
  return false;
}

/**
 * An array whose `nullValue` is gone if it is only a default that no value has. In the target such a mark would be a
 * loss that is none, or would make readers such as astropy turn the integers into floats.
 */
export async function dropUnusedNull(item: ArrayItem, signal?: AbortSignal): Promise<ArrayItem> {
  if (!item.isNullByDefault || (await hasNullValue(item, signal))) return item;
  return changedItem(item, { nullValue: undefined, isNullByDefault: false });
}
