// OME-NGFF (https://ngff.openmicroscopy.org). Up to 0.4 it lies in the attributes of Zarr 2, and from 0.5 on under
// the attribute `ome` of Zarr 3.
import type { Shape } from "ndvec";
import { type Axis, plainUnit } from "ndvec/format";
import { isObject, type Json, type JsonObject, listOf, numbersOf, objectOf, textOf } from "../json.ts";
import type { Version } from "./hierarchy.ts";
import { RESERVED, VERSION } from "./layout.ts";

/** The order of axes that it prescribes, which before 0.3 were always these five. */
export const OME_AXES = ["t", "c", "z", "y", "x"];
const NAME_OF_TYPE = new Map([
  ["time", "t"],
  ["channel", "c"],
]);
const OME_KEYS = ["multiscales", "omero", "labels", "image-label", "plate", "well", "bioformats2raw.layout", "series"];
/** In 0.4, each of these states the version. */
const VERSIONED = ["multiscales", "image-label", "plate", "well"];

/** The names of UDUNITS-2 that the specification lists, by their usual short forms. */
const UNIT_NAMES = new Map(
  Object.entries({
    pm: "picometer",
    Angstrom: "angstrom",
    nm: "nanometer",
    um: "micrometer",
    mm: "millimeter",
    cm: "centimeter",
    m: "meter",
    km: "kilometer",
    ns: "nanosecond",
    us: "microsecond",
    ms: "millisecond",
    s: "second",
    min: "minute",
    h: "hour",
  }),
);

const CHANNEL_COLORS = ["FF0000", "00FF00", "0000FF", "FF00FF", "00FFFF", "FFFF00"];

/** The colour that we give one of `count` channels. */
export function usualColor(index: number, count: number): string {
  return count === 1 ? "FFFFFF" : CHANNEL_COLORS[index % CHANNEL_COLORS.length];
}

export function omeUnit(unit: string | undefined): string | undefined {
  return unit ? (UNIT_NAMES.get(plainUnit(unit)) ?? unit) : undefined;
}

function omeOf(attributes: JsonObject): JsonObject {
  return isObject(attributes.ome) ? attributes.ome : attributes;
}

/** One resolution of an image. */
export interface Level {
  /** From the image's group. */
  path: string;
  /** 0 for the finest. */
  index: number;
  multiscale: JsonObject;
  dataset: JsonObject;
}

export function levelsOf(attributes: JsonObject): Level[] {
  return listOf(omeOf(attributes).multiscales)
    .map(objectOf)
    .flatMap((multiscale) =>
      listOf(multiscale.datasets)
        .map(objectOf)
        .flatMap((dataset, index) =>
          typeof dataset.path === "string" ? [{ path: dataset.path, index, multiscale, dataset }] : [],
        ),
    );
}

/** The version that a group states, if it is an image, a plate or a collection. */
export function omeVersionOf(attributes: JsonObject): string | undefined {
  const { version, plate, "bioformats2raw.layout": layout } = omeOf(attributes);
  const [level] = levelsOf(attributes);
  if (!level && !isObject(plate) && !layout) return undefined;
  return textOf(isObject(attributes.ome) ? version : (level?.multiscale ?? objectOf(plate)).version) ?? "";
}

export function isLabelImage(attributes: JsonObject): boolean {
  return isObject(omeOf(attributes)["image-label"]);
}

function hasOnly(object: JsonObject, keys: readonly string[]): boolean {
  return Object.keys(object).every((key) => keys.includes(key));
}

/** Whether nobody has chosen how a channel is shown. */
function isShownAsUsual(given: Json, index: number, { length }: readonly Json[]): boolean {
  const channel = objectOf(given);
  const { color = usualColor(index, length), active = true, window } = channel;
  const { min, max, start, end } = objectOf(window);
  const isUsual = color === usualColor(index, length) && active === true && start === min && end === max;
  return isUsual && hasOnly(channel, ["label", "color", "active", "window"]);
}

/** Whether all that a group's attributes say is in the axes of its image, or is about how the pyramid was made. */
export function saysOnlyAxes(attributes: JsonObject): boolean {
  const ome = omeOf(attributes);
  const [image, ...others] = listOf(ome.multiscales).map(objectOf);
  if (!image || others.length > 0) return false;
  const omero = objectOf(ome.omero);
  // We name an image after its array, and other writers after its path unless they are given a name.
  const isNamed = attributes[VERSION] === undefined && !/^\/?(image)?\d*$/.test(textOf(image.name) ?? "");
  const omeKeys = ["version", "multiscales", "omero"];
  return (
    !isNamed &&
    hasOnly(attributes, [...RESERVED, "ome", ...omeKeys]) &&
    hasOnly(ome, [...RESERVED, ...omeKeys]) &&
    hasOnly(omero, ["version", "channels"]) &&
    listOf(omero.channels).every(isShownAsUsual)
  );
}

/** The paths that a group's metadata points to, for a store that cannot be listed. */
export function omeMembers(attributes: JsonObject): Json[] | undefined {
  const { labels, plate, well, series, "bioformats2raw.layout": layout } = omeOf(attributes);
  const levels = levelsOf(attributes).map(({ path }) => path);
  const places = [...listOf(objectOf(plate).wells), ...listOf(objectOf(well).images)].map(
    (each) => objectOf(each).path ?? "",
  );
  const paths = [
    ...levels,
    ...places,
    ...listOf(labels),
    ...(levels.length > 0 ? ["labels"] : []),
    ...(layout ? ["OME"] : []),
  ];
  return paths.length > 0 || series ? paths : undefined;
}

/** Whether the images of a group are numbered from 0 on, and no list names them. */
export function hasNumberedImages(attributes: JsonObject): boolean {
  const ome = omeOf(attributes);
  return Boolean(ome["bioformats2raw.layout"]) && !ome.plate;
}

function axisOf(given: Json): Axis {
  const { name, type, unit } = isObject(given) ? given : ({ name: given } as JsonObject);
  const usual = NAME_OF_TYPE.get(String(textOf(type))) ?? OME_AXES.find((each) => each === textOf(name)?.toLowerCase());
  return {
    ...((usual ?? textOf(name)) && { name: usual ?? textOf(name) }),
    ...(textOf(unit) && { unit: textOf(unit) }),
  };
}

/** The axes of a level, and what its metadata says that they cannot. `attributes` are those of its group. */
export function omeAxes({ multiscale, dataset }: Level, attributes: JsonObject, shape: Shape): [Axis[], string[]] {
  const axes = listOf(multiscale.axes ?? (multiscale.coordinateSystems ? [] : OME_AXES)).map(axisOf);
  if (axes.length !== shape.length) return [shape.map(() => ({})), ["its OME metadata has no axes that fit its shape"]];
  // The transformations of the whole image come after those of the level.
  for (const step of [dataset, multiscale].flatMap((each) => listOf(each.coordinateTransformations).map(objectOf))) {
    if (step.type === "identity") continue;
    const isScale = step.type === "scale";
    const numbers = numbersOf(
      isScale ? step.scale : step.type === "translation" ? step.translation : null,
      shape.length,
    );
    if (!numbers) {
      const named = axes.map(({ name }): Axis => ({ name }));
      return [named, ["its OME metadata has a coordinate transformation that is no plain scale or translation"]];
    }
    for (const [i, axis] of axes.entries()) {
      if (isScale) axis.spacing = (axis.spacing ?? 1) * numbers[i];
      if (!isScale || axis.origin !== undefined)
        axis.origin = isScale ? (axis.origin ?? 0) * numbers[i] : (axis.origin ?? 0) + numbers[i];
    }
  }
  const labels = listOf(objectOf(omeOf(attributes).omero).channels).map((each) => textOf(objectOf(each).label) ?? "");
  const channels = axes.findIndex(({ name }) => name === "c");
  if (labels.length === shape[channels] && labels.some(Boolean)) axes[channels].labels = labels;
  return [axes, []];
}

function withVersion(ome: JsonObject, version: string | undefined): JsonObject {
  const stamp = (value: Json): Json =>
    Array.isArray(value) ? value.map(stamp) : isObject(value) ? { ...value, version } : value;
  return Object.fromEntries(
    Object.entries(ome).map(([key, value]) => [key, value && VERSIONED.includes(key) ? stamp(value) : value]),
  );
}

/** The attributes of a group of an OME-Zarr 0.4 or 0.5, in the form that belongs to a version of Zarr. */
export function omeForVersion(attributes: JsonObject, version: Version): JsonObject {
  const { ome, ...others } = attributes;
  if (version === 2)
    return isObject(ome) ? { ...others, ...withVersion({ ...ome, version: undefined }, "0.4") } : attributes;
  const entries = Object.entries(attributes);
  const own = entries.filter(([key]) => OME_KEYS.includes(key));
  if (ome !== undefined || own.length === 0) return attributes;
  const rest = Object.fromEntries(entries.filter(([key]) => !OME_KEYS.includes(key)));
  return { ome: { version: "0.5", ...withVersion(Object.fromEntries(own), undefined) }, ...rest };
}
