// The qform: a rotation as a unit quaternion, with the voxel sizes and a sign for the third axis (nifti1.h, method 2).
import { determinant, dot, type Frame, lengthOf, unitVector } from "../scan/geometry.ts";

/** How far from a right angle, or from its stated length, an axis of a qform may be. */
const TOLERANCE = 1e-4;

export interface Qform {
  /** The components b, c and d. The first one, a, is not negative, and follows from them. */
  quatern: number[];
  qoffset: number[];
  /** -1 if the third axis is reversed, which makes the frame left-handed. */
  qfac: number;
}

export function frameOfQform({ quatern, qoffset, qfac }: Qform, spacings: readonly number[]): Frame {
  const rest = 1 - dot(quatern, quatern);
  // At a half turn, rounding leaves a rest that is tiny or negative. The reference library takes it for 0 too.
  const [a, b, c, d] = rest < 1e-7 ? [0, ...unitVector(quatern)] : [Math.sqrt(rest), ...quatern];
  const columns = [
    [a * a + b * b - c * c - d * d, 2 * (b * c + a * d), 2 * (b * d - a * c)],
    [2 * (b * c - a * d), a * a + c * c - b * b - d * d, 2 * (c * d + a * b)],
    [2 * (b * d + a * c), 2 * (c * d - a * b), a * a + d * d - b * b - c * c].map((value) => value * qfac),
  ];
  return { directions: columns.map((column, i) => column.map((value) => value * spacings[i])), origin: qoffset };
}

/** The qform of a frame. There is none if its axes are sheared, or are not as long as `spacings` says. */
export function qformOf({ directions, origin }: Frame, spacings: readonly number[]): Qform | undefined {
  const qfac = determinant(directions) < 0 ? -1 : 1;
  const [x, y, third] = directions.map(unitVector);
  const z = third.map((value) => value * qfac);
  const errors = [dot(x, y), dot(y, z), dot(z, x), ...directions.map((each, i) => lengthOf(each) / spacings[i] - 1)];
  if (!errors.every((error) => Math.abs(error) <= TOLERANCE)) return undefined;
  // Each row is the quaternion times four times one of its components. That of the largest has the least error.
  const multiples = [
    [1 + x[0] + y[1] + z[2], y[2] - z[1], z[0] - x[2], x[1] - y[0]],
    [y[2] - z[1], 1 + x[0] - y[1] - z[2], x[1] + y[0], z[0] + x[2]],
    [z[0] - x[2], x[1] + y[0], 1 - x[0] + y[1] - z[2], y[2] + z[1]],
    [x[1] - y[0], z[0] + x[2], y[2] + z[1], 1 - x[0] - y[1] + z[2]],
  ];
  const diagonal = multiples.map((row, i) => row[i]);
  const [a, ...quatern] = unitVector(multiples[diagonal.indexOf(Math.max(...diagonal))]);
  return { quatern: quatern.map((value) => (a < 0 ? -value : value) + 0), qoffset: origin, qfac };
}
