import type { ProgressOptions } from "ndvec";
import type { Rows, Variable } from "../variable.ts";
import type { PlotChoice } from "./choose.ts";

/** Each point takes up to 24 bytes, and all are held at once. */
const MAX_POINTS = 2 ** 23;

/** The values along one axis of a plot. */
export interface Series {
  /** The name, with the unit in parentheses. */
  title: string;
  values: Float64Array;
  /** Whether the values are indices, so that ticks between whole numbers would mean nothing. */
  isIndex?: boolean;
}

/** What a plot shows. A point with NaN for x or y is left out. */
export interface Points {
  x: Series;
  y: Series;
  /** The half-length of the error bars of y. */
  error?: Series;
  /** The rows that the points come from. */
  rows: Rows;
  /** Whether x only rises or only falls, so that a line can join the points. */
  isOrdered: boolean;
}

/** Points are joined by a line if x is in order and there are no error bars. */
export function defaultStyle({ isOrdered, error }: Points): "line" | "points" {
  return isOrdered && !error ? "line" : "points";
}

/** How many points a plot cannot show: those that are missing or infinite, or not positive on a logarithmic axis. */
export function countLeftOut({ x, y }: Points, { logX, logY }: { logX?: boolean; logY?: boolean } = {}): number {
  const isShown = (value: number, isLog = false): boolean => Number.isFinite(value) && (!isLog || value > 0);
  let count = 0;
  for (let i = 0; i < x.values.length; i++) if (!isShown(x.values[i], logX) || !isShown(y.values[i], logY)) count++;
  return count;
}

function isMonotonic(values: Float64Array): boolean {
  let rises = false;
  let falls = false;
  let previous = NaN;
  for (const value of values) {
    rises ||= value > previous;
    falls ||= value < previous;
    if (!Number.isNaN(value)) previous = value;
  }
  return !(rises && falls);
}

/**
 * Reads the points of a plot. If there are more than 2^23 rows, only every nth is read, and `rows.step` says so.
 *
 * @example
 * ```ts
 * const variables = await plotVariables(item, { file });
 * const points = await readPoints(variables, suggestPlot(variables));
 * ```
 */
export async function readPoints(
  variables: readonly Variable[],
  choice: PlotChoice,
  options: ProgressOptions & { rows?: Rows } = {},
): Promise<Points> {
  const { start, step, count } = options.rows ?? { start: 0, step: 1, count: variables[choice.y].length };
  const stride = Math.max(1, Math.ceil(count / MAX_POINTS));
  const rows = { start, step: step * stride, count: Math.ceil(count / stride) };
  const series = async ({ name, unit, role, read }: Variable): Promise<Series> => ({
    // In the CF conventions, the unit "1" means that a quantity has no dimension.
    title: unit && unit !== "1" ? `${name} (${unit})` : name,
    values: await read(rows, options),
    isIndex: role === "index",
  });
  const x = await series(variables[choice.x]);
  const y = await series(variables[choice.y]);
  const error = choice.error === undefined ? undefined : await series(variables[choice.error]);
  return { x, y, error, rows, isOrdered: isMonotonic(x.values) };
}
