import { magnitude } from "@x/preview";
import { type Column, fromData, mergeStats, type NdVec, type Progress, readSlabs, type Stats, zeros } from "ndvec";
import { type ArrayItem, asFloat64, type TableItem } from "ndvec/format";

const NOTHING: Stats = zeros([0]).stats();

export async function arrayStats(item: ArrayItem, onProgress: (progress: Progress) => void): Promise<Stats> {
  let total = NOTHING;
  for await (const { block } of readSlabs(item.nullValue === undefined ? item : asFloat64(item), { onProgress }))
    total = mergeStats(total, magnitude(block).stats());
  return total;
}

/** Null cells count as NaN does. */
function cellStats({ values, nulls }: Column): Stats {
  const flags = nulls?.elements();
  let seen = 0;
  const statsOf = (part: NdVec): Stats => {
    const real = magnitude(part);
    const kept = flags ? (real.elements() as Float64Array).filter(() => !flags[seen++]) : undefined;
    const stats = (kept ? fromData(kept, [kept.length]) : real).stats();
    return { ...stats, nanCount: stats.nanCount + part.size - (kept?.length ?? part.size) };
  };
  return [values].flat().map(statsOf).reduce(mergeStats, NOTHING);
}

/** The statistics of the columns with these indices. */
export async function columnStats(
  item: TableItem,
  columns: number[],
  onProgress: (progress: Progress) => void,
): Promise<Stats[]> {
  let totals = columns.map(() => NOTHING);
  let done = 0;
  for await (const batch of item.batches({ columns })) {
    totals = totals.map((total, i) => mergeStats(total, cellStats(batch.columns[i])));
    done += batch.rowCount;
    onProgress({ done, total: item.rowCount });
  }
  return totals;
}
