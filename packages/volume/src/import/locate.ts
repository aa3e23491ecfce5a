import { directorize } from "@x/paths";
import { NdError } from "ndvec";
import { checkLimit, remoteUrl, type Source } from "ndvec/io";
import { disk } from "#disk";
import { describe, listed } from "../image/faults.ts";
import { seriesAround } from "../series/find.ts";
import { splitPath } from "../series/name.ts";
import { checkNumbers } from "../series/order.ts";
import {
  checkOneFolder,
  type Grid,
  gridOf,
  inItsFolder,
  type Pattern,
  parsePattern,
  slicePattern,
} from "../series/pattern.ts";
import { chooseFiles } from "./choose.ts";
import { InputFile } from "./input-file.ts";
import { openFile } from "./open-file.ts";
import type { VolumeSource } from "./options.ts";
import { shownType } from "./view.ts";
import type { Settings, Volume } from "./volume.ts";

/**
 * An optimiser stores a slice with few grays in 1, 2 or 4 bits. Such a slice cannot stand for its series, so the others
 * are looked at until one has 8.
 */
async function widestSlice(opened: Volume, slices: InputFile[], settings: Settings): Promise<Volume> {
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

function alongDepth(members: InputFile[]): Grid<InputFile> {
  return { t: 1, z: members.length, c: 1, members };
}

/** A series, of which `opened` is one file. Files that are numbered by depth must be single slices. */
async function stack(opened: Volume, series: Grid<InputFile>, settings: Settings): Promise<Volume> {
  const { members } = series;
  const { depth, times, companions, furtherImages } = opened.image;
  checkLimit(settings.limits, "pages", members.length, opened.label);
  if (opened.header || companions?.length || furtherImages?.length || (series.z > 1 && depth * times > 1)) {
    const names = listed(members.map(({ name }) => name || "(bytes)"));
    throw new NdError("ambiguous", `${opened.label}: it is a volume itself, not a slice; choose one of ${names}`);
  }
  return { ...(settings.options.raw ? opened : await widestSlice(opened, members, settings)), series };
}

async function openAll(series: Grid<InputFile>, settings: Settings, given?: InputFile[]): Promise<Volume> {
  const first = await openFile(series.members[0], settings, given);
  return series.members.length > 1 ? stack(first, series, settings) : first;
}

function inFolder(folder: string, names: string[], { options }: Settings): InputFile[] {
  return names.map((name) => new InputFile(folder + name, options));
}

async function withSiblings(opened: Volume, path: string, settings: Settings): Promise<Volume> {
  const [folder, name] = splitPath(path);
  if (!/\d/.test(name)) return opened;
  const { series, other, leftOut } = seriesAround(name, disk.list(folder || "."));
  const { onWarning } = settings.options;
  if (!series) {
    if (leftOut.length > 0) onWarning?.(`${path}: it is read alone, since it forms no series with ${listed(leftOut)}`);
    return opened;
  }
  const where = folder + series.pattern;
  const rival = other ? `; ${other.pattern} is one too` : "";
  if (leftOut.length > 0) onWarning?.(`${where}: this series is read without ${listed(leftOut)}${rival}`);
  return stack(opened, alongDepth(inFolder(folder, checkNumbers(series, where, onWarning), settings)), settings);
}

function isList(source: VolumeSource): source is Exclude<VolumeSource, Source> {
  return Array.isArray(source) || (typeof FileList !== "undefined" && source instanceof FileList);
}

/** The pattern in a path with fields such as `{t}`, unless a file has that very name. */
function patternOf({ path }: InputFile): Pattern | undefined {
  return path?.includes("{") && !disk.exists(path) ? parsePattern(path) : undefined;
}

function openPattern(given: Pattern, settings: Settings): Promise<Volume> {
  checkOneFolder(given);
  const [folder, pattern] = inItsFolder(given);
  const grid = gridOf(disk.list(folder || "."), pattern, settings.options.onWarning);
  return openAll({ ...grid, members: inFolder(folder, grid.members, settings) }, settings);
}

/** Whether a source stands for several files: a list, a folder or a pattern. */
export function isSet(source: VolumeSource): boolean {
  if (isList(source)) return true;
  const file = new InputFile(source, {});
  return file.path !== undefined && (disk.isFolder(file.path) || patternOf(file) !== undefined);
}

/** Finds the files of the volume that a file, a folder, a pattern or a list stands for, and reads the header of one. */
export async function locate(source: VolumeSource, settings: Settings): Promise<Volume> {
  const { options } = settings;
  if (isList(source)) {
    const given = Array.from<Source>(source).map((item) => new InputFile(item, options));
    if (given.length === 0) throw new NdError("invalid-argument", "the list of files is empty");
    const isAsGiven = options.series === false || given.length === 1 || given.some((file) => !file.name);
    return openAll(alongDepth(isAsGiven ? given : await chooseFiles(given, undefined, settings)), settings, given);
  }
  const file = new InputFile(source, options);
  if (file.path !== undefined && disk.isFolder(file.path)) {
    const given = inFolder(directorize(file.path), disk.list(file.path).sort(), settings);
    return openAll(alongDepth(await chooseFiles(given, file.path, settings)), settings);
  }
  const pattern = patternOf(file);
  if (pattern) return openPattern(pattern, settings);
  const opened = await openFile(file, settings);
  const isSlice = !opened.header && opened.image.pages === 1 && options.series !== false;
  return isSlice && file.path !== undefined ? withSiblings(opened, file.path, settings) : opened;
}

/** The same for the files that are named `nameBase`, digits and `nameExt`. */
export async function locateSeries(nameBase: VolumeSource, nameExt: string, settings: Settings): Promise<Volume> {
  if (typeof nameBase !== "string")
    throw new NdError("invalid-argument", "the base of a series' names must be a string");
  if (remoteUrl(nameBase)) throw new NdError("unsupported", "a server's folder cannot be listed; give a list of URLs");
  return openPattern(slicePattern(disk.pathOf(nameBase) ?? nameBase, nameExt), settings);
}
