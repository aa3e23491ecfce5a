// An item has no axis for a single slice or channel. What a file says of one travels in attributes instead.
import { vec } from "ndvec";
import { type Attributes, plainUnit } from "ndvec/format";
import { scalarOf, textOf } from "../image/attributes.ts";
import { type AxisFacts, defined, positive } from "../image/axes.ts";

/** The values of those attributes. */
export interface LoneFacts {
  slice_thickness?: number;
  slice_thickness_unit?: string;
  channel_name?: string;
}

/** The facts of the axes z and c that have extent 1 in a stack of `[t, z, y, x, c]`. */
export function loneFactsOf({ z, c }: AxisFacts = {}, [, depth, , , bands]: readonly number[]): LoneFacts {
  const thickness = depth === 1 ? z?.spacing : undefined;
  return defined({
    slice_thickness: thickness,
    // A FITS card holds only ASCII.
    slice_thickness_unit: thickness !== undefined && z?.unit ? plainUnit(z.unit) : undefined,
    channel_name: (bands === 1 && c?.labels?.[0]) || undefined,
  });
}

export function loneAttributes(facts: LoneFacts): Attributes {
  return new Map(Object.entries(facts).map(([name, value]) => [name, vec(value)]));
}

/** The axes of a stack, with what its attributes say of those of extent 1. */
export function withLoneAxes(
  axes: AxisFacts,
  [, depth, , , bands]: readonly number[],
  attributes: Attributes,
): AxisFacts {
  const spacing = positive(Number(scalarOf(attributes, "slice_thickness")));
  const label = textOf(attributes, "channel_name");
  return {
    ...axes,
    ...(depth === 1 && spacing && { z: { spacing, unit: textOf(attributes, "slice_thickness_unit") } }),
    ...(bands === 1 && label && { c: { labels: [label] } }),
  };
}
