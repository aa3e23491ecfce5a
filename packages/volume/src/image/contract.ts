import type { NdVec, NumericDType } from "ndvec";
import type { ByteSink, ByteSource, Limits } from "ndvec/io";
import type { SampleRange } from "./range.ts";

/** The formats of slices, and `raw` for raw data with an info file. */
export type FileType = "tiff" | "png" | "pnm" | "bmp" | "gif" | "jpeg" | "raw";

/** The compressions that a TIFF can be written with. */
export type Compression = "none" | "deflate" | "lzw";

/** The size of one voxel along each axis. */
export interface Resolution {
  x: number;
  y: number;
  z?: number;
  /** As the file spells it, such as `µm` or `mm`. */
  unit?: string;
}

/** The size and type of one slice. */
export interface SliceType {
  width: number;
  height: number;
  bands: number;
  dtype: NumericDType;
}

/** Colours by index: `[entries, 3]`, or `[entries, 1]` if all are gray. */
export type Palette = NdVec<"uint8" | "uint16">;

export interface OpenContext {
  limits: Readonly<Limits>;
  /** Takes a message without the file's name. */
  warn(message: string): void;
  /** Which to open, of several unlike images in one file. */
  image?: number;
  /** Takes every page as a slice, whatever a description says. */
  flat?: boolean;
  signal?: AbortSignal;
}

/** A box of one slice to read. */
export interface SliceRequest {
  z: number;
  time: number;
  /** Row, column and band. */
  offset: number[];
  /** `[rows, columns, bands]`, of any dtype and strides. */
  into: NdVec;
  /** The size of the whole read that this is part of, which decides whether workers repay their start. */
  totalBytes: number;
  signal?: AbortSignal;
}

/** What the stored samples of a slice stand for. */
export interface Coding {
  /** If the samples are indices. */
  palette?: Palette;
  /** By default, all that the dtype holds. */
  range?: SampleRange;
}

/** What a file says of its pixels, with the coding of its first slice. It holds no source: each read is given one. */
export interface ImageFile extends SliceType, Coding {
  depth: number;
  times: number;
  pages: number;
  compression: string;
  name?: string;
  description?: string;
  resolution?: Resolution;
  /** Reads stored samples, and gives the slice's own coding. */
  read(source: ByteSource, request: SliceRequest): Promise<Coding>;
}

/** The axes of a file that holds one picture. */
export const ONE_PAGE = { depth: 1, times: 1, pages: 1 } as const;

/** What one file is to hold. */
export interface FileSpec extends SliceType {
  depth: number;
  compression: Compression;
  quality: number;
  bigTiff: boolean;
  resolution?: Resolution;
  /** As in {@link SliceRequest}. */
  totalBytes: number;
}

/** Writes the slices of one file, each once, in any order. A slice is contiguous, `[height, width, bands]`. */
export interface FileWriter {
  write(z: number, slice: NdVec<NumericDType>): Promise<void>;
  finish?(): Promise<void>;
}

/** What each format's folder exports. Its messages leave out the file's name, which the caller puts first. */
export interface Codec {
  open(source: ByteSource, context: OpenContext): Promise<ImageFile>;
  create(sink: ByteSink, spec: FileSpec): FileWriter;
  /** Whether a file is laid out as `create` does it, in any release. Only such a file is ever removed by an export. */
  isOurs(source: ByteSource, image: ImageFile): Promise<boolean>;
}
