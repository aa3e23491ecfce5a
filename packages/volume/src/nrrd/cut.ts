// The fields and key/value pairs of a NRRD header for a part of its array.
import type { Attributes, AxisCut } from "ndvec/format";
import type { ScanCodec } from "../scan/contract.ts";
import { OwnFields } from "../scan/fields.ts";
import { cutSpace } from "./cut-space.ts";
import { isComponents, PREFIX } from "./vocabulary.ts";

/** The keys with which diffusion images describe each index of their list of volumes. */
const OF_A_VOLUME = /^(DWMRI_(?:gradient|B-matrix|NEX)_)(\d+)$/;
/** The keys with which 3D Slicer ties its segments to voxel indices. It works them out again if they are absent. */
const OF_THE_GRID = /^(Segment\d+_Extent|Segmentation_ReferenceImageExtentOffset)$/;

/** Gives the gradients of a diffusion image the numbers that their volumes have after the cut. */
function renumberVolumes(
  attributes: Attributes,
  { start, step, count }: AxisCut,
  onLoss: (what: string) => void,
): void {
  const entries = [...attributes].flatMap(([key, value]) => {
    const [, stem, number] = OF_A_VOLUME.exec(key) ?? [];
    return stem ? [{ key, value, stem, index: (Number(number) - start) / step }] : [];
  });
  for (const { key } of entries) attributes.delete(key);
  if (entries.some(({ stem }) => stem.includes("NEX"))) {
    onLoss("its diffusion gradients are left out, since repeated ones cannot follow the cut");
    return;
  }
  for (const { value, stem, index } of entries) {
    if (Number.isInteger(index) && index >= 0 && index < count)
      attributes.set(stem + String(index).padStart(4, "0"), value);
  }
}

export const cut: ScanCodec["cut"] = (given, cuts, { array, onLoss }) => {
  const fields = new OwnFields(PREFIX, given);
  const rank = cuts.length;
  const isWhole = cuts.map(({ count, step }, axis) => count === array.shape[axis] && step === 1);
  const kept = <T>(list: T[] | undefined): T[] | undefined => {
    const rest = list?.filter((_, axis) => !cuts[axis].isDropped);
    return rest?.length ? rest : undefined;
  };
  // Kinds such as RGB-color and 3D-symmetric-matrix prescribe a count and an order.
  const kinds = fields
    .texts("axis_kinds", rank)
    ?.map((kind, axis) => (isComponents(kind) && !isWhole[axis] ? "vector" : kind));
  const attributes = fields.with({
    axis_kinds: kept(kinds),
    axis_centers: kept(fields.texts("axis_centers", rank)),
    axis_labels: kept(fields.texts("axis_labels", rank)),
    axis_thicknesses: kept(fields.numbers("axis_thicknesses", rank)),
    ...cutSpace(fields, cuts),
    min: undefined,
    max: undefined,
  });
  const isSpatial = array.axes.map(({ name }) => /^[xyz]$/.test(name ?? ""));
  const volumes = isSpatial.indexOf(false);
  if (volumes >= 0 && !isWhole[volumes]) renumberVolumes(attributes, cuts[volumes], onLoss);
  const ofGrid = isWhole.every((whole, axis) => whole || !isSpatial[axis])
    ? []
    : [...attributes.keys()].filter((key) => OF_THE_GRID.test(key));
  for (const key of ofGrid) attributes.delete(key);
  if (ofGrid.length > 0) onLoss("the extents of its segments are left out, since they count in the whole array");
  return attributes;
};

/** Whether a header has keys that a cut must change. `cut` is called only for an item with an attribute named `nrrd_…`. */
export function hasIndexedKeys(keys: Iterable<string>): boolean {
  return [...keys].some((key) => OF_A_VOLUME.test(key) || OF_THE_GRID.test(key));
}
