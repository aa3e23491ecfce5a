// A fast path for stacks whose planes lie in the file as one uncompressed array, as ImageJ and tifffile write them.
import type { NdVec } from "ndvec";
import { type ByteSource, readRaw } from "ndvec/io";
import { everyPlane, planeIndex, type Stack } from "../descriptions/stack.ts";
import { sliceBytes } from "../image/samples.ts";
import type { Page } from "./page.ts";
import type { PageFile } from "./page-file.ts";
import { isFullWidth } from "./widen.ts";

/** The orders of planes that are tried, fastest axis first. */
const ORDERS = [
  ["c", "z", "t"],
  ["z", "c", "t"],
] as const;

/** The axes of a block, as `ImageFile.readBlock` takes them. */
const AXIS = { t: 0, z: 1, y: 2, x: 3, c: 4 } as const;

/**
 * Reads a block of `[t, z, y, x, c]` at once if its pages follow each other without gaps, and returns whether it could.
 * `page` is the first page of the stack.
 */
export async function readBlock(
  source: ByteSource,
  { file, stack, page }: { file: PageFile; stack: Stack; page: Page },
  { offset, into, signal }: { offset: number[]; into: NdVec; signal?: AbortSignal },
): Promise<boolean> {
  const { height, width, bands, dtype, littleEndian } = page;
  if (!isFullWidth(page) || page.reversedBits || page.segmentBands < bands || (bands > 1 && stack.c > 1)) return false;
  // The c axis runs either over pages or over the samples of each pixel.
  const channelsArePages = bands === 1;
  const [t, z, y, x, c] = offset;
  const sizes = { t: into.shape[AXIS.t], z: into.shape[AXIS.z], c: channelsArePages ? into.shape[AXIS.c] : 1 };
  const first = { t, z, c: channelsArePages ? c : 0 };
  const position = file.rawPixelOffset(stack.page(first), page);
  if (position === undefined) return false;
  const order = ORDERS.find((axes) =>
    everyPlane(sizes, (place) => {
      const index = stack.page({ t: t + place.t, z: z + place.z, c: first.c + place.c });
      return file.rawPixelOffset(index, page) === position + planeIndex(sizes, axes, place) * sliceBytes(page);
    }),
  );
  if (!order) return false;
  const [fastest, second, slowest] = order.map((name) => AXIS[name]);
  const stored = channelsArePages ? [slowest, second, fastest, AXIS.y, AXIS.x] : Object.values(AXIS);
  const extents = [sizes.t, sizes.z, height, width, channelsArePages ? sizes.c : bands];
  const start = [0, 0, y, x, channelsArePages ? 0 : c];
  const view = into.transpose(stored);
  const layout = { position, shape: stored.map((axis) => extents[axis]), dtype, littleEndian };
  await readRaw(source, layout, { offset: stored.map((axis) => start[axis]), shape: view.shape, into: view, signal });
  return true;
}
