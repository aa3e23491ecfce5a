import type { NdError } from "ndvec";
import type { Resolution } from "../image/axes.ts";
import { cutShort } from "../image/faults.ts";

export type Axis = "z" | "c" | "t";
export type Sizes = Record<Axis, number>;

/** How the pages of one image are arranged. */
export interface Stack extends Sizes {
  /** The number of the page that holds a plane. */
  page(place: Sizes): number;
  name?: string;
  /** What the description says of the voxel's size; the rest comes from the fields. */
  resolution?: Partial<Resolution>;
}

export function planeCount({ z, c, t }: Sizes): number {
  return z * c * t;
}

/** The number of a plane when the axes run in `order`, fastest first. */
export function planeIndex(sizes: Sizes, order: readonly Axis[], place: Sizes): number {
  return order.reduceRight((index, axis) => index * sizes[axis] + place[axis], 0);
}

/** Pages that follow each other from the first one on. */
export function orderedStack(sizes: Sizes, order: readonly Axis[]): Stack {
  return { ...sizes, page: (place) => planeIndex(sizes, order, place) };
}

export function positive(text: string | number | undefined): number | undefined {
  const value = Math.abs(Number(text));
  return value > 0 && value < Infinity ? value : undefined;
}

/** The error for a file with fewer pages than its description counts, as after a recording that was stopped. */
export function lacksPages(counts: string): NdError {
  return cutShort(`${counts}; the flat option reads the pages that are there`);
}
