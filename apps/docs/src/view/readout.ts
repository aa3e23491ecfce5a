// What is under the pointer, in words.
import type { Points, Series } from "@x/preview";
import { indexAt } from "../plane.ts";
import type { ArrayFacts, PixelInfo, Place, Plane } from "../protocol.ts";
import { numberAtStep, shortNumber, withUnit } from "../text.ts";
import { patientPosition } from "./anatomy.ts";
import { axisName, positionText } from "./axes.ts";

/** The index and the value of a pixel, and its place on the sky or in the patient, or else its coordinates. */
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
    position: sky ?? patientPosition(array, index) ?? coordinates.join("  "),
  };
}

/** The row of a point, and its two values with their titles. */
export function pointReadout({ x, y, error, rows }: Points, point: number): Record<"index" | "x" | "y", string> {
  const text = ({ values }: Series, digits: number): string =>
    numberAtStep(values[point], (values[point + 1] ?? values[point - 1]) - values[point], digits);
  const bar = error ? ` ± ${shortNumber(error.values[point], 3)}` : "";
  return {
    index: `[${rows.start + point * rows.step}]`,
    x: `${x.title} = ${text(x, 5)}`,
    y: `${y.title} = ${text(y, 7)}${bar}`,
  };
}
