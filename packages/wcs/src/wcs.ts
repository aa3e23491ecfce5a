import { NdError } from "ndvec";
import { axisFunction, celestialPair, checkDistortions, splitType } from "./axis-types.ts";
import { Keywords, MAX_INDEX, unsupported, type WcsHeader } from "./keywords.ts";
import { type Linear, readLinear } from "./linear.ts";
import { SkyMap } from "./sky/sky-map.ts";

/** Options of {@link Wcs.fromHeader}. */
export interface WcsOptions {
  /** The letter of an alternate system, from A to Z; by default the primary system. */
  alternate?: string;
  /** Accepts any axes beside the celestial ones. If one of them is not implemented, only `toWorld` throws. */
  skyOnly?: boolean;
}

/** A world axis. */
export interface WorldAxis {
  /** The value of CTYPE, or the empty string. */
  type: string;
  /** CUNIT. Without that card it is `deg` for a celestial axis, and otherwise the empty string. */
  unit: string;
}

/** The number of world axes: NAXIS, WCSAXES or the highest axis with a keyword, whichever is greatest. */
function countAxes(keywords: Keywords): number {
  const stated = [keywords.numberAt("NAXIS") ?? 0, keywords.number("WCSAXES") ?? 0];
  const highest = keywords.highestAxis();
  if (keywords.alternate && !highest && !stated[1] && !keywords.text("WCSNAME")) {
    throw new NdError("not-found", `the header has no alternate coordinate system ${keywords.alternate}`);
  }
  if (!stated.every(Number.isInteger)) throw new NdError("malformed", "NAXIS and WCSAXES must be whole numbers");
  const count = Math.max(highest, ...stated);
  return count <= MAX_INDEX ? count : unsupported(`NAXIS or WCSAXES is ${count}; keywords describe ${MAX_INDEX} axes`);
}

/**
 * The world coordinates of an image. Indices are in C order, and count from 0 at the centre of the first pixel.
 *
 * @example
 * ```ts
 * const wcs = Wcs.fromHeader(await readHeader("m13.fits"));
 * const [ra, dec] = wcs.toSky(120, 80);
 * const [y, x] = wcs.fromSky(250.42, 36.46);
 * ```
 */
export class Wcs {
  /** The world axes, in C order. A header can describe more axes than its image has; those come first. */
  readonly axes: readonly WorldAxis[];
  /** The frame of positions, such as `ICRS`, `FK5 J2000`, `FK4 B1950` or `galactic`. Undefined without sky axes. */
  readonly frame: string | undefined;
  /** Which of the `axes` the y and x of `toSky` run along. Undefined without sky axes. */
  readonly skyAxes: readonly [y: number, x: number] | undefined;
  readonly #keywords: Keywords;
  readonly #linear: Linear;
  readonly #sky: SkyMap | undefined;
  /** For each axis in FITS order, the function from its intermediate to its world coordinate. Sky axes have none. */
  #functions: (((offset: number) => number) | undefined)[] | undefined;

  private constructor(keywords: Keywords, skyOnly: boolean) {
    const count = countAxes(keywords);
    const types = Array.from({ length: count }, (_, axis) => keywords.text(`CTYPE${axis + 1}`));
    const pair = celestialPair(keywords, types);
    checkDistortions(keywords, skyOnly && pair ? pair : [...types.keys()]);
    this.#keywords = keywords;
    this.#linear = readLinear(keywords, count, pair);
    // Without a projection code, as in the random groups of radio data, RA and DEC are plain linear axes.
    const sky = pair && splitType(types[pair[0]]).algorithm ? new SkyMap(keywords, pair, this.#linear) : undefined;
    this.#sky = sky;
    this.frame = sky?.frame;
    this.skyAxes = sky && [count - 1 - sky.plane[1], count - 1 - sky.plane[0]];
    this.axes = types
      .map((type, axis) => ({ type, unit: keywords.text(`CUNIT${axis + 1}`) || (pair?.includes(axis) ? "deg" : "") }))
      .reverse();
    if (!skyOnly || !sky) this.#axisFunctions();
  }

  /**
   * Reads the coordinates of a header. A feature that is not implemented is never approximated: it throws
   * `unsupported`, with a message that names the keyword.
   */
  static fromHeader(header: WcsHeader, { alternate = "", skyOnly = false }: WcsOptions = {}): Wcs {
    if (typeof header?.get !== "function") {
      throw new NdError("invalid-argument", "a header has a method get(key); new Map(Object.entries(cards)) makes one");
    }
    if (typeof alternate !== "string" || !/^[A-Z ]?$/i.test(alternate)) {
      throw new NdError("invalid-argument", "alternate is one letter from A to Z");
    }
    return new Wcs(new Keywords(header, alternate.trim().toUpperCase()), skyOnly);
  }

  /** The longitude, from 0 to 360, and the latitude of a pixel, in degrees. Both are NaN off the edge of the sky. */
  toSky(y: number, x: number): [longitude: number, latitude: number] {
    return this.#skyMap().toSky(y, x);
  }

  /** The fractional indices of a position in degrees. Both are NaN if the projection does not show it. */
  fromSky(longitude: number, latitude: number): [y: number, x: number] {
    return this.#skyMap().fromSky(longitude, latitude);
  }

  /**
   * The world coordinates of a pixel: one value for each of the `axes`, in its unit. The indices of leading axes that
   * exist only in the header may be left out, and are then 0.
   */
  toWorld(index: ArrayLike<number>): number[] {
    const { origin, matrix } = this.#linear;
    const minRank = Math.min(origin.length, this.#keywords.numberAt("NAXIS") ?? 1);
    if (!(index?.length >= minRank && index.length <= origin.length)) {
      throw new NdError("invalid-argument", `the index has ${index?.length} axes, and the header has ${origin.length}`);
    }
    const functions = this.#axisFunctions();
    const sky = this.#sky;
    const offsets = origin.map((pixel, axis) => (index[index.length - 1 - axis] ?? 0) - pixel);
    const point = { x: offsets[0], y: offsets[1], z: 0 };
    if (sky?.sip) {
      sky.sip.apply(point);
      offsets.splice(0, 2, point.x, point.y);
    }
    const world = matrix.map((row, axis) => {
      const offset = row.reduce((sum, step, j) => sum + step * offsets[j], 0);
      return functions[axis]?.(offset) ?? offset;
    });
    if (sky) {
      const { pair, units } = sky;
      point.x = world[pair[0]] * units[0];
      point.y = world[pair[1]] * units[1];
      sky.celestial.toSky(point);
      world[pair[0]] = point.x / units[0];
      world[pair[1]] = point.y / units[1];
    }
    return world.reverse();
  }

  #axisFunctions(): (((offset: number) => number) | undefined)[] {
    if (this.#functions) return this.#functions;
    const axes = [...this.#linear.origin.keys()];
    checkDistortions(this.#keywords, axes);
    this.#functions = axes.map((axis) =>
      this.#sky?.pair.includes(axis) ? undefined : axisFunction(this.#keywords, axis),
    );
    return this.#functions;
  }

  #skyMap(): SkyMap {
    return this.#sky ?? unsupported("the header has no sky coordinates: no CTYPEn is like RA---TAN or GLON-CAR");
  }
}
