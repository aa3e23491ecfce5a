// Which way up the picture of an array is shown. FITS and MRC have the first row at the bottom, and most others at the top.
import type { ArrayItem } from "./item.ts";

export type RowOrder = "bottom-up" | "top-down";

type Picture = Pick<ArrayItem, "shape" | "axes" | "affine" | "isBottomUp">;

/**
 * The attribute or key whose value is the {@link RowOrder}, in formats that have no field for it. Users' files depend
 * on this name.
 */
export const ROW_ORDER = "ndx_row_order";

/** The units of a latitude in the CF conventions, section 4.1. */
const DEGREES_NORTH = /^degrees?_?(north|N)$/;

function hasImageAxes({ axes }: Picture): boolean {
  return ["y", "x"].every((name) => axes.some((axis) => axis.name === name));
}

/** The axis that counts the rows of an array's picture: y, or else the last but one that is not the channels. */
export function rowAxisOf(array: Picture): number | undefined {
  if (hasImageAxes(array)) return array.axes.findIndex(({ name }) => name === "y");
  return [...array.axes.keys()].filter((axis) => array.axes[axis].name !== "c").at(-2);
}

/** Whether a column of an affine leads mostly to the front or upwards, which a picture of a patient has at its top. */
function leadsToTop(affine: number[][], column: number): boolean {
  const [right, front, up] = affine.map((row) => row[column]);
  return Math.max(front, up) > Math.max(Math.abs(right), -front, -up);
}

/**
 * The order of the rows in an array's picture, if that is known. It is what the file states, or else what puts the
 * patient's front or head, or the north, at the top. Any other image with the axes y and x is `top-down`.
 */
export function rowOrderOf(array: Picture): RowOrder | undefined {
  const axis = rowAxisOf(array);
  if (axis === undefined || array.shape[axis] < 2) return undefined;
  const { name = "", spacing, unit = "" } = array.axes[axis];
  const column = ["x", "y", "z"].indexOf(name);
  let { isBottomUp } = array;
  if (array.affine && column >= 0) isBottomUp ??= leadsToTop(array.affine, column);
  if (spacing && DEGREES_NORTH.test(unit)) isBottomUp ??= spacing > 0;
  if (isBottomUp) return "bottom-up";
  return isBottomUp === false || hasImageAxes(array) ? "top-down" : undefined;
}

/** The value of {@link ROW_ORDER} for a format that keeps the axes and the affine. It is undefined if those tell it. */
export function rowOrderToStore(array: Picture): RowOrder | undefined {
  const order = rowOrderOf(array);
  return order === (rowOrderOf({ ...array, isBottomUp: undefined }) ?? "top-down") ? undefined : order;
}

/** What a stored value of {@link ROW_ORDER} gives for `isBottomUp`. */
export function parseRowOrder(value: unknown): boolean | undefined {
  return value === "bottom-up" || value === "top-down" ? value === "bottom-up" : undefined;
}
