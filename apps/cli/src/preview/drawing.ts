import type { NdVec } from "ndvec";
import { OptionError } from "ndvec/format";

/** What `ndx preview` has drawn. */
export interface Drawing {
  /** `[y, x, 3]`, or `[y, x, 4]` with alpha. */
  pixels: NdVec<"uint8">;
  description: string;
  /** The values that are darkest and brightest, or at the bottom and the top of a plot. */
  range: [number, number];
  /** Further fields for `--json`. */
  facts?: Record<string, unknown>;
}

/** Throws if one of these flags is given, since it would change nothing. */
export function refuseFlags<F extends object>(flags: F, names: readonly (keyof F & string)[], cause: string): void {
  const given = names.find((name) => flags[name] !== undefined);
  if (given) throw new OptionError(`--${given} ${cause}`);
}
