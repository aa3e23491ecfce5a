// Affines, the spaces that they lead to, and the units of axes.
import { type Axis, plainUnit } from "ndvec/format";
import { spacingIn, tidy } from "../image/axes.ts";

/** The axes that the columns of an affine belong to. */
export const SPATIAL = ["x", "y", "z"] as const;

/** For each coordinate of a patient's space, its sign in RAS, where x grows to the right, y to the front and z upwards. */
export const SIGNS = { RAS: [1, 1, 1], LAS: [-1, 1, 1], LPS: [-1, -1, 1] } as const;
export type Space = keyof typeof SIGNS;

const SECONDS = new Map(Object.entries({ h: 3600, min: 60, s: 1, ms: 1e-3, us: 1e-6, ns: 1e-9 }));

/** An affine as the vectors that it is made of, in some space and unit. */
export interface Frame {
  /** The step along each of the axes x, y and z. */
  directions: number[][];
  /** The centre of the first voxel. */
  origin: number[];
}

/** How many of the unit `to` make one of `from`, if both are lengths or both are times. */
export function unitFactor(from: string | undefined, to: string | undefined): number | undefined {
  if (!from || !to) return undefined;
  const [given, wanted] = [from, to].map((unit) => SECONDS.get(plainUnit(unit)));
  return given && wanted ? tidy(given / wanted) : spacingIn(to, { spacing: 1, unit: from });
}

function scaled(value: number, factor: number): number {
  // Adding 0 turns -0 into 0.
  return (Math.abs(factor) === 1 ? value * factor : tidy(value * factor)) + 0;
}

/** An axis in another unit, or as it is if the two cannot be converted. */
export function inUnit(axis: Axis, unit: string | undefined): Axis {
  const factor = unitFactor(axis.unit, unit);
  if (!factor) return axis;
  const [spacing, origin] = [axis.spacing, axis.origin].map((value) => value && scaled(value, factor));
  return { ...axis, spacing, origin, unit };
}

/** The affine for a frame. Coordinates without a known unit of length count as millimetres. */
export function affineOf(
  { directions, origin }: Frame,
  space: Space,
  units: readonly (string | undefined)[],
): number[][] {
  const rows = SIGNS[space].map((sign, i) =>
    [...directions, origin].map((vector) => scaled(vector[i], sign * (unitFactor(units[i], "mm") ?? 1))),
  );
  return [...rows, [0, 0, 0, 1]];
}

/** The inverse of {@link affineOf}. */
export function frameOf(affine: number[][], space: Space, units: readonly (string | undefined)[] = []): Frame {
  const column = (j: number): number[] =>
    SIGNS[space].map((sign, i) => scaled(affine[i][j], sign * (unitFactor("mm", units[i]) ?? 1)));
  return { directions: [0, 1, 2].map(column), origin: column(3) };
}

export function lengthOf(vector: readonly number[]): number {
  return tidy(Math.hypot(...vector));
}

export function unitVector(vector: readonly number[]): number[] {
  const length = Math.hypot(...vector);
  return vector.map((value) => value / length + 0);
}

export function dot(a: readonly number[], b: readonly number[]): number {
  return a.reduce((sum, value, i) => sum + value * b[i], 0);
}

export function cross(a: readonly number[], b: readonly number[]): number[] {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** The determinant of three directions. It is negative if they are left-handed. */
export function determinant([a, b, c]: readonly number[][]): number {
  return dot(cross(a, b), c);
}

/** Whether a frame gives each voxel a place of its own. */
export function isInvertible({ directions, origin }: Frame): boolean {
  return origin.every(Number.isFinite) && Math.abs(determinant(directions.map(unitVector))) > 1e-6;
}

/** Three directions for an array that has only one or two. Those that are added are of length 1, at right angles. */
export function completeDirections([first, second, third]: readonly number[][]): number[][] {
  const aside = Math.abs(unitVector(first)[2]) < 0.9 ? [0, 0, 1] : [1, 0, 0];
  const next = second ?? unitVector(cross(aside, first));
  return [first, next, third ?? unitVector(cross(first, next))];
}

/** Whether two vectors agree as far as single precision tells. */
export function isSameVector(a: readonly number[], b: readonly number[], room = 1e-5 * Math.hypot(...a)): boolean {
  return a.every((value, i) => Math.abs(value - b[i]) <= room);
}

/** `tolerance` is the error that a direction may have, as a part of its length. */
export function isSameFrame(a: Frame, b: Frame, tolerance = 1e-5): boolean {
  const scale = Math.max(...[a.origin, ...a.directions].map(lengthOf));
  return (
    a.directions.every((direction, i) => isSameVector(direction, b.directions[i], tolerance * lengthOf(direction))) &&
    isSameVector(a.origin, b.origin, 1e-6 * scale)
  );
}
