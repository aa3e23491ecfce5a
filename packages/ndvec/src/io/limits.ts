import { NdError } from "../error.ts";

/** What a file may ask of us. Each limit is checked before the memory or the time is spent; `Infinity` lifts it. */
export interface Limits {
  /** Bytes of an array, a table or a decoded chunk that is allocated at once. */
  arrayBytes: number;
  /** Bytes of one header, or of other text and metadata that is read whole. */
  headerBytes: number;
  /** HDUs in a FITS file. */
  hdus: number;
  /** Columns in a table. */
  columns: number;
  /** Axes of an array. */
  rank: number;
  /** Pages in an image file, or slices in a series. */
  pages: number;
  /** Bytes that a packed file, such as a gzipped one, inflates to. */
  inflatedBytes: number;
  /** Inflated ÷ compressed size of a packed file, checked past its first 128 MiB. */
  inflateRatio: number;
  /** Bytes of a stream, or of a download that cannot go by ranges. */
  downloadBytes: number;
  /** Links followed to reach one HDF5 object. */
  linkDepth: number;
}

/** The limits that hold unless the `limits` option changes them. */
export const DEFAULT_LIMITS: Readonly<Limits> = Object.freeze({
  arrayBytes: 2 ** 34,
  headerBytes: 2 ** 26,
  hdus: 1_000_000,
  columns: 100_000,
  rank: 999,
  pages: 1_000_000,
  inflatedBytes: 2 ** 36,
  inflateRatio: 500,
  downloadBytes: 2 ** 32,
  linkDepth: 16,
});

/** The defaults, with the caller's changes. */
export function resolveLimits(changes?: Partial<Limits>): Readonly<Limits> {
  if (!changes) return DEFAULT_LIMITS;
  const limits = { ...DEFAULT_LIMITS };
  for (const [name, value] of Object.entries(changes)) {
    if (!Object.hasOwn(limits, name)) {
      throw new NdError("invalid-argument", `unknown limit ${name}; the limits are ${Object.keys(limits).join(", ")}`);
    }
    if (value === undefined) continue;
    if (typeof value !== "number" || !(value >= 0)) {
      throw new NdError("invalid-argument", `limits.${name} must be a number, 0 or more`);
    }
    limits[name as keyof Limits] = value;
  }
  return limits;
}

/** Throws `limit` if `value` is over the limit of that name. `where` names the file and the place in it. */
export function checkLimit(limits: Readonly<Limits>, name: keyof Limits, value: number, where: string): void {
  if (value <= limits[name]) return;
  throw new NdError(
    "limit",
    `${where}: ${value} is over the limit ${name} = ${limits[name]}; the limits option raises it`,
  );
}
