// The size of a pixel in the fields XResolution, YResolution and ResolutionUnit, which count pixels to a unit.
import type { Axis } from "ndvec/format";
import type { PixelSize } from "../descriptions/stack.ts";
import { isDefaultDpi, positive, spacingIn, tidy } from "../image/axes.ts";
import type { Directory } from "./directory.ts";
import { RESOLUTION_UNITS } from "./tags.ts";
import { type Fields, toRational } from "./write-directory.ts";

const NO_UNIT = 1;
/** These codes are not in TIFF 6, so they are only read. DNG and tifffile have them. */
const FURTHER_UNITS: Record<number, string | undefined> = { 4: "mm", 5: "µm" };

/** With `isMeant`, the description states a unit, so even a usual default such as 72 dpi counts as a size. */
export async function readPixelSize(directory: Directory, isMeant: boolean): Promise<PixelSize> {
  const spacing = async (name: "XResolution" | "YResolution"): Promise<number | undefined> =>
    positive(tidy(1 / (await directory.numbers(name, 1))[0]));
  const x = await spacing("XResolution");
  const y = (await spacing("YResolution")) ?? x;
  if (x === undefined) return {};
  const code = await directory.integer("ResolutionUnit", 2);
  const unit = RESOLUTION_UNITS[code] ?? FURTHER_UNITS[code];
  const dpi = 1 / (spacingIn("inch", { spacing: x, unit }) ?? x);
  // Through centimetres, these defaults come back rounded.
  const isDefault = x === y && isDefaultDpi(dpi, unit === "cm" ? 1e-3 : 1e-4);
  return isDefault && (!isMeant || (x === 1 && !unit)) ? {} : { x, y, unit };
}

/** Whether a ratio of 32-bit integers can hold a spacing. */
export function fitsRational(spacing: number | undefined): boolean {
  return spacing !== undefined && spacing >= 2 ** -31 && spacing <= 2 ** 31;
}

/** The fields for spacings that fit them. A unit that they have no code for is left to the description. */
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
