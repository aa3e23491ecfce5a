// The whole way between the pixels of an image plane and the sky.
import { NdError } from "ndvec";
import { splitType } from "../axis-types.ts";
import { degreesIn } from "../degrees.ts";
import { type Keywords, unsupported } from "../keywords.ts";
import type { Linear } from "../linear.ts";
import { Celestial } from "./celestial.ts";
import { type Distortion, readSip } from "./distortion.ts";
import type { Point } from "./projections.ts";

const FRAMES: Record<string, string> = { GLON: "galactic", ELON: "ecliptic", SLON: "supergalactic" };

/** Section 8.3 of the standard: without RADESYS, the equinox tells the frame. */
function frameOf(keywords: Keywords, longitude: string): string {
  if (longitude !== "RA") return FRAMES[longitude] ?? longitude;
  const old = (key: string): unknown => (keywords.alternate === "" ? keywords.value(key) : undefined);
  const given = String(keywords.value(keywords.key("EQUINOX")) ?? old("EPOCH"));
  const equinox = Number.parseFloat(given.replace(/^\s*[BJ]/, ""));
  const named = (keywords.text("RADESYS") || String(old("RADECSYS") ?? "")).trim().toUpperCase();
  const system = named || (Number.isNaN(equinox) ? "ICRS" : equinox < 1984 ? "FK4" : "FK5");
  if (system.startsWith("FK4")) return `${system} B${equinox || 1950}`;
  return system === "FK5" ? `FK5 J${equinox || 2000}` : system;
}

/** The celestial part of a coordinate system. Axes are in FITS order, and count from 0. */
export class SkyMap {
  readonly frame: string;
  /** The axes of longitude and latitude, and the degrees in a unit of each. */
  readonly pair: [number, number];
  readonly units: number[];
  readonly sip: Distortion | undefined;
  readonly celestial: Celestial;
  /** The two pixel axes of the image plane, x first. */
  readonly plane: number[];
  /** Why the two pixel axes alone do not fix a position, if they do not. */
  readonly #obstacle: string | undefined;
  /** The reference pixel, then for longitude and for latitude the degrees of a step along x and y, and a constant. */
  readonly #terms: Float64Array;
  readonly #point: Point = { x: 0, y: 0, z: 0 };

  constructor(keywords: Keywords, pair: [number, number], { origin, matrix, scales }: Linear) {
    const [name, code] = splitType(keywords.text(`CTYPE${pair[0] + 1}`));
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

    // An axis of one pixel, such as a cutout leaves, only shifts the plane.
    const others = origin.map((_, axis) => axis).filter((axis) => !pair.includes(axis));
    const rank = keywords.numberAt("NAXIS");
    const isFlat = (axis: number): boolean =>
      (rank !== undefined && axis >= rank) || keywords.numberAt(`NAXIS${axis + 1}`) === 1;
    const mixed = others.find((axis) => !isFlat(axis) && pair.some((row) => matrix[row][axis] !== 0));
    if (mixed !== undefined)
      this.#obstacle = `the PC or CD matrix makes positions depend on axis ${mixed + 1}; use toWorld`;
    const rows = pair.flatMap((row, i) => {
      const shift = others.reduce((sum, axis) => sum - matrix[row][axis] * origin[axis], 0);
      return [...this.plane.map((axis) => matrix[row][axis]), shift].map((term) => term * this.units[i]);
    });
    this.#terms = Float64Array.of(...this.plane.map((axis) => origin[axis]), ...rows);
    if (this.#obstacle === undefined && rows[0] * rows[4] === rows[1] * rows[3]) {
      throw new NdError("malformed", "CDELT, PC or CD gives the pixels no area on the sky");
    }
  }

  toSky(y: number, x: number): [number, number] {
    if (this.#obstacle) unsupported(this.#obstacle);
    const point = this.#point;
    const terms = this.#terms;
    point.x = x - terms[0];
    point.y = y - terms[1];
    this.sip?.apply(point);
    const { x: u, y: v } = point;
    point.x = terms[2] * u + terms[3] * v + terms[4];
    point.y = terms[5] * u + terms[6] * v + terms[7];
    this.celestial.toSky(point);
    return [point.x, point.y];
  }

  fromSky(longitude: number, latitude: number): [number, number] {
    if (this.#obstacle) unsupported(this.#obstacle);
    const point = this.#point;
    const terms = this.#terms;
    point.x = longitude;
    point.y = latitude;
    this.celestial.fromSky(point);
    const across = point.x - terms[4];
    const up = point.y - terms[7];
    const determinant = terms[2] * terms[6] - terms[3] * terms[5];
    point.x = (terms[6] * across - terms[3] * up) / determinant;
    point.y = (terms[2] * up - terms[5] * across) / determinant;
    this.sip?.invert(point);
    return [point.y + terms[1], point.x + terms[0]];
  }
}
