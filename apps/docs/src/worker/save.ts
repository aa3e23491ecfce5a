// "Save as": a conversion into memory, with a report of what the new file has and has not.
import { convert, type DataFile, FORMATS, type Item, open } from "@x/formats";
import { dtypeInfo, NdError, type ProgressOptions, shapeSize } from "ndvec";
import type { RegionPart } from "ndvec/format";
import { MemoryFile } from "ndvec/io";
import type { Field, Plane, Saved, SaveFormat, SaveRequest } from "../protocol.ts";
import { byteSize, counted } from "../text.ts";
import { labelOf, summaryOf } from "./contents.ts";
import { axesText } from "./fields.ts";

/** The new file is made in memory, so its values may take at most this many bytes. */
const MAX_BYTES = 2 ** 30;
const MAX_LISTED = 20;

/** The formats that can be written. One that is usually a folder is offered as a zip archive. */
export function saveFormats(): SaveFormat[] {
  return FORMATS.filter(({ create, needsPath }) => create && !needsPath).map(({ name, extensions }) => ({
    name,
    extension: extensions.find((extension) => extension.endsWith(".zip")) ?? extensions[0],
    extensions,
  }));
}

/** A plane with all its channels, if it is shown in several. */
function planeRegion({ axes, index, channels }: Plane): RegionPart[] {
  return index.map((at, axis) => (axes.includes(axis) || axis === channels?.axis ? null : at));
}

function bytesOf(item: Item, region?: RegionPart[]): number {
  if (item.kind === "array") {
    return shapeSize(item.shape.filter((_, axis) => typeof region?.[axis] !== "number")) * dtypeInfo(item.dtype).bytes;
  }
  if (item.kind !== "table") return 0;
  const cells = item.columns.map(({ dtype, shape }) => (dtype ? shapeSize(shape) * dtypeInfo(dtype).bytes : 0));
  return item.rowCount * cells.reduce((sum, bytes) => sum + bytes, 0);
}

async function checkSize(file: DataFile, id: string | undefined, region?: RegionPart[]): Promise<void> {
  let bytes = 0;
  for await (const item of file.walk(id)) bytes += bytesOf(item, region);
  if (bytes <= MAX_BYTES) return;
  const limit = `the viewer saves up to ${byteSize(MAX_BYTES)}, and ndx convert any size`;
  throw new NdError("limit", `That is ${byteSize(bytes)}; ${limit}.`);
}

async function describeSaved(item: Item): Promise<Field> {
  const count = item.header?.().cards.length ?? (await item.attributes(() => {})).size;
  const facts = [
    item.kind === "array" && axesText(item) && `axes ${axesText(item)}`,
    item.kind === "array" && item.unit && `unit ${item.unit}`,
    item.kind === "array" && item.affine && "orientation",
    item.kind === "array" && item.sky && "sky coordinates",
    count > 0 && counted(count, item.header ? "header card" : "attribute"),
  ];
  return {
    key: item.label === item.path ? item.path : labelOf(item),
    value: summaryOf(item).summary,
    comment: facts.filter(Boolean).join("; "),
  };
}

/** Opens the new file and lists what it holds, so that the report cannot promise more than was written. */
async function readBack(saved: File): Promise<Field[]> {
  const file = await open(saved);
  const kept: Field[] = [];
  try {
    for await (const item of file.walk()) {
      if (item.kind !== "array" && item.kind !== "table") continue;
      if (kept.length === MAX_LISTED) return [...kept, { key: "and more", value: "" }];
      kept.push(await describeSaved(item));
    }
    return kept;
  } finally {
    await file.close();
  }
}

export async function save(file: DataFile, { name, id, plane }: SaveRequest, options: ProgressOptions): Promise<Saved> {
  const region = plane && planeRegion(plane);
  await checkSize(file, id, region);
  const target = new MemoryFile(name);
  const { losses } = await convert(file, target, { ...options, item: id, region });
  const saved = new File([target.bytes()], name);
  return { file: saved, kept: await readBack(saved), losses: losses.map(({ what }) => what) };
}
