// NIfTI, MRC, NRRD and MetaImage all store one array in C order, after a header or in files that the header names.
// This package calls such a file a scan. The folder of each format reads and writes only its header.
import type { NumericDType, Stats, TypedArray } from "ndvec";
import type { ArrayItem, Attributes, Axis, AxisCut, RowOrder } from "ndvec/format";
import type { ByteSource, RawCoding } from "ndvec/io";
import type { OpenContext } from "../image/contract.ts";
import type { OwnFields } from "./fields.ts";

/** How the bytes of the array are stored. `nibbles` are the rows of 4-bit values of MRC. */
export type Encoding = "raw" | "gzip" | "zlib" | "bzip2" | "text" | "hex" | "nibbles";

/** Where the array is stored. */
export interface Storage {
  encoding: Encoding;
  /** The data files, which hold equal shares of the array. Without them, the data is in the header's file. */
  files?: string[];
  /** Whether a data file may have been gzipped as a whole since, and `.gz` added to its name. */
  mayBeGzipped?: boolean;
  /** The byte of each file from which the skips count. */
  start: number;
  lineSkip?: number;
  /** Bytes before the data, which count after decompression. With -1, the data is at the very end. */
  byteSkip?: number;
  /** The length of the compressed stream, if the header states it. */
  encodedBytes?: number;
}

/** Physical value = slope × stored value + intercept. */
export interface Scaling {
  slope: number;
  intercept: number;
}

/** An array without its values. */
export interface Description extends Pick<ArrayItem, "shape" | "unit" | "affine"> {
  dtype: NumericDType;
  axes: Axis[];
  /** Whether a cut has taken it from one index of the slowest axis of a volume. */
  isSlice?: boolean;
}

/** What a header says. `dtype` is that of the stored values. */
export interface Scan extends Description {
  /** The format and its version, in words. */
  title: string;
  littleEndian: boolean;
  storage: Storage;
  /** For stored values that no dtype stands for, such as half-precision floats. */
  decode?: RawCoding;
  scaling?: Scaling;
  attributes: Attributes;
  /** Those of the attributes that state the scaling. */
  scalingAttributes?: string[];
  caveats?: string[];
  /** Whether the first row is at the bottom, if the format or the header says so. An affine tells it otherwise. */
  isBottomUp?: boolean;
}

/** One axis of a file that is to be written. */
export interface Dimension {
  /** The axis of the array that it stands for. Without one, its extent is 1. */
  axis?: number;
  /** The name that it has in the file. */
  name?: string;
}

/** A way to store values in another type, as the file that they came from did. It is used only if it changes none. */
export interface Packing {
  /** The type of the stored values. */
  dtype: NumericDType;
  encode(values: TypedArray, stored: TypedArray): void;
  decode(stored: TypedArray, values: TypedArray): void;
}

/** All that goes into a header. */
export interface HeaderRequest {
  /** With the axes of the file, and the dtype of the values that will be given. */
  array: Description;
  /** The axis of the original array that each of those stands for. */
  dimensions: readonly Dimension[];
  /** The attributes that are named for this format. */
  fields: OwnFields;
  /** The others, which a format keeps if it has room for them. */
  attributes: Attributes;
  /** Whether the format's `packing` is used. */
  isPacked: boolean;
  /** The order of the rows, unless it is the one that a file of this format has anyway. */
  rowOrder?: RowOrder;
  isCompressed: boolean;
  /** The name of the header's file. */
  name: string;
  /** The name of the data file in the same folder, if there are two files. */
  dataName?: string;
  /** Hears of the losses that reading the header back would not show. */
  onLoss(what: string): void;
}

/** What is known only when the data has been written. */
export interface Written {
  stats?: Stats;
  encodedBytes?: number;
}

/** How an array will be stored. All formats are written little-endian. */
export interface HeaderPlan {
  /** The type of the stored values. */
  dtype: NumericDType;
  /** The stream that compressed data is stored as. */
  stream?: "gzip" | "zlib";
  needsStats?: boolean;
  /** The bytes of the header, whose count must not depend on `written`. */
  header(written: Written): Uint8Array;
}

export type HeaderContext = Pick<OpenContext, "limits" | "warn">;

/** What the folder of each format exports. Its messages leave out the file's name, which the caller puts first. */
export interface ScanCodec {
  /** Reads the header, and nothing of the data. */
  readHeader(source: ByteSource, context: HeaderContext): Promise<Scan>;
  /** The axes of a file for an array, slowest first. Only axes of extent 1 are left out. */
  dimensions(array: Description, fields: OwnFields): Dimension[];
  /** The attributes, with those that its own fields can hold turned into these fields. */
  adopt?(attributes: Attributes): Attributes;
  packing?(dtype: NumericDType, fields: OwnFields): Packing | undefined;
  planHeader(request: HeaderRequest): HeaderPlan;
  /** The attributes for a part of `array`. `onLoss` hears of what cannot follow the cut. */
  cut(
    attributes: Attributes,
    cuts: readonly AxisCut[],
    options: { array: ArrayItem; onLoss(what: string): void },
  ): Attributes;
}
