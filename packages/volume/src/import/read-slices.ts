import { NdError, type NdVec, type ProgressOptions, zeros } from "ndvec";
import { type ByteSource, forEachParallel } from "ndvec/io";
import type { Coding, ImageFile, SliceRequest, SliceType } from "../image/contract.ts";
import { describe, located, malformed } from "../image/faults.ts";
import { expandPalette } from "../image/palette.ts";
import { describeRange, fullRange, wideningFactor } from "../image/range.ts";
import { sliceAt, sliceBytes, sliceLanes } from "../image/samples.ts";
import { foreign, openImage, type Settings, type Volume } from "./volume.ts";

/** A volume with its options applied. Without a `time`, the time points of a file with no depth are its slices. */
export interface View {
  volume: Volume;
  settings: Settings;
  raw: boolean;
  time: number | undefined;
}

/** The type of an image's slices as they are given out. */
export function shownType({ width, height, bands, dtype, palette }: ImageFile, raw: boolean): SliceType {
  return palette && !raw
    ? { width, height, bands: palette.shape[1], dtype: palette.dtype }
    : { width, height, bands, dtype };
}

/** Puts a slice that has been read on the scale of its volume, or says why that cannot be done. */
function matchRange(source: ByteSource, { volume, settings, raw }: View, coding: Coding, into: NdVec): void {
  const [own, wanted] = [coding, volume.image].map(
    ({ palette, range }) => (palette && !raw ? undefined : range) ?? fullRange(shownType(volume.image, raw).dtype),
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
  if (view.raw || !image.palette) return matchRange(source, view, await image.read(source, request), request.into);
  const { offset, into } = request;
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

async function readMember(source: ByteSource, view: View, request: SliceRequest): Promise<void> {
  const { volume, settings, raw } = view;
  const { image } = (await openImage(source, settings.context(source, request.signal))) ?? {};
  if (!image) throw source.size === 0 ? foreign(source) : malformed("it is not an image");
  const [own, wanted] = [image, volume.image].map((file) => describe(shownType(file, raw)));
  if (image.depth * image.times > 1) throw malformed(`it has ${image.pages} pages, and ${volume.label} is one slice`);
  if (own !== wanted) {
    const depths = sliceBytes({ ...volume.image, dtype: image.dtype }) !== sliceBytes(volume.image);
    throw malformed(`it has ${own}, and ${volume.label} has ${wanted}${depths ? ", of another bit depth" : ""}`);
  }
  await readSlice(source, view, image, { ...request, z: 0 });
}

/** Fills `result` with the block at `offset`, several slices at a time. */
export async function readSlices(
  view: View,
  offset: number[],
  result: NdVec,
  { onProgress, signal, totalBytes }: ProgressOptions & { totalBytes: number },
): Promise<void> {
  const { volume, time } = view;
  const { file, image, slices } = volume;
  const total = result.size === 0 ? 0 : result.shape[0];
  let done = 0;
  const forEachSlice = (read: (request: SliceRequest) => Promise<void>): Promise<void> => {
    const visit = async (index: number): Promise<void> => {
      const at = offset[0] + index;
      const place = time === undefined && image.times > 1 ? { z: 0, time: at } : { z: at, time: time ?? 0 };
      await read({
        ...place,
        offset: [offset[1], offset[2], offset[3] ?? 0],
        into: sliceAt(result, index),
        totalBytes,
        signal,
      });
      done++;
      onProgress?.({ done, total });
    };
    return forEachParallel(new Array(total).keys(), visit, { lanes: sliceLanes(sliceBytes(image)), signal });
  };
  if (slices) {
    await forEachSlice((request) =>
      slices[request.z]
        .use((source) => readMember(source, view, request), { signal })
        .catch((error: unknown) => {
          throw error === signal?.reason
            ? error
            : located(error, slices[request.z].name || "(bytes)", `slice ${request.z}`);
        }),
    );
  } else {
    const readAll = async (source: ByteSource): Promise<void> => {
      if (source.size !== volume.size) throw new NdError("io", "the file has changed since it was opened");
      await forEachSlice((request) => readSlice(source, view, image, request));
    };
    await file.use(readAll, { signal, keep: true });
  }
  signal?.throwIfAborted();
}
