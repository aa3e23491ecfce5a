// Small NIfTI, MRC, NRRD and MetaImage files, put together from the offsets and words of their specifications.
import { deflateSync, gzipSync } from "node:zlib";

const WRITERS = { i16: "Int16", i32: "Int32", i64: "BigInt64", f32: "Float", f64: "Double" };
const WIDTHS = { i16: 2, i32: 4, i64: 8, f32: 4, f64: 8 };

/** Numbers of one type as bytes. */
export function packed(type, numbers, order = "LE") {
  const bytes = Buffer.alloc(numbers.length * WIDTHS[type]);
  for (const [i, number] of numbers.entries()) {
    bytes[`write${WRITERS[type]}${order}`](type === "i64" ? BigInt(number) : number, i * WIDTHS[type]);
  }
  return bytes;
}

/** `fields` has, for each offset, a type with its numbers, a text, or bytes. */
function headerOf(size, fields, order) {
  const bytes = Buffer.alloc(size);
  for (const [offset, value] of Object.entries(fields)) {
    bytes.set(Array.isArray(value) ? packed(value[0], value.slice(1), order) : Buffer.from(value), Number(offset));
  }
  return bytes;
}

export const joined = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

/** The int16 values 0, 1, 2 and so on. */
export const ramp = (count, order) => packed("i16", [...new Array(count).keys()], order);

/** By default a ramp of shape [2, 3, 4]. */
export function niftiFile(fields = {}, data = ramp(24), order = "LE") {
  const usual = { 0: ["i32", 348], 40: ["i16", 3, 4, 3, 2], 70: ["i16", 4, 16], 76: ["f32", 1, 1, 1, 1] };
  return joined(headerOf(352, { ...usual, 108: ["f32", 352], 344: "n+1", ...fields }, order), data);
}

export function nifti2File(fields = {}, data = ramp(24), order = "LE") {
  const usual = { 0: ["i32", 540], 4: "n+2\0\r\n\x1a\n", 12: ["i16", 4, 16], 16: ["i64", 3, 4, 3, 2] };
  return joined(headerOf(544, { ...usual, 104: ["f64", 1, 1, 1, 1], 168: ["i64", 544], ...fields }, order), data);
}

export function mrcFile(fields = {}, data = ramp(24), order = "LE") {
  const usual = { 0: ["i32", 4, 3, 2], 12: ["i32", 1], 28: ["i32", 4, 3, 2], 64: ["i32", 1, 2, 3], 88: ["i32", 1] };
  return joined(headerOf(1024, { ...usual, 208: "MAP ", ...fields }, order), data);
}

function linesOf(fields, separator) {
  const stated = Object.entries(fields).filter(([, value]) => value !== undefined);
  return stated.map(([key, value]) => `${key}${key.endsWith(":=") ? "" : separator}${value}\n`).join("");
}

/** The key of a key/value pair ends in `:=`. */
export function nrrdFile(fields = {}, data = ramp(24)) {
  const usual = { type: "short", dimension: 3, sizes: "4 3 2", endian: "little", encoding: "raw" };
  return joined("NRRD0005\n", linesOf({ ...usual, ...fields }, ": "), "\n", data);
}

export function metaImageFile({ ElementDataFile = "LOCAL", ...fields } = {}, data = ramp(24)) {
  const usual = { ObjectType: "Image", NDims: 3, DimSize: "4 3 2", ElementType: "MET_SHORT" };
  return joined(linesOf({ ...usual, ...fields, ElementDataFile }, " = "), data);
}

const SFORM = { 252: ["i16", 1, 2], 256: ["f32", 0, 0.6, 0], 280: ["f32", 0, -2, 0, 5, 2, 0, 0, 6, 0, 0, 3, 7] };
const EXTENSION = joined(packed("i32", [16, 6]), "comment\0");
const IN_SPACE = { space: "RAS", "space directions": "(0,1,0) (2,0,0) (0,0,3)", "space origin": "(1,2,3)" };
const MATRIX = { TransformMatrix: "0 1 0 1 0 0 0 0 1", Offset: "1 2 3", ElementSpacing: "1 2 3" };
const DIGITS = `${[...new Array(24).keys()].map((value) => value % 10).join(" ")}\n`;

export const SCAN_FILES = {
  nifti: [
    niftiFile({ ...SFORM, 112: ["f32", 2, 1] }),
    niftiFile({ 108: ["f32", 368], 348: "\x01", 40: ["i16", 5, 2, 3, 2, 1, 2] }, joined(EXTENSION, ramp(24))),
    niftiFile({ 70: ["i16", 128, 24], 40: ["i16", 2, 4, 4] }, ramp(24), "BE"),
    nifti2File({ 344: ["i32", 1, 0], 352: ["f64", 0, 1, 0] }),
    gzipSync(niftiFile(SFORM)),
  ],
  mrc: [
    mrcFile({
      16: ["i32", 1, 2, 3],
      40: ["f32", 4, 6, 8, 90, 100, 90],
      64: ["i32", 3, 1, 2],
      220: ["i32", 1],
      224: "a",
    }),
    mrcFile({ 12: ["i32", 12], 28: ["i32", 4, 3, 1], 88: ["i32", 401, 8] }, joined("extended", ramp(24)), "BE"),
    mrcFile({ 0: ["i32", 3, 3, 2], 12: ["i32", 101], 88: ["i32", 0] }, ramp(6)),
  ],
  nrrd: [
    nrrdFile({ ...IN_SPACE, kinds: "space space space", "a:=": "1 2", "ndx_types:=": "a:int32:2" }),
    nrrdFile({ encoding: "gzip", "line skip": 1, "byte skip": 2 }, joined("a\n", gzipSync(ramp(25)))),
    nrrdFile({ encoding: "text", spacings: "1 nan 2", "axis mins": "0 1 2", labels: '"a" "b" ""' }, DIGITS),
    nrrdFile({ encoding: "hex", type: "float", sizes: "2 3 2", kinds: "complex space time" }, ramp(24).toString("hex")),
  ],
  metaimage: [
    metaImageFile({ ...MATRIX, AnatomicalOrientation: "ARI", Modality: "MET_MOD_CT", Patient: "A" }),
    metaImageFile({ NDims: 2, ElementNumberOfChannels: 2, CompressedData: "True" }, deflateSync(ramp(24))),
    metaImageFile({ BinaryData: "False", DistanceUnits: "um" }, DIGITS),
  ],
};
