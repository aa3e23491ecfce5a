// A cutout that is asked for by its place on the sky.
import { parsePosition, parseSize, regionAround } from "@x/wcs";
import { NdError } from "ndvec";
import {
  AmbiguousItemError,
  type ArrayItem,
  type AxisCut,
  type DataFile,
  OptionError,
  resolveCuts,
  type SkyCoordinates,
} from "ndvec/format";
import { withPlace } from "ndvec/io";
import type { ConvertOptions } from "./options.ts";

/** The frames in which a position from a present-day catalogue is right, to a tenth of an arcsecond. */
const CATALOG_FRAME = /^(ICRS|FK5 J2000)$/;

/** Text that cannot be parsed is a fault of the option, not of the file. */
function parseOption<T>(parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    throw error instanceof NdError ? new OptionError(error.message) : error;
  }
}

async function pixelBox(
  item: ArrayItem,
  { around = "", size = "" }: ConvertOptions,
): Promise<ReturnType<typeof regionAround> & { sky: SkyCoordinates }> {
  const sides = typeof size === "string" ? parseOption(() => parseSize(size)) : size;
  const sky = await item.sky?.();
  if (!sky) throw new NdError("unsupported", "it has no sky coordinates; the region option cuts by index");
  const position = typeof around === "string" ? parseOption(() => parsePosition(around, sky.frame)) : around;
  return { ...regionAround(sky, item.shape, position, sides), sky };
}

function locateError(error: unknown, where: string): unknown {
  return error instanceof OptionError ? error : withPlace(error, where);
}

/** The one image among several that shows the position, as one chip of a mosaic camera does. */
export async function findImageAt(
  file: DataFile,
  arrays: readonly ArrayItem[],
  options: ConvertOptions,
): Promise<ArrayItem> {
  const images = arrays.filter(({ sky }) => sky);
  if (images.length === 0) throw new NdError("unsupported", `${file.name}: none of its arrays has sky coordinates`);
  if (images.length === 1) return images[0];
  const showing: ArrayItem[] = [];
  for (const image of images) {
    try {
      await pixelBox(image, options);
      showing.push(image);
    } catch (error) {
      const isOff = error instanceof NdError && error.code === "out-of-range";
      if (!isOff) throw locateError(error, `${file.name}: ${image.label}`);
    }
  }
  if (showing.length > 1) throw new AmbiguousItemError(file.name, showing);
  if (showing.length === 1) return showing[0];
  throw new NdError("out-of-range", `${file.name}: the position is off all of its ${images.length} images`);
}

/** The cuts for the options `around` and `size`. A `region` beside them cuts the other axes of a cube. */
export async function cutsAround(item: ArrayItem, options: ConvertOptions, where: string): Promise<AxisCut[]> {
  const box = await pixelBox(item, options).catch((error) => {
    throw locateError(error, where);
  });
  const cuts = resolveCuts(options.region ?? "...", item.shape, where);
  for (const axis of box.sky.skyAxes.filter((each) => each >= 0)) {
    if (cuts[axis].count !== item.shape[axis] || cuts[axis].step !== 1) {
      throw new OptionError(`${where}: the around option cuts axis ${axis}, so the region option must leave it whole`);
    }
    cuts[axis] = { start: box.offset[axis], step: 1, count: box.shape[axis], isDropped: false };
  }
  const { frame } = box.sky;
  if (!CATALOG_FRAME.test(frame)) options.onWarning?.(`${where}: the position is taken in the image's frame, ${frame}`);
  if (box.isTrimmed) options.onWarning?.(`${where}: the image ends within the size, so the cutout is smaller`);
  return cuts;
}
