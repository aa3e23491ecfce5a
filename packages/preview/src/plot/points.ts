import type { ProgressOptions } from "ndvec";
import type { PlotChoice } from "./choose.ts";
import type { Rows, Variable } from "./variable.ts";

/** Each point takes up to 24 bytes, and all are held at once. */
const MOST_POINTS = 2 ** 23;

/** The values along one axis of a plot. */
export interface Series {
  /** The name, with the unit in parentheses. */
  title: string;
  values: Float64Array;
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
 * Reads the points of a plot. Of more than 2^23 rows, every nth is taken, as `rows.step` then tells.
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
  const stride = Math.max(1, Math.ceil(count / MOST_POINTS));
  const rows = { start, step: step * stride, count: Math.ceil(count / stride) };
  const series = async ({ name, unit, read }: Variable): Promise<Series> => ({
    // The unit "1" says that there is none.
    title: unit && unit !== "1" ? `${name} (${unit})` : name,
    values: await read(rows, options),
  });
  const x = await series(variables[choice.x]);
  const y = await series(variables[choice.y]);
  const error = choice.error === undefined ? undefined : await series(variables[choice.error]);
  return { x, y, error, rows, isOrdered: isMonotonic(x.values) };
}
