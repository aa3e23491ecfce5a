// What an array of coordinates says of the axis that it belongs to.
import { zeros } from "../create.ts";
import type { ArrayReader } from "../stream/contract.ts";
import type { Axis } from "./item.ts";

/** Describing an array does not read longer coordinates than these. */
const MAX_NUMBERS = 2 ** 20;
const MAX_LABELS = 2 ** 16;
/**
 * Coordinates count as even if they are within their rounding error of a line, kept between these fractions of a step.
 */
const MIN_SLACK = 1e-6;
const MAX_SLACK = 1e-2;
/** The largest relative error of rounding to each dtype. */
const FLOAT32_EPSILON = 2 ** -24;
const FLOAT64_EPSILON = 2 ** -53;

/** The number with the fewest digits that is within `slack` of a value. */
function shortestDecimal(value: number, slack: number): number {
  for (let digits = 1; digits < 17; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.abs(rounded - value) <= slack) return rounded;
  }
  return value;
}

/** The decimal number that a float32 was rounded from, such as 0.3 for 0.30000001192092896. */
export function decimalOfFloat32(value: number): number {
  return shortestDecimal(value, FLOAT32_EPSILON * Math.abs(value));
}

/** The line that some numbers lie on, if they do. Each may have been rounded by `epsilon` of its size. */
export function evenSteps(values: ArrayLike<number>, epsilon: number): Pick<Axis, "origin" | "spacing"> {
  const first = values[0];
  const steps = values.length - 1;
  const last = values[steps];
  if (!Number.isFinite(first) || !Number.isFinite(last)) return {};
  const origin = shortestDecimal(first, epsilon * Math.abs(first));
  if (steps === 0) return { origin };
  const step = (last - first) / steps;
  const rounding = epsilon * Math.max(Math.abs(first), Math.abs(last));
  const slack = Math.min(Math.max(8 * rounding, MIN_SLACK * Math.abs(step)), MAX_SLACK * Math.abs(step));
  for (let i = 1; i < steps; i++) if (!(Math.abs(values[i] - first - i * step) <= slack)) return {};
  return step === 0 ? {} : { origin, spacing: shortestDecimal(step, Math.min(2 * rounding, slack) / steps) };
}

/** What coordinates say of their axis, and whether they are numbers of which the last is above the first. */
export type AxisCoordinates = Axis & { isRising?: boolean };

/** Even numbers give a spacing and an origin in `unit`, and strings give labels. */
export async function readCoordinates(
  reader: ArrayReader,
  storedAsFloat32: boolean,
  unit?: string,
): Promise<AxisCoordinates> {
  const { shape, dtype } = reader;
  if (shape.length !== 1 || shape[0] === 0) return {};
  if (dtype === "string") return shape[0] <= MAX_LABELS ? { labels: [...(await reader.read())] as string[] } : {};
  if (shape[0] > MAX_NUMBERS || !/^(u?int|float)/.test(dtype)) return {};
  const values = zeros(shape, "float64");
  await reader.read({ into: values });
  const line = evenSteps(values.data, storedAsFloat32 ? FLOAT32_EPSILON : FLOAT64_EPSILON);
  const isRising = values.data[shape[0] - 1] > values.data[0];
  return line.origin !== undefined && unit ? { ...line, unit, isRising } : { ...line, isRising };
}
