import { convert, type DataFile } from "@x/formats";
import { dtypeInfo, NdError, type ProgressOptions, shapeSize } from "ndvec";
import type { RegionPart } from "ndvec/format";
import { MemoryFile } from "ndvec/io";
import { planeAxes } from "../frame.ts";
import type { Plane, SaveRequest } from "../protocol.ts";
import { byteSize } from "../wording.ts";
import type { ArrayView } from "./array-view.ts";

/** The new file is made in memory, of which a tab has only so much. */
const MOST_BYTES = 2 ** 30;

function planeRegion({ item, reader, frame }: ArrayView, { index, color }: Plane): RegionPart[] {
  const parts: RegionPart[] = [...index];
  for (const axis of planeAxes(frame)) parts[axis] = null;
  if (color) parts[parts.length - 1] = [0, 3];
  return item.axes === reader.axes ? parts : item.axes.map((axis) => parts[reader.axes.indexOf(axis)]);
}

/** An array, or one plane, as a new file. `onWarning` hears of what the file cannot hold. */
export async function save(
  file: DataFile,
  view: ArrayView,
  { format, stem, plane }: SaveRequest,
  { onWarning, ...progress }: ProgressOptions & { onWarning(message: string): void },
): Promise<File> {
  const { item, frame } = view;
  const shape = plane ? [...planeAxes(frame).map((axis) => frame.shape[axis]), plane.color ? 3 : 1] : frame.shape;
  const bytes = shapeSize(shape) * dtypeInfo(item.dtype).bytes;
  if (bytes > MOST_BYTES) {
    const limit = `the viewer saves up to ${byteSize(MOST_BYTES)}, and ndx convert any size`;
    throw new NdError("limit", `That is ${byteSize(bytes)}; ${limit}.`);
  }
  const target = new MemoryFile(`${stem}.${format}`);
  const { losses } = await convert(file, target, { ...progress, item, region: plane && planeRegion(view, plane) });
  for (const { what } of losses) onWarning(`${target.name}: ${what}`);
  return new File([target.bytes()], target.name);
}
