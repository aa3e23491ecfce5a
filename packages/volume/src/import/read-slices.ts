import { NdError, type NdVec, type ProgressOptions, zeros } from "ndvec";
import { type ByteSource, forEachParallel } from "ndvec/io";
import { describeRange, expandPalette, fullRange, wideningFactor } from "../image/coding.ts";
import type { Coding, ImageFile, SliceRequest } from "../image/contract.ts";
import { describe, located, malformed } from "../image/faults.ts";
import { sliceAt, sliceBytes, sliceLanes, slicePlaces, splitBands } from "../image/samples.ts";
import { groupBy } from "../series/name.ts";
import type { Grid } from "../series/pattern.ts";
import type { InputFile } from "./input-file.ts";
import { openFile } from "./open-file.ts";
import { isScanType } from "./scan-files.ts";
import { describeMismatch } from "./series-facts.ts";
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

/** Throws unless a file of a series has the extents and the type of the one that stands for them all. */
function checkMember(image: ImageFile, { volume, values }: View): void {
  const { depth, times, pages } = volume.image;
  if (image.depth !== depth || image.times !== times) {
    const [own, wanted] =
      image.pages === pages ? [`${image.depth * image.times} slices`, depth * times] : [`${image.pages} pages`, pages];
    throw malformed(`it has ${own}, and ${volume.label} ${depth * times > 1 ? `has ${wanted}` : "is one slice"}`);
  }
  const [own, wanted] = [image, volume.image].map((file) => describe(shownType(file, values)));
  if (own !== wanted) {
    const depths = sliceBytes({ ...volume.image, dtype: image.dtype }) !== sliceBytes(volume.image);
    throw malformed(`it has ${own}, and ${volume.label} has ${wanted}${depths ? ", of another bit depth" : ""}`);
  }
}

/** Runs work on a file of a series, with the source of its pixels. */
async function withMember(
  member: InputFile,
  { volume, settings }: View,
  work: (source: ByteSource, image: ImageFile) => Promise<void>,
  signal?: AbortSignal,
): Promise<void> {
  if (isScanType(volume.fileType)) {
    const { file, image } = await openFile(member, settings.forMember(signal), volume.given);
    return file.use((source) => work(source, image), { signal });
  }
  const open = async (source: ByteSource): Promise<void> => {
    const context = { ...settings.context(source, signal), allImages: false, salvage: false };
    const { image } = (await openImage(source, context)) ?? {};
    if (!image) throw source.size === 0 ? notAnImage(source) : malformed("it is not an image");
    await work(source, image);
  };
  return member.use(open, { signal });
}

/** Reads slices that lie in one file of a series, or in one for each channel. Each file is opened once for them all. */
async function readFromMembers(view: View, series: Grid<InputFile>, requests: SliceRequest[]): Promise<void> {
  const { volume, settings, values } = view;
  const { depth, times } = volume.image;
  const { bands } = shownType(volume.image, values);
  const [{ time, z, signal }] = requests;
  const first = (Math.floor(time / times) * series.z + Math.floor(z / depth)) * series.c;
  const slice = series.z > 1 ? z : undefined;
  const parts = requests.flatMap((request) => [...splitBands(request, bands)]);
  for (const ofFile of groupBy(parts, ([c]) => c)) {
    const member = series.members[first + ofFile[0][0]];
    const read = async (source: ByteSource, image: ImageFile): Promise<void> => {
      checkMember(image, view);
      const unlike = describeMismatch(image, volume, slice);
      if (unlike) settings.context(source).warn(unlike);
      await forEachParallel(
        ofFile,
        ([, part]) => readSlice(source, view, image, { ...part, z: part.z % depth, time: part.time % times }),
        { lanes: sliceLanes(sliceBytes(image)), signal },
      );
    };
    await withMember(member, view, read, signal).catch((error: unknown) => {
      const place = slice === undefined ? undefined : `slice ${slice}`;
      throw error === signal?.reason ? error : located(error, member.name || "(bytes)", place);
    });
  }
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
  const lanes = sliceLanes(sliceBytes(image));
  const requestAt = ([t, z]: number[]): SliceRequest => {
    const into = sliceAt(result, t, z);
    return { time: offset[0] + t, z: offset[1] + z, offset: offset.slice(2), into, totalBytes, signal };
  };
  let done = 0;
  const count = (): void => {
    done++;
    onProgress?.({ done, total: places.length });
  };
  if (series) {
    const fileOf = ([t, z]: number[]): number =>
      Math.floor((offset[0] + t) / image.times) * series.z + Math.floor((offset[1] + z) / image.depth);
    const groups = groupBy(places, fileOf);
    const readGroup = async (group: number[][]): Promise<void> => {
      await readFromMembers(view, series, group.map(requestAt));
      group.forEach(count);
    };
    await forEachParallel(groups, readGroup, {
      lanes: Math.ceil((lanes * groups.length) / places.length) || 1,
      signal,
    });
  } else {
    const readAll = async (source: ByteSource): Promise<void> => {
      if (source.size !== size) throw new NdError("io", "the file has changed since it was opened");
      const isAsStored = view.values === "stored" || !(image.palette || calibrationOf(image, view.values));
      const canBeOneRead = isAsStored && !onProgress && result.size > 0;
      if (canBeOneRead && (await image.readBlock?.(source, { offset, into: result, signal }))) return;
      await forEachParallel(places, (place) => readSlice(source, view, image, requestAt(place)).then(count), {
        lanes,
        signal,
      });
    };
    await file.use(readAll, { signal, keep: true });
  }
  signal?.throwIfAborted();
}
