// Whether a format's default mark for missing values means anything in an array.
import { readSlabs } from "ndvec";
import { type ArrayItem, changedItem } from "ndvec/format";

async function holdsNull(item: ArrayItem, signal?: AbortSignal): Promise<boolean> {
  for await (const { block } of readSlabs(item, { signal })) {
    if ((block.elements() as Int32Array).includes(item.nullValue as number)) return true;
  }
  return false;
}

/**
 * An array whose `nullValue` is gone if it is only a default that no value has. In the target such a mark would be a
 * loss that is none, or would make readers such as astropy turn the integers into floats.
 */
export async function settleNull(item: ArrayItem, signal?: AbortSignal): Promise<ArrayItem> {
  if (!item.isNullByDefault || (await holdsNull(item, signal))) return item;
  return changedItem(item, { nullValue: undefined, isNullByDefault: false });
}
