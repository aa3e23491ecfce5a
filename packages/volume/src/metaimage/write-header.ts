// Makes the header of a MetaImage file. All lists here have the fastest axis first.
import { NdError } from "ndvec";
import type { Axis } from "ndvec/format";
import { textOf } from "../image/attributes.ts";
import type { Description, Dimension, HeaderPlan, HeaderRequest, ScanCodec, Written } from "../scan/contract.ts";
import { axesToPlace, fitAxes, rolesOf, spatialDimensions } from "../scan/dimensions.ts";
import { OwnFields } from "../scan/fields.ts";
import { frameOf, inUnit, lengthOf, unitFactor, unitVector } from "../scan/geometry.ts";
import { toPairs } from "../scan/key-values.ts";
import { checkDataName, showNumber, wordsOf } from "../scan/text-header.ts";
import * as meta from "./vocabulary.ts";

/** Older versions of MetaIO, as in VTK, fail on a longer value. */
const LONGEST_VALUE = 254;
/** The size of the compressed data is filled in afterwards, so it needs a fixed width. */
const SIZE_DIGITS = 16;
const RESERVED_KEYS = [...meta.APPLIED_KEYS, ...meta.CARRIED_KEYS, ...meta.SYNONYMS.keys()];

type Entry = [key: string, value: string | number | readonly number[] | undefined];

export function dimensions(array: Description): Dimension[] {
  const roles = rolesOf(array);
  const outer = fitAxes(roles.outer, meta.MOST_AXES - 3, array, `MetaImage holds ${meta.MOST_AXES} axes and channels`);
  const fewest = outer.length > 0 ? 3 : axesToPlace(array);
  const channels = roles.channels === undefined ? [] : [{ axis: roles.channels, name: "c" }];
  return [...outer.map((axis) => ({ axis })), ...spatialDimensions(roles, fewest), ...channels];
}

function isValue(text: string): boolean {
  return /^[^\s=:]/.test(text) && !/\p{Cc}|\s$/u.test(text) && new TextEncoder().encode(text).length <= LONGEST_VALUE;
}

function canHold(key: string, text: string): boolean {
  return /^\w[\w.|-]{0,200}$/.test(key) && !RESERVED_KEYS.includes(key) && isValue(text);
}

/** Lengths are in millimetres, which ITK assumes, unless the array came from a MetaImage file with another unit. */
function geometryEntries(given: Axis[], { array: { affine }, fields }: HeaderRequest): Entry[] {
  const stated = fields.text("DistanceUnits");
  const unit = unitFactor(stated, "mm") ? stated : "mm";
  const hasUnit = given.slice(0, 3).some((axis) => unitFactor(axis.unit, "mm"));
  const axes = given.map((axis, i) => (i < 3 ? inUnit(axis, unit) : axis));
  const frame = affine && frameOf(affine, "LPS", [unit, unit, unit]);
  const spacings = axes.map(({ spacing }, i) =>
    frame && i < 3 ? lengthOf(frame.directions[i]) : spacing && Math.abs(spacing),
  );
  // ITK refuses an axis that runs backwards, and its origin alone would mislead.
  const origins = axes.map(({ origin, spacing = 1 }, i) => frame?.origin[i] ?? (spacing > 0 ? origin : undefined));
  const rows = frame?.directions.map(unitVector);
  const rest = "?".repeat(Math.max(0, axes.length - 3));
  return [
    ["TransformMatrix", rows && axes.flatMap((_, i) => axes.map((_, j) => rows[i]?.[j] ?? Number(i === j)))],
    ["Offset", origins.some((origin) => origin !== undefined) ? origins.map((origin) => origin ?? 0) : undefined],
    ["AnatomicalOrientation", rows && axes.length > 2 ? meta.anatomicalCode(rows) + rest : undefined],
    ["ElementSpacing", spacings.some(Boolean) ? spacings.map((spacing) => spacing || 1) : undefined],
    ["DistanceUnits", hasUnit ? unit : undefined],
  ];
}

/** The keys of the MetaImage file that the array came from, as far as they still fit it. */
function carriedEntries({ fields, onLoss }: HeaderRequest, rank: number, taken: Entry[]): Entry[] {
  const open = meta.CARRIED_KEYS.filter((key) => !taken.some(([name, value]) => name === key && value !== undefined));
  return open.flatMap((key): Entry[] => {
    const text = fields.text(key);
    if (text === undefined) return [];
    const isShort = /^(ElementSize|CenterOfRotation|ImagePosition)$/.test(key) && wordsOf(text).length < rank;
    if (isValue(text) && !isShort) return [[key, text]];
    onLoss(`its ${key} is left out, since it does not fit the new header`);
    return [];
  });
}

export function planHeader(request: HeaderRequest): HeaderPlan {
  const { array, dataName, isCompressed, onLoss } = request;
  const hasChannels = array.axes.at(-1)?.name === "c";
  const isComplex = array.dtype.startsWith("complex");
  if (isComplex && hasChannels) throw new NdError("unsupported", "MetaImage cannot hold channels of complex numbers");
  if (isComplex) onLoss("its complex numbers become two channels of real ones");
  checkDataName(dataName, /^LIST\b|^[\s=:]/);
  const dtype = array.dtype === "bool" ? "uint8" : array.dtype;
  const element = { complex64: "float32", complex128: "float64" }[dtype as string] ?? dtype;
  const sizes = array.shape.toReversed().slice(hasChannels ? 1 : 0);
  const geometry = geometryEntries(array.axes.toReversed().slice(hasChannels ? 1 : 0), request);
  const attributes = new Map(request.attributes);
  const [name, comment] = ["name", "description"].map((key) => {
    const text = textOf(attributes, key) ?? "";
    return isValue(text) && attributes.delete(key) ? text : undefined;
  });
  const others = [...carriedEntries(request, sizes.length, geometry), ...toPairs({ ...request, attributes }, canHold)];
  const header = ({ encodedBytes = 0 }: Written): Uint8Array => {
    const entries: Entry[] = [
      ["ObjectType", "Image"],
      ["NDims", sizes.length],
      ["Name", name],
      ["Comment", comment],
      ["BinaryData", "True"],
      ["BinaryDataByteOrderMSB", "False"],
      ["CompressedData", isCompressed ? "True" : "False"],
      ["CompressedDataSize", isCompressed ? String(encodedBytes).padStart(SIZE_DIGITS) : undefined],
      ...geometry,
      ...others,
      ["DimSize", sizes],
      ["ElementNumberOfChannels", isComplex ? 2 : hasChannels ? array.shape.at(-1) : undefined],
      ["ElementType", [...meta.ELEMENT_TYPES].find(([, type]) => type === element)?.[0]],
      ["ElementDataFile", dataName ?? "LOCAL"],
    ];
    const lines = entries.flatMap(([key, value]) =>
      value === undefined ? [] : [`${key} = ${typeof value === "object" ? value.map(showNumber).join(" ") : value}\n`],
    );
    return new TextEncoder().encode(lines.join(""));
  };
  return { dtype, stream: "zlib", header };
}

/** The keys for a part of the array. */
export const cut: ScanCodec["cut"] = (attributes, cuts, { onLoss }) => {
  const fields = new OwnFields(meta.PREFIX, attributes);
  const keepsAxes = cuts.every(({ step, isDropped }) => step > 0 && !isDropped);
  const outdated = meta.KEYS_OF_THE_WHOLE.filter(
    (key) => fields.text(key) !== undefined && (!keepsAxes || /^Element(Min|Max)$/.test(key)),
  );
  if (outdated.length > 0) onLoss(`these keys describe the whole array, and are left out: ${outdated.join(", ")}`);
  return fields.with(Object.fromEntries(outdated.map((key) => [key, undefined])));
};
