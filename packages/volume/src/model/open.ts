// A volume as a file of the model.
import { vec } from "ndvec";
import {
  type ArrayItem,
  type Attributes,
  arrayItem,
  type DataFile,
  type DataFileOptions,
  type FileSource,
  flatFile,
  type Item,
} from "ndvec/format";
import type { Source } from "ndvec/io";
import { FILE_TYPES } from "../file-types/table.ts";
import { AXIS_NAMES, defined } from "../image/axes.ts";
import type { FileType, ImageFile } from "../image/contract.ts";
import { listed } from "../image/faults.ts";
import { InputFile, releaseStreams } from "../import/input-file.ts";
import { isSet, locate } from "../import/locate.ts";
import { isReadable } from "../import/open-file.ts";
import { readerOfAxes, type VolumeReader } from "../import/reader.ts";
import { isScanType } from "../import/scan-files.ts";
import { extentsOf, type View, viewOf } from "../import/view.ts";
import { namesOf, Settings, type Volume } from "../import/volume.ts";
import { loneAttributes } from "./stack-axes.ts";

/** The items that are all of one file, read without any option that changes them. */
const wholeFiles = new WeakMap<Item, Volume>();

const filesWithAlpha = new WeakSet<DataFile>();

/** Whether the last band of a file's picture is opacity. The model has no word for that. */
export function hasAlpha(file: DataFile | undefined): boolean {
  return file !== undefined && filesWithAlpha.has(file);
}

/** The file whose bytes are a copy of an item, if there is one. */
export function wholeFileOf(item: Item): Volume | undefined {
  return wholeFiles.get(item);
}

export async function detectSet(type: FileType, source: FileSource, options: DataFileOptions): Promise<boolean> {
  if (isSet(source)) return true;
  return !FILE_TYPES[type].starts && isReadable(new InputFile(source as Source, options), options.signal);
}

function attributesOf({ name, description, attributes }: ImageFile): Attributes {
  const texts = Object.entries({ name, description }).flatMap(([key, text]) =>
    text ? [[key, vec(text)] as const] : [],
  );
  return new Map([...texts, ...(attributes ?? [])]);
}

function detailsOf({ volume: { image, series } }: View): Record<string, string> {
  const files = series?.members.map(({ name }) => name) ?? [];
  return defined({
    files: files.length > 2 ? `${files[0]} … ${files.at(-1)}` : files.join(", ") || undefined,
    pages: image.pages > 1 ? String(image.pages) : undefined,
  }) as Record<string, string>;
}

/** One file of a series has only its own labels, and an OME channel of several samples has one name for them all. */
function labelsLeftOut({ axes }: ImageFile, extents: number[]): string[] {
  const names = AXIS_NAMES.filter((name, axis) => (axes?.[name]?.labels?.length ?? Infinity) < extents[axis]);
  return names.map(
    (name) => `its labels do not cover axis ${name}, and are left out: ${listed(axes?.[name]?.labels ?? [])}`,
  );
}

/** What the stored samples of an image stand for, and do not show by themselves. */
function codingLeftOut({ calibration, palette }: ImageFile): string[] {
  const parts = [...(calibration ? ["calibration"] : []), ...(palette ? ["palette"] : [])];
  return parts.map((part) => `its values are the stored ones, and its ${part} is left out`);
}

function itemOf(view: View, place: Pick<Item, "path" | "label">): { item: ArrayItem; reader: VolumeReader } {
  const { image, series, file } = view.volume;
  const { findCaveats } = image;
  const extents = extentsOf(view).map((extent, axis) => (axis === 0 && view.time !== undefined ? 1 : extent));
  const shown = AXIS_NAMES.flatMap((name, axis) => (extents[axis] > 1 || name === "y" || name === "x" ? [axis] : []));
  const axes = shown.map((axis) => {
    const name = AXIS_NAMES[axis];
    const { labels, ...facts } = image.axes?.[name] ?? {};
    // One file of a series has only its own part of the labels, and the origin of that part.
    const isPart = name !== "y" && name !== "x" && (series?.[name] ?? 1) > 1;
    const origin = isPart ? undefined : facts.origin;
    return defined({ name, ...facts, origin, labels: labels?.length === extents[axis] ? [...labels] : undefined });
  });
  const reader = readerOfAxes(view, shown);
  const isRaw = view.values === "stored";
  const caveats = [...(image.caveats ?? []), ...labelsLeftOut(image, extents), ...(isRaw ? codingLeftOut(image) : [])];
  const attributes = new Map([...attributesOf(image), ...loneAttributes(image.axes, extents)]);
  const isDescriptionApplied = image.isDescriptionApplied && !(isRaw && image.calibration);
  const item = arrayItem(reader, {
    ...place,
    name: image.name ?? "",
    axes,
    unit: isRaw && image.calibration ? undefined : image.unit,
    affine: image.affine,
    isBottomUp: image.isBottomUp,
    compression: image.compression === "none" ? undefined : image.compression,
    details: detailsOf(view),
    caveats: caveats.length > 0 ? caveats : undefined,
    findCaveats: findCaveats && ((options) => file.use((source) => findCaveats(source, options?.signal), options)),
    appliedAttributes: isDescriptionApplied ? ["description"] : undefined,
    attributes: async () => new Map(attributes),
  });
  return { item, reader };
}

function titleOf({ fileType, series }: Volume): string {
  const { label } = FILE_TYPES[fileType];
  return series ? `a series of ${series.members.length} ${label} ${series.z > 1 ? "slices" : "files"}` : label;
}

/** Opens a volume as `/data`. The unlike images of one TIFF are `/0`, `/1` and so on. */
export async function open(source: FileSource, options: DataFileOptions): Promise<DataFile> {
  const settings = new Settings(options, true);
  const { raw, time, image, flat, salvage, signal } = options;
  signal?.throwIfAborted();
  const first = await locate(source, settings);
  const isList = Array.isArray(source);
  const release = async (): Promise<void> => {
    // A caller's own source was borrowed for each read, and closes with the file.
    if (!isList && typeof source === "object" && "readInto" in source) await source.close();
    await releaseStreams(source);
  };
  if (isScanType(first.fileType) && !first.series) {
    const given = isList ? source.map((each) => new InputFile(each, settings.options)) : [];
    const files = { file: first.header ?? (first.file as InputFile), given, release };
    return (await import("./scan-file.ts")).openScan(first.fileType, files, options, settings);
  }
  const volumes = [first, ...(first.image.furtherImages ?? []).map((other) => ({ ...first, image: other }))];
  const opened = volumes.map((volume, i) =>
    itemOf(
      viewOf(volume, settings, {}, "physical"),
      volumes.length > 1 ? { path: `/${i}`, label: `image ${i}` } : { path: "/data", label: "the volume" },
    ),
  );
  const files = [...new Set(volumes.flatMap(namesOf))];
  const isChanged = raw || flat || salvage || time !== undefined || image !== undefined;
  if (files.length === 1 && volumes.length === 1 && !first.series && !isChanged) wholeFiles.set(opened[0].item, first);
  const file = flatFile({
    format: first.fileType,
    title: titleOf(first),
    name: (!isList && new InputFile(source as Source, options).name) || files[0],
    files,
    items: () => opened.map(({ item }) => item),
    async close() {
      await Promise.all(opened.map(({ reader }) => reader.close()));
      await release();
    },
  });
  if (volumes.every(({ image }) => image.hasAlpha)) filesWithAlpha.add(file);
  return file;
}
