import type { DType, NumericDType, Shape } from "ndvec";
import type { CreateOptions } from "ndvec/io";
import type { Resolution } from "../image/axes.ts";
import type { Compression, FileType } from "../image/contract.ts";

/** The two ends of a range of values. Those of 64-bit integers are bigints. */
export type ValueRange = readonly [number | bigint, number | bigint];

/** A linear map of one range onto another. Values beyond `from` give the nearer end of `to`. */
export interface RangeMapping {
  from: ValueRange;
  to: ValueRange;
}

/** Options of an export. */
export interface ExportOptions extends CreateOptions {
  /** The format; by default the one that the extension names. */
  fileType?: FileType;
  /** The dtype to store; by default the volume's if the format holds it, else the format's widest. */
  dtype?: NumericDType;
  /** For TIFF. NRRD and MetaImage take `deflate` too. By default `none`. */
  compression?: Compression;
  /**
   * Forces a mapping. `from` defaults to the volume's finite range, and `to` to the full range of the stored dtype.
   * With `false` there is none, and values are rounded and clamped.
   */
  mapping?: Partial<RangeMapping> | false;
  /** The size of a voxel, for TIFF, raw data, NIfTI, MRC, NRRD and MetaImage. */
  resolution?: Resolution;
  /** For JPEG, 1 to 100; by default 90. */
  quality?: number;
  /** Writes a BigTIFF even below 4 GiB. */
  bigTiff?: boolean;
  /** For an info file, NRRD and MetaImage. */
  name?: string;
  /** For an info file, NIfTI, MRC, NRRD and MetaImage. */
  description?: string;
  /**
   * Removes the slices of an earlier export that the new ones do not overwrite. Without it, those are `exists`, as any
   * other file that would mix in always is.
   */
  replace?: boolean;
}

/** The shape and dtype of a volume. A vec and an ArrayReader have both. */
export interface VolumeType {
  readonly shape: Shape;
  readonly dtype: DType;
}

/** What an export writes. */
export interface ExportPlan {
  /** The slices in order, the one file, or the info file and its raw data. */
  files: string[];
  fileType: FileType;
  /** The stored dtype. */
  dtype: NumericDType;
  /** Whether values are mapped onto another range. */
  mapped: boolean;
  /** What the target cannot hold, one sentence each. Without any, the values are stored exactly. */
  losses: string[];
}

/** What an export wrote. */
export interface ExportResult extends ExportPlan {
  /** The mapping used, if any. */
  mapping: RangeMapping | undefined;
}
