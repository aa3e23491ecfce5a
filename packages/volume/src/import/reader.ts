import {
  type ArrayReader,
  dtypeInfo,
  NdError,
  type NdVec,
  type NumericDType,
  type ProgressOptions,
  type ReadOptions,
  resolveRegion,
  type Shape,
  shapeSize,
} from "ndvec";
import { checkLimit, readTarget } from "ndvec/io";
import { sliceBytes } from "../image/samples.ts";
import { readSlices } from "./read-slices.ts";
import { extentsOf, shownType, type View } from "./view.ts";

const RATIO_CHECKED_PAST = 2 ** 27;
/** A binary mask compresses far better than `limits.inflateRatio` allows, so that limit is multiplied by this. */
const RATIO_ALLOWANCE = 64;

/** Reads blocks of a volume. It holds a descriptor only during a read, or, for a gzipped file, until it is closed. */
export interface VolumeReader extends ArrayReader, AsyncDisposable {
  readonly dtype: NumericDType;
  /** One slice. */
  readonly chunkShape: Shape;
  /** Opens only the slices that the block needs. Progress counts them. */
  read(options?: ReadOptions & ProgressOptions): Promise<NdVec>;
  close(): Promise<void>;
}

/** Which of the five axes `importVolume` gives. Unless a time point is chosen, time without depth stands for depth. */
function volumeAxes(view: View): number[] {
  const [times, depth, , , bands] = extentsOf(view);
  return [view.time === undefined && depth === 1 && times > 1 ? 0 : 1, 2, 3, ...(bands > 1 ? [4] : [])];
}

export function shapeOf(view: View): number[] {
  const extents = extentsOf(view);
  return volumeAxes(view).map((axis) => extents[axis]);
}

/** Pages that share their data, tiles that are left out and tiny frames let a small file stand for any size. */
function checkExpansion({ volume, settings }: View, bytes: number): void {
  if (volume.series || bytes <= RATIO_CHECKED_PAST) return;
  const size = volume.size * (1 + (volume.image.companions?.length ?? 0));
  const where = `${volume.label}: ${bytes} bytes of pixels from a file of ${size}, ÷ ${RATIO_ALLOWANCE}`;
  checkLimit(settings.limits, "inflateRatio", Math.floor(bytes / size / RATIO_ALLOWANCE), where);
}

/** A reader of `[depth, height, width]` or `[depth, height, width, bands]`. */
export function createReader(view: View): VolumeReader {
  const [times, depth] = extentsOf(view);
  if (view.time === undefined && depth > 1 && times > 1) {
    const axes = `${depth} slices at each of ${times} time points`;
    throw new NdError("ambiguous", `${view.volume.label}: it has ${axes}; the time option chooses one, from 0`);
  }
  return readerOfAxes(view, volumeAxes(view));
}

/** A reader with these of the axes `[t, z, y, x, c]`. Each of the others has extent 1, or is the view's time point. */
export function readerOfAxes(view: View, axes: readonly number[]): VolumeReader {
  const { volume, settings } = view;
  const { image, label, file } = volume;
  const extents = extentsOf(view);
  const shape = axes.map((axis) => extents[axis]);
  const inFiveAxes = (list: Shape, others: Shape): number[] =>
    others.map((other, axis) => list[axes.indexOf(axis)] ?? other);
  const { dtype } = shownType(image, view.values);
  let isOpen = true;
  let slicesRead = 0;
  let release = (): void => {};
  let keptOpen: Promise<void> | undefined;
  const closed = new Promise<void>((resolve) => {
    release = resolve;
  });
  const close = async (): Promise<void> => {
    isOpen = false;
    release();
    await keptOpen;
  };
  return {
    shape,
    dtype,
    chunkShape: axes.map((axis) => (axis < 2 ? 1 : extents[axis])),
    async read(options = {}) {
      const { into, signal, onProgress } = options;
      if (!isOpen) throw new NdError("closed", `${label}: the reader is closed`);
      signal?.throwIfAborted();
      const region = resolveRegion(shape, options, label);
      checkExpansion(view, shapeSize(region.shape) * dtypeInfo(dtype).bytes);
      const result = readTarget(region.shape, dtype, { into, limits: settings.limits, where: label });
      // A file that had to be inflated or downloaded is kept, so that it is not for each block. The read reports a failure.
      if (!volume.series)
        keptOpen ??= file.use(async ({ path }) => (path ? undefined : closed), { signal, keep: true }).catch(() => {});
      // Counting earlier reads lets a stream of small blocks start the workers too.
      const block = result.reshape(inFiveAxes(region.shape, [1, 1, 1, 1, 1]));
      slicesRead += block.shape[0] * block.shape[1];
      const offset = inFiveAxes(region.offset, [view.time ?? 0, 0, 0, 0, 0]);
      await readSlices(view, offset, block, { signal, onProgress, totalBytes: slicesRead * sliceBytes(image) });
      return result;
    },
    close,
    [Symbol.asyncDispose]: close,
  };
}
