// How a stack is laid out in the pages of a new file, and the fields that say so.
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
import { fitsRational, resolutionFields } from "./resolution.ts";
import { EXTRA_SAMPLE, PHOTOMETRIC, PREDICTOR, SAMPLE_FORMAT } from "./tags.ts";
import type { Fields } from "./write-directory.ts";

const COMPRESSION = { none: 1, lzw: 5, deflate: 8 } as const;

export interface TiffSpec extends FileSpec {
  /** Whether the first directory stands for all pages, which then needs a description that counts them. */
  hasOneDirectory?: boolean;
}

/** Differencing is used only where every common reader undoes it, older ImageJ included. */
export function usesPredictor({ compression, dtype }: FileSpec): boolean {
  return compression === "lzw" && dtypeInfo(dtype).bytes <= 2;
}

/** ImageJ opens the 32-bit integers and float64 as float32. */
export function opensInImageJ({ dtype }: FileSpec): boolean {
  return /^(uint8|u?int(16|32)|float(32|64))$/.test(dtype);
}

/** Whether a file is one picture with opacity, which viewers of photographs must find in one page. */
function isWithAlpha(spec: FileSpec): boolean {
  const { hasAlpha = false, bands, depth, times } = spec;
  return hasAlpha && (bands === 2 || bands === 4) && depth * times === 1 && !isOmeTarget(spec);
}

/** The bands in one page: all of them, or one, as ImageJ and OME keep channels. Only what ImageJ takes for RGB stays whole. */
export function samplesOf(spec: FileSpec): number {
  const { bands, dtype, depth, times, axes } = spec;
  if (axes?.c?.labels) return 1;
  if ((bands === 3 && dtype === "uint8") || isWithAlpha(spec)) return bands;
  if (isOmeTarget(spec)) return 1;
  const isPhoto = bands === 3 && dtype === "uint16" && depth * times === 1;
  return isPhoto || !opensInImageJ(spec) ? bands : 1;
}

function planesOf(spec: FileSpec): Sizes {
  return { c: spec.bands / samplesOf(spec), z: spec.depth, t: spec.times };
}

/** The size and origin of an axis, as far as ImageJ has them. It has no axis that runs backwards. */
function sized({ spacing, origin, unit }: Axis = {}, fits: (spacing: number | undefined) => unknown): Axis | undefined {
  if (!fits(positive(spacing))) return undefined;
  return defined({
    spacing: positive(spacing),
    unit: unit || undefined,
    origin: Number(spacing) > 0 ? origin : undefined,
  });
}

function sizesForImageJ({ t, z, y, x }: AxisFacts = {}): AxisFacts {
  return defined({ t: sized(t, Boolean), z: sized(z, Boolean), y: sized(y, fitsRational), x: sized(x, fitsRational) });
}

/** ImageJ has a label for each page, which can stand for those of one axis. */
function labelledAxis(spec: FileSpec): StackAxis | undefined {
  return LABELLED_AXES.find((axis) => canHaveLabels(planesOf(spec), axis) && spec.axes?.[axis]?.labels?.some(Boolean));
}

/** ImageJ's description, unless the file says all without one. */
function imageJText(spec: TiffSpec): string | undefined {
  const text = imageJDescription(planesOf(spec), { axes: sizesForImageJ(spec.axes), unit: spec.unit });
  return saysMoreThanSliceCount(text) || labelledAxis(spec) || spec.hasOneDirectory ? text : undefined;
}

/** A text that a reader will not take for the layout of the pages. */
function plainText({ description }: FileSpec): string | undefined {
  return description && !description.includes("\0") && !describesStack(description) ? description : undefined;
}

export function kept(spec: FileSpec): Meaning {
  if (isOmeTarget(spec)) return keptByOme({ ...spec, description: plainText(spec) });
  const text = imageJText(spec);
  if (!text) return { description: plainText(spec) };
  const { x, y } = sizesForImageJ(spec.axes);
  const axes = imageJAxes(text, { x: x?.spacing ?? 1, y: y?.spacing ?? 1 }, spec.depth);
  const axis = labelledAxis(spec);
  if (axis) axes[axis] = { ...axes[axis], labels: spec.axes?.[axis]?.labels };
  return { axes, unit: spec.unit };
}

/** A name with `.ome` asks for OME-TIFF, and a name without it for a file that is not. */
export const canBeCopied: NonNullable<Codec["canBeCopied"]> = ({ description = "" }, { source, target }) =>
  isOmeName(target) ? isOme(description) : !isOmeName(source);

/** In an OME-TIFF, the resolution fields repeat the pixel's size for readers that do not know OME. */
function resolutionOf(spec: FileSpec): Fields {
  if (!isOmeTarget(spec)) {
    const { x, y } = sizesForImageJ(spec.axes);
    return resolutionFields(x, y);
  }
  const { x, y } = keptByOme(spec).axes ?? {};
  const inCentimetres = [x, y].map((axis) => ({ spacing: spacingIn("cm", axis), unit: "cm" }));
  return inCentimetres.every(({ spacing }) => fitsRational(spacing))
    ? resolutionFields(...inCentimetres)
    : resolutionFields();
}

/** The fields that all pages of a file share. */
export function pageFields(spec: FileSpec, rowsPerStrip: number): Fields {
  const { width, height, dtype } = spec;
  const samples = samplesOf(spec);
  const { kind, bytes } = dtypeInfo(dtype);
  const hasAlpha = samples > 1 && isWithAlpha(spec);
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
    ...resolutionOf(spec),
  };
  if (usesPredictor(spec)) fields.Predictor = ["short", [PREDICTOR.horizontal]];
  if (samples > colours) fields.ExtraSamples = ["short", new Array(samples - colours).fill(extraSample)];
  return fields;
}

function labelFields(spec: FileSpec): Fields {
  const axis = labelledAxis(spec);
  if (!axis) return {};
  const labels: string[] = [];
  everyPlane(planesOf(spec), (place) => labels.push(spec.axes?.[axis]?.labels?.[place[axis]] ?? "") > 0);
  const { bytes, lengths } = encodeLabels(labels);
  return { IJMetadataByteCounts: ["long", lengths], IJMetadata: ["byte", bytes] };
}

/** The fields that only the first page has. */
export function firstPageFields(spec: TiffSpec): Fields {
  const isOmeFile = isOmeTarget(spec);
  const text = isOmeFile ? omeDescription(spec, samplesOf(spec)) : (imageJText(spec) ?? plainText(spec));
  if (!text) return {};
  return { ImageDescription: ["ascii", new TextEncoder().encode(`${text}\0`)], ...(!isOmeFile && labelFields(spec)) };
}
