import {
  type ArrayReader,
  isVec,
  mergeStats,
  type NdVec,
  type ProgressOptions,
  readSlabs,
  resolveRegion,
  type Shape,
  type Stats,
  vecReader,
  zeros,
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
 * Slabs of whole slices, each of whose bands is a plane in memory. From one file of planes to another, this saves
 * interleaving the bands and taking them apart again.
 */
async function* planarSlabs(
  reader: ArrayReader,
  slice: Shape,
  signal?: AbortSignal,
): AsyncGenerator<{ offset: Shape; block: NdVec }> {
  const toPlanes = (list: Shape): number[] => list.toSpliced(-3, 0, list[list.length - 1]).slice(0, -1);
  const toPixels = (list: Shape): number[] => [...list.toSpliced(-3, 1), list[list.length - 3]];
  const pixelOrder = toPixels([...reader.shape.keys()]);
  const planar: ArrayReader = {
    shape: toPlanes(reader.shape),
    dtype: reader.dtype,
    chunkShape: reader.chunkShape && toPlanes(reader.chunkShape),
    async read(options = {}) {
      const { offset, shape } = resolveRegion(planar.shape, options);
      const planes = options.into ?? zeros(shape, reader.dtype);
      const into = planes.transpose(pixelOrder);
      await reader.read({ offset: toPixels(offset), shape: into.shape, into, signal: options.signal });
      return planes;
    },
  };
  for await (const { offset, block } of readSlabs(planar, { multipleOf: toPlanes(slice), signal })) {
    yield { offset: toPixels(offset), block: block.transpose(pixelOrder) };
  }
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
    : writer.isPlanar && !plan.mapped
      ? planarSlabs(volume, writer.chunkShape, signal)
      : readSlabs(volume, { multipleOf: writer.chunkShape, signal });
  for await (const { offset, block } of slabs)
    await writer.write(offset, block, { signal, onSlice: () => reach(done + 1) });
}
