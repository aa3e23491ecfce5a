import { type ArrayReader, isVec, NdError, type NdVec, type ProgressOptions } from "ndvec";
import type { Target } from "ndvec/io";
import { VolumeExportInfo } from "./export-info.ts";
import type { ExportOptions, ExportResult } from "./options.ts";
import type { Job } from "./plan.ts";
import { SliceWriter } from "./slice-writer.ts";
import { writeSlices } from "./write-slices.ts";

/**
 * Writes `[depth, height, width]` or `[depth, height, width, bands]`; two axes are one slice. A reader is streamed. If
 * the call fails or is cancelled, the files are as they were. Progress counts slices, twice over if the range of the
 * values has to be found first.
 *
 * @example
 * ```ts
 * const { files, mapping } = await exportVolume(scan, new VolumeExportInfo("out/slice_", ".png"));
 * ```
 */
export async function exportVolume(
  volume: NdVec | ArrayReader,
  info: VolumeExportInfo,
  { onProgress, signal }: ProgressOptions = {},
): Promise<ExportResult> {
  if (!(info instanceof VolumeExportInfo) || !(isVec(volume) || typeof volume?.read === "function")) {
    throw new NdError("invalid-argument", "exportVolume takes a vec or an ArrayReader, and a VolumeExportInfo");
  }
  signal?.throwIfAborted();
  return runExport(volume, info.job(volume), { onProgress, signal });
}

async function runExport(
  volume: NdVec | ArrayReader,
  job: Job,
  { onProgress, signal }: ProgressOptions,
): Promise<ExportResult> {
  const writer = await SliceWriter.start(job, volume);
  try {
    await writeSlices(volume, writer, job, { onProgress, signal });
    signal?.throwIfAborted();
    await writer.close();
  } catch (error) {
    await writer.abort();
    throw error;
  }
  return { ...job.plan, mapping: writer.mapping };
}

/**
 * Writes `[height, width]` or `[height, width, bands]` as one image, by the rules of {@link exportVolume}.
 *
 * @example
 * ```ts
 * const file = new MemoryFile("preview.png");
 * await exportImage(rgb, file);
 * ```
 */
export async function exportImage(
  image: NdVec,
  target: Target,
  options: ExportOptions & { signal?: AbortSignal } = {},
): Promise<ExportResult> {
  if (!isVec(image) || image.ndim < 2 || image.ndim > 3) {
    throw new NdError("invalid-argument", "an image is a vec of [height, width] or [height, width, bands]");
  }
  const volume = image.reshape([1, ...image.shape]);
  const info = new VolumeExportInfo(target, options);
  options.signal?.throwIfAborted();
  const job = info.job(volume);
  // Two or four bytes a pixel are gray or colour with opacity, unless a pixel size shows that they are a measurement.
  job.spec.hasAlpha = job.spec.dtype === "uint8" && !options.resolution;
  return runExport(volume, job, options);
}
