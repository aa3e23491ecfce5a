// The space of a NRRD header for a part of its array, where that space is more than an affine can tell.
import type { AxisCut } from "ndvec/format";
import type { FieldValue, OwnFields } from "../scan/fields.ts";

/** The direction of an axis, which is all NaN if it has none. */
type Row = number[];

export function hasDirection(row: Row): boolean {
  return row.every(Number.isFinite);
}

function rowsOf(numbers: number[], length: number): Row[] {
  return Array.from({ length: Math.floor(numbers.length / length) }, (_, i) =>
    numbers.slice(i * length, (i + 1) * length),
  );
}

/** The carried direction of each of an array's axes, slowest first. It is empty if the fields have none that fit. */
export function axisDirections(fields: OwnFields, rank: number): Row[] {
  const numbers = fields.numbers("axis_directions") ?? [];
  const length = numbers.length / rank;
  return Number.isInteger(length) && length > 0 ? rowsOf(numbers, length) : [];
}

/**
 * A row for each axis that the space has had, slowest first. An axis that a cut has dropped has its direction there, and
 * one that is still among `rows` has NaN.
 */
export function droppedDirections(fields: OwnFields, rows: Row[]): Row[] {
  const present = rows.filter(hasDirection).map((row) => row.map(() => NaN));
  const stated = rows.length > 0 ? rowsOf(fields.numbers("dropped_directions") ?? [], rows[0].length) : [];
  return stated.filter((row) => !hasDirection(row)).length === present.length ? stated : present;
}

/** The fields of a space of four dimensions without its last, which is time. */
function withoutTime(fields: OwnFields): Record<string, FieldValue> {
  const frame = fields.text("measurement_frame")?.match(/\([^)]*\)/g);
  return {
    space: fields.text("space")?.replace(/([\s_-]?time|t)$/i, ""),
    space_units: fields.texts("space_units", 4)?.slice(0, 3),
    measurement_frame: frame
      ?.slice(0, 3)
      .map((vector) => vector.replace(/,[^,]*$/, ")"))
      .join(" "),
  };
}

/**
 * The directions and the origin after a cut. ITK refuses a space that has more dimensions than axes, so one time point
 * gets a space without time, and any other axis that is dropped leaves its direction for the writer.
 */
export function cutSpace(fields: OwnFields, cuts: readonly AxisCut[]): Record<string, FieldValue> {
  const rows = axisDirections(fields, cuts.length);
  if (rows.length === 0) return {};
  const inSpace = [...rows.keys()].filter((axis) => hasDirection(rows[axis]));
  const dropped = droppedDirections(fields, rows).map((row) => {
    const axis = hasDirection(row) ? undefined : (inSpace.shift() as number);
    return axis !== undefined && cuts[axis].isDropped ? rows[axis] : row;
  });
  const kept = rows.flatMap((row, i) => (cuts[i].isDropped ? [] : [row.map((value) => value * cuts[i].step + 0)]));
  const timed = [...kept, ...dropped].filter((row) => row.length === 4 && row[3]);
  const time = timed.length === 1 && dropped.includes(timed[0]) && !timed[0].slice(0, 3).some(Boolean) && timed[0];
  const shortened = (row: Row): Row => (time ? row.slice(0, 3) : row);
  const others = dropped.filter((row) => row !== time);
  const origin = fields
    .numbers("space_origin", rows[0].length)
    ?.map((start, j) => rows.reduce((sum, row, i) => sum + (row[j] || 0) * cuts[i].start, start));
  return {
    ...(time && withoutTime(fields)),
    axis_directions: kept.length > 0 ? kept.map(shortened) : undefined,
    dropped_directions: kept.length > 0 && others.some(hasDirection) ? others.map(shortened) : undefined,
    space_origin: origin && shortened(origin),
  };
}
