// The projections of Calabretta and Greisen (2002), "Paper II", section 5. Angles and the plane are in radians.
import { NdError } from "ndvec";

/**
 * A point on its way between the plane and the sphere, changed in place so that a transformation allocates nothing.
 * In the plane it is (x, y). On the sphere it is the direction (cos θ cos φ, cos θ sin φ, sin θ), which spares most
 * projections their trigonometry and loses no digits at the poles. A point that has no counterpart becomes NaN.
 */
export interface Point {
  x: number;
  y: number;
  z: number;
}

export interface Projection {
  /** The native latitude of the reference point, θ0, in degrees. */
  latitude: number;
  /** Converts a point of the plane to a direction, which need not have unit length. */
  toSphere(point: Point): void;
  /** Converts a direction of unit length to a point of the plane. */
  toPlane(point: Point): void;
}

const { PI, SQRT2, abs, sqrt, sin, cos, atan2 } = Math;
/** A point that lies this little beyond the edge of a map is taken to be on it, to allow for rounding. */
const TOLERANCE = 1e-13;

function setPoint(point: Point, x: number, y: number, z = 0): void {
  point.x = x;
  point.y = y;
  point.z = z;
}

function setDirection(point: Point, phi: number, cosTheta: number, sinTheta: number): void {
  const longitude = abs(phi) <= PI + TOLERANCE ? phi : NaN;
  setPoint(point, cosTheta * cos(longitude), cosTheta * sin(longitude), sinTheta);
}

/** A square root that treats a tiny negative number, which rounding has caused, as 0. */
function clampedSqrt(square: number): number {
  return square < 0 && square > -TOLERANCE ? 0 : sqrt(square);
}

function cosLatitude({ x, y }: Point): number {
  return sqrt(x * x + y * y);
}

/**
 * A zenithal projection (section 5.1), which puts a point at a distance R(θ) from the pole. `stretch` returns R / cos θ
 * for a direction.
 */
function zenithal(
  toSphere: (point: Point, radiusSquared: number) => void,
  stretch: (point: Point) => number,
): Projection {
  return {
    latitude: 90,
    toSphere: (point) => toSphere(point, point.x * point.x + point.y * point.y),
    toPlane(point) {
      const factor = stretch(point);
      setPoint(point, factor * point.y, -factor * point.x);
    },
  };
}

/** Computes 1 + sin θ without losing digits near the far pole. */
function onePlusSinLatitude({ x, y, z }: Point): number {
  return z >= 0 ? 1 + z : (x * x + y * y) / (1 - z);
}

const TAN = zenithal(
  (point) => setPoint(point, -point.y, point.x, 1),
  ({ z }) => (z > 0 ? 1 / z : NaN),
);

const STG = zenithal(
  (point, r2) => setPoint(point, -point.y, point.x, 1 - r2 / 4),
  (point) => 2 / onePlusSinLatitude(point),
);

const ARC = zenithal(
  (point, r2) => {
    const radius = sqrt(r2);
    const factor = radius > PI + TOLERANCE ? NaN : radius === 0 ? 1 : sin(radius) / radius;
    setPoint(point, -factor * point.y, factor * point.x, cos(radius));
  },
  (point) =>
    point.x === 0 && point.y === 0 && point.z > 0 ? 1 : atan2(cosLatitude(point), point.z) / cosLatitude(point),
);

const ZEA = zenithal(
  (point, r2) => setPoint(point, -clampedSqrt(1 - r2 / 4) * point.y, clampedSqrt(1 - r2 / 4) * point.x, 1 - r2 / 2),
  (point) => sqrt(2 / onePlusSinLatitude(point)),
);

/** The orthographic projection with the slant (ξ, η) (section 5.1.5). It shows only the near side of the sphere. */
function orthographic(xi: number, eta: number): Projection {
  const a = 1 + xi * xi + eta * eta;
  return {
    latitude: 90,
    toSphere(point) {
      const { x, y } = point;
      const r2 = x * x + y * y;
      const b = 1 + x * xi + y * eta;
      // The smaller root of a d² − 2 b d + r² = 0, where d is 1 − sin θ.
      const depth = r2 / (b + clampedSqrt(b * b - a * r2));
      setPoint(point, eta * depth - y, x - xi * depth, 1 - depth);
    },
    toPlane(point) {
      const { x, y, z } = point;
      const depth = z + xi * y - eta * x >= -TOLERANCE ? 1 - z : NaN;
      setPoint(point, y + xi * depth, eta * depth - x);
    },
  };
}

/** A cylindrical or pseudocylindrical projection (sections 5.2 and 5.3), whose reference point is on the equator. */
function equatorial(toSphere: Projection["toSphere"], toPlane: (point: Point, phi: number) => void): Projection {
  return { latitude: 0, toSphere, toPlane: (point) => toPlane(point, atan2(point.y, point.x)) };
}

/** The cosine of a latitude, or NaN if the angle lies beyond a pole. */
function cosIfLatitude(theta: number): number {
  return abs(theta) <= PI / 2 + TOLERANCE ? cos(theta) : NaN;
}

const CAR = equatorial(
  (point) => setDirection(point, point.x, cosIfLatitude(point.y), sin(point.y)),
  (point, phi) => setPoint(point, phi, atan2(point.z, cosLatitude(point))),
);

const MER = equatorial(
  (point) => setDirection(point, point.x, 1 / Math.cosh(point.y), Math.tanh(point.y)),
  (point, phi) => setPoint(point, phi, Math.asinh(point.z / cosLatitude(point))),
);

function cylindricalEqualArea(lambda: number): Projection {
  if (!(lambda > 0 && lambda <= 1)) throw new NdError("malformed", `λ of CEA is ${lambda}, not between 0 and 1`);
  return equatorial(
    (point) => setDirection(point, point.x, clampedSqrt(1 - (lambda * point.y) ** 2), lambda * point.y),
    (point, phi) => setPoint(point, phi, point.z / lambda),
  );
}

const SFL = equatorial(
  (point) => setDirection(point, point.x / cos(point.y), cosIfLatitude(point.y), sin(point.y)),
  (point, phi) => setPoint(point, phi * cosLatitude(point), atan2(point.z, cosLatitude(point))),
);

const AIT = equatorial(
  (point) => {
    const { x, y } = point;
    const z2 = 1 - (x / 4) ** 2 - (y / 2) ** 2;
    const z = z2 >= 0.5 - TOLERANCE ? sqrt(z2) : NaN;
    // These are cos θ sin(φ/2) and cos θ cos(φ/2).
    const across = (z * x) / 2;
    const along = Math.max(0, 2 * z2 - 1);
    setDirection(point, 2 * atan2(across, along), sqrt(across * across + along * along), y * z);
  },
  (point, phi) => {
    const cosTheta = cosLatitude(point);
    const gamma = sqrt(2 / (1 + cosTheta * cos(phi / 2)));
    setPoint(point, 2 * gamma * cosTheta * sin(phi / 2), gamma * point.z);
  },
);

/** Solves u − sin u = area by Newton's method. It is Mollweide's equation for u = π − 2|γ|, the angle from the pole. */
function mollweideAngle(area: number): number {
  let angle = Math.cbrt(6 * area);
  // For such a small angle, the first term of the series is more accurate than the iteration would be.
  if (angle < 1e-3) return angle;
  for (let iteration = 0; iteration < 8; iteration++) angle -= (angle - sin(angle) - area) / (1 - cos(angle));
  return angle;
}

const MOL = equatorial(
  (point) => {
    const { x, y } = point;
    const cosGamma = clampedSqrt(1 - (y * y) / 2);
    const angle = 2 * atan2(cosGamma, abs(y) / SQRT2);
    const depth = (angle - sin(angle)) / PI;
    const phi = x === 0 ? 0 : (PI * x) / (2 * SQRT2 * cosGamma);
    setDirection(point, phi, sqrt(depth * (2 - depth)), Math.sign(y) * (1 - depth));
  },
  (point, phi) => {
    const half = mollweideAngle((PI * cosLatitude(point) ** 2) / (1 + abs(point.z))) / 2;
    setPoint(point, ((2 * SQRT2) / PI) * phi * sin(half), Math.sign(point.z) * SQRT2 * cos(half));
  },
);

/** For each projection code, a function that makes the projection from the PVi_m cards of the latitude axis. */
export const PROJECTIONS = new Map<string, (parameters: Map<number, number>) => Projection>([
  ["TAN", () => TAN],
  ["SIN", (parameters) => orthographic(parameters.get(1) ?? 0, parameters.get(2) ?? 0)],
  ["ARC", () => ARC],
  ["STG", () => STG],
  ["ZEA", () => ZEA],
  ["CAR", () => CAR],
  ["CEA", (parameters) => cylindricalEqualArea(parameters.get(1) ?? 1)],
  ["MER", () => MER],
  ["SFL", () => SFL],
  ["AIT", () => AIT],
  ["MOL", () => MOL],
]);
