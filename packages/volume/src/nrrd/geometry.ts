// The axes and the orientation that the fields of a NRRD header state. All lists here have the fastest axis first.
import type { Axis } from "ndvec/format";
import { defined, tidy } from "../image/axes.ts";
import { malformed } from "../image/faults.ts";
import type { HeaderContext } from "../scan/contract.ts";
import { SPATIAL_AXES } from "../scan/dimensions.ts";
import { type FieldValue, unlessDefault } from "../scan/fields.ts";
import { affineOf, completeDirections, isInvertible, lengthOf } from "../scan/geometry.ts";
import type { Header } from "./fields.ts";
import { impliedNames, PATIENT_SPACES, patientSpace, spaceDimension, UNKNOWN } from "./vocabulary.ts";

const MAX_SPACE_DIMENSIONS = 8;

/** What the fields whose names start with `space` say. */
interface SpaceFields {
  name: string | undefined;
  directions: (number[] | undefined)[];
  origin: number[] | undefined;
  units: string[];
}

export interface Geometry {
  axes: Axis[];
  kinds: string[];
  affine?: number[][];
  /** The fields of the space, as far as the axes and the affine do not tell them. */
  ofSpace: Record<string, FieldValue>;
  /** The same for the fields with an entry for each axis. */
  ofAxes: Record<string, string[] | number[] | number[][] | undefined>;
}

function finite(value: number | undefined): number | undefined {
  return Number.isFinite(value) ? value : undefined;
}

function spaceOf(header: Header, rank: number): SpaceFields {
  const name = header.fields.get("space");
  const count = name ? spaceDimension(name) : header.integer("space dimension", 1);
  if (count === undefined && header.fields.has("space directions")) throw malformed("it has directions, but no space");
  if (count === undefined) return { name, directions: [], origin: undefined, units: [] };
  if (count > MAX_SPACE_DIMENSIONS) throw malformed(`its space has ${count} dimensions`);
  return {
    name,
    directions: header.vectors("space directions", rank, count) ?? [],
    origin: header.vectors("space origin", 1, count)?.[0],
    units: header.texts("space units", count) ?? [],
  };
}

/** The affine, if the space is a patient's and one to three axes lie in it. */
function affineIn(
  { name, directions, origin = [0, 0, 0], units }: SpaceFields,
  { warn }: HeaderContext,
): number[][] | undefined {
  const space = patientSpace(name);
  const stated = directions.filter((each) => each !== undefined);
  // In a space with time, the axis of time has to come last, and to be apart from the others.
  const isTime = ([x, y, z, t]: number[]): boolean => Boolean(t) && !x && !y && !z;
  const spatial = stated.length === 4 && isTime(stated[3]) ? stated.slice(0, 3) : stated;
  if (!space || spatial.length === 0) return undefined;
  const frame = { directions: completeDirections(spatial.map((each) => each.slice(0, 3))), origin };
  if (spatial.length <= 3 && spatial.every((each) => !each[3]) && isInvertible(frame))
    return affineOf(frame, space, units);
  warn("its space directions do not span the patient's space, so it has no affine");
  return undefined;
}

/** An axis along a direction. Without an affine, one that runs along its own coordinate has that coordinate's origin. */
function alongDirection(direction: number[], place: number, { origin, units }: SpaceFields, hasAffine: boolean): Axis {
  const used = new Set(units.filter((_, i) => direction[i] !== 0));
  const unit = (used.size === 1 && [...used][0]) || undefined;
  const isAligned = direction.every((value, i) => (value !== 0) === (i === place));
  if (isAligned && origin && (!hasAffine || place > 2))
    return { spacing: direction[place], origin: origin[place], unit };
  return { spacing: lengthOf(direction) || undefined, unit };
}

/** The axes by the fields that need no space. Unless its samples are on nodes, an axis starts half a step before them. */
function plainAxes(header: Header, sizes: number[], centers: string[]): Axis[] {
  const [spacings, mins, maxs] = ["spacings", "axis mins", "axis maxs"].map((name) =>
    header.numbers(name, sizes.length),
  );
  const units = header.texts("units", sizes.length);
  return sizes.map((size, i) => {
    const isOnNodes = centers[i] === "node";
    const min = finite(mins?.[i]);
    const max = maxs?.[i] ?? NaN;
    const spacing =
      finite(spacings?.[i]) || finite(tidy((max - (min ?? NaN)) / (isOnNodes ? size - 1 : size))) || undefined;
    const origin = min === undefined || isOnNodes ? min : tidy(min + (spacing ?? 0) / 2);
    return { spacing, origin, unit: units?.[i] || undefined };
  });
}

export function readGeometry(header: Header, sizes: number[], context: HeaderContext): Geometry {
  const rank = sizes.length;
  const wordsOf = (name: string): string[] =>
    sizes.map((_, i) => header.words(name, rank)?.[i].replace(/^none$/i, UNKNOWN) ?? UNKNOWN);
  const kinds = wordsOf("kinds");
  const centers = wordsOf("centers").map((word) => word.toLowerCase());
  const space = spaceOf(header, rank);
  const { directions } = space;
  const affine = affineIn(space, context);
  const implied = impliedNames(kinds, directions.map(Boolean));
  const labels = header.texts("labels", rank) ?? [];
  const axes = plainAxes(header, sizes, centers).map((plain, i): Axis => {
    const direction = directions[i];
    const facts = direction
      ? alongDirection(direction, directions.slice(0, i).filter(Boolean).length, space, !!affine)
      : plain;
    // An affine finds its axes by their names, and a conversion the components.
    const isFixed = implied[i] === "c" || (affine && (direction || /^[xyz]$/.test(labels[i])));
    return defined({ name: (!isFixed && labels[i]) || implied[i], ...facts });
  });

  const count = directions.filter(Boolean).length;
  const length = directions.find(Boolean)?.length ?? 0;
  const isInAffine = affine !== undefined && length === 3;
  const patient = patientSpace(space.name);
  const isUsual = isInAffine && patient === "LPS";
  const thicknesses = header.numbers("thicknesses", rank);
  const usualCenters = axes.map(({ origin }, i) => (origin === undefined || directions[i] ? UNKNOWN : "node"));
  return {
    axes,
    kinds,
    affine,
    ofSpace: {
      space: isUsual ? undefined : isInAffine && patient ? PATIENT_SPACES[patient] : space.name,
      [SPATIAL_AXES]: isInAffine ? unlessDefault(3, count) : undefined,
      space_origin: isInAffine ? undefined : space.origin,
      space_units: space.units.every((unit) => isInAffine && unit === "mm") ? undefined : space.units,
    },
    ofAxes: {
      axis_directions:
        isInAffine || count === 0 ? undefined : directions.map((each) => each ?? new Array(length).fill(NaN)),
      axis_centers: unlessDefault(usualCenters, centers),
      axis_thicknesses: thicknesses?.some(Number.isFinite) ? thicknesses : undefined,
      axis_labels: labels.some((label, i) => label && label !== axes[i].name) ? labels : undefined,
    },
  };
}
