// Makes the header of a NRRD file. All lists here have the fastest axis first.
import type { NumericDType } from "ndvec";
import type { Axis } from "ndvec/format";
import { textOf } from "../image/attributes.ts";
import { tidy } from "../image/axes.ts";
import type { Description, Dimension, HeaderPlan, HeaderRequest } from "../scan/contract.ts";
import { fewestSpatialAxes, fitAxes, isPlaceholderAxis, rolesOf, spatialDimensions } from "../scan/dimensions.ts";
import type { OwnFields } from "../scan/fields.ts";
import { frameOf, SPATIAL } from "../scan/geometry.ts";
import { toPairs } from "../scan/key-values.ts";
import { checkDataName, showNumber } from "../scan/text-header.ts";
import { axisDirections, droppedDirections, hasDirection } from "./cut-space.ts";
import { escaped, oneLine, showTexts, showVector } from "./fields.ts";
import * as nrrd from "./vocabulary.ts";

const MAX_AXES = 16;
const STORED_AS: Partial<Record<NumericDType, NumericDType>> = {
  bool: "uint8",
  complex64: "float32",
  complex128: "float64",
};

type Vector = number[] | undefined;

/** The space of a header, and the direction of each axis in it. */
interface Placement {
  /** The field `space`, or else `space dimension`. */
  space: string | number;
  directions: Vector[];
  origin: Vector;
  units: string[] | undefined;
}

/** The axes of an array, with one of extent 1 for each that a cut has dropped from its carried space, if there is any. */
function withDroppedAxes({ axes }: Description, fields: OwnFields): Dimension[] | undefined {
  const rows = axisDirections(fields, axes.length);
  const inSpace = droppedDirections(fields, rows);
  if (!inSpace.some(hasDirection) || axes.length + inSpace.length > MAX_AXES) return undefined;
  const all: Dimension[] = axes.map(({ name }, axis) => ({ axis, name }));
  // A new axis goes before the next faster one of the space, or else after the fastest.
  let place = rows.findLastIndex(hasDirection) + 1;
  for (const [i, row] of inSpace.toReversed().entries()) {
    const name = "xyzt"[i];
    if (hasDirection(row)) all.splice(place, 0, { name: axes.some((axis) => axis.name === name) ? undefined : name });
    else place = rows.slice(0, place).findLastIndex(hasDirection);
  }
  return all;
}

/** The axes stay in their order, except that an affine needs its three, as z, y and x. */
export function dimensions(array: Description, fields: OwnFields): Dimension[] {
  const restored = withDroppedAxes(array, fields);
  if (restored) return restored;
  const { axes, affine, dtype } = array;
  const hasChannels = axes.some(({ name }) => name === "c");
  const kinds = fields.texts("axis_kinds", axes.length);
  const real = [...axes.keys()].filter((axis) => !(hasChannels && isPlaceholderAxis(array, axis) && !kinds));
  const room = MAX_AXES - (affine ? 3 : 0) - (dtype.startsWith("complex") ? 1 : 0);
  const roles = rolesOf(array);
  const isSpatial = (axis: number): boolean => affine !== undefined && roles.spatial.includes(axis);
  const others = fitAxes(
    real.filter((axis) => !isSpatial(axis)),
    room,
    array,
    `NRRD holds ${MAX_AXES} axes`,
  );
  const spatial = affine ? spatialDimensions(roles, fewestSpatialAxes(fields, 3)) : [];
  let open = real.filter(isSpatial).length;
  const all = real.flatMap((axis): Dimension[] => {
    if (isSpatial(axis)) return spatial.splice(0, spatial.length - --open);
    return others.includes(axis) ? [{ axis, name: axes[axis].name }] : [];
  });
  return all.length + spatial.length > 0 ? [...all, ...spatial] : [{}];
}

/** The space of the NRRD file that the array came from, if that was more than an affine can tell. */
function carriedPlacement({ array, dimensions, fields }: HeaderRequest): Placement | undefined {
  const rows = axisDirections(fields, array.shape.length);
  if (rows.length === 0) return undefined;
  const { length } = rows[0];
  const dropped = droppedDirections(fields, rows).filter(hasDirection);
  for (const [i, { axis }] of dimensions.entries()) if (axis === undefined) rows[i] = dropped.shift() ?? rows[i];
  const name = fields.text("space");
  return {
    space: name && nrrd.spaceDimension(name) === length ? oneLine(name) : length,
    directions: rows.map((row) => (hasDirection(row) ? row : undefined)).reverse(),
    origin: fields.numbers("space_origin", length),
    units: fields.texts("space_units", length),
  };
}

/** LPS and millimetres, which ITK and 3D Slicer assume, unless the array came from a NRRD file with others. */
function placementOf(request: HeaderRequest): Placement | undefined {
  const { array, fields } = request;
  const carried = carriedPlacement(request);
  if (carried || !array.affine) return carried;
  const space = nrrd.patientSpace(fields.text("space")) ?? "LPS";
  const hasUnit = array.axes.some(({ name, unit }) => /^[xyz]$/.test(name ?? "") && unit);
  const units = fields.texts("space_units", 3) ?? (hasUnit ? ["mm", "mm", "mm"] : undefined);
  const { directions, origin } = frameOf(array.affine, space, units);
  const names = array.axes.map(({ name }) => name);
  const columns = SPATIAL.map((name) => names.indexOf(name));
  return {
    space: nrrd.PATIENT_SPACES[space],
    directions: names.map((_, axis): Vector => directions[columns.indexOf(axis)]).reverse(),
    origin,
    units,
  };
}

/** The fields with an entry for each axis, by their names. One that would say nothing is left out. */
function axisFields({ array, fields }: HeaderRequest, placement: Placement | undefined): [string, string][] {
  const isComplex = array.dtype.startsWith("complex");
  const rank = array.shape.length;
  const withParts = <T>(list: readonly T[], entry: T): T[] => (isComplex ? [entry, ...list] : [...list]);
  const word = (text: string): string => (/^[\w?-]+$/.test(text) ? text : nrrd.UNKNOWN);
  const sizes = withParts(array.shape.toReversed(), 2);
  const directions = withParts(placement?.directions ?? array.shape.map(() => undefined), undefined);
  const all = withParts(array.axes.toReversed(), {});
  // An axis with a direction has its spacing, origin and unit from that.
  const axes = all.map((axis, i): Axis => (directions[i] ? {} : axis));
  const kinds = withParts(
    nrrd.usualKinds(array).map((usual, i) => fields.texts("axis_kinds", rank)?.at(-1 - i) || usual),
    "complex",
  ).map(word);
  const stated = fields.texts("axis_centers", rank);
  const centers = stated
    ? withParts(stated.toReversed(), nrrd.UNKNOWN).map(word)
    : axes.map(({ origin }) => (origin === undefined ? nrrd.UNKNOWN : "node"));
  const halves = centers.map((center) => (center === "node" ? 0 : 0.5));
  const mins = axes.map(({ origin = NaN, spacing = 0 }, i) => (halves[i] ? tidy(origin - spacing / 2) : origin));
  const maxs = axes.map(({ origin = NaN, spacing = NaN }, i) => tidy(origin + spacing * (sizes[i] - 1 + halves[i])));
  const implied = nrrd.impliedNames(kinds, directions.map(Boolean));
  const labels = fields.texts("axis_labels", rank)?.toReversed();
  const numbers = (list: readonly number[]): string =>
    list.some(Number.isFinite) ? list.map(showNumber).join(" ") : "";
  const words = (list: string[]): string => (list.some((each) => each !== nrrd.UNKNOWN) ? list.join(" ") : "");
  const texts = (list: (string | undefined)[]): string => (list.some(Boolean) ? showTexts(list) : "");
  return [
    ["sizes", sizes.join(" ")],
    ["space directions", placement ? directions.map(showVector).join(" ") : ""],
    ["spacings", numbers(axes.map(({ spacing }) => spacing || NaN))],
    ["thicknesses", numbers(withParts(fields.numbers("axis_thicknesses", rank)?.toReversed() ?? [], NaN))],
    ["axis mins", numbers(mins)],
    ["axis maxs", numbers(maxs)],
    ["centers", words(centers)],
    ["kinds", words(kinds)],
    [
      "labels",
      texts(
        labels
          ? withParts(labels, "")
          : all.some(({ name }, i) => name && name !== implied[i])
            ? all.map(({ name }) => name)
            : [],
      ),
    ],
    ["units", texts(axes.map(({ unit }) => unit))],
  ];
}

/** Teem looks for a field first, so the key of a pair must not pass for one, nor for a comment. */
function canHold(key: string, text: string): boolean {
  return /^[^#]/.test(key) && !/:[= ]|:$/.test(key) && !/[\0\r]/.test(key + text);
}

/** Without directions, only the labels say that the axes are not x, y and z in turn, and most programs ignore those. */
function nameUnusualOrder({ array, onLoss }: HeaderRequest): void {
  const names = array.axes.flatMap(({ name = "" }) => (/^[xyz]$/.test(name) ? [name] : [])).reverse();
  if (names.join() === names.toSorted().join()) return;
  onLoss(
    `only its labels say that its axes run ${names.join(", ")}, fastest first, so ITK shows it turned or mirrored`,
  );
}

export function planHeader(request: HeaderRequest): HeaderPlan {
  const { array, fields, dataName, isCompressed } = request;
  checkDataName(dataName);
  const placement = placementOf(request);
  if (!placement) nameUnusualOrder(request);
  const attributes = new Map(request.attributes);
  const description = textOf(attributes, "description");
  const content = description && description === oneLine(description) ? description : undefined;
  if (content) attributes.delete("description");
  const plain = nrrd.PLAIN_FIELDS.filter((name) => placement || name !== "measurement frame");
  const entries: [name: string, text: string | number | undefined][] = [
    ["content", content],
    ["type", nrrd.TYPES[STORED_AS[array.dtype] ?? array.dtype]?.[0]],
    ["dimension", array.shape.length + (array.dtype.startsWith("complex") ? 1 : 0)],
    [typeof placement?.space === "number" ? "space dimension" : "space", placement?.space],
    ...axisFields(request, placement),
    ["space units", placement?.units && showTexts(placement.units)],
    ["space origin", placement?.origin && showVector(placement.origin)],
    ...plain.map((name): [string, string] => [name, oneLine(fields.text(name.replace(" ", "_")) ?? "")]),
    ["sample units", oneLine(array.unit ?? "")],
    ["endian", "little"],
    ["encoding", isCompressed ? "gzip" : "raw"],
    // With a folder before it, no name can pass for a list, or lose a leading space.
    ["data file", dataName && (/^(LIST|\s)/.test(dataName) ? `./${dataName}` : dataName)],
  ];
  const lines = [
    `NRRD000${entries.some(([name, text]) => name === "measurement frame" && text) ? 5 : 4}`,
    ...(fields.text("comments")?.split("\n") ?? []).map((comment) => `# ${oneLine(comment)}`),
    ...entries.flatMap(([name, text]) => (text ? [`${name}: ${text}`] : [])),
    ...toPairs({ ...request, attributes }, canHold).map(([key, text]) => `${escaped(key)}:=${escaped(text)}`),
  ];
  const bytes = new TextEncoder().encode(`${lines.join("\n")}\n${dataName ? "" : "\n"}`);
  return { dtype: array.dtype === "bool" ? "uint8" : array.dtype, stream: "gzip", header: () => bytes };
}
