// Writes the OME-XML of one image in one file, by the schema of June 2016.
import type { NumericDType } from "ndvec";
import { type Axis, plainUnit } from "ndvec/format";
import { defined, positive } from "../image/axes.ts";
import type { FileSpec, Meaning } from "../image/contract.ts";
import { describedRows } from "../image/row-order.ts";
import { escapeXml, fitsXml } from "./xml.ts";

const SCHEMA = "http://www.openmicroscopy.org/Schemas/OME/2016-06";

/** OME has no type for 64-bit integers. */
const PIXEL_TYPES: Partial<Record<NumericDType, string>> = {
  ...Object.fromEntries(["int8", "int16", "int32", "uint8", "uint16", "uint32"].map((name) => [name, name])),
  float32: "float",
  float64: "double",
  complex64: "complex",
  complex128: "double-complex",
};

/** The schema takes only its own spellings of units. */
const LENGTHS = ["km", "m", "dm", "cm", "mm", "µm", "nm", "pm", "fm", "Å", "in", "ft", "pc", "ly"];
const TIMES = ["d", "h", "min", "s", "ms", "µs", "ns", "ps", "fs"];

/** Whether a file is written as OME-TIFF. */
export function isOmeTarget({ fileName, dtype }: Pick<FileSpec, "fileName" | "dtype">): boolean {
  return isOmeName(fileName) && dtype in PIXEL_TYPES;
}

export function isOmeName(name: string): boolean {
  return /\.ome\.(tiff?|btf)(\.gz)?$/i.test(name);
}

function keptSize({ spacing, unit }: Axis = {}, units: readonly string[]): Axis | undefined {
  const spelling = units.find((each) => plainUnit(each) === plainUnit(unit ?? ""));
  const canStand = unit ? spelling !== undefined : units === LENGTHS;
  return canStand && positive(spacing) ? defined({ spacing: positive(spacing), unit: spelling }) : undefined;
}

/** The part of a meaning that OME-XML holds. */
export function keptByOme({ axes = {}, name, description }: Meaning): Meaning {
  const labels = axes.c?.labels;
  return {
    axes: defined({
      t: keptSize(axes.t, TIMES),
      z: keptSize(axes.z, LENGTHS),
      y: keptSize(axes.y, LENGTHS),
      x: keptSize(axes.x, LENGTHS),
      c: labels?.some(Boolean) && labels.every(fitsXml) ? { labels } : undefined,
    }),
    name: name && fitsXml(name) ? name : undefined,
    description: description && fitsXml(description) ? description : undefined,
  };
}

function element(name: string, attributes: Record<string, string | number | undefined>, content = ""): string {
  const pairs = Object.entries(defined(attributes)).map(([key, value]) => ` ${key}="${escapeXml(String(value))}"`);
  return `<${name}${pairs.join("")}${content ? `>${content}</${name}>` : "/>"}`;
}

/** The description of a file whose pages have `samples` bands each, and whose channels run fastest. It is ASCII. */
export function omeDescription(spec: FileSpec, samples: number): string {
  const { axes = {}, name, description: given } = keptByOme(spec);
  const description = describedRows(given, spec.isBottomUp);
  const size = (key: string, axis: Axis | undefined): object =>
    axis ? { [key]: axis.spacing, [`${key}Unit`]: axis.unit ?? "pixel" } : {};
  const channels = Array.from({ length: spec.bands / samples }, (_, c) =>
    element("Channel", { ID: `Channel:0:${c}`, Name: axes.c?.labels?.[c] || undefined, SamplesPerPixel: samples }),
  );
  const planes = element("TiffData", { IFD: 0, PlaneCount: channels.length * spec.depth * spec.times });
  const attributes = {
    ID: "Pixels:0",
    DimensionOrder: "XYCZT",
    Type: PIXEL_TYPES[spec.dtype],
    BigEndian: "false",
    Interleaved: String(samples > 1),
    SizeX: spec.width,
    SizeY: spec.height,
    SizeZ: spec.depth,
    SizeC: spec.bands,
    SizeT: spec.times,
    ...size("PhysicalSizeX", axes.x),
    ...size("PhysicalSizeY", axes.y),
    ...size("PhysicalSizeZ", axes.z),
    ...size("TimeIncrement", axes.t),
  };
  const pixels = element("Pixels", attributes, channels.join("") + planes);
  const text = description ? element("Description", {}, escapeXml(description)) : "";
  const root = {
    xmlns: SCHEMA,
    "xmlns:xsi": "http://www.w3.org/2001/XMLSchema-instance",
    "xsi:schemaLocation": `${SCHEMA} ${SCHEMA}/ome.xsd`,
  };
  const image = element("Image", { ID: "Image:0", Name: name }, text + pixels);
  return `<?xml version="1.0" encoding="UTF-8"?>${element("OME", root, image)}`;
}
