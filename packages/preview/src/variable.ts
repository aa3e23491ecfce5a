import type { NdVec, ProgressOptions } from "ndvec";
import { type ArrayItem, type AxisCut, asFloat64, cutArray } from "ndvec/format";
import { magnitude } from "./magnitude.ts";

/** A cell or an array's short axis gives one variable per element, if it has at most this many. */
export const MAX_ELEMENTS = 16;

/** Every `step`-th entry from `start` on, `count` times. */
export type Rows = Omit<AxisCut, "isDropped">;

/** A list of numbers that can be plotted: a column, an array of one axis, the coordinates of an axis, or the index. */
export interface Variable {
  /** It is unique among the item's variables. */
  name: string;
  unit?: string;
  /** `data` is the item's own, and `sibling` an array of the same length in the same group. */
  role: "index" | "coordinate" | "data" | "sibling";
  length: number;
  /** Missing values are NaN, and complex ones give their magnitude. */
  read(rows: Rows, options?: ProgressOptions): Promise<Float64Array>;
}

export const isNumeric = (dtype: string | undefined): boolean => dtype !== undefined && dtype !== "string";
export const upTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i);
export const asDoubles = (values: NdVec): Float64Array => magnitude(values).astype("float64").data;

export function linearVariable(facts: Omit<Variable, "read">, origin: number, spacing: number): Variable {
  const read = async ({ start, step, count }: Rows): Promise<Float64Array> =>
    new Float64Array(count).map((_, i) => origin + (start + i * step) * spacing);
  return { ...facts, read };
}

export const indexVariable = (length: number): Variable =>
  linearVariable({ name: "index", role: "index", length }, 0, 1);

/** The values of an array along one axis, through the element at `index`. */
export function lineOf(item: ArrayItem, axis: number, index: readonly number[]): Variable {
  const read: Variable["read"] = async (rows, { signal } = {}) => {
    const cuts = index.map((start, i) =>
      i === axis ? { ...rows, isDropped: false } : { start, step: 1, count: 1, isDropped: true },
    );
    const line = cutArray(item, cuts);
    return asDoubles(await (line.dtype.startsWith("complex") ? line : asFloat64(line)).read({ signal }));
  };
  // A name of digits alone, such as that of an OME-Zarr level, would read as a value on the axis.
  const name = /^\d*$/.test(item.name) ? "value" : item.name;
  return { name, unit: item.unit, role: "data", length: item.shape[axis], read };
}
