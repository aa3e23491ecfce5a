// What is under the pointer, in words.
import type { Points } from "@x/preview";
import { indexAt } from "../plane.ts";
import type { ArrayFacts, PixelInfo, Place, Plane } from "../protocol.ts";
import { numberAtStep, shortNumber, withUnit } from "../text.ts";
import { axisName, positionText } from "./axes.ts";

/** The index and the value of a pixel, and its place on the sky or else its coordinates. */
export function pixelReadout(
  array: ArrayFacts,
  plane: Plane,
  place: Place,
  { values, sky }: PixelInfo,
): Record<"index" | "value" | "position", string> {
  const index = indexAt(plane, place);
  const coordinates = plane.axes.toReversed().flatMap((axis) => {
    const text = positionText(array, axis, index[axis]);
    return text ? `${axisName(array, axis)} ${text}` : [];
  });
  return {
    index: `[${index.map((at, axis) => (axis === plane.channels?.axis ? ":" : at)).join(", ")}]`,
    value: withUnit(values.join(", "), array.unit),
    position: sky ?? coordinates.join("  "),
  };
}

/** The row of a point, and its two values with their titles. */
export function pointReadout({ x, y, error, rows }: Points, point: number): Record<"index" | "x" | "y", string> {
  const step = (x.values[point + 1] ?? x.values[point - 1]) - x.values[point];
  const bar = error ? ` ± ${shortNumber(error.values[point], 3)}` : "";
  return {
    index: `[${rows.start + point * rows.step}]`,
    x: `${x.title} = ${numberAtStep(x.values[point], step)}`,
    y: `${y.title} = ${shortNumber(y.values[point], 7)}${bar}`,
  };
}
