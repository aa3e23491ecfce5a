// Makes the header of a NIfTI file. It is of version 1 unless the array is too large for that, or came from version 2.
import { dtypeInfo, type NumericDType } from "ndvec";
import { type Axis, OptionError, plainUnit } from "ndvec/format";
import { textOf } from "../image/attributes.ts";
import { positive } from "../image/axes.ts";
import { joinBytes } from "../image/bytes.ts";
import { BinaryHeader } from "../scan/binary-header.ts";
import type { Description, Dimension, HeaderPlan, HeaderRequest, Packing, Scaling } from "../scan/contract.ts";
import { axesToPlace, fewestSpatialAxes, fitAxes, rolesOf, spatialDimensions } from "../scan/dimensions.ts";
import type { OwnFields } from "../scan/fields.ts";
import { frameOf, inUnit, lengthOf, unitFactor } from "../scan/geometry.ts";
import { scaledPacking } from "../scan/values.ts";
import { extensionBytes, extensionsIn, rowOrderComments } from "./extensions.ts";
import * as nifti from "./layout.ts";
import { writeOrientation } from "./orientation.ts";

const LARGEST_EXTENT_OF_VERSION_1 = 32767;

/** Whether the last axis holds the colours of RGB24 or RGBA32. Other channels are the fifth dimension. */
function isColoured({ shape, axes, dtype }: Description): boolean {
  return dtype === "uint8" && shape.length > 1 && axes.at(-1)?.name === "c" && [3, 4].includes(shape[shape.length - 1]);
}

export function dimensions(array: Description, fields: OwnFields): Dimension[] {
  const roles = rolesOf(array);
  const colours = isColoured(array) && roles.channels === array.shape.length - 1;
  const components = colours ? undefined : roles.channels;
  const outer = fitAxes(roles.outer, components === undefined ? 4 : 3, array, "NIfTI holds space and four more axes");
  const time = outer.pop();
  const beyond = [...outer.map((axis) => ({ axis })), ...(components === undefined ? [] : [{ axis: components }])];
  if (time !== undefined || beyond.length > 0) beyond.push({ axis: time as number });
  return [
    ...beyond,
    ...spatialDimensions(roles, beyond.length > 0 ? 3 : fewestSpatialAxes(fields, axesToPlace(array))),
    ...(colours ? [{ axis: roles.channels, name: "c" }] : []),
  ];
}

function scalingIn(fields: OwnFields): (Scaling & { dtype: NumericDType }) | undefined {
  const type = nifti.DATATYPES.get(fields.number("datatype") ?? 0);
  const slope = fields.number("scl_slope");
  const intercept = fields.number("scl_inter") ?? 0;
  if (!type || type.colours || !slope) return undefined;
  // The values have to come back under the numbers that the header will hold.
  const asStored = fields.number("version") === 2 ? Number : Math.fround;
  return { dtype: type.dtype, slope: asStored(slope), intercept: asStored(intercept) };
}

export function packing(dtype: NumericDType, fields: OwnFields): Packing | undefined {
  const scaling = scalingIn(fields);
  const fits = scaling && dtypeInfo(dtype).kind === (scaling.dtype.startsWith("complex") ? "complex" : "float");
  return fits ? scaledPacking(scaling.dtype, scaling) : undefined;
}

function codeOf(units: Record<number, string | undefined>, unit = ""): number | undefined {
  const entry = Object.entries(units).find(([, name]) => name === plainUnit(unit));
  return entry && Number(entry[0]);
}

/** The unit of the axes if NIfTI has it, and otherwise the nearest that it has. */
function unitsOf(axes: Axis[], { array, fields }: HeaderRequest): number {
  const stated = fields.number("xyzt_units");
  const length = axes.slice(0, 3).find(({ unit }) => unitFactor(unit, "mm"))?.unit;
  const nearest = length && ((unitFactor(length, "mm") as number) < 1 ? "um" : "mm");
  const space = codeOf(nifti.SPACE_UNITS, length) ?? codeOf(nifti.SPACE_UNITS, nearest);
  const period = axes[3]?.unit;
  const time = codeOf(nifti.TIME_UNITS, period) ?? (unitFactor(period, "s") && codeOf(nifti.TIME_UNITS, "s"));
  const others = stated ?? (array.affine ? (codeOf(nifti.SPACE_UNITS, "mm") as number) : 0);
  return (space ?? others & nifti.SPACE_MASK) | (time ?? (period ? 0 : others & nifti.TIME_MASK));
}

/** Sets the voxel sizes, their units and the orientation. `axes` has the fastest first. */
function writeGeometry(header: nifti.Header, given: Axis[], request: HeaderRequest): void {
  const { array, fields } = request;
  const units = unitsOf(given, request);
  const length = nifti.SPACE_UNITS[units & nifti.SPACE_MASK];
  const period = nifti.TIME_UNITS[units & nifti.TIME_MASK];
  const axes = given.map((axis, i) => (i > 3 ? axis : inUnit(axis, i < 3 ? length : period)));
  const lengths = array.affine ? frameOf(array.affine, "RAS", [length, length, length]).directions.map(lengthOf) : [];
  const spare = fields.numbers("pixdim", 7);
  const sizes = Array.from({ length: 7 }, (_, i) => positive(axes[i]?.spacing) ?? lengths[i] ?? spare?.[i] ?? 1);
  // With a unit, a step of 1 would pass for a repetition time.
  if (period && axes.length > 3 && !axes[3].spacing) sizes[3] = 0;
  // An axis that runs backwards cannot be stated, and its origin alone would mislead.
  const start = (axes[3]?.spacing ?? 1) > 0 ? axes[3]?.origin : undefined;
  header.set({ pixdim: [1, ...sizes], xyzt_units: units, toffset: start ?? fields.number("toffset") });
  writeOrientation(header, request, length);
}

export function planHeader(request: HeaderRequest): HeaderPlan {
  const { array, fields, dataName } = request;
  if (request.isCompressed) throw new OptionError("NIfTI is compressed as a whole file; end its name in .nii.gz");
  const colours = isColoured(array) ? array.shape.at(-1) : undefined;
  const extents = array.shape.toReversed().slice(colours ? 1 : 0);
  const scaling = request.isPacked ? scalingIn(fields) : undefined;
  const dtype = scaling?.dtype ?? (array.dtype === "bool" ? "uint8" : array.dtype);
  const isLarge = extents.some((extent) => extent > LARGEST_EXTENT_OF_VERSION_1);
  const version = fields.number("version") === 2 || isLarge ? 2 : 1;
  const { bytes, fields: places } = nifti.VERSIONS[version];
  const header = new BinaryHeader(places, new Uint8Array(bytes));
  const extensions = extensionBytes([...extensionsIn(fields), ...rowOrderComments(request.rowOrder)]);
  const dim = [extents.length, ...extents, ...new Array(7 - extents.length).fill(1)];
  header.set({
    ...Object.fromEntries(nifti.PLAIN_NUMBERS.map((name) => [name, fields.number(name)])),
    sizeof_hdr: bytes,
    magic: `n${dataName ? "i" : "+"}${version}\0\r\n\x1a\n`,
    dim,
    datatype: [...nifti.DATATYPES].find(([, type]) => type.dtype === dtype && type.colours === colours)?.[0],
    bitpix: 8 * dtypeInfo(dtype).bytes * (colours ?? 1),
    vox_offset: dataName ? 0 : bytes + extensions.length,
    scl_slope: scaling?.slope ?? 1,
    scl_inter: scaling?.intercept,
    intent_code: fields.number("intent_code") ?? nifti.usualIntent(dim),
    intent_p: fields.numbers("intent_p", 3),
    intent_name: fields.text("intent_name"),
    aux_file: fields.text("aux_file"),
    descrip: textOf(request.attributes, "description"),
  });
  writeGeometry(header, array.axes.toReversed().slice(colours ? 1 : 0), request);
  return { dtype, header: () => joinBytes([header.bytes, extensions]) };
}
