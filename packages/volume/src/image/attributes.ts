import type { Attributes, Axis } from "ndvec/format";
import { positive } from "./axes.ts";

export function scalarOf(attributes: Attributes, name: string): unknown {
  const value = attributes.get(name);
  return value && "dtype" in value && value.ndim === 0 ? value.get() : undefined;
}

export function textOf(attributes: Attributes, name: string): string | undefined {
  const value = scalarOf(attributes, name);
  return typeof value === "string" ? value : undefined;
}

/** The thickness and the position of an array that is one slice, as `loneAxisAttributes` names them. */
export function loneSlice(attributes: Attributes): Axis {
  return {
    spacing: positive(Number(scalarOf(attributes, "slice_thickness"))),
    origin: Number(scalarOf(attributes, "slice_position")) || undefined,
    unit: textOf(attributes, "slice_thickness_unit"),
  };
}
