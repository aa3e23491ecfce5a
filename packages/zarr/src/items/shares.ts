// Which of the tasks that write a store in shares have finished. Each leaves a mark once its chunks are on the disk.
import { forEachParallel } from "ndvec/io";
import { numberOf, objectOf, textOf } from "../json.ts";
import type { ZarrNode } from "../metadata/hierarchy.ts";
import { SHARE_MARKS, SHARES } from "../metadata/layout.ts";
import { hasKey, joinKey, keyOf, type Store } from "../stores/store.ts";

export const MOST_SHARES = 100_000;
/** The mark of a task that has found all the others, which spares a reader the search. */
export const ALL_SHARES = "all";

export function markKey(array: string, share: number | string): string {
  return joinKey(array, SHARE_MARKS, String(share));
}

/** The shares of an array that have left no mark, counted from 1. */
export async function missingShares(store: Store, array: string, count: number): Promise<number[]> {
  if (await hasKey(store, markKey(array, ALL_SHARES))) return [];
  const missing = new Set(Array.from({ length: count }, (_, i) => i + 1));
  const look = async (share: number): Promise<void> => {
    if (await hasKey(store, markKey(array, share))) missing.delete(share);
  };
  await forEachParallel([...missing], look, { lanes: 16 });
  return [...missing];
}

/** As Slurm's `--array` takes them: `1-3,7`. */
function asRanges(numbers: readonly number[]): string {
  const ends = numbers.filter((n, i) => numbers[i + 1] !== n + 1);
  const starts = numbers.filter((n, i) => numbers[i - 1] !== n - 1);
  return starts.map((start, i) => (start === ends[i] ? start : `${start}-${ends[i]}`)).join(",");
}

/** A sentence that names the missing shares of an array, or of the store whose root this is, if there are any. */
export async function unfinishedShares(store: Store, { key, attributes }: ZarrNode): Promise<string | undefined> {
  if (attributes[SHARES] === undefined) return undefined;
  const { count: given, marks } = objectOf(attributes[SHARES]);
  const count = numberOf(given) ?? 0;
  if (!Number.isInteger(count) || count < 1 || count > MOST_SHARES) return `its attribute ${SHARES} is damaged`;
  const missing = await missingShares(store, joinKey(key, keyOf(textOf(marks) ?? "", store.name)), count);
  if (missing.length === 0) return undefined;
  const which =
    missing.length === 1 ? `share ${missing[0]} of ${count} is` : `shares ${asRanges(missing)} of ${count} are`;
  return `${which} missing, and chunks that are not written read as the fill value`;
}
