import { dtypeInfo } from "ndvec";
import { axesOf, resolutionOf } from "../image/axes.ts";
import type { FileSpec, Meaning } from "../image/contract.ts";
import { imageJDescription } from "./imagej.ts";
import { PHOTOMETRIC, PREDICTOR, RESOLUTION_UNITS, SAMPLE_FORMAT } from "./tags.ts";
import { type Fields, toRational } from "./write-directory.ts";

const COMPRESSION = { none: 1, lzw: 5, deflate: 8 } as const;
const [UNSPECIFIED, UNASSOCIATED_ALPHA] = [0, 2];
const NO_UNIT = 1;

/** Differencing is used only where every common reader undoes it, older ImageJ included. */
export function usesPredictor({ compression, dtype }: FileSpec): boolean {
  return compression === "lzw" && dtypeInfo(dtype).bytes <= 2;
}

/** The fields that all pages of a file share. */
export function pageFields(spec: FileSpec, rowsPerStrip: number): Fields {
  const { width, height, bands, dtype } = spec;
  const resolution = resolutionOf(spec.axes);
  const { kind, bytes } = dtypeInfo(dtype);
  const hasAlpha = dtype === "uint8" && (bands === 2 || bands === 4);
  const colours = kind !== "complex" && bands - Number(hasAlpha) === 3 ? 3 : 1;
  const unit = Object.keys(RESOLUTION_UNITS).find((code) => RESOLUTION_UNITS[Number(code)] === resolution?.unit);
  const perUnit = (spacing = 1): number[] => toRational(spacing).toReversed();
  const fields: Fields = {
    ImageWidth: ["long", [width]],
    ImageLength: ["long", [height]],
    BitsPerSample: ["short", new Array(bands).fill(bytes * 8)],
    Compression: ["short", [COMPRESSION[spec.compression]]],
    PhotometricInterpretation: ["short", [colours === 3 ? PHOTOMETRIC.rgb : PHOTOMETRIC.gray]],
    SamplesPerPixel: ["short", [bands]],
    RowsPerStrip: ["long", [rowsPerStrip]],
    XResolution: ["rational", perUnit(resolution?.x)],
    YResolution: ["rational", perUnit(resolution?.y)],
    PlanarConfiguration: ["short", [1]],
    ResolutionUnit: ["short", [Number(unit ?? NO_UNIT)]],
    SampleFormat: ["short", new Array(bands).fill(SAMPLE_FORMAT[kind as keyof typeof SAMPLE_FORMAT])],
  };
  if (usesPredictor(spec)) fields.Predictor = ["short", [PREDICTOR.horizontal]];
  if (bands > colours) {
    fields.ExtraSamples = ["short", new Array(bands - colours).fill(hasAlpha ? UNASSOCIATED_ALPHA : UNSPECIFIED)];
  }
  return fields;
}

export function kept({ axes }: FileSpec): Meaning {
  return { axes: axesOf(resolutionOf(axes)) };
}

/** The fields that only the first page has. */
export function firstPageFields({ depth, axes }: FileSpec): Fields {
  const resolution = resolutionOf(axes);
  if (!resolution) return {};
  return { ImageDescription: ["ascii", new TextEncoder().encode(`${imageJDescription(depth, resolution)}\0`)] };
}
