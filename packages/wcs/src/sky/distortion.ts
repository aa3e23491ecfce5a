// Polynomial distortions: SIP (Shupe et al. 2005), in pixels, and TPV (the FITS registry's convention), in degrees.
import { NdError } from "ndvec";
import type { Keywords } from "../keywords.ts";
import type { Point } from "./projections.ts";

/** The coefficient of x^p y^q r^k, where r is the distance from the origin. */
type Term = [coefficient: number, p: number, q: number, k: number];

const MAX_SIP_ORDER = 20;
const TPV_ORDER = 7;
const MAX_ITERATIONS = 50;
/** Newton's method has converged once a step is below this fraction of the point's distance from the origin. */
const CONVERGED = 1e-12;

/** A map of the plane that has a polynomial for each coordinate. */
export class Distortion {
  readonly #polynomials: Float64Array[];
  readonly #order: number;
  /** The powers of x, y and r at the point that is being transformed. */
  readonly #powers: Float64Array[];

  constructor(first: Term[], second: Term[]) {
    const polynomials = [first, second].map((terms) => terms.filter(([coefficient]) => coefficient !== 0));
    this.#polynomials = polynomials.map((terms) => Float64Array.from(terms.flat()));
    this.#order = Math.max(1, ...polynomials.flat().flatMap((term) => term.slice(1)));
    this.#powers = [0, 1, 2].map(() => new Float64Array(this.#order + 1).fill(1));
  }

  apply(point: Point): void {
    this.#computePowers(point.x, point.y);
    point.x = this.#evaluate(0);
    point.y = this.#evaluate(1);
  }

  /** Inverts the map by Newton's method. A header's own inverse polynomials are only a fit, and are not used. */
  invert(point: Point): void {
    const { x: wantedX, y: wantedY } = point;
    for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      this.#computePowers(point.x, point.y);
      const errorX = this.#evaluate(0) - wantedX;
      const errorY = this.#evaluate(1) - wantedY;
      const [a, b] = this.#gradient(0);
      const [c, d] = this.#gradient(1);
      const stepX = (d * errorX - b * errorY) / (a * d - b * c);
      const stepY = (a * errorY - c * errorX) / (a * d - b * c);
      point.x -= stepX;
      point.y -= stepY;
      if (Math.hypot(stepX, stepY) <= CONVERGED * (1 + Math.hypot(point.x, point.y))) return;
    }
    point.x = point.y = NaN;
  }

  #computePowers(x: number, y: number): void {
    const [xs, ys, rs] = this.#powers;
    const r = Math.sqrt(x * x + y * y);
    for (let n = 1; n <= this.#order; n++) {
      xs[n] = xs[n - 1] * x;
      ys[n] = ys[n - 1] * y;
      rs[n] = rs[n - 1] * r;
    }
  }

  #evaluate(which: number): number {
    const terms = this.#polynomials[which];
    const [xs, ys, rs] = this.#powers;
    let sum = 0;
    for (let i = 0; i < terms.length; i += 4) sum += terms[i] * xs[terms[i + 1]] * ys[terms[i + 2]] * rs[terms[i + 3]];
    return sum;
  }

  /** The partial derivatives of a polynomial by x and y. A term has powers of x and y, or of r, but never both. */
  #gradient(which: number): [number, number] {
    const terms = this.#polynomials[which];
    const [xs, ys, rs] = this.#powers;
    let byX = 0;
    let byY = 0;
    for (let i = 0; i < terms.length; i += 4) {
      const coefficient = terms[i];
      const p = terms[i + 1];
      const q = terms[i + 2];
      const k = terms[i + 3];
      const radial = k > 0 && rs[1] > 0 ? (k * rs[k - 1]) / rs[1] : 0;
      byX += coefficient * (p > 0 ? p * xs[p - 1] * ys[q] : radial * xs[1]);
      byY += coefficient * (q > 0 ? q * xs[p] * ys[q - 1] : radial * ys[1]);
    }
    return [byX, byY];
  }
}

function sipTerms(keywords: Keywords, letter: "A" | "B"): Term[] {
  const order = keywords.numberAt(`${letter}_ORDER`);
  if (order === undefined || !Number.isInteger(order) || order < 0 || order > MAX_SIP_ORDER) {
    throw new NdError("malformed", `SIP needs ${letter}_ORDER, a whole number from 0 to ${MAX_SIP_ORDER}`);
  }
  const terms: Term[] = [letter === "A" ? [1, 1, 0, 0] : [1, 0, 1, 0]];
  for (let p = 0; p <= order; p++) {
    for (let q = 0; p + q <= order; q++) terms.push([keywords.numberAt(`${letter}_${p}_${q}`) ?? 0, p, q, 0]);
  }
  return terms;
}

/** The SIP distortion of offsets along the first two pixel axes, if the header has one. */
export function readSip(keywords: Keywords): Distortion | undefined {
  if (keywords.value("A_ORDER") === undefined && keywords.value("B_ORDER") === undefined) return undefined;
  return new Distortion(sipTerms(keywords, "A"), sipTerms(keywords, "B"));
}

/**
 * The terms of PVi_0 to PVi_39. They are ordered by degree, and within a degree by falling powers of the axis's own
 * coordinate. Each odd degree ends with that power of r.
 */
function tpvTerms(parameters: Map<number, number>, isLatitude: boolean): Term[] {
  const terms: Term[] = [];
  const add = (own: number, other: number, k: number): void => {
    const coefficient = parameters.get(terms.length) ?? Number(terms.length === 1);
    terms.push(isLatitude ? [coefficient, other, own, k] : [coefficient, own, other, k]);
  };
  for (let degree = 0; degree <= TPV_ORDER; degree++) {
    for (let other = 0; other <= degree; other++) add(degree - other, other, 0);
    if (degree % 2 === 1) add(0, 0, degree);
  }
  const extra = [...parameters.keys()].find((m) => m >= terms.length);
  if (extra !== undefined) throw new NdError("malformed", `TPV has the terms PVi_0 to PVi_39, and no PVi_${extra}`);
  return terms;
}

/** The TPV distortion of intermediate world coordinates, from the PVi_m cards of both axes. */
export function tpvDistortion(longitude: Map<number, number>, latitude: Map<number, number>): Distortion {
  return new Distortion(tpvTerms(longitude, false), tpvTerms(latitude, true));
}
