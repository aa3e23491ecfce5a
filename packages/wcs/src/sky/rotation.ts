// The rotation from a projection's native sphere to the celestial one (Paper II, sections 2.3 and 2.4).
import { NdError } from "ndvec";
import { atan2d, cosd, DEGREE, sind } from "../degrees.ts";

/** The angles that define the rotation, in degrees. */
export interface Orientation {
  /** The celestial position of the reference point, (α0, δ0). */
  longitude: number;
  latitude: number;
  /** Its native position, (φ0, θ0). */
  phi: number;
  theta: number;
  lonpole: number | undefined;
  latpole: number | undefined;
}

const TOLERANCE = 1e-10;

/** Solves equation 8 for the celestial latitude of the native pole. Of two solutions, it takes that nearer LATPOLE. */
function poleLatitude({ latitude, theta, latpole = 90 }: Orientation, deltaPhi: number): number {
  if (theta === 90) return latitude;
  const x = cosd(theta) * cosd(deltaPhi);
  const y = sind(theta);
  const length = Math.hypot(x, y);
  if (length === 0 && latitude === 0) return Math.max(-90, Math.min(90, latpole));
  // This is length² − sin² δ0, in a form that keeps its digits when δ0 is near a pole.
  const rest = cosd(latitude) ** 2 - (cosd(theta) * sind(deltaPhi)) ** 2;
  const spread = atan2d(Math.sqrt(rest > -TOLERANCE ? Math.max(0, rest) : NaN), sind(latitude));
  const [pole] = [-spread, spread]
    .map((offset) => ((atan2d(y, x) + offset + 540) % 360) - 180)
    .filter((angle) => Math.abs(angle) < 90 + TOLERANCE)
    .sort((a, b) => Math.abs(a - latpole) - Math.abs(b - latpole));
  if (pole !== undefined) return Math.abs(pole) > 90 - TOLERANCE ? 90 * Math.sign(pole) : pole;
  throw new NdError("malformed", `no rotation puts the reference point at latitude ${latitude} with this LONPOLE`);
}

/** The matrix, row by row, that turns a native direction into a celestial one. Its transpose turns it back. */
export function rotationMatrix(orientation: Orientation): Float64Array {
  const { longitude, latitude, phi, theta } = orientation;
  const lonpole = orientation.lonpole ?? (latitude >= theta ? phi : phi + 180);
  const pole = poleLatitude(orientation, lonpole - phi);
  const sinPole = sind(pole);
  const cosPole = cosd(pole);
  // Equation 2 at the reference point gives the longitude of the native pole, unless that point is itself a pole.
  const along = sind(theta) * cosPole - cosd(theta) * sinPole * cosd(lonpole - phi);
  const isAtPole = theta === 90 || Math.abs(latitude) === 90;
  const alpha = (longitude - (isAtPole ? 0 : atan2d(cosd(theta) * sind(lonpole - phi), along))) * DEGREE;
  const sinAlpha = Math.sin(alpha);
  const cosAlpha = Math.cos(alpha);
  const sinPhi = sind(lonpole);
  const cosPhi = cosd(lonpole);
  // By equation 2, these are the native directions along which cos δ cos(α − αp) and cos δ sin(α − αp) are measured.
  const first = [-sinPole * cosPhi, -sinPole * sinPhi, cosPole];
  const second = [sinPhi, -cosPhi, 0];
  return Float64Array.of(
    ...first.map((value, i) => cosAlpha * value - sinAlpha * second[i]),
    ...first.map((value, i) => sinAlpha * value + cosAlpha * second[i]),
    cosPole * cosPhi,
    cosPole * sinPhi,
    sinPole,
  );
}
