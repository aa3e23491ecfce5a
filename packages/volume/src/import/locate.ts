import { directorize, getBasename } from "@x/paths";
import { NdError } from "ndvec";
import { remoteUrl, type Source } from "ndvec/io";
import { disk } from "#disk";
import { codecOf } from "../file-types/find.ts";
import type { OpenContext } from "../image/contract.ts";
import { listed } from "../image/faults.ts";
import { seriesAround } from "../series/find.ts";
import { normalizedName, splitPath } from "../series/name.ts";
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
import { candidates, chooseFiles } from "./choose.ts";
import { InputFile } from "./input-file.ts";
import { openFile } from "./open-file.ts";
import type { VolumeSource } from "./options.ts";
import { isScanType } from "./scan-files.ts";
import { stack } from "./stack.ts";
import { Settings, type Volume } from "./volume.ts";

function alongDepth(members: InputFile[]): Grid<InputFile> {
  return { t: 1, z: members.length, c: 1, members };
}

/** The OME data set that the first file belongs to, if it has all of these files. With `exactly`, it has no others. */
async function dataSetOf(
  files: InputFile[],
  settings: Settings,
  given: InputFile[],
  exactly = false,
): Promise<Volume | undefined> {
  const nameOf = ({ name }: { name: string }): string => normalizedName(getBasename(name));
  if (files.length < 2 || settings.options.series === false || !/\.(tiff?|tf[28]|btf)$/i.test(files[0].name))
    return undefined;
  // This probe is silent: any warning or error is reported when the files are opened for reading.
  const quiet = new Settings({ ...settings.options, onWarning: undefined }, settings.forModel);
  const probe = await openFile(files[0], quiet, given, "nothing").catch((error: unknown) => {
    if (error instanceof NdError) return undefined;
    throw error;
  });
  if (!probe?.image.isPartOfSet) return undefined;
  const set = await openFile(files[0], settings, given, settings.forModel || probe.image.pages > 1 ? "all" : "planes");
  const names = new Set([files[0], ...(set.image.companions ?? [])].map(nameOf));
  const tiffCount = [...names].filter((name) => !name.endsWith(".ome")).length;
  return files.every((file) => names.has(nameOf(file))) && (!exactly || tiffCount === files.length) ? set : undefined;
}

/** How much of an OME data set one of its files opens. `importVolume` reads a part of several planes on its own. */
function joinsOf({ options, forModel }: Settings): OpenContext["joins"] {
  return options.series === false ? "nothing" : forModel ? "all" : "planes";
}

/** Without a list or a folder that was `given`, the files are those of a name with fields. */
async function openAll(series: Grid<InputFile>, settings: Settings, given?: InputFile[]): Promise<Volume> {
  const [first, ...others] = series.members;
  if (others.length === 0) return openFile(first, settings, given, joinsOf(settings));
  return stack({ ...(await openFile(first, settings, given)), given }, series, settings, given === undefined);
}

/** The one volume among the files of a folder, or of a list if there is no `folder`. */
async function openAmong(given: InputFile[], folder: string | undefined, settings: Settings): Promise<Volume> {
  const files = await candidates(given, settings);
  const set = await dataSetOf(files, settings, given);
  return set ?? openAll(alongDepth(chooseFiles(files, folder, settings)), settings, given);
}

function inFolder(folder: string, names: string[], { options }: Settings): InputFile[] {
  return names.map((name) => new InputFile(folder + name, options));
}

/** Whether an export wrote a file. Its slices can have a page for each channel, and still belong to a series. */
async function wasWrittenByUs({ file, fileType, image }: Volume): Promise<boolean> {
  const codec = await codecOf(fileType);
  return file.use(async (source) => (await codec.wasWrittenByUs?.(source, image)) ?? false);
}

async function withNumberedSiblings(opened: Volume, path: string, settings: Settings): Promise<Volume> {
  const [folder, name] = splitPath(path);
  if (!/\d/.test(name)) return opened;
  const { series, other, leftOut } = seriesAround(name, disk.list(folder || "."));
  const { onWarning } = settings.options;
  if (!series) {
    if (leftOut.length > 0 && opened.image.pages === 1)
      onWarning?.(`${path}: it is read alone, since it forms no series with ${listed(leftOut)}`);
    return opened;
  }
  const where = folder + series.pattern;
  if (opened.image.pages > 1 && !(await wasWrittenByUs(opened))) {
    onWarning?.(`${path}: it has several pages, and so is read alone; ${where} reads its series`);
    return opened;
  }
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

async function openPattern(given: Pattern, settings: Settings): Promise<Volume> {
  checkOneFolder(given);
  const [folder, pattern] = inItsFolder(given);
  const grid = gridOf(disk.list(folder || "."), pattern, settings.options.onWarning, settings.options.salvage);
  const members = inFolder(folder, grid.members, settings);
  // A bare `{}` says only that the files belong together, so their description can say how.
  const set =
    pattern.shown.includes("{}") && pattern.fields.length === 1 && (await dataSetOf(members, settings, [], true));
  return set || openAll({ ...grid, members }, settings);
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
    return isAsGiven ? openAll(alongDepth(given), settings, given) : openAmong(given, undefined, settings);
  }
  const file = new InputFile(source, options);
  if (file.path !== undefined && disk.isFolder(file.path)) {
    const given = inFolder(directorize(file.path), disk.list(file.path).sort(), settings);
    return openAmong(given, file.path, settings);
  }
  const pattern = patternOf(file);
  if (pattern) return openPattern(pattern, settings);
  const opened = await openFile(file, settings, [], joinsOf(settings));
  const { depth, times, companions = [], furtherImages = [] } = opened.image;
  const isSlice =
    !opened.header && depth * times === 1 && companions.length + furtherImages.length === 0 && options.series !== false;
  // The numbered images of an electron microscope are not the slices of one volume.
  return isSlice && file.path !== undefined && !isScanType(opened.fileType)
    ? withNumberedSiblings(opened, file.path, settings)
    : opened;
}

/** The same for the files that are named `nameBase`, digits and `nameExt`. */
export async function locateSeries(nameBase: VolumeSource, nameExt: string, settings: Settings): Promise<Volume> {
  if (typeof nameBase !== "string")
    throw new NdError("invalid-argument", "the base of a series' names must be a string");
  if (remoteUrl(nameBase)) throw new NdError("unsupported", "a server's folder cannot be listed; give a list of URLs");
  return openPattern(slicePattern(disk.pathOf(nameBase) ?? nameBase, nameExt), settings);
}
