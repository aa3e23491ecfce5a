// Whether values stay what they are in the type that a file stores them in.
import { type ArrayReader, type NdVec, type NumericDType, readSlabs, type TypedArray, zeros } from "ndvec";
import type { Packing } from "./contract.ts";

function countDifferences(a: NdVec, b: NdVec): number {
  const first = a.elements();
  const second = b.elements();
  const parts = first.length / a.size;
  const differs = (at: number): boolean => first[at] !== second[at] && !Object.is(first[at], second[at]);
  let count = 0;
  for (let at = 0; at < first.length; at += parts) if (differs(at) || (parts > 1 && differs(at + 1))) count++;
  return count;
}

/** Whether every value comes back from a packing. */
export async function survivesPacking(reader: ArrayReader, packing: Packing, signal: AbortSignal): Promise<boolean> {
  for await (const { block } of readSlabs(reader, { signal })) {
    const stored = zeros(block.shape, packing.dtype);
    const back = zeros(block.shape, block.dtype);
    packing.encode(block.elements() as TypedArray, stored.data as TypedArray);
    packing.decode(stored.data as TypedArray, back.data as TypedArray);
    if (countDifferences(block, back) > 0) return false;
  }
  return true;
}

/** A reader that tells `onRounded` how many values of each block a narrower dtype changes. */
export function countingRounded(
  reader: ArrayReader,
  dtype: NumericDType,
  onRounded: (count: number) => void,
): ArrayReader {
  const read: ArrayReader["read"] = async (options) => {
    const block = await reader.read(options);
    onRounded(countDifferences(block, block.astype(dtype).astype(block.dtype)));
    return block;
  };
  return { ...reader, read };
}
