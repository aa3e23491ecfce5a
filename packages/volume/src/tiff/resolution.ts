// Reads and writes the pixel size in XResolution, YResolution and ResolutionUnit, which count pixels per unit.
import type { Axis } from "ndvec/format";
import type { PixelSize } from "../descriptions/stack.ts";
import { isDefaultDpi, positive, spacingIn, tidy } from "../image/axes.ts";
import type { Directory } from "./directory.ts";
import { RESOLUTION_UNITS } from "./tags.ts";
import { type Fields, toRational } from "./write-directory.ts";

const NO_UNIT = 1;
/** DNG and tifffile use these unit codes. They are not in TIFF 6.0, so they are read but never written. */
const NONSTANDARD_UNITS: Record<number, string | undefined> = { 4: "mm", 5: "µm" };

/**
 * Reads the pixel size, ignoring defaults such as 72 dpi. If `hasStatedUnit` is set, the file's description names a
 * unit, so even such a value counts as a real size.
 */
export async function readPixelSize(directory: Directory, hasStatedUnit: boolean): Promise<PixelSize> {
  const spacing = async (name: "XResolution" | "YResolution"): Promise<number | undefined> =>
    positive(tidy(1 / (await directory.numbers(name, 1))[0]));
  const x = await spacing("XResolution");
  const y = (await spacing("YResolution")) ?? x;
  if (x === undefined) return {};
  const code = await directory.integer("ResolutionUnit", 2);
  const unit = RESOLUTION_UNITS[code] ?? NONSTANDARD_UNITS[code];
  const dpi = 1 / (spacingIn("inch", { spacing: x, unit }) ?? x);
  // A default that was converted to centimetres has been rounded, and needs a wider tolerance.
  const isDefault = x === y && isDefaultDpi(dpi, unit === "cm" ? 1e-3 : 1e-4);
  return isDefault && (!hasStatedUnit || (x === 1 && !unit)) ? {} : { x, y, unit };
}

/** Whether a ratio of 32-bit integers can hold a spacing. */
export function fitsRational(spacing: number | undefined): boolean {
  return spacing !== undefined && spacing >= 2 ** -31 && spacing <= 2 ** 31;
}

/** Builds the fields for spacings that fit a rational. A unit that TIFF has no code for is left to the description. */
export function resolutionFields(x: Axis = {}, y: Axis = {}): Fields {
  const isShared = x.unit === y.unit;
  const code = Object.keys(RESOLUTION_UNITS).find((key) => isShared && RESOLUTION_UNITS[Number(key)] === x.unit);
  const perUnit = ({ spacing = 1 }: Axis): number[] => toRational(spacing).toReversed();
  return {
    XResolution: ["rational", perUnit(x)],
    YResolution: ["rational", perUnit(y)],
    ResolutionUnit: ["short", [Number(code ?? NO_UNIT)]],
  };
}
