// An item has no axis for a single slice or channel. What a file says of one travels in attributes instead.
import { type Attributes, loneAxisAttributes } from "ndvec/format";
import { loneSlice, textOf } from "../image/attributes.ts";
import type { AxisFacts } from "../image/axes.ts";

/** The attributes for the axes z and c that have extent 1 in a stack of `[t, z, y, x, c]`. */
export function loneAttributes({ z, c }: AxisFacts = {}, [, depth, , , bands]: readonly number[]): Attributes {
  return new Map([
    ...loneAxisAttributes({ ...(depth === 1 && z), name: "z" }),
    ...loneAxisAttributes({ ...(bands === 1 && c), name: "c" }),
  ]);
}

/** The axes of a stack, with what its attributes say of those of extent 1. */
export function withLoneAxes(
  axes: AxisFacts,
  [, depth, , , bands]: readonly number[],
  attributes: Attributes,
): AxisFacts {
  const z = loneSlice(attributes);
  const label = textOf(attributes, "channel_name");
  return {
    ...axes,
    ...(depth === 1 && z.spacing && { z }),
    ...(bands === 1 && label && { c: { labels: [label] } }),
  };
}
