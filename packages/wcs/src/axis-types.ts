// Interprets CTYPEi, and refuses the kinds of coordinates that are not implemented.
import { NdError } from "ndvec";
import { type Keywords, showCard, unsupported } from "./keywords.ts";

/** AIPS wrote a velocity's rest frame in the place of the algorithm code. Such an axis is linear. */
const REST_FRAMES = /^(LSR|LSD|HEL|OBS|GEO|SOU|GAL)$/;
/**
 * These types have no algorithm code, yet are not linear: AIPS's optical velocity, which is sampled evenly in
 * frequency, IRAF's spectra, which WAT cards describe, and the face of a quad-cube projection.
 */
const NOT_LINEAR = /^(FELO|MULTISPE|CUBEFACE)/;

/** Splits a type in the 4-3 form, such as `RA---TAN-SIP`, into its name, its algorithm and what follows. */
export function splitType(type: string): { name: string; algorithm: string; suffix: string } {
  const [, name = type, algorithm = "", suffix = ""] = /^(.{4})-([A-Z0-9]{3})(?:-(.*))?$/i.exec(type) ?? [];
  return { name: name.replace(/-+$/, ""), algorithm, suffix };
}

/** The name of the latitude that goes with a longitude (Paper II, section 3). */
function latitudeOf(name: string): string | undefined {
  if (name === "RA") return "DEC";
  if (/^[A-Z]LON$/.test(name)) return `${name[0]}LAT`;
  return /^[A-Z]{2}LN$/.test(name) ? `${name.slice(0, 2)}LT` : undefined;
}

/** Finds the longitude axis and the latitude axis among the values of CTYPEi. Axes count from 0. */
export function celestialPair(keywords: Keywords, types: string[]): [number, number] | undefined {
  const parts = types.map(splitType);
  const lon = parts.findIndex(({ name }) => latitudeOf(name));
  const lat = parts.findIndex(({ name }) => lon >= 0 && name === latitudeOf(parts[lon].name));
  if (lat < 0) return undefined;
  if (parts[lon].algorithm === parts[lat].algorithm) return [lon, lat];
  const cards = [lon, lat].map((axis) => keywords.show(`CTYPE${axis + 1}`));
  throw new NdError("malformed", `${cards.join(" and ")} name different projections`);
}

/** The function from an intermediate coordinate to the world coordinate, for an axis that is not projected. */
export function axisFunction(keywords: Keywords, axis: number): (offset: number) => number {
  const type = keywords.text(`CTYPE${axis + 1}`);
  const { algorithm, suffix } = splitType(type);
  const reference = keywords.number(`CRVAL${axis + 1}`) ?? 0;
  const isLinear = algorithm === "" || REST_FRAMES.test(algorithm);
  if (NOT_LINEAR.test(type) || suffix !== "" || !(isLinear || algorithm === "LOG")) {
    unsupported(`${keywords.show(`CTYPE${axis + 1}`)} is not implemented: an axis must be linear, -LOG or celestial`);
  }
  if (isLinear) return (offset) => reference + offset;
  if (reference === 0) throw new NdError("malformed", `${keywords.key(`CRVAL${axis + 1}`)} of a -LOG axis cannot be 0`);
  // This is equation 5 of Paper III.
  return (offset) => reference * Math.exp(offset / reference);
}

/**
 * Throws if one of these axes has a distortion that is not implemented, since ignoring it would give wrong positions.
 */
export function checkDistortions(keywords: Keywords, axes: number[]): void {
  const perAxis = axes.flatMap((axis) => [
    keywords.key(`CPDIS${axis + 1}`),
    keywords.key(`CQDIS${axis + 1}`),
    `D2IMDIS${axis + 1}`,
  ]);
  const key = [...perAxis, "AXISCORR"].find((name) => keywords.value(name) !== undefined);
  if (key) unsupported(`the distortion ${showCard(key, keywords.value(key))} is not implemented`);
  const isPlate = ["PLTRAH", "AMDX1"].every((name) => keywords.value(name) !== undefined);
  if (isPlate && keywords.alternate === "") unsupported("the DSS plate solution (PLTRAH, AMDXn) is not implemented");
}
