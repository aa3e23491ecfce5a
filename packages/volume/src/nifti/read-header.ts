// Reads the header of NIfTI-1, NIfTI-2, or their forerunner Analyze 7.5.
import type { Axis } from "ndvec/format";
import { type ByteSource, readBytes, viewOf } from "ndvec/io";
import { defined, positive } from "../image/axes.ts";
import { malformed, unsupported } from "../image/faults.ts";
import { BinaryHeader } from "../scan/binary-header.ts";
import type { HeaderContext, Scaling, Scan, Storage } from "../scan/contract.ts";
import { axesToPlace, SPATIAL_AXES } from "../scan/dimensions.ts";
import { attributesOf, type FieldValue, unlessDefault } from "../scan/fields.ts";
import { withExtension } from "../scan/file-pairs.ts";
import { extensionFields, readExtensions, statedRowOrder } from "./extensions.ts";
import * as nifti from "./layout.ts";
import { readOrientation } from "./orientation.ts";

const UNREAD_DATATYPES: Record<number, string> = { 1: "1-bit", 1536: "128-bit float", 2048: "256-bit complex" };
/** Where FreeSurfer puts a first extent that is too large for NIfTI-1, which it marks with -1. */
const GLMIN_OFFSET = 144;
const SCALING_FIELDS = ["datatype", "scl_slope", "scl_inter"];

async function headerOf(source: ByteSource): Promise<nifti.Header> {
  const start = viewOf(await readBytes(source, 0, 4));
  for (const { bytes, fields } of Object.values(nifti.VERSIONS)) {
    const littleEndian = [true, false].find((order) => start.getInt32(0, order) === bytes);
    if (littleEndian !== undefined) return new BinaryHeader(fields, await readBytes(source, 0, bytes), littleEndian);
  }
  throw malformed("it does not start with the size of a NIfTI header");
}

/** The extents, fastest first. */
function extentsOf(header: nifti.Header): number[] {
  const [rank, ...all] = header.list("dim");
  if (rank < 1 || rank > 7) throw malformed(`dim[0] is ${rank}, and must be 1 to 7`);
  const extents = all.slice(0, rank);
  if (extents[0] === -1) extents[0] = viewOf(header.bytes).getInt32(GLMIN_OFFSET, header.littleEndian);
  // Some Analyze writers give a single volume four dimensions, of which the last is 0.
  while (extents.length > 3 && extents.at(-1) === 0) extents.pop();
  if (extents.some((extent) => extent < 1)) throw malformed(`its dimensions, ${extents.join(" × ")}, must be above 0`);
  return extents;
}

/** The axes, fastest first. Only the fifth can hold components, so a vector image has a fourth that means nothing. */
function axesOf(header: nifti.Header, extents: number[], units: number, isColoured: boolean): Axis[] {
  const [, ...sizes] = header.decimals("pixdim").map(positive);
  const [timeOffset] = header.decimals("toffset");
  return extents.map((extent, i) => {
    const spacing = sizes[i];
    if (i < 3) return defined({ name: "xyz"[i], spacing, unit: nifti.SPACE_UNITS[units & nifti.SPACE_MASK] });
    if (i > 3) return defined({ name: i === 4 && !isColoured ? "c" : undefined, spacing: unlessDefault(1, spacing) });
    if (extents.length > 4 && extent === 1 && (spacing ?? 1) === 1 && !timeOffset) return {};
    const origin = (Number.isFinite(timeOffset) && timeOffset) || undefined;
    return defined({ name: "t", spacing, origin, unit: nifti.TIME_UNITS[units & nifti.TIME_MASK] });
  });
}

/** A slope of 0 or NaN means that there is no scaling, and no intercept either. */
function scalingOf(header: nifti.Header): Scaling | undefined {
  const slope = header.get("scl_slope");
  const stated = header.get("scl_inter");
  const intercept = Number.isFinite(stated) ? stated : 0;
  return Number.isFinite(slope) && slope !== 0 && (slope !== 1 || intercept !== 0) ? { slope, intercept } : undefined;
}

function storageOf(header: nifti.Header, name: string, isPair: boolean, { warn }: HeaderContext): Storage {
  const offset = Math.trunc(header.get("vox_offset"));
  if (!Number.isSafeInteger(offset)) throw malformed(`vox_offset is ${offset}`);
  if (isPair)
    return { encoding: "raw", start: Math.max(0, offset), files: [withExtension(name, ".img")], mayBeGzipped: true };
  const least = header.bytes.length + nifti.EXTENDER_BYTES;
  if (offset >= header.bytes.length) return { encoding: "raw", start: offset };
  warn(`vox_offset is ${offset}, which is inside the header; the data is read from byte ${least}`);
  return { encoding: "raw", start: least };
}

/** The fields of NIfTI that the array's description has no place for. */
function otherFields(header: nifti.Header, extents: number[], hasAffine: boolean): Record<string, FieldValue> {
  const pixdim = header.decimals("pixdim").slice(1);
  const units = header.get("xyzt_units");
  const toffset = extents.length < 4 ? unlessDefault(0, header.decimals("toffset")[0]) : undefined;
  // The repetition time of a single volume, and the thickness of a single slice, have no axis to stand on.
  const hasSpare = pixdim.slice(Math.max(extents.length, hasAffine ? 3 : 0), 4).some((size) => size > 0 && size !== 1);
  const lacksUnit = hasAffine && !nifti.SPACE_UNITS[units & nifti.SPACE_MASK];
  return {
    ...Object.fromEntries(nifti.PLAIN_NUMBERS.map((name) => [name, unlessDefault(0, header.decimals(name)[0])])),
    intent_code: unlessDefault(nifti.usualIntent([extents.length, ...extents]), header.get("intent_code")),
    intent_p: unlessDefault([0, 0, 0], header.decimals("intent_p")),
    intent_name: unlessDefault("", header.text("intent_name")),
    aux_file: unlessDefault("", header.text("aux_file")),
    pixdim: hasSpare ? pixdim : undefined,
    xyzt_units: hasSpare || lacksUnit || toffset ? units : undefined,
    toffset,
  };
}

export async function readHeader(source: ByteSource, context: HeaderContext): Promise<Scan> {
  const header = await headerOf(source);
  const version = header.bytes.length === nifti.VERSIONS[1].bytes ? 1 : 2;
  const magic = header.text("magic");
  const isAnalyze = magic !== `n+${version}` && magic !== `ni${version}`;
  if (version === 2 && (isAnalyze || ![0, 0x0d].includes(header.part("magic")[4]))) {
    throw malformed("its NIfTI-2 signature is damaged, as by a transfer in text mode");
  }
  const code = header.get("datatype");
  const type = nifti.DATATYPES.get(code);
  if (!type)
    throw code in UNREAD_DATATYPES
      ? unsupported(`${UNREAD_DATATYPES[code]} data`)
      : malformed(`there is no datatype ${code}`);
  const extents = extentsOf(header);
  const storage = storageOf(header, source.name, magic !== `n+${version}`, context);
  const scaling = type.colours ? undefined : scalingOf(header);
  const units = isAnalyze ? 0 : header.get("xyzt_units");
  // Analyze has other fields in these places.
  if (isAnalyze) header.set({ toffset: 0, qform_code: 0, sform_code: 0 });
  const { affine, fields } = readOrientation(header, nifti.SPACE_UNITS[units & nifti.SPACE_MASK], context.warn);
  const headerEnd = storage.files ? source.size : storage.start;
  const extensions = isAnalyze ? [] : await readExtensions(source, header, headerEnd, context);
  const rowOrder = extensions.find((extension) => statedRowOrder(extension) !== undefined);
  const own = {
    version: unlessDefault(1, version),
    ...fields,
    [SPATIAL_AXES]: extents.length < axesToPlace({ affine }) ? extents.length : undefined,
    ...(scaling && { datatype: code, scl_slope: scaling.slope, scl_inter: scaling.intercept }),
    ...(!isAnalyze && otherFields(header, extents, affine !== undefined)),
    ...extensionFields(extensions.filter((extension) => extension !== rowOrder)),
  };
  const colours = type.colours ? [type.colours] : [];
  return {
    title: isAnalyze ? "Analyze 7.5" : `NIfTI-${version}`,
    shape: [...extents.toReversed(), ...colours],
    dtype: type.dtype,
    axes: [...axesOf(header, extents, units, colours.length > 0).reverse(), ...colours.map(() => ({ name: "c" }))],
    affine,
    // Programs pass comments on, also when they give a file an affine.
    isBottomUp: rowOrder && !affine ? statedRowOrder(rowOrder) : undefined,
    littleEndian: header.littleEndian,
    storage,
    scaling,
    attributes: new Map([
      ...attributesOf("", { description: unlessDefault("", header.text("descrip")) }),
      ...attributesOf(nifti.PREFIX, own),
    ]),
    scalingAttributes: SCALING_FIELDS.map((name) => nifti.PREFIX + name),
    caveats: isAnalyze ? ["Analyze does not tell left from right, and SPM's origin and .mat file are not read"] : [],
  };
}
