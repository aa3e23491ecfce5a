// An array that is one slice, channel or time point has no axis for that. What is known of it travels in attributes.
// Users' files depend on the names here: see apps/docs/guide/layout.md.
import { vec } from "../create.ts";
import type { Attributes, Axis } from "./item.ts";
import { plainUnit } from "./writing.ts";

function namedFacts({ name, spacing, origin, unit, labels }: Axis): Record<string, string | number | undefined> {
  // A FITS card holds only ASCII.
  const plain = unit && plainUnit(unit);
  const label = labels?.[0] || undefined;
  if (name === "z") {
    const thickness = spacing && Math.abs(spacing);
    return {
      slice_thickness: thickness,
      slice_position: origin || undefined,
      slice_thickness_unit: thickness || origin ? plain : undefined,
      slice_label: label,
    };
  }
  // In an image, a position of 0 is what holds when none is stated.
  const position = /^[tyxc]$/.test(name ?? "") ? origin || undefined : origin;
  return {
    [`${name}_position`]: position,
    [`${name}_position_unit`]: position === undefined ? undefined : plain,
    [name === "c" ? "channel_name" : `${name}_label`]: label,
  };
}

/** The attributes for what a named axis says of its first index, such as `slice_thickness` and `channel_name`. */
export function loneAxisAttributes(axis: Axis): Attributes {
  const facts = Object.entries(namedFacts(axis));
  return new Map(facts.flatMap(([name, value]) => (value === undefined || value === "" ? [] : [[name, vec(value)]])));
}
