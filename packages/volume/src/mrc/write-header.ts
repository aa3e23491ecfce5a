// Makes the header of an MRC2014 file.
import { canHold, type NumericDType, shapeSize, type TypedArray } from "ndvec";
import { type Attributes, type Axis, OptionError } from "ndvec/format";
import { loneSlice, textOf } from "../image/attributes.ts";
import { joinBytes } from "../image/bytes.ts";
import { withRowOrder } from "../image/row-order.ts";
import { BinaryHeader } from "../scan/binary-header.ts";
import type { Description, Dimension, HeaderPlan, HeaderRequest, Packing, Written } from "../scan/contract.ts";
import { fitAxes, rolesOf, spatialDimensions } from "../scan/dimensions.ts";
import { OwnFields } from "../scan/fields.ts";
import { inUnit, SPATIAL } from "../scan/geometry.ts";
import * as mrc from "./layout.ts";

const LITTLE_ENDIAN_STAMP = [0x44, 0x44, 0, 0];
/** The dtypes that have a mode of their own, narrowest first. */
const PLAIN_DTYPES = ["int8", "uint16", "int16", "float32", "complex64"] as const;

/** IMOD's mode 16 is written only for data that came from it, since MRC2014 does not have it. */
function isColoured({ shape, axes, dtype }: Description, fields: OwnFields): boolean {
  return fields.number("mode") === mrc.MODE.rgb && dtype === "uint8" && axes.at(-1)?.name === "c" && shape.at(-1) === 3;
}

export function dimensions(array: Description, fields: OwnFields): Dimension[] {
  const colours = isColoured(array, fields) ? [{ axis: array.shape.length - 1, name: "c" }] : [];
  const roles = rolesOf(array);
  const [x, y, z] = roles.spatial;
  const channels = colours.length > 0 || roles.channels === undefined ? [] : [roles.channels];
  const names = array.axes.slice(0, array.axes.length - colours.length).map(({ name }) => name);
  // Many programs ignore the order of axes that a header states, so only a file that had another keeps it.
  const order = fields.numbers("map", 3)?.map((axis) => SPATIAL[axis - 1]);
  const keepsOrder = order?.every((name, i) => name && names.at(-1 - i) === name);
  // A third axis without a name or a spacing counts the images of a stack, which is how it was read.
  const isStack = z !== undefined && x !== undefined && names[x] === "x" && !names[z] && !array.axes[z].spacing;
  const stacked = isStack && roles.outer.length + channels.length === 0 ? [z] : [];
  const space = spatialDimensions({ ...roles, spatial: stacked.length > 0 ? [x, y, undefined] : roles.spatial }, 2);
  if (keepsOrder) space.sort((a, b) => (a.axis ?? 0) - (b.axis ?? 0));
  const outer = [...channels, ...roles.outer, ...stacked];
  const limit = "MRC holds images or volumes along one more axis";
  return [...fitAxes(outer, 1, array, limit).map((axis) => ({ axis })), ...space, ...colours];
}

/** The third axis of the cell holds the thickness and the position of a single slice. */
export function adopt(attributes: Attributes): Attributes {
  const { spacing, origin, unit } = inUnit(loneSlice(attributes), mrc.UNIT);
  if (!spacing || unit !== mrc.UNIT) return attributes;
  const others = new Map([...attributes].filter(([name]) => !/^slice_(thickness(_unit)?|position)$/.test(name)));
  return new OwnFields(mrc.PREFIX, others).with({ section_spacing: spacing, section_origin: origin });
}

export function packing(dtype: NumericDType, fields: OwnFields): Packing | undefined {
  const mode = fields.number("mode") ?? NaN;
  const copy = (from: TypedArray, to: TypedArray): void => (to as Uint8Array).set(from as Uint8Array);
  // Four bits are not packed again. Their values fit the signed bytes that every program reads.
  if (mode === mrc.MODE.nibbles && dtype === "uint8") {
    const encode = (values: TypedArray, bytes: TypedArray): void =>
      copy(
        (values as Uint8Array).map((value) => value & 127),
        bytes,
      );
    return { dtype: "int8", encode, decode: copy };
  }
  const decoder = mrc.decoderOf(mode, true);
  if (decoder?.dtype !== dtype) return undefined;
  return mode === mrc.MODE.half
    ? { dtype: "uint16", encode: mrc.encodeHalves, decode: decoder.run }
    : { dtype: "uint32", encode: mrc.encodeComplexIntegers, decode: decoder.run };
}

function storageOf({ array, fields, isPacked }: HeaderRequest): { mode: number; dtype: NumericDType } {
  const earlier = fields.number("mode");
  if (isPacked && earlier !== undefined) {
    const mode = earlier === mrc.MODE.nibbles ? mrc.MODE.bytes : earlier;
    return { mode, dtype: mrc.STORED_DTYPES.get(mode) as NumericDType };
  }
  if (isColoured(array, fields)) return { mode: mrc.MODE.rgb, dtype: "uint8" };
  // Unsigned bytes are IMOD's own. Other programs would read them as signed, so from elsewhere they become uint16.
  if (array.dtype === "uint8" && earlier === mrc.MODE.bytes) return { mode: earlier, dtype: "uint8" };
  const widest = array.dtype.startsWith("complex") ? "complex64" : "float32";
  const dtype = PLAIN_DTYPES.find((each) => canHold(each, array.dtype)) ?? widest;
  return { mode: [...mrc.STORED_DTYPES].find(([, stored]) => stored === dtype)?.[0] as number, dtype };
}

/** An axis in ångströms. MRC has no way to say that an axis runs backwards, or is not a length. */
function inAngstroms(axis: Axis | undefined): Axis {
  const { spacing, origin, unit = mrc.UNIT } = inUnit(axis ?? {}, mrc.UNIT);
  if (unit !== mrc.UNIT) return {};
  return spacing !== undefined && spacing < 0 ? { spacing: -spacing } : { spacing, origin };
}

/** Sets the cell and the place of the array in it. `given` has the axes in space, fastest first. */
function writeGeometry(header: mrc.Header, given: Axis[], extents: number[], request: HeaderRequest): void {
  const { fields, name } = request;
  const map = [...new Set([...given.map((axis) => "xyz".indexOf(axis.name ?? "")), 0, 1, 2])];
  const axes = SPATIAL.map((_, i) => inAngstroms(given[map.indexOf(i)]));
  const thickness = fields.number("section_spacing");
  const height = fields.number("section_origin");
  if (given.length < 3) axes[2] = { spacing: thickness ?? axes[0].spacing, origin: height };
  const crystal = fields.numbers("sampling", 3);
  const sampling = crystal ?? SPATIAL.map((_, i) => extents[map.indexOf(i)] ?? 1);
  const origins = axes.map(({ origin = 0 }) => origin);
  const steps = axes.map(({ origin = 0, spacing = NaN }) => origin && origin / spacing);
  const isOnGrid = steps.every((count) => Math.abs(count - Math.round(count)) < 1e-3 && Math.abs(count) < 2 ** 31);
  // The programs of crystallography place a map by its first indices, and those of microscopy by its origin.
  const prefersStart = fields.number("placed_by_start") || crystal || /\.(ccp4|map)(\.gz)?$/i.test(name);
  const otherStart = fields.numbers("start", 3);
  const isByStart = prefersStart && isOnGrid && !otherStart;
  const start = isByStart ? steps.map(Math.round) : (otherStart ?? [0, 0, 0]);
  header.set({
    map: map.map((axis) => axis + 1),
    m: sampling,
    cella: axes.map(({ spacing = 0 }, i) => spacing * sampling[i]),
    cellb: fields.numbers("cell_angles", 3) ?? [90, 90, 90],
    nstart: map.map((axis) => start[axis]),
    origin: isByStart ? undefined : origins,
  });
}

/** Each line of the description takes one of the ten labels, or several if it is long. The row order comes last. */
function writeLabels(header: mrc.Header, { attributes, rowOrder }: HeaderRequest): void {
  const description = withRowOrder(textOf(attributes, "description"), rowOrder) ?? "";
  const printable = description.replace(/[^ -~\n]/g, "?");
  const labels = (printable.match(/.{1,80}/g) ?? []).filter((label) => label.trim()).slice(0, 10);
  header.set({ nlabl: labels.length, labels: labels.map((label) => label.padEnd(mrc.LABEL_BYTES)).join("") });
}

export function planHeader(request: HeaderRequest): HeaderPlan {
  const { array, fields } = request;
  if (request.isCompressed) throw new OptionError("MRC is compressed as a whole file; end its name in .gz");
  const { mode, dtype } = storageOf(request);
  const extents = array.shape.toReversed();
  const axes = array.axes.toReversed();
  if (mode === mrc.MODE.rgb) for (const list of [extents, axes]) list.shift();
  const n = [extents[0], extents[1], shapeSize(extents.slice(2))];
  if (n.some((count) => count >= 2 ** 31)) throw new OptionError(`MRC cannot hold ${n.join(" × ")} voxels`);
  const spatialCount = axes[2]?.name ? 3 : 2;
  const header = new BinaryHeader(mrc.FIELDS, new Uint8Array(mrc.HEADER_BYTES));
  header.part("extra").set(fields.bytes("extra", 100) ?? []);
  if (mode === mrc.MODE.bytes) mrc.markBytes(header, dtype === "int8");
  const extended = fields.bytes("extended_header") ?? new Uint8Array(0);
  // A part of a stack of volumes can be one volume, and a part of a volume one image.
  const stated = fields.number("ispg");
  const group = (stated ?? mrc.VOLUME) % 400;
  const ofVolumes = extents.length === 4 ? 400 + (group || mrc.VOLUME) : n[2] === 1 ? group || mrc.VOLUME : group;
  header.set({
    n,
    mode,
    ispg: spatialCount === 2 ? mrc.IMAGE_STACK : ofVolumes,
    nsymbt: extended.length,
    exttyp: fields.text("exttyp") ?? (extended.length > 0 && group > mrc.VOLUME ? "CCP4" : ""),
    nversion: mode === mrc.MODE.half ? 20141 : 20140,
    id: "MAP ",
    machst: LITTLE_ENDIAN_STAMP,
  });
  writeGeometry(header, axes.slice(0, spatialCount), extents.slice(0, spatialCount), request);
  // In a stack of volumes, the sampling along z tells how deep each one is.
  if (extents.length === 4 && header.list("m")[2] !== extents[2]) {
    const m = header.list("m");
    const cella = header.list("cella");
    header.set({ m: m.with(2, extents[2]), cella: cella.with(2, (cella[2] / m[2]) * extents[2]) });
  }
  writeLabels(header, request);
  const withStats = ({ stats }: Written): Uint8Array => {
    // A maximum below the minimum, a mean below both and a negative deviation stand for unknown ones.
    const isKnown = stats !== undefined && stats.nanCount + stats.infCount === 0;
    const dstats = isKnown ? [stats.min, stats.max, stats.mean].map(Number) : [0, -1, -2];
    // mrcfile checks the deviation of mode 12 in half precision, which overflows, and then calls the file invalid.
    header.set({ dstats, rms: isKnown && mode !== mrc.MODE.half ? stats.std : -1 });
    return joinBytes([header.bytes, extended]);
  };
  return { dtype, needsStats: !array.dtype.startsWith("complex"), header: withStats };
}
