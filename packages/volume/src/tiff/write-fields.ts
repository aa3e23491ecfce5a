// Decides how a stack is laid out in the pages of a new file, and builds the fields that state this layout.
import { dtypeInfo } from "ndvec";
import type { Axis } from "ndvec/format";
import { imageJAxes, imageJDescription, saysMoreThanSliceCount } from "../descriptions/imagej.ts";
import { canHaveLabels, encodeLabels, LABELLED_AXES } from "../descriptions/imagej-metadata.ts";
import { describesStack } from "../descriptions/kinds.ts";
import { isOme } from "../descriptions/ome.ts";
import { isOmeName, isOmeTarget, keptByOme, omeDescription } from "../descriptions/ome-writer.ts";
import { everyPlane, type Sizes, type StackAxis } from "../descriptions/stack.ts";
import { type AxisFacts, defined, positive, spacingIn } from "../image/axes.ts";
import type { Codec, FileSpec, Meaning } from "../image/contract.ts";
import { describedRows } from "../image/row-order.ts";
import { fitsRational, resolutionFields } from "./resolution.ts";
import { EXTRA_SAMPLE, PHOTOMETRIC, PREDICTOR, SAMPLE_FORMAT } from "./tags.ts";
import type { Fields } from "./write-directory.ts";

const COMPRESSION = { none: 1, lzw: 5, deflate: 8 } as const;

export interface TiffSpec extends FileSpec {
  /** Whether the file has one directory for all its pages. It then needs a description that counts them. */
  hasOneDirectory?: boolean;
}

/** Differencing is used only where every common reader undoes it, older ImageJ included. */
export function usesPredictor({ compression, dtype }: FileSpec): boolean {
  return compression === "lzw" && dtypeInfo(dtype).bytes <= 2;
}

/** Whether ImageJ can open samples of this dtype. It converts 32-bit integers and float64 to float32. */
export function opensInImageJ({ dtype }: FileSpec): boolean {
  return /^(uint8|u?int(16|32)|float(32|64))$/.test(dtype);
}

/** Whether a file is a single picture with an alpha band. Photo viewers need all its bands in one page. */
function isPictureWithAlpha(spec: FileSpec): boolean {
  const { hasAlpha = false, bands, depth, times } = spec;
  return hasAlpha && (bands === 2 || bands === 4) && depth * times === 1 && !isOmeTarget(spec);
}

/**
 * Returns how many bands go into one page. ImageJ and OME keep each channel in a page of its own, so the answer is 1
 * unless the bands are RGB, have an alpha band, or are of a dtype that ImageJ cannot open.
 */
export function samplesPerPixel(spec: FileSpec): number {
  const { bands, dtype, depth, times, axes } = spec;
  if (axes?.c?.labels) return 1;
  if ((bands === 3 && dtype === "uint8") || isPictureWithAlpha(spec)) return bands;
  if (isOmeTarget(spec)) return 1;
  const isPhoto = bands === 3 && dtype === "uint16" && depth * times === 1;
  return isPhoto || !opensInImageJ(spec) ? bands : 1;
}

function planeCounts(spec: FileSpec): Sizes {
  return { c: spec.bands / samplesPerPixel(spec), z: spec.depth, t: spec.times };
}

/**
 * Returns the spacing, unit and origin of an axis as ImageJ can store them, or `undefined` if `fits` rejects the
 * spacing. ImageJ has no negative spacing, so an axis that runs backwards loses its sign and its origin.
 */
function axisForImageJ(
  { spacing, origin, unit }: Axis = {},
  fits: (spacing: number | undefined) => unknown,
): Axis | undefined {
  if (!fits(positive(spacing))) return undefined;
  return defined({
    spacing: positive(spacing),
    unit: unit || undefined,
    origin: Number(spacing) > 0 ? origin : undefined,
  });
}

function axesForImageJ({ t, z, y, x }: AxisFacts = {}): AxisFacts {
  return defined({
    t: axisForImageJ(t, Boolean),
    z: axisForImageJ(z, Boolean),
    y: axisForImageJ(y, fitsRational),
    x: axisForImageJ(x, fitsRational),
  });
}

/** Returns the axis whose labels are stored. ImageJ has one label for each page, so only one axis can be labelled. */
function labelledAxis(spec: FileSpec): StackAxis | undefined {
  return LABELLED_AXES.find(
    (axis) => canHaveLabels(planeCounts(spec), axis) && spec.axes?.[axis]?.labels?.some(Boolean),
  );
}

/** Returns an ImageJ description, or `undefined` if it would add nothing to what the pages themselves say. */
function imageJText(spec: TiffSpec): string | undefined {
  const text = imageJDescription(planeCounts(spec), { ...spec, axes: axesForImageJ(spec.axes) });
  return saysMoreThanSliceCount(text) || labelledAxis(spec) || spec.hasOneDirectory ? text : undefined;
}

/** Returns the user's description, unless it holds a NUL or a reader would mistake it for the layout of a stack. */
function userDescription({ description }: FileSpec): string | undefined {
  return description && !description.includes("\0") && !describesStack(description) ? description : undefined;
}

/**
 * Returns the metadata that reading the new file would give back.
 *
 * The row order goes into the description. The field Orientation would make Pillow and libtiff's RGBA reader give the
 * rows in another order than they are stored.
 */
export function kept(spec: FileSpec): Meaning {
  return { ...keptByDescription(spec), isBottomUp: spec.isBottomUp };
}

function keptByDescription(spec: FileSpec): Meaning {
  if (isOmeTarget(spec)) return keptByOme({ ...spec, description: userDescription(spec) });
  const text = imageJText(spec);
  if (!text) return { description: userDescription(spec) };
  const { x, y } = axesForImageJ(spec.axes);
  const axes = imageJAxes(text, { x: x?.spacing ?? 1, y: y?.spacing ?? 1 }, spec.depth);
  const axis = labelledAxis(spec);
  if (axis) axes[axis] = { ...axes[axis], labels: spec.axes?.[axis]?.labels };
  return { axes, unit: spec.unit };
}

/** A file can be copied byte for byte unless the target's name asks to add or to remove the OME description. */
export const canBeCopied: NonNullable<Codec["canBeCopied"]> = ({ description = "" }, { source, target }) =>
  isOmeName(target) ? isOme(description) : !isOmeName(source);

/** Builds the resolution fields. In an OME-TIFF they repeat the pixel size, for readers that do not know OME. */
function pixelSizeFields(spec: FileSpec): Fields {
  if (!isOmeTarget(spec)) {
    const { x, y } = axesForImageJ(spec.axes);
    return resolutionFields(x, y);
  }
  const { x, y } = keptByOme(spec).axes ?? {};
  const inCentimetres = [x, y].map((axis) => ({ spacing: spacingIn("cm", axis), unit: "cm" }));
  return inCentimetres.every(({ spacing }) => fitsRational(spacing))
    ? resolutionFields(...inCentimetres)
    : resolutionFields();
}

/** Builds the fields that all pages of a file share. */
export function pageFields(spec: FileSpec, rowsPerStrip: number): Fields {
  const { width, height, dtype } = spec;
  const samples = samplesPerPixel(spec);
  const { kind, bytes } = dtypeInfo(dtype);
  const hasAlpha = samples > 1 && isPictureWithAlpha(spec);
  const colours = kind !== "complex" && samples === (hasAlpha ? 4 : 3) ? 3 : 1;
  const extraSample = hasAlpha ? EXTRA_SAMPLE.alpha : EXTRA_SAMPLE.unspecified;
  const fields: Fields = {
    ImageWidth: ["long", [width]],
    ImageLength: ["long", [height]],
    BitsPerSample: ["short", new Array(samples).fill(bytes * 8)],
    Compression: ["short", [COMPRESSION[spec.compression]]],
    PhotometricInterpretation: ["short", [colours === 3 ? PHOTOMETRIC.rgb : PHOTOMETRIC.gray]],
    SamplesPerPixel: ["short", [samples]],
    RowsPerStrip: ["long", [rowsPerStrip]],
    PlanarConfiguration: ["short", [1]],
    SampleFormat: ["short", new Array(samples).fill(SAMPLE_FORMAT[kind as keyof typeof SAMPLE_FORMAT])],
    ...pixelSizeFields(spec),
  };
  if (usesPredictor(spec)) fields.Predictor = ["short", [PREDICTOR.horizontal]];
  if (samples > colours) fields.ExtraSamples = ["short", new Array(samples - colours).fill(extraSample)];
  return fields;
}

function labelFields(spec: FileSpec): Fields {
  const axis = labelledAxis(spec);
  if (!axis) return {};
  const labels: string[] = [];
  everyPlane(planeCounts(spec), (place) => labels.push(spec.axes?.[axis]?.labels?.[place[axis]] ?? "") > 0);
  const { bytes, lengths } = encodeLabels(labels);
  return { IJMetadataByteCounts: ["long", lengths], IJMetadata: ["byte", bytes] };
}

/** Builds the fields that only the first page has. */
export function firstPageFields(spec: TiffSpec): Fields {
  const isOmeFile = isOmeTarget(spec);
  const text = isOmeFile
    ? omeDescription(spec, samplesPerPixel(spec))
    : (imageJText(spec) ?? describedRows(userDescription(spec), spec.isBottomUp));
  if (!text) return {};
  return { ImageDescription: ["ascii", new TextEncoder().encode(`${text}\0`)], ...(!isOmeFile && labelFields(spec)) };
}
