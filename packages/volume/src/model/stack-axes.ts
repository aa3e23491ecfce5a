// Gives each axis of any array its place in a stack of `[t, z, y, x, c]`. An item has no axis for a single slice or
// channel, so what a file says of one travels in attributes.
import { NdError, showShape } from "ndvec";
import { type ArrayItem, type Attributes, inAxisOrder, loneAxisAttributes, withShape } from "ndvec/format";
import { loneSlice, textOf } from "../image/attributes.ts";
import { AXIS_NAMES, type AxisFacts, type AxisName } from "../image/axes.ts";

const MAX_GUESSED_BANDS = 4;

/** The place of each axis of an array. An axis of extent 1 need not have one. */
export type Places = (AxisName | undefined)[];

/** The places that the names of the axes give. A section such as `[z, x]` is a picture like any other, so only its bands go by name. */
function statedPlaces({ axes }: ArrayItem): Places {
  const names = axes.map(({ name }) => name);
  const isPicture = names.includes("y") && names.includes("x");
  return names.map((given, axis) =>
    AXIS_NAMES.find((name) => name === given && names.indexOf(name) === axis && (isPicture || name === "c")),
  );
}

/**
 * Places the axes by their names, and the others from the last one on. `outer` has the axes that the target holds
 * besides y, x and c. `onGuess` hears of what is decided without the array saying so.
 */
export function placesOf(item: ArrayItem, outer: readonly ("t" | "z")[], onGuess: (what: string) => void): Places {
  const { shape, label } = item;
  const places = statedPlaces(item);
  // Time takes the place of depth, or depth that of time, where the target has only the one.
  if (outer.length === 1) {
    for (const axis of [places.indexOf("t"), places.indexOf("z")]) {
      if (axis >= 0 && (shape[axis] === 1 || places[axis] !== outer[0])) places[axis] = undefined;
    }
  }
  const free = (["x", "y", "z", "t"] as const).filter(
    (name) => !places.includes(name) && (name === "x" || name === "y" || outer.includes(name)),
  );
  const open = [...shape.keys()].filter((axis) => !places[axis]);
  const room = free.filter((name) => name !== "t" || !outer.includes("z")).length;
  while (open.length > room && open.some((axis) => shape[axis] === 1)) {
    open.splice(
      open.findIndex((axis) => shape[axis] === 1),
      1,
    );
  }
  const last = shape.length - 1;
  if (open.length > 3 && !places.includes("c") && open.includes(last) && shape[last] <= MAX_GUESSED_BANDS) {
    onGuess(`the last axis of ${showShape(shape)} becomes the bands of each pixel`);
    places[open.pop() as number] = "c";
  }
  if (open.length > free.length) {
    const room = outer.length > 1 ? "a stack holds four axes and bands" : "slices hold three axes";
    const advice = "a region can choose, as in --region 0";
    throw new NdError("unsupported", `${label}: ${room}, not shape ${showShape(shape)}; ${advice}`);
  }
  if (open.length > 3) onGuess(`the first two axes of ${showShape(shape)} become time and depth`);
  open.toReversed().forEach((axis, i) => {
    places[axis] = free[i];
  });
  return places;
}

/** The array with all five axes, each with the facts of the axis that took its place. */
export function asStack(item: ArrayItem, places: Places): ArrayItem {
  const named = { ...item, axes: item.axes.map((axis, i) => ({ ...axis, name: places[i] })) };
  const from = AXIS_NAMES.map((name) => places.indexOf(name));
  const shape = from.map((axis) => item.shape[axis] ?? 1);
  return withShape(
    inAxisOrder(named, AXIS_NAMES),
    shape,
    from.map((axis) => item.axes[axis] ?? {}),
  );
}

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
