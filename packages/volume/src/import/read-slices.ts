import { NdError, type NdVec, type ProgressOptions, zeros } from "ndvec";
import { type ByteSource, forEachParallel } from "ndvec/io";
import type { Coding, ImageFile, SliceRequest } from "../image/contract.ts";
import { describe, located, malformed } from "../image/faults.ts";
import { expandPalette } from "../image/palette.ts";
import { describeRange, fullRange, wideningFactor } from "../image/range.ts";
import { sliceAt, sliceBytes, sliceLanes, slicePlaces, splitBands } from "../image/samples.ts";
import type { Grid } from "../series/pattern.ts";
import type { InputFile } from "./input-file.ts";
import { calibrationOf, shownType, type View } from "./view.ts";
import { notAnImage, openImage } from "./volume.ts";

/** Puts a slice that has been read on the scale of its volume, or says why that cannot be done. */
function matchRange(source: ByteSource, { volume, settings, values }: View, coding: Coding, into: NdVec): void {
  const raw = values === "stored";
  const [own, wanted] = [coding, volume.image].map(
    ({ palette, range }) => (palette && !raw ? undefined : range) ?? fullRange(shownType(volume.image, values).dtype),
  );
  const { warn } = settings.context(source);
  if (raw && coding.palette?.data.join() !== volume.image.palette?.data.join()) {
    warn(`a slice has another palette than ${volume.label}, so equal indices can be unlike colours`);
  }
  if (describeRange(own) === describeRange(wanted)) return;
  const unlike = `${describeRange(own)}, and ${volume.label} has ${describeRange(wanted)}`;
  const factor = wideningFactor(own, wanted);
  if (raw) warn(`a slice has ${unlike}; both are given as stored`);
  else if (factor) {
    warn(`a slice has ${unlike}; it is scaled to match`);
    into.assign(into.astype("uint8").map((value) => value * factor));
  } else throw malformed(`it has ${unlike}; the raw option gives both as stored`);
}

async function readSlice(source: ByteSource, view: View, image: ImageFile, request: SliceRequest): Promise<void> {
  const { offset, into } = request;
  const calibration = calibrationOf(image, view.values);
  if (calibration) {
    const stored = zeros(into.shape, image.dtype);
    await image.read(source, { ...request, into: stored });
    into.assign(calibration.apply(stored));
    return;
  }
  if (view.values === "stored" || !image.palette) {
    return matchRange(source, view, await image.read(source, request), into);
  }
  const indices = zeros([into.shape[0], into.shape[1], 1], image.dtype);
  const { palette } = await image.read(source, { ...request, offset: [offset[0], offset[1], 0], into: indices });
  if (palette?.dtype !== image.palette.dtype || palette.shape[1] !== image.palette.shape[1]) {
    throw new NdError(
      "ambiguous",
      `slice ${request.z} has another kind of palette than the first; raw gives the indices`,
    );
  }
  into.assign(expandPalette(indices, palette.slice(null, [offset[2], offset[2] + into.shape[2]])));
  matchRange(source, view, { palette }, into);
}

/** Opens a file of a series, and compares it with the one that stands for them all. */
async function openMember(source: ByteSource, view: View, signal?: AbortSignal): Promise<ImageFile> {
  const { volume, settings, values } = view;
  const context = { ...settings.context(source, signal), allImages: false, salvage: false };
  const { image } = (await openImage(source, context)) ?? {};
  if (!image) throw source.size === 0 ? notAnImage(source) : malformed("it is not an image");
  const { depth, times, pages } = volume.image;
  if (image.depth !== depth || image.times !== times) {
    throw malformed(
      `it has ${image.pages} pages, and ${volume.label} ${depth * times > 1 ? `has ${pages}` : "is one slice"}`,
    );
  }
  const [own, wanted] = [image, volume.image].map((file) => describe(shownType(file, values)));
  if (own !== wanted) {
    const depths = sliceBytes({ ...volume.image, dtype: image.dtype }) !== sliceBytes(volume.image);
    throw malformed(`it has ${own}, and ${volume.label} has ${wanted}${depths ? ", of another bit depth" : ""}`);
  }
  return image;
}

/** Gives a function that reads a slice from the files of a series that hold it. */
function seriesReader(view: View, series: Grid<InputFile>): (request: SliceRequest) => Promise<void> {
  const { depth, times } = view.volume.image;
  const { bands } = shownType(view.volume.image, view.values);
  // The directories of a file with many slices are read once for a block, and not for each slice.
  const opened = new Map<number, Promise<ImageFile>>();
  return async (request) => {
    const { signal } = request;
    for (const [c, part] of splitBands(request, bands)) {
      const index = (Math.floor(request.time / times) * series.z + Math.floor(request.z / depth)) * series.c + c;
      const member = series.members[index];
      const read = async (source: ByteSource): Promise<void> => {
        const image = opened.get(index) ?? openMember(source, view, signal);
        if (depth * times > 1) opened.set(index, image);
        await readSlice(source, view, await image, { ...part, z: request.z % depth, time: request.time % times });
      };
      await member.use(read, { signal }).catch((error: unknown) => {
        const place = series.z > 1 ? `slice ${request.z}` : undefined;
        throw error === signal?.reason ? error : located(error, member.name || "(bytes)", place);
      });
    }
  };
}

/** Fills `result` with the block of five axes at `offset`, several slices at a time. */
export async function readSlices(
  view: View,
  offset: number[],
  result: NdVec,
  { onProgress, signal, totalBytes }: ProgressOptions & { totalBytes: number },
): Promise<void> {
  const { file, image, series, size } = view.volume;
  const places = result.size === 0 ? [] : slicePlaces(result.shape);
  let done = 0;
  const forEachSlice = (read: (request: SliceRequest) => Promise<void>): Promise<void> => {
    const visit = async ([t, z]: number[]): Promise<void> => {
      const into = sliceAt(result, t, z);
      await read({ time: offset[0] + t, z: offset[1] + z, offset: offset.slice(2), into, totalBytes, signal });
      done++;
      onProgress?.({ done, total: places.length });
    };
    return forEachParallel(places, visit, { lanes: sliceLanes(sliceBytes(image)), signal });
  };
  if (series) await forEachSlice(seriesReader(view, series));
  else {
    const readAll = async (source: ByteSource): Promise<void> => {
      if (source.size !== size) throw new NdError("io", "the file has changed since it was opened");
      const isAsStored = view.values === "stored" || !(image.palette || calibrationOf(image, view.values));
      const canBeOneRead = isAsStored && !onProgress && result.size > 0;
      if (canBeOneRead && (await image.readBlock?.(source, { offset, into: result, signal }))) return;
      await forEachSlice((request) => readSlice(source, view, image, request));
    };
    await file.use(readAll, { signal, keep: true });
  }
  signal?.throwIfAborted();
}
