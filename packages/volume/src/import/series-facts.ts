// What the files of a series say together, and where one of them says something else.
import { compareAffines } from "ndvec/format";
import { type AxisFacts, spacingIn, tidy } from "../image/axes.ts";
import type { ImageFile } from "../image/contract.ts";
import { frameOf, inUnit, isInvertible, lengthOf } from "../scan/geometry.ts";
import type { Grid } from "../series/pattern.ts";
import type { InputFile } from "./input-file.ts";
import { openFile } from "./open-file.ts";
import type { Settings, Volume } from "./volume.ts";

/** Voxel sizes that differ by less than this part are one size, rounded in two ways. */
const SIZE_TOLERANCE = 1e-3;

type OpenMember = (index: number) => Promise<ImageFile>;

/** The names of the channels, each from the first file that holds it. */
async function channelAxis(count: number, open: OpenMember): Promise<AxisFacts> {
  const labels: string[] = [];
  for (let c = 0; c < count; c++) {
    const { axes, bands } = await open(c);
    // OME has one name for a channel of several samples, which covers no axis.
    if (axes?.c?.labels && axes.c.labels.length !== bands) return {};
    labels.push(...(axes?.c?.labels ?? new Array<string>(bands).fill("")));
  }
  return labels.some(Boolean) ? { c: { labels } } : {};
}

/**
 * A slice's own affine tells its thickness, but neither how far the next slice is nor on which side. So the third
 * column comes from the places of the first slice and the last.
 */
function stackedSlices(first: ImageFile, last: ImageFile, count: number): ImageFile {
  const { affine: from, axes, caveats = [] } = first;
  const to = last.affine ?? from;
  if (!from || !to) return first;
  const affine = from.map((row, i) => row.with(2, tidy((to[i][3] - row[3]) / (count - 1))));
  const frame = frameOf(affine, "RAS");
  if (!isInvertible(frame)) {
    const caveat = "its slices do not lie one above the other, so their orientation is left out";
    return { ...first, affine: undefined, caveats: [...caveats, caveat] };
  }
  const unit = axes?.x?.unit;
  const { spacing } = inUnit({ spacing: lengthOf(frame.directions[2]), unit: "mm" }, unit);
  return { ...first, affine, axes: { ...axes, z: unit ? { spacing, unit } : { spacing } } };
}

/** The image that stands for a series, with the facts of the axes that its files are numbered along. */
export async function joinedImage(
  { image, given }: Volume,
  { z, c, members }: Grid<InputFile>,
  settings: Settings,
): Promise<ImageFile> {
  const open: OpenMember = async (index) => (await openFile(members[index], settings, given)).image;
  const placed = z > 1 && image.affine ? stackedSlices(image, await open((z - 1) * c), z) : image;
  return c > 1 ? { ...placed, axes: { ...placed.axes, ...(await channelAxis(c, open)) } } : placed;
}

function hasOtherVoxelSize({ axes, depth }: ImageFile, whole: ImageFile): boolean {
  return (["x", "y", "z"] as const).slice(0, depth > 1 ? 3 : 2).some((name) => {
    const { spacing, unit } = whole.axes?.[name] ?? {};
    const own = spacingIn(unit, axes?.[name]);
    return spacing !== undefined && own !== undefined && Math.abs(own / Math.abs(spacing) - 1) > SIZE_TOLERANCE;
  });
}

/** How a file's affine stands to the one of its place in the series. `slice` is its number, if files are slices. */
function comparePlacement({ affine: own }: ImageFile, { affine }: ImageFile, slice?: number): string | undefined {
  if (!own || !affine) return undefined;
  if (slice === undefined) return compareAffines(affine, own);
  const expected = affine.map((row) => row.with(3, row[3] + slice * row[2]));
  return compareAffines(
    expected,
    own.map((row, i) => row.with(2, affine[i][2])),
  );
}

/** A sentence for what a file of a series says of its values that the series as a whole does not. */
export function describeMismatch(own: ImageFile, { image, label }: Volume, slice?: number): string | undefined {
  const place = comparePlacement(own, image, slice);
  if (place === "mirrored") return `it is a mirror image of ${label}, whose orientation is used for all files`;
  if (hasOtherVoxelSize(own, image)) return `it has another voxel size than ${label}, whose size is used for all files`;
  if (place === "different") {
    return slice === undefined
      ? `it lies elsewhere than ${label}, whose orientation is used for all files`
      : "the slices are not evenly spaced or not parallel, so the affine of the series does not hold for this one";
  }
  if (own.unit === image.unit) return undefined;
  return `its values have another unit than those of ${label}, which is used for all files`;
}
