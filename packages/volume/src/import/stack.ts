// Makes one volume of the files of a series.
import { NdError, zeros } from "ndvec";
import { checkLimit } from "ndvec/io";
import { describe, listed } from "../image/faults.ts";
import { completeGridOf, type Grid } from "../series/pattern.ts";
import type { InputFile } from "./input-file.ts";
import { openFile } from "./open-file.ts";
import { readSlices } from "./read-slices.ts";
import { isScanType } from "./scan-files.ts";
import { joinedImage } from "./series-facts.ts";
import { extentsOf, shownType, type View } from "./view.ts";
import type { Settings, Volume } from "./volume.ts";

/**
 * An optimiser stores a slice with few grays in 1, 2 or 4 bits. Such a slice cannot stand for its series, so the others
 * are looked at until one has 8.
 */
async function sliceWithMostBits(opened: Volume, slices: InputFile[], settings: Settings): Promise<Volume> {
  const largest = ({ image: { range, palette } }: Volume): number =>
    range?.canWiden && !palette ? range.maxima[0] : 255;
  let widest = opened;
  for (const slice of slices) {
    if (![1, 3, 15].includes(largest(widest))) break;
    const other = await openFile(slice, settings).catch((error: unknown) => {
      // A damaged slice is reported when it is read.
      if (error instanceof NdError) return widest;
      throw error;
    });
    const isAlike = describe(shownType(other.image, "signed")) === describe(opened.image);
    if (isAlike && other.image.pages === 1 && largest(other) > largest(widest)) widest = other;
  }
  return widest;
}

/** Whether the last pixel of a file of a series can be read. */
async function isWhole(opened: Volume, member: InputFile, settings: Settings): Promise<boolean> {
  const image = { ...opened.image, affine: undefined };
  const volume = { ...opened, image, series: { t: 1, z: 1, c: 1, members: [member] } };
  const view: View = { volume, settings, values: "stored", time: undefined };
  const offset = extentsOf(view).map((extent) => extent - 1);
  const corner = zeros([1, 1, 1, 1, 1], opened.image.dtype);
  try {
    await readSlices(view, offset, corner, { signal: settings.options.signal, totalBytes: 0 });
    return true;
  } catch (error) {
    if (error instanceof NdError && ["truncated", "malformed"].includes(error.code)) return false;
    throw error;
  }
}

/** A series without the files at its end that a stopped recording left unfinished. */
async function salvageSeries(opened: Volume, series: Grid<InputFile>, settings: Settings): Promise<Grid<InputFile>> {
  const { members } = series;
  let count = members.length;
  while (count > 0 && !(await isWhole(opened, members[count - 1], settings))) count--;
  const whole = count < members.length && completeGridOf(series, count);
  if (!whole) return series;
  const read = `${whole.members.length} of its ${members.length} files are read`;
  settings.options.onWarning?.(`${members[count].name}: the series is cut short here; ${read}`);
  return whole;
}

/**
 * A series, of which `opened` is one file. Files that are numbered by depth must be single slices. They may have several
 * time points only if a name with fields says that they belong together, which `isNamed` tells.
 */
export async function stack(
  opened: Volume,
  series: Grid<InputFile>,
  settings: Settings,
  isNamed = false,
): Promise<Volume> {
  const { members } = series;
  const { depth, times, companions, furtherImages } = opened.image;
  checkLimit(settings.limits, "pages", members.length, opened.label);
  const isTooDeep = series.z > 1 && (depth > 1 || (times > 1 && !(isNamed && settings.forModel)));
  const hasOwnFiles = !isScanType(opened.fileType) && (opened.header || companions?.length);
  if (hasOwnFiles || furtherImages?.length || isTooDeep) {
    const names = listed(members.map(({ name }) => name || "(bytes)"));
    const advice = isTooDeep ? ", or join them in time with {t} in place of their number" : "";
    throw new NdError(
      "ambiguous",
      `${opened.label}: it is a volume itself, not a slice; choose one of ${names}${advice}`,
    );
  }
  const widest = settings.options.raw ? opened : await sliceWithMostBits(opened, members, settings);
  const whole = settings.options.salvage ? await salvageSeries(opened, series, settings) : series;
  return { ...widest, image: await joinedImage(widest, whole, settings), series: whole };
}
