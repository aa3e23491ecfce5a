// What CTYPEi says of an axis, and the keywords that announce coordinates which are not implemented.
import { NdError } from "ndvec";
import { type Keywords, showCard, unsupported } from "./keywords.ts";

/** AIPS wrote a standard of rest where the algorithm code now stands. Such an axis is linear. */
const REST_FRAMES = /^(LSR|LSD|HEL|OBS|GEO|SOU|GAL)$/;
/** AIPS's optical velocity, which is sampled evenly in frequency, and IRAF's spectra, which WAT cards describe. */
const NOT_LINEAR = /^(FELO|MULTISPE|CUBEFACE)/;

/** Splits a type in the 4-3 form, such as `RA---TAN-SIP`, into its name, its algorithm and what follows. */
export function splitType(type: string): [name: string, algorithm: string, suffix: string] {
  const match = /^(.{4})-([A-Z0-9]{3})(?:-(.*))?$/i.exec(type);
  return match ? [match[1].replace(/-+$/, ""), match[2], match[3] ?? ""] : [type.replace(/-+$/, ""), "", ""];
}

/** The name of the latitude that goes with a longitude (Paper II, section 3). */
function latitudeOf(name: string): string | undefined {
  if (name === "RA") return "DEC";
  if (/^[A-Z]LON$/.test(name)) return `${name[0]}LAT`;
  return /^[A-Z]{2}LN$/.test(name) ? `${name.slice(0, 2)}LT` : undefined;
}

/** The axes of longitude and latitude among these types, counted from 0. */
export function celestialPair(keywords: Keywords, types: string[]): [number, number] | undefined {
  const parts = types.map(splitType);
  const lon = parts.findIndex(([name]) => latitudeOf(name));
  const lat = parts.findIndex(([name]) => lon >= 0 && name === latitudeOf(parts[lon][0]));
  if (lat < 0) return undefined;
  if (parts[lon][1] === parts[lat][1]) return [lon, lat];
  const cards = [lon, lat].map((axis) => keywords.show(`CTYPE${axis + 1}`));
  throw new NdError("malformed", `${cards.join(" and ")} name different projections`);
}

/** The function from an intermediate coordinate to the world coordinate, for an axis that is not projected. */
export function axisFunction(keywords: Keywords, axis: number): (offset: number) => number {
  const type = keywords.text(`CTYPE${axis + 1}`);
  const [, algorithm, suffix] = splitType(type);
  const reference = keywords.number(`CRVAL${axis + 1}`) ?? 0;
  const isLinear = algorithm === "" || REST_FRAMES.test(algorithm);
  if (NOT_LINEAR.test(type) || suffix !== "" || !(isLinear || algorithm === "LOG")) {
    unsupported(`${keywords.show(`CTYPE${axis + 1}`)} is not implemented: an axis must be linear, -LOG or celestial`);
  }
  if (isLinear) return (offset) => reference + offset;
  if (reference === 0) throw new NdError("malformed", `${keywords.key(`CRVAL${axis + 1}`)} of a -LOG axis cannot be 0`);
  // Paper III, equation 5.
  return (offset) => reference * Math.exp(offset / reference);
}

/** Throws if one of these axes has a correction that is not implemented. Without it, positions would be a little off. */
export function checkCorrections(keywords: Keywords, axes: number[]): void {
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
