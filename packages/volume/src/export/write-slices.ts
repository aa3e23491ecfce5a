import {
  type ArrayReader,
  isVec,
  mergeStats,
  type NdVec,
  type ProgressOptions,
  readSlabs,
  type Stats,
  vecReader,
} from "ndvec";
import { mappingOnto } from "./mapping.ts";
import type { RangeMapping, ValueRange } from "./options.ts";
import type { Job } from "./plan.ts";
import type { SliceWriter } from "./slice-writer.ts";

/** The least and the greatest finite value, or zeros if there is none. */
async function finiteRange(reader: ArrayReader, options: ProgressOptions): Promise<ValueRange> {
  let total: Stats | undefined;
  for await (const { block } of readSlabs(reader, options)) {
    const part = block.stats({ finite: true });
    total = total ? mergeStats(total, part) : part;
  }
  return [total?.min ?? 0, total?.max ?? 0];
}

/**
 * Gives a writer all slices. Progress counts them, twice over if the range of the values has to be found first.
 * `onMapping` is called before the first slice is written.
 */
export async function writeSlices(
  volume: NdVec | ArrayReader,
  writer: SliceWriter,
  { plan, options }: Job,
  { onProgress, signal }: ProgressOptions,
  onMapping?: (mapping: RangeMapping | undefined) => void,
): Promise<void> {
  const { from, to } = options.mapping || {};
  const { sliceCount } = writer;
  const total = plan.mapped && !from ? 2 * sliceCount : sliceCount;
  let done = 0;
  const reach = (count: number): void => {
    if (count > done) onProgress?.({ done: count, total });
    done = count;
  };
  if (plan.mapped) {
    const scan: ProgressOptions = {
      signal,
      onProgress: (part) => reach(Math.floor((sliceCount * part.done) / part.total)),
    };
    const range = from ?? (await finiteRange(isVec(volume) ? vecReader(volume) : volume, scan));
    writer.mapping = mappingOnto(plan.dtype, range, to);
  }
  onMapping?.(writer.mapping);
  const slabs = isVec(volume)
    ? [{ offset: volume.shape.map(() => 0), block: volume }]
    : readSlabs(volume, { multipleOf: writer.chunkShape, signal });
  for await (const { offset, block } of slabs)
    await writer.write(offset, block, { signal, onSlice: () => reach(done + 1) });
}
