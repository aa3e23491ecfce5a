// Two ways to read a box of one slice, for slices that are stored whole and for those that are not.
import { dtypeInfo, type NdVec } from "ndvec";
import type { ByteSource, Limits } from "ndvec/io";
import type { Scan } from "./contract.ts";
import type { Data } from "./data.ts";
import { readBlock, storedDType } from "./values.ts";

const GROUP_BYTES = 2 ** 26;

/** Fills `into`, which has the axes of the scan, with the stored values at `offset`. */
export type SliceReader = (
  data: Omit<Data, "close">,
  box: { offset: number[]; into: NdVec; limits: Readonly<Limits>; signal?: AbortSignal },
) => Promise<unknown>;

export function plainReader(scan: Scan): SliceReader {
  return (data, box) => readBlock(scan, data, { ...box, shape: box.into.shape });
}

/**
 * Where depth is the fastest axis, as in many CCP4 maps, each voxel of a slice would take a read of its own. So this
 * reads a group of slices at once, and keeps it for the next slice, no longer than the source lives.
 */
export function groupedReader(scan: Scan, depthAxis: number): SliceReader {
  const groups = new WeakMap<ByteSource, { key: string; values: Promise<NdVec> }>();
  return async (data, { offset, into, limits, signal }) => {
    const room = Math.min(GROUP_BYTES, limits.arrayBytes) / (into.size * dtypeInfo(storedDType(scan)).bytes);
    const count = Math.max(1, Math.floor(room));
    const first = offset[depthAxis] - (offset[depthAxis] % count);
    const region = {
      offset: offset.with(depthAxis, first),
      shape: into.shape.with(depthAxis, Math.min(count, scan.shape[depthAxis] - first)),
    };
    const key = `${region.offset} ${region.shape}`;
    let group = groups.get(data.source);
    if (group?.key !== key) {
      group = { key, values: readBlock(scan, data, { ...region, limits, signal }) };
      groups.set(data.source, group);
      // A read that was cancelled must not fail those after it.
      group.values.catch(() => groups.delete(data.source));
    }
    const within = offset.map((at, axis) => at - region.offset[axis]);
    into.assign((await group.values).block(within, into.shape));
  };
}
