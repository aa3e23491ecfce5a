// Reads OME-XML: the images of a data set, and which page of which file holds each of their planes.
import { vec } from "ndvec";
import type { Axis } from "ndvec/format";
import { defined, positive } from "../image/axes.ts";
import { malformed } from "../image/faults.ts";
import { parseDescription } from "../image/row-order.ts";
import { orderOf, planeCount, planeIndex, type Sizes, type StackAxis, type StackMetadata } from "./stack.ts";
import { elementsOf } from "./xml.ts";

type Attributes = Map<string, string>;

/** A TiffData element, with the UUID and the name of its file if it gives them. */
export interface TiffData {
  attributes: Attributes;
  uuid?: string;
  fileName?: string;
}

export interface OmeImage {
  name?: string;
  description?: string;
  pixels: Attributes;
  channels: Attributes[];
  blocks: TiffData[];
  /** The Plane elements, which tell when each plane was taken. */
  planes: Attributes[];
}

export interface OmeDocument {
  uuid?: string;
  /** The file that has the full description, if this one only points to it. */
  metadataFile?: string;
  images: OmeImage[];
  /** Whether it has no more than what is read from it. */
  saysOnlyLayout: boolean;
  /** The further axes, such as lifetimes or angles, that its Modulo annotations fold into Z, C or T. */
  foldedAxes: string[];
}

const READ_ELEMENTS = /^(OME|BinaryOnly|Image|Description|Pixels|Channel|LightPath|TiffData|UUID)$/;
const READ_OF_CHANNEL = /^(ID|Name|SamplesPerPixel|Color)$/;

/** The colour of a channel that has none: opaque white, as a signed RGBA integer. */
const WHITE = "-1";
/** A time point may be off the even pace by this part of the interval, as the clock of a microscope jitters. */
const PACE_TOLERANCE = 0.02;

export function isOme(description: string): boolean {
  return /<(\w{1,20}:)?OME[\s>]/.test(description);
}

export function parseOme(xml: string): OmeDocument {
  const document: OmeDocument = { images: [], saysOnlyLayout: true, foldedAxes: [] };
  let next: Pick<OmeImage, "name" | "description"> = {};
  for (const { name, attributes, text } of elementsOf(xml)) {
    const image = document.images.at(-1);
    const isRead = name === "Channel" ? [...attributes.keys()].every((key) => READ_OF_CHANNEL.test(key)) : true;
    if (!isRead || !READ_ELEMENTS.test(name)) document.saysOnlyLayout = false;
    if (name === "OME") document.uuid = attributes.get("UUID");
    else if (name === "BinaryOnly") document.metadataFile = attributes.get("MetadataFile");
    else if (name === "Image") next = { name: attributes.get("Name") };
    else if (name === "Description") next.description = text;
    else if (name === "Pixels")
      document.images.push({ ...next, pixels: attributes, channels: [], blocks: [], planes: [] });
    else if (name === "Channel") image?.channels.push(attributes);
    else if (name === "Plane") image?.planes.push(attributes);
    else if (name === "TiffData") image?.blocks.push({ attributes });
    else if (/^ModuloAlong[ZCT]$/.test(name)) {
      document.foldedAxes.push(`${attributes.get("Type") ?? "other"} in ${name.slice(-1).toLowerCase()}`);
    } else if (name === "UUID") {
      Object.assign(image?.blocks.at(-1) ?? {}, { uuid: text, fileName: attributes.get("FileName") });
    }
  }
  const [only, ...others] = document.images;
  if (only?.blocks.length === 0 && others.length === 0) only.blocks.push({ attributes: new Map() });
  return document;
}

function count(attributes: Attributes | undefined, key: string, byDefault: number): number {
  const text = attributes?.get(key)?.trim();
  if (text === undefined) return byDefault;
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw malformed(`the OME description has a ${key} that is no number`);
}

/** The extents of an image whose pages have `bands` samples, and the order of its axes, fastest first. */
export function omeLayout({ pixels, channels }: OmeImage, bands: number): { sizes: Sizes; order: StackAxis[] } {
  const order = orderOf(/^XY(.*)$/.exec(pixels.get("DimensionOrder") ?? "XYZCT")?.[1] ?? "");
  if (!order) throw malformed("the OME description has an unknown DimensionOrder");
  const c = Math.ceil(count(pixels, "SizeC", 1) / (count(channels[0], "SamplesPerPixel", 0) || bands));
  const sizes = { z: count(pixels, "SizeZ", 1), c, t: count(pixels, "SizeT", 1) };
  const total = planeCount(sizes);
  if (total === 0 || total > Number.MAX_SAFE_INTEGER) throw malformed(`the OME description gives ${total} planes`);
  return { sizes, order };
}

/** The planes and pages of a TiffData element in a file of so many pages, by the OME-TIFF specification's defaults. */
export function runOf(
  { attributes }: TiffData,
  { sizes, order }: ReturnType<typeof omeLayout>,
  pages: number,
): { firstPlane: number; firstPage: number; length: number } {
  const [z, c, t, firstPage] = ["FirstZ", "FirstC", "FirstT", "IFD"].map((key) => count(attributes, key, 0));
  if (z >= sizes.z || c >= sizes.c || t >= sizes.t) {
    throw malformed("the OME description has a plane outside its image");
  }
  const firstPlane = planeIndex(sizes, order, { z, c, t });
  const stated = count(attributes, "PlaneCount", count(attributes, "NumPlanes", attributes.has("IFD") ? 1 : pages));
  return { firstPlane, firstPage, length: Math.min(stated, planeCount(sizes) - firstPlane) };
}

/** The interval that the `DeltaT` of each time point's first plane gives, if those follow each other at an even pace. */
function evenInterval({ pixels, planes }: OmeImage): Axis | undefined {
  const firsts = planes
    .filter((plane) => Number(plane.get("TheZ")) === 0 && Number(plane.get("TheC")) === 0)
    .sort((a, b) => Number(a.get("TheT")) - Number(b.get("TheT")));
  const [unit, ...others] = new Set(firsts.map((plane) => plane.get("DeltaTUnit") ?? "s"));
  if (firsts.length < 2 || firsts.length !== Number(pixels.get("SizeT")) || others.length > 0) return undefined;
  const times = firsts.map((plane) => Number(plane.get("DeltaT")));
  const step = (times[times.length - 1] - times[0]) / (times.length - 1);
  const isEven = times.every((time, t) => Math.abs(time - times[0] - t * step) < PACE_TOLERANCE * step);
  return isEven ? { spacing: Number(step.toPrecision(12)), unit } : undefined;
}

/** What an image's description says, for those of its channels that are read. A size along one axis counts even if the others are missing. */
export function omeFacts(image: OmeImage, document: OmeDocument, channels: readonly number[]): StackMetadata {
  const { pixels, name } = image;
  const { description, isBottomUp } = parseDescription(image.description);
  const axis = (key: string, defaultUnit: string): Axis | undefined => {
    const spacing = positive(pixels.get(key));
    const unit = pixels.get(`${key}Unit`) ?? defaultUnit;
    return spacing === undefined ? undefined : defined({ spacing, unit: unit === "pixel" ? undefined : unit });
  };
  const labels = channels.map((c) => image.channels[c]?.get("Name") ?? "");
  const axes = defined({
    t: axis("TimeIncrement", "s") ?? evenInterval(image),
    z: axis("PhysicalSizeZ", "µm"),
    y: axis("PhysicalSizeY", "µm"),
    x: axis("PhysicalSizeX", "µm"),
    c: labels.some(Boolean) ? { labels } : undefined,
  });
  // The XML as a whole is the description, unless nothing would be lost with it.
  const attributes = description && document.saysOnlyLayout ? new Map([["description", vec(description)]]) : undefined;
  const folded = [...new Set(document.foldedAxes)].join(", ");
  const caveats = folded ? [`its OME description folds further axes into others, and they stay so: ${folded}`] : [];
  const hasColours = channels.some((c) => (image.channels[c]?.get("Color") ?? WHITE) !== WHITE);
  // Where the XML is passed on, the colours are in it.
  const omissions = hasColours && document.saysOnlyLayout ? ["the colours of its channels are left out"] : [];
  return {
    name,
    axes,
    isBottomUp,
    attributes,
    caveats,
    omissions,
    isDescriptionApplied: document.saysOnlyLayout && !description,
  };
}
