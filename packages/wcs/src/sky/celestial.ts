// Converts between intermediate world coordinates and the sky (Paper II, section 2).
import { NdError } from "ndvec";
import { splitType } from "../axis-types.ts";
import { cosd, DEGREE, sind } from "../degrees.ts";
import { type Keywords, unsupported } from "../keywords.ts";
import { type Distortion, tpvDistortion } from "./distortion.ts";
import { type Point, PROJECTIONS, type Projection } from "./projections.ts";
import { type Orientation, rotationMatrix } from "./rotation.ts";

/** The PVi_m cards of an axis, by m. */
type Parameters = Map<number, number>;

/** A header's projection code and parameters, after old conventions have been translated to the standard's. */
interface ProjectionSetup {
  code: string;
  /** The parameters of the longitude axis are the offset flag, φ0, θ0, LONPOLE and LATPOLE (section 2.5). */
  ofLongitude: Parameters;
  /** The parameters of the latitude axis are those of the projection. */
  ofLatitude: Parameters;
  tpv?: Distortion;
}

const LONGITUDE_PARAMETERS = 5;

/** Whether the PV cards of a TAN projection are a TPV polynomial, which SCAMP wrote that way before TPV had a code. */
function isScampPolynomial(ofLongitude: Parameters, ofLatitude: Parameters, cards: string): boolean {
  if (!ofLongitude.has(1) || !ofLatitude.get(1)) return false;
  if ([...ofLongitude.keys(), ...ofLatitude.keys()].some((m) => m >= LONGITUDE_PARAMETERS)) return true;
  return unsupported(`${cards} beside TAN may be a distortion or a reference point; for a distortion, write TPV`);
}

function readProjectionSetup(
  keywords: Keywords,
  [lon, lat]: number[],
  latitude: number,
  hasSip: boolean,
): ProjectionSetup {
  const code = splitType(keywords.text(`CTYPE${lat + 1}`)).algorithm;
  const ofLongitude = keywords.parameters(lon + 1);
  const ofLatitude = keywords.parameters(lat + 1);
  const plainTan: ProjectionSetup = { code: "TAN", ofLongitude: new Map(), ofLatitude: new Map() };
  // Headers with SIP often give the same distortion again as PV cards, for the programs that read only those.
  if (code === "TAN" && hasSip) return plainTan;
  const cards = [lon, lat].map((axis) => keywords.key(`PV${axis + 1}_1`)).join(" and ");
  if (code === "TPV" || (code === "TAN" && isScampPolynomial(ofLongitude, ofLatitude, cards))) {
    return { ...plainTan, tpv: tpvDistortion(ofLongitude, ofLatitude) };
  }
  const extra = [...ofLongitude].find(([m, value]) => m >= LONGITUDE_PARAMETERS && value !== 0);
  if (extra) unsupported(`${keywords.key(`PV${lon + 1}_${extra[0]}`)} has no meaning that is known beside ${code}`);
  for (const m of keywords.alternate === "" ? [1, 2] : []) {
    const old = ofLatitude.has(m) ? undefined : keywords.numberAt(`PROJP${m}`);
    if (old !== undefined) ofLatitude.set(m, old);
  }
  // Sections 6.1.2 and 6.1.4 translate these two codes of AIPS.
  if (code === "NCP") {
    if (latitude === 0) throw new NdError("malformed", "the projection NCP cannot be centred on the equator");
    return { code: "SIN", ofLongitude, ofLatitude: new Map([[2, cosd(latitude) / sind(latitude)]]) };
  }
  if (code === "GLS") return { code: "SFL", ofLongitude: new Map([1, 0, latitude].entries()), ofLatitude };
  return { code, ofLongitude, ofLatitude };
}

/** The projection and the rotation of a pair of celestial axes. */
export class Celestial {
  readonly tpv: Distortion | undefined;
  readonly #projection: Projection;
  readonly #rotation: Float64Array;
  /** Where the reference point lies in the projection's own plane. */
  readonly #offset: Point = { x: 0, y: 0, z: 0 };

  /** `pair` holds the axes of longitude and latitude, and `reference` their CRVAL in degrees. */
  constructor(keywords: Keywords, pair: number[], [longitude, latitude]: number[], hasSip: boolean) {
    const { code, ofLongitude, ofLatitude, tpv } = readProjectionSetup(keywords, pair, latitude, hasSip);
    const type = `CTYPE${pair[0] + 1}`;
    const makeProjection = PROJECTIONS.get(code);
    if (!makeProjection || !["", "SIP"].includes(splitType(keywords.text(type)).suffix)) {
      unsupported(`${keywords.show(type)} is not implemented; these are: ${[...PROJECTIONS.keys(), "TPV"].join(", ")}`);
    }
    this.tpv = tpv;
    this.#projection = makeProjection(ofLatitude);
    const orientation: Orientation = {
      longitude,
      latitude,
      phi: ofLongitude.get(1) ?? 0,
      theta: ofLongitude.get(2) ?? this.#projection.latitude,
      lonpole: ofLongitude.get(3) ?? keywords.number("LONPOLE"),
      latpole: ofLongitude.get(4) ?? keywords.number("LATPOLE"),
    };
    const { phi, theta } = orientation;
    if (Math.abs(latitude) > 90)
      throw new NdError("malformed", `${keywords.show(`CRVAL${pair[1] + 1}`)} is no latitude`);
    if (Math.abs(theta) > 90) throw new NdError("malformed", `${keywords.show(`PV${pair[0] + 1}_2`)} is no latitude`);
    this.#rotation = rotationMatrix(orientation);
    if (ofLongitude.get(0)) {
      Object.assign(this.#offset, { x: cosd(theta) * cosd(phi), y: cosd(theta) * sind(phi), z: sind(theta) });
      this.#projection.toPlane(this.#offset);
    }
  }

  /** Converts a point of the plane, in place, to a longitude from 0 to 360 and a latitude. All are in degrees. */
  toSky(point: Point): void {
    this.tpv?.apply(point);
    point.x = point.x * DEGREE + this.#offset.x;
    point.y = point.y * DEGREE + this.#offset.y;
    this.#projection.toSphere(point);
    const { x, y, z } = point;
    const m = this.#rotation;
    const first = m[0] * x + m[1] * y + m[2] * z;
    const second = m[3] * x + m[4] * y + m[5] * z;
    const longitude = Math.atan2(second, first) / DEGREE;
    // A tiny negative angle would round to 360.
    point.x = longitude >= 0 ? longitude : longitude + 360 === 360 ? 0 : longitude + 360;
    point.y = Math.atan2(m[6] * x + m[7] * y + m[8] * z, Math.sqrt(first * first + second * second)) / DEGREE;
  }

  /** Undoes {@link toSky}. */
  fromSky(point: Point): void {
    const cosLatitude = Math.abs(point.y) <= 90 ? cosd(point.y) : NaN;
    const x = cosLatitude * cosd(point.x);
    const y = cosLatitude * sind(point.x);
    const z = sind(point.y);
    const m = this.#rotation;
    point.x = m[0] * x + m[3] * y + m[6] * z;
    point.y = m[1] * x + m[4] * y + m[7] * z;
    point.z = m[2] * x + m[5] * y + m[8] * z;
    this.#projection.toPlane(point);
    point.x = (point.x - this.#offset.x) / DEGREE;
    point.y = (point.y - this.#offset.y) / DEGREE;
    if (!Number.isFinite(point.x + point.y)) point.x = point.y = NaN;
    else this.tpv?.invert(point);
  }
}
