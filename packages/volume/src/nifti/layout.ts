// The fields and codes of nifti1.h and nifti2.h, under the names that they have there.
import type { NumericDType } from "ndvec";
import type { BinaryHeader, Field } from "../scan/binary-header.ts";

export const PREFIX = "nifti_";

const NIFTI_1 = {
  sizeof_hdr: [0, "Int32"],
  dim_info: [39, "Uint8"],
  dim: [40, "Int16", 8],
  intent_p: [56, "Float32", 3],
  intent_code: [68, "Int16"],
  datatype: [70, "Int16"],
  bitpix: [72, "Int16"],
  slice_start: [74, "Int16"],
  pixdim: [76, "Float32", 8],
  vox_offset: [108, "Float32"],
  scl_slope: [112, "Float32"],
  scl_inter: [116, "Float32"],
  slice_end: [120, "Int16"],
  slice_code: [122, "Uint8"],
  xyzt_units: [123, "Uint8"],
  cal_max: [124, "Float32"],
  cal_min: [128, "Float32"],
  slice_duration: [132, "Float32"],
  toffset: [136, "Float32"],
  descrip: [148, "Uint8", 80],
  aux_file: [228, "Uint8", 24],
  qform_code: [252, "Int16"],
  sform_code: [254, "Int16"],
  quatern: [256, "Float32", 3],
  qoffset: [268, "Float32", 3],
  srow: [280, "Float32", 12],
  intent_name: [328, "Uint8", 16],
  magic: [344, "Uint8", 4],
} satisfies Record<string, Field>;

export type FieldName = keyof typeof NIFTI_1;
export type Header = BinaryHeader<FieldName>;

const NIFTI_2: Record<FieldName, Field> = {
  sizeof_hdr: [0, "Int32"],
  magic: [4, "Uint8", 8],
  datatype: [12, "Int16"],
  bitpix: [14, "Int16"],
  dim: [16, "BigInt64", 8],
  intent_p: [80, "Float64", 3],
  pixdim: [104, "Float64", 8],
  vox_offset: [168, "BigInt64"],
  scl_slope: [176, "Float64"],
  scl_inter: [184, "Float64"],
  cal_max: [192, "Float64"],
  cal_min: [200, "Float64"],
  slice_duration: [208, "Float64"],
  toffset: [216, "Float64"],
  slice_start: [224, "BigInt64"],
  slice_end: [232, "BigInt64"],
  descrip: [240, "Uint8", 80],
  aux_file: [320, "Uint8", 24],
  qform_code: [344, "Int32"],
  sform_code: [348, "Int32"],
  quatern: [352, "Float64", 3],
  qoffset: [376, "Float64", 3],
  srow: [400, "Float64", 12],
  slice_code: [496, "Int32"],
  xyzt_units: [500, "Int32"],
  intent_code: [504, "Int32"],
  intent_name: [508, "Uint8", 16],
  dim_info: [524, "Uint8"],
};

export const VERSIONS: Record<1 | 2, { bytes: number; fields: Record<FieldName, Field> }> = {
  1: { bytes: 348, fields: NIFTI_1 },
  2: { bytes: 540, fields: NIFTI_2 },
};

/** The bytes after the header, of which the first tells whether extensions follow. */
export const EXTENDER_BYTES = 4;

/** The numeric fields that we do not interpret. They are carried as attributes. */
export const PLAIN_NUMBERS = [
  "dim_info",
  "slice_code",
  "slice_start",
  "slice_end",
  "slice_duration",
  "cal_min",
  "cal_max",
] as const;

/** For each `datatype`, the dtype and the count of interleaved colours. */
export const DATATYPES: ReadonlyMap<number, { dtype: NumericDType; colours?: number }> = new Map([
  [2, { dtype: "uint8" }],
  [4, { dtype: "int16" }],
  [8, { dtype: "int32" }],
  [16, { dtype: "float32" }],
  [32, { dtype: "complex64" }],
  [64, { dtype: "float64" }],
  [128, { dtype: "uint8", colours: 3 }],
  [256, { dtype: "int8" }],
  [512, { dtype: "uint16" }],
  [768, { dtype: "uint32" }],
  [1024, { dtype: "int64" }],
  [1280, { dtype: "uint64" }],
  [1792, { dtype: "complex128" }],
  [2304, { dtype: "uint8", colours: 4 }],
]);

/** The two parts of `xyzt_units`. */
export const SPACE_MASK = 7;
export const TIME_MASK = 56;
export const SPACE_UNITS: Record<number, string | undefined> = { 1: "m", 2: "mm", 3: "um" };
export const TIME_UNITS: Record<number, string | undefined> = {
  8: "s",
  16: "ms",
  24: "us",
  32: "Hz",
  40: "ppm",
  48: "rad/s",
};

/** NIFTI_XFORM_SCANNER_ANAT, the code for an affine that does not come from a NIfTI file. */
export const SCANNER_CODE = 1;

/** NIFTI_INTENT_VECTOR, without which ITK does not take the fifth dimension for components. */
const VECTOR_INTENT = 1007;

/** The intent of an array whose source states none. `dim` is as in the header. */
export function usualIntent(dim: readonly number[]): number {
  return dim[0] === 5 && dim[5] > 1 ? VECTOR_INTENT : 0;
}
