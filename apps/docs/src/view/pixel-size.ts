// The physical size of a pixel: its aspect, and a scale bar.
import { affineColumn } from "@x/preview";
import { plainUnit } from "ndvec/format";
import type { ArrayFacts } from "../protocol.ts";
import { shortNumber } from "../text.ts";

/** Units that can be converted into each other, each as a multiple of its family's first, from large to small. */
const UNIT_FAMILIES: Record<string, number>[] = [
  { km: 1, m: 1e-3, cm: 1e-5, mm: 1e-6, µm: 1e-9, nm: 1e-12, Å: 1e-13 },
  { deg: 1, arcmin: 1 / 60, arcsec: 1 / 3600, mas: 1 / 3.6e6 },
];
/** A bar gets these units only if the file uses them. */
const SPECIAL_UNITS = ["cm", "Å"];
const SYMBOLS = new Map([
  ["um", "µm"],
  ["us", "µs"],
  ["Angstrom", "Å"],
]);

/** The distance from one index to the next. */
interface Step {
  size: number;
  unit: string;
}

export function prettyUnit(unit: string): string {
  if (/^degrees?(_?(north|east|N|E))?$/.test(unit)) return "deg";
  const plain = plainUnit(unit);
  return SYMBOLS.get(plain) ?? plain;
}

const familyOf = (unit: string): Record<string, number> =>
  UNIT_FAMILIES.find((each) => Object.hasOwn(each, unit)) ?? { [unit]: 1 };

function stepOf({ axes, sky, affine }: ArrayFacts, axis: number): Step | undefined {
  const onSky = sky?.pixelScale[sky.axes.indexOf(axis)];
  if (onSky) return { size: onSky, unit: "deg" };
  const { name = "", spacing, unit } = axes[axis];
  const step = affineColumn({ affine, axes }, axis);
  // An affine is in millimetres, even if the axes name no unit.
  if (step && !unit) return { size: Math.hypot(...step), unit: "mm" };
  // Without a unit, only the axes of space can be compared.
  if (!spacing || !Number.isFinite(spacing) || (!unit && !/^[xyz]$/.test(name))) return undefined;
  return { size: Math.abs(spacing), unit: prettyUnit(unit ?? "") };
}

/** The height of a pixel over its width, if the two are known in units that can be compared. */
export function trueAspect(array: ArrayFacts, axes: readonly number[]): number | undefined {
  const [down, across] = axes.map((axis) => stepOf(array, axis));
  if (!down || !across) return undefined;
  const family = familyOf(across.unit);
  if (!Object.hasOwn(family, down.unit)) return undefined;
  return (down.size * family[down.unit]) / (across.size * family[across.unit]);
}

/** The longest bar of a round length that spans at most `maxSpan` indices of an axis, if the axis has a unit. */
export function scaleBar(
  array: ArrayFacts,
  axis: number,
  maxSpan: number,
): { span: number; label: string } | undefined {
  const step = stepOf(array, axis);
  if (!step?.unit) return undefined;
  const family = familyOf(step.unit);
  const units = Object.keys(family).filter((unit) => unit === step.unit || !SPECIAL_UNITS.includes(unit));
  const lengthIn = (unit: string): number => (maxSpan * step.size * family[step.unit]) / family[unit];
  const unit = units.find((each) => lengthIn(each) >= 1) ?? units[units.length - 1];
  const power = 10 ** Math.floor(Math.log10(lengthIn(unit)));
  const length = ([5, 2].find((factor) => factor * power <= lengthIn(unit)) ?? 1) * power;
  return { span: (maxSpan * length) / lengthIn(unit), label: `${shortNumber(length)} ${unit}` };
}
