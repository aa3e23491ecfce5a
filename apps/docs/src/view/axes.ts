// What the axes of an array are called, and which of them make its first picture.
import { channelAxis } from "@x/preview";
import type { ArrayFacts } from "../protocol.ts";
import { numberAtStep, withUnit } from "../text.ts";
import { prettyUnit } from "./pixel-size.ts";

const IMAGE_AXES = new Map([
  ["t", "Time"],
  ["z", "Z"],
  ["y", "Y"],
  ["x", "X"],
  ["c", "Channel"],
]);

const axisNamed = ({ axes }: ArrayFacts, name: string): number => axes.findIndex((axis) => axis.name === name);

export function axisName(array: ArrayFacts, axis: number): string {
  const name = array.axes[axis].name || (axis === channelAxis(array) ? "c" : `Axis ${axis}`);
  const isShared = array.axes.filter((each) => each.name === name).length > 1;
  return (IMAGE_AXES.get(name) ?? name) + (isShared ? ` (${axis})` : "");
}

/** The axes of the rows and the columns: those named y and x, those on the sky, or else the last two longer than 1. */
export function pictureAxes(array: ArrayFacts): number[] {
  const named = [axisNamed(array, "y"), axisNamed(array, "x")];
  if (!named.includes(-1)) return named;
  if (array.sky?.axes.every((axis) => axis >= 0)) return [...array.sky.axes];
  const others = array.shape.map((_, axis) => axis).filter((axis) => axis !== channelAxis(array));
  const long = others.filter((axis) => array.shape[axis] > 1);
  return (long.length >= 2 ? long : others).slice(-2);
}

/** The label or the coordinate of one index, if the file gives one. */
export function positionText(array: ArrayFacts, axis: number, index: number): string | undefined {
  const label = array.axes[axis].labels?.[index];
  const coordinates = array.coordinates[axis];
  if (label || !coordinates) return label;
  const { values, unit } = coordinates;
  const step = (values[index + 1] ?? values[index - 1]) - values[index];
  // A sum such as -0.3 + 3 × 0.1 misses zero by a rounding error.
  const value = Math.abs(values[index]) < 1e-9 * Math.abs(step) ? 0 : values[index];
  return withUnit(numberAtStep(value, step), unit && prettyUnit(unit));
}
