// Parts of an array, as NumPy writes them and as the indices that they take along each axis.
import { NdError } from "../error.ts";
import { resolveSlice, type Selection } from "../layout.ts";
import { resolveRegion, type Shape, showShape } from "../shape.ts";

/** What to take along one axis, or `...` for all of the axes that the other parts leave over. */
export type RegionPart = Selection | "...";

/** A part of an array: NumPy's notation as text or as a list, or a box. */
export type RegionChoice = string | readonly RegionPart[] | { offset?: Shape; shape?: Shape };

/** The indices that are taken along one axis. An axis that one index chose is dropped from the result. */
export interface AxisCut {
  start: number;
  step: number;
  count: number;
  isDropped: boolean;
}

const LONGEST_QUOTE = 60;

/** Parses NumPy's slice notation, such as `0, 10:20, ::2` or `[..., -5:]`. */
export function parseRegion(text: string): RegionPart[] {
  const refuse = (cause: string): never => {
    const quote = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text;
    throw new NdError("invalid-argument", `"${quote}" is not a region: ${cause}. Write it as in NumPy: 0,10:20,::2`);
  };
  const integer = (field: string): number | null => {
    if (field === "" || field === "None") return null;
    return /^[+-]?\d+$/.test(field) && Number.isSafeInteger(Number(field))
      ? Number(field) + 0
      : refuse("a bound is not a whole number");
  };
  // Pasted text brings typographic minus signs and ellipses, and full-width digits.
  const plain = text.normalize("NFKC").replaceAll("\u2212", "-").trim();
  const fields = (plain.startsWith("[") && plain.endsWith("]") ? plain.slice(1, -1) : plain)
    .split(",")
    .map((field) => field.trim());
  if (fields.length > 1 && fields.at(-1) === "") fields.pop();
  const parts = fields.map((field): RegionPart => {
    if (field === "...") return field;
    const bounds = field.split(":").map((bound) => integer(bound.trim()));
    if (bounds.length === 1) return bounds[0] ?? refuse("an axis is empty");
    if (bounds.length > 3) refuse("a slice has more than start:stop:step");
    if (bounds[2] === 0) refuse("a step is 0");
    return [bounds[0], bounds[1], bounds[2] ?? 1];
  });
  if (parts.indexOf("...") !== parts.lastIndexOf("...")) refuse("... stands twice");
  return parts;
}

function partsOf(region: RegionChoice, shape: Shape, where: string): readonly RegionPart[] {
  if (typeof region === "string") return parseRegion(region);
  if (Array.isArray(region)) return region;
  const box = resolveRegion(shape, region as { offset?: Shape; shape?: Shape }, where);
  return box.offset.map((start, axis) => [start, start + box.shape[axis]]);
}

/** One cut for each axis of `shape`. A region that selects nothing is an error, since that is never what was meant. */
export function resolveCuts(region: RegionChoice, shape: Shape, where: string): AxisCut[] {
  const parts = partsOf(region, shape, where);
  const given = parts.filter((part) => part !== "...");
  if (given.length > shape.length) {
    throw new NdError(
      "out-of-range",
      `${where}: the region has ${given.length} axes, and the shape is ${showShape(shape)}`,
    );
  }
  const gap = parts.includes("...") ? parts.indexOf("...") : given.length;
  const whole = Array.from({ length: shape.length - given.length }, () => null);
  return given.toSpliced(gap, 0, ...whole).map((part, axis) => {
    const extent = shape[axis];
    const cut =
      typeof part === "number"
        ? { start: part < 0 ? part + extent : part, step: 1, count: 1, isDropped: true }
        : { ...resolveSlice(part ?? [], extent), isDropped: false };
    const isInside = Number.isInteger(cut.start) && cut.start >= 0 && cut.start < extent;
    if (cut.isDropped ? isInside : cut.count > 0 || extent === 0) return cut;
    throw new NdError(
      "out-of-range",
      `${where}: the region selects nothing on axis ${axis} of shape ${showShape(shape)}`,
    );
  });
}
