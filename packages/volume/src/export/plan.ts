import { canHold, dtypeInfo, NdError, type NumericDType } from "ndvec";
import { FILE_TYPES } from "../file-types/table.ts";
import type { Resolution } from "../image/axes.ts";
import type { FileSpec, FileType, Meaning } from "../image/contract.ts";
import { sliceBytes } from "../image/samples.ts";
import { type Field, memberNames } from "../series/pattern.ts";
import type { Destination } from "./destination.ts";
import { checkMapping } from "./mapping.ts";
import type { ExportOptions, ExportPlan, VolumeType } from "./options.ts";

const DEFAULT_QUALITY = 90;

/** All that has been decided about an export. */
export interface Job {
  destination: Destination;
  options: ExportOptions;
  plan: ExportPlan;
  /** What each file holds. The names of the channels are those of all files. */
  spec: FileSpec;
  /** How many files lie side by side along each axis. */
  grid: Record<Field, number>;
}

function invalid(message: string): NdError {
  return new NdError("invalid-argument", message);
}

function checkResolution({ x, y, z = 1 }: Resolution, fileType: FileType): void {
  if (![x, y, z].every((value) => typeof value === "number" && value > 0 && value < Infinity)) {
    throw invalid("a resolution needs x, y and, if given, z above 0");
  }
  // TIFF stores a ratio of 32-bit integers.
  if (fileType === "tiff" && [x, y].some((value) => value < 2 ** -31 || value > 2 ** 31)) {
    throw invalid(`TIFF cannot hold a resolution of ${x} × ${y}; choose another unit`);
  }
}

/** Checks what does not depend on the volume. */
export function checkOptions(
  fileType: FileType,
  { dtype, compression, quality, resolution, mapping }: ExportOptions,
): void {
  const { label, dtypes, compressions } = FILE_TYPES[fileType];
  if (dtype !== undefined && dtypeInfo(dtype) && !dtypes.includes(dtype)) {
    throw new NdError("unsupported", `${label} cannot store ${dtype}, only ${dtypes.join(", ")}`);
  }
  if (compression !== undefined && !compressions.includes(compression)) {
    const choices = compressions.join(", ") || "its own";
    throw invalid(`${label} is not written with the compression ${compression}, only with ${choices}`);
  }
  if (quality !== undefined && !(Number.isInteger(quality) && quality >= 1 && quality <= 100)) {
    throw invalid(`the quality must be 1 to 100, not ${quality}`);
  }
  if (resolution) checkResolution(resolution, fileType);
  if (mapping) checkMapping(mapping);
}

function storedType(fileType: FileType, given: NumericDType, asked: NumericDType | undefined): NumericDType {
  const { dtypes } = FILE_TYPES[fileType];
  if (asked || dtypes.includes(given)) return asked ?? given;
  return dtypes.find((dtype) => dtype.startsWith("uint") && canHold(dtype, given)) ?? dtypes[dtypes.length - 1];
}

function isMapped(given: NumericDType, stored: NumericDType, { mapping }: ExportOptions): boolean {
  const from = dtypeInfo(given);
  const to = dtypeInfo(stored);
  if (from.kind === "complex" && (to.kind !== "complex" || mapping)) {
    throw new NdError("unsupported", `${given} can be neither mapped nor stored as real numbers; export a part of it`);
  }
  if (to.max !== Infinity) return mapping === undefined ? !canHold(stored, given) : mapping !== false;
  if (mapping && !mapping.to) throw invalid(`${stored} has no full range to map onto; give mapping.to`);
  return Boolean(mapping);
}

function lossesOf(
  fileType: FileType,
  given: NumericDType,
  stored: NumericDType,
  mapped: boolean,
  options: ExportOptions,
): string[] {
  const { label, holds, loadScan } = FILE_TYPES[fileType];
  const losses: string[] = [];
  if (mapped) losses.push(`${given} values are mapped onto a range of ${stored}`);
  else if (!canHold(stored, given)) losses.push(`${given} values are rounded to the nearest ${stored}`);
  if (fileType === "jpeg") losses.push("JPEG compression changes the values");
  if (options.resolution && !holds) losses.push(`the resolution is not stored in ${label}`);
  if (fileType === "mrc" && options.resolution && !options.resolution.unit)
    losses.push("a resolution without a unit is taken for ångströms");
  if (loadScan) {
    if (options.name && /nifti|mrc/.test(fileType)) losses.push(`a name is not stored in ${label}`);
  } else if ((options.name || options.description) && fileType !== "raw")
    losses.push(`a name or description is not stored in ${label}`);
  return losses;
}

function checkFits(fileType: FileType, { width, height, bands, depth, times }: FileSpec): void {
  const { label, extent, holds = [], bands: allowed } = FILE_TYPES[fileType];
  if (typeof allowed === "number" ? bands > allowed : !allowed.includes(bands)) {
    const counts = typeof allowed === "number" ? `up to ${allowed}` : allowed.join(" or ");
    throw new NdError("unsupported", `${label} is written with ${counts} bands, not ${bands}`);
  }
  if (Math.max(width, height) > extent) {
    throw new NdError("unsupported", `${label} cannot hold ${width} × ${height} pixels`);
  }
  if ((depth > 1 && !holds.includes("z")) || (times > 1 && !holds.includes("t"))) {
    throw invalid(`one ${label} file holds one slice, not ${depth * times}; write a numbered series, or a TIFF`);
  }
}

/** The meaning of one file of a series. Along t and z, labels and origins belong to the whole axis, so a file has none. */
function meaningOfMember(meaning: Meaning, grid: Job["grid"]): Meaning {
  const axes = { ...meaning.axes };
  for (const field of ["t", "z"] as const) {
    if (grid[field] > 1) axes[field] = { spacing: axes[field]?.spacing, unit: axes[field]?.unit };
  }
  return { ...meaning, axes };
}

/** Decides how a stack of `[t, z, y, x, c]` is stored, or says why it cannot be. */
export function planExport(
  destination: Destination,
  { shape, dtype: given }: VolumeType,
  meaning: Meaning,
  options: ExportOptions,
): Job {
  const { name, fileType, pattern, pair } = destination;
  if (given === "string") throw new NdError("unsupported", "strings cannot be stored as images");
  const [t, z, height, width, c] = shape;
  const filesAlong = (field: Field, extent: number): number => (pattern?.fields.includes(field) ? extent : 1);
  const grid = { t: filesAlong("t", t), z: filesAlong("z", z), c: filesAlong("c", c) };
  const dtype = storedType(fileType, given, options.dtype);
  const { compression = "none", quality = DEFAULT_QUALITY, bigTiff } = options;
  const spec: FileSpec = {
    ...meaningOfMember(meaning, grid),
    fileName: name,
    times: t / grid.t,
    depth: z / grid.z,
    height,
    width,
    bands: c / grid.c,
    dtype,
    compression,
    quality,
    bigTiff,
    totalBytes: t * z * sliceBytes({ width, height, bands: c, dtype }),
  };
  checkFits(fileType, spec);
  const mapped = isMapped(given, dtype, options);
  const files = pattern ? memberNames(pattern, grid) : [...(pair ?? [name])];
  const losses = lossesOf(fileType, given, dtype, mapped, options);
  if (/\.ome\.\w+$/i.test(name) && fileType === "tiff" && dtype.endsWith("int64")) {
    losses.push(`OME has no type for ${dtype}, so the file is a TIFF without an OME description`);
  }
  return { destination, options, spec, grid, plan: { files, fileType, dtype, mapped, losses } };
}
