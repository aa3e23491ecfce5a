// Converts between the pixels of an image plane and the sky, through SIP, the linear transformation and the projection.
import { NdError } from "ndvec";
import { splitType } from "../axis-types.ts";
import { degreesIn } from "../degrees.ts";
import { type Keywords, unsupported } from "../keywords.ts";
import type { Linear } from "../linear.ts";
import { Celestial } from "./celestial.ts";
import { type Distortion, readSip } from "./distortion.ts";
import type { Point } from "./projections.ts";

const FRAMES: Record<string, string> = { GLON: "galactic", ELON: "ecliptic", SLON: "supergalactic" };

/** The name of the celestial frame. Without RADESYS, it follows from the equinox (section 8.3 of the standard). */
function frameOf(keywords: Keywords, longitude: string): string {
  if (longitude !== "RA") return FRAMES[longitude] ?? longitude;
  const legacyValue = (key: string): unknown => (keywords.alternate === "" ? keywords.value(key) : undefined);
  const given = String(keywords.value(keywords.key("EQUINOX")) ?? legacyValue("EPOCH"));
  const equinox = Number.parseFloat(given.replace(/^\s*[BJ]/, ""));
  const named = (keywords.text("RADESYS") || String(legacyValue("RADECSYS") ?? "")).trim().toUpperCase();
  const system = named || (Number.isNaN(equinox) ? "ICRS" : equinox < 1984 ? "FK4" : "FK5");
  if (system.startsWith("FK4")) return `${system} B${equinox || 1950}`;
  return system === "FK5" ? `FK5 J${equinox || 2000}` : system;
}

/** The celestial part of a coordinate system. Axes are in FITS order, and count from 0. */
export class SkyMap {
  readonly frame: string;
  /** The longitude axis and the latitude axis. */
  readonly pair: [number, number];
  /** The size in degrees of the unit of each of those axes. */
  readonly units: number[];
  readonly sip: Distortion | undefined;
  readonly celestial: Celestial;
  /** The two pixel axes of the image plane, x first. */
  readonly plane: number[];
  /** The message for a header in which positions also depend on a third pixel axis. */
  readonly #unsupportedCause: string | undefined;
  /**
   * The linear transformation as eight numbers. The reference pixel's x and y come first. Then, for the longitude and
   * for the latitude, come the degrees for a step in x, the degrees for a step in y, and a constant.
   */
  readonly #affine: Float64Array;
  readonly #point: Point = { x: 0, y: 0, z: 0 };

  constructor(keywords: Keywords, pair: [number, number], { origin, matrix, scales }: Linear) {
    const { name, algorithm: code } = splitType(keywords.text(`CTYPE${pair[0] + 1}`));
    this.frame = frameOf(keywords, name);
    this.pair = pair;
    this.units = pair.map((axis) => {
      const unit = keywords.text(`CUNIT${axis + 1}`) || "deg";
      const degrees = unit.length > 1 ? degreesIn(unit) : undefined;
      return degrees ?? unsupported(`${keywords.show(`CUNIT${axis + 1}`)} is no unit of angle that is known`);
    });
    this.plane = pair.toSorted((a, b) => a - b);
    this.sip = code === "TPV" ? undefined : readSip(keywords);
    if (this.sip && this.plane[1] !== 1) unsupported("SIP (A_ORDER) needs the celestial axes to be the first two");
    const reference = pair.map((axis, i) => (keywords.number(`CRVAL${axis + 1}`) ?? 0) * this.units[i]);
    this.celestial = new Celestial(keywords, pair, reference, this.sip !== undefined);
    const scaled = pair.find((axis) => scales[axis] !== 1);
    if (this.celestial.tpv && scaled !== undefined) {
      unsupported(
        `TPV is defined for a CD matrix, and programs disagree on it beside ${keywords.key(`CDELT${scaled + 1}`)}`,
      );
    }
    if (this.celestial.tpv && (pair[0] !== 0 || pair[1] !== 1)) {
      unsupported(
        `TPV is defined for a longitude on axis 1 and a latitude on axis 2, not for ${keywords.show("CTYPE1")}`,
      );
    }

    // An axis that is one pixel long, as a cutout may leave, only adds a constant to the coordinates.
    const others = origin.map((_, axis) => axis).filter((axis) => !pair.includes(axis));
    const rank = keywords.numberAt("NAXIS");
    const hasOnePixel = (axis: number): boolean =>
      (rank !== undefined && axis >= rank) || keywords.numberAt(`NAXIS${axis + 1}`) === 1;
    const mixed = others.find((axis) => !hasOnePixel(axis) && pair.some((row) => matrix[row][axis] !== 0));
    if (mixed !== undefined)
      this.#unsupportedCause = `the PC or CD matrix makes positions depend on axis ${mixed + 1}; use toWorld`;
    const rows = pair.flatMap((row, i) => {
      const shift = others.reduce((sum, axis) => sum - matrix[row][axis] * origin[axis], 0);
      return [...this.plane.map((axis) => matrix[row][axis]), shift].map((term) => term * this.units[i]);
    });
    this.#affine = Float64Array.of(...this.plane.map((axis) => origin[axis]), ...rows);
    if (this.#unsupportedCause === undefined && rows[0] * rows[4] === rows[1] * rows[3]) {
      throw new NdError("malformed", "CDELT, PC or CD gives the pixels no area on the sky");
    }
  }

  toSky(y: number, x: number): [number, number] {
    if (this.#unsupportedCause) unsupported(this.#unsupportedCause);
    const point = this.#point;
    const affine = this.#affine;
    point.x = x - affine[0];
    point.y = y - affine[1];
    this.sip?.apply(point);
    const { x: u, y: v } = point;
    point.x = affine[2] * u + affine[3] * v + affine[4];
    point.y = affine[5] * u + affine[6] * v + affine[7];
    this.celestial.toSky(point);
    return [point.x, point.y];
  }

  fromSky(longitude: number, latitude: number): [number, number] {
    if (this.#unsupportedCause) unsupported(this.#unsupportedCause);
    const point = this.#point;
    const affine = this.#affine;
    point.x = longitude;
    point.y = latitude;
    this.celestial.fromSky(point);
    const across = point.x - affine[4];
    const up = point.y - affine[7];
    const determinant = affine[2] * affine[6] - affine[3] * affine[5];
    point.x = (affine[6] * across - affine[3] * up) / determinant;
    point.y = (affine[2] * up - affine[5] * across) / determinant;
    this.sip?.invert(point);
    return [point.y + affine[1], point.x + affine[0]];
  }
}
