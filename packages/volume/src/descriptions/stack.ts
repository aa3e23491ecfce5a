// Which page of a TIFF holds which plane, as its description says.
import type { NdError } from "ndvec";
import type { ImageFile } from "../image/contract.ts";
import { cutShort } from "../image/faults.ts";

export type StackAxis = "z" | "c" | "t";
export type Sizes = Record<StackAxis, number>;

/** What a description says of an image, beyond its extents. */
export type StackMetadata = Pick<
  ImageFile,
  "name" | "axes" | "unit" | "isBottomUp" | "calibration" | "attributes" | "caveats" | "isDescriptionApplied"
> & {
  /** Caveats that say only how the stack is shown. They change no value, so reading it gives no warning of them. */
  omissions?: string[];
};

/** How the pages of one image are arranged. `c` counts pages, each of which can have several samples. */
export interface Stack extends Sizes, StackMetadata {
  /** The number of the page that holds a plane. */
  page(place: Sizes): number;
}

/** What the resolution fields of a page say: the size of a pixel, and its unit. */
export interface PixelSize {
  x?: number;
  y?: number;
  unit?: string;
}

export const FIRST_PLANE: Readonly<Sizes> = { z: 0, c: 0, t: 0 };

export function planeCount({ z, c, t }: Sizes): number {
  return z * c * t;
}

/** The number of a plane when the axes run in `order`, fastest first. */
export function planeIndex(sizes: Sizes, order: readonly StackAxis[], place: Sizes): number {
  return order.reduceRight((index, axis) => index * sizes[axis] + place[axis], 0);
}

/** The order in letters such as `CZT`, unless they are not those three. */
export function orderOf(letters: string): StackAxis[] | undefined {
  const order = [...letters.toLowerCase()] as StackAxis[];
  return order.toSorted().join("") === "ctz" ? order : undefined;
}

/** Pages that follow each other, from page `first` on. */
export function orderedStack(sizes: Sizes, order: readonly StackAxis[], first = 0): Stack {
  return { ...sizes, page: (place) => first + planeIndex(sizes, order, place) };
}

/** Whether a test holds for each plane of a stack. It stops at the first for which it does not. */
export function everyPlane({ z: depth, c: channels, t: times }: Sizes, test: (place: Sizes) => boolean): boolean {
  for (let t = 0; t < times; t++) {
    for (let z = 0; z < depth; z++) for (let c = 0; c < channels; c++) if (!test({ z, c, t })) return false;
  }
  return true;
}

/** The ways to shorten a stack, best first: the axis that is cut, and those of which only the first index stays. */
const CUTS: [StackAxis, ...StackAxis[]][] = [["t"], ["z", "t"], ["c", "t"], ["z", "c", "t"]];

/** The first part of a stack in which no plane is missing: its whole time points, or else what is whole of the first. */
export function completePart({ z, c, t }: Sizes, has: (place: Sizes) => boolean): Sizes | undefined {
  for (const [axis, ...single] of CUTS) {
    const box = { z, c, t };
    for (const other of single) box[other] = 1;
    let count = 0;
    while (count < box[axis] && everyPlane({ ...box, [axis]: 1 }, (place) => has({ ...place, [axis]: count }))) count++;
    if (count > 0) return { ...box, [axis]: count };
  }
  return undefined;
}

/** The error for a file with fewer pages than its description counts, as after a recording that was stopped. */
export function missingPagesError(counts: string): NdError {
  return cutShort(`${counts}; the salvage option reads what is whole, and the flat option the pages that are there`);
}
