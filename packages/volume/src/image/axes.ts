// The five axes of a stack, and what a file says of each.
import { type Axis, plainUnit } from "ndvec/format";

export const AXIS_NAMES = ["t", "z", "y", "x", "c"] as const;
export type AxisName = (typeof AXIS_NAMES)[number];

/** The spacing, origin, unit and labels of the axes that have any. */
export type AxisFacts = Partial<Record<AxisName, Omit<Axis, "name">>>;

/** The size of one voxel along each axis. */
export interface Resolution {
  x: number;
  y: number;
  z?: number;
  /** The unit as the file spells it, such as `µm` or `mm`. */
  unit?: string;
}

const METRES = new Map(
  Object.entries({
    km: 1e3,
    m: 1,
    cm: 1e-2,
    mm: 1e-3,
    um: 1e-6,
    nm: 1e-9,
    Angstrom: 1e-10,
    pm: 1e-12,
    inch: 0.0254,
    in: 0.0254,
  }),
);

/** The resolutions that programs write when they do not know the real one. */
const DEFAULT_DPI = [1, 72, 96];

/** Whether a number of pixels per inch is just a program's default. `tolerance` allows for rounding in another unit. */
export function isDefaultDpi(dpi: number, tolerance = 1e-3): boolean {
  return DEFAULT_DPI.some((usual) => Math.abs(dpi / usual - 1) < tolerance);
}

/** Whether a number of pixels per metre is a real pixel size, rather than zero or a default. */
export function statesPixelSize(perMetre: number): boolean {
  return perMetre > 0 && !isDefaultDpi(perMetre * 0.0254, 1e-2);
}

/** Returns the absolute value of a number or of its text, or `undefined` if that is zero or not finite. */
export function positive(text: string | number | undefined): number | undefined {
  const value = Math.abs(Number(text));
  return value > 0 && value < Infinity ? value : undefined;
}

/** Removes the rounding error of one arithmetic operation, so that a decimal that a user typed comes back exactly. */
export function tidy(value: number): number {
  return Number(value.toPrecision(15));
}

/** Returns a copy of an object without its undefined members. */
export function defined<T extends object>(facts: T): T {
  return Object.fromEntries(Object.entries(facts).filter(([, value]) => value !== undefined)) as T;
}

/** Converts an axis's spacing to a unit. Returns `undefined` if the two units cannot be converted. */
export function spacingIn(wanted: string | undefined, { spacing, unit }: Axis = {}): number | undefined {
  const from = plainUnit(unit ?? "");
  const to = plainUnit(wanted ?? "");
  if (spacing === undefined || from === to) return positive(spacing);
  return positive(tidy((spacing * Number(METRES.get(from))) / Number(METRES.get(to))));
}

/**
 * Returns the voxel size in one unit, which is that of the first of x, y and z to have a size. A resolution must have x
 * and y, so an unknown x is taken as 1, and an unknown y as equal to x.
 */
export function resolutionOf({ x, y, z }: AxisFacts = {}): Resolution | undefined {
  const first = [x, y, z].find((axis) => positive(axis?.spacing));
  if (!first) return undefined;
  const { unit } = first;
  const width = spacingIn(unit, x) ?? 1;
  return defined({ x: width, y: spacingIn(unit, y) ?? width, z: spacingIn(unit, z), unit });
}

/** Converts a resolution to the spacings and units of the axes. */
export function axesOf(resolution: Partial<Resolution> = {}): AxisFacts {
  const sized = (["z", "y", "x"] as const).filter((name) => resolution[name]);
  const unit = resolution.unit || undefined;
  return Object.fromEntries(sized.map((name) => [name, defined({ spacing: resolution[name], unit })]));
}
