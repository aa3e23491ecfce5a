import type { NdVec, NumericDType } from "ndvec";
import type { Attributes } from "ndvec/format";
import type { ByteSink, ByteSource, Limits } from "ndvec/io";
import type { AxisFacts } from "./axes.ts";
import type { SampleRange } from "./coding.ts";

/** The image formats, the scan and map formats, and `raw` for raw data with an info file. */
export type FileType = "tiff" | "png" | "pnm" | "bmp" | "gif" | "jpeg" | "nifti" | "mrc" | "nrrd" | "metaimage" | "raw";

/** The compressions that a TIFF can be written with. NRRD and MetaImage take the first two. */
export type Compression = "none" | "deflate" | "lzw";

/** The size and type of one slice. */
export interface SliceType {
  width: number;
  height: number;
  bands: number;
  dtype: NumericDType;
}

/** A colour table, of shape `[entries, 3]`, or `[entries, 1]` if all its colours are gray. */
export type Palette = NdVec<"uint8" | "uint16">;

/** A file that another one names. It is open only while it is in use. */
export interface Companion {
  readonly name: string;
  /** With `keep`, a file at a URL stays open, with its cache. */
  use<T>(work: (source: ByteSource) => Promise<T>, options?: { signal?: AbortSignal; keep?: boolean }): Promise<T>;
}

export interface OpenContext {
  limits: Readonly<Limits>;
  /** Reports a warning. The message must not include the file's name. */
  warn(message: string): void;
  /** The index of the image to open, in a file that has several. */
  image?: number;
  /** Whether to take every page as a slice, whatever the file's description says. */
  flat?: boolean;
  /**
   * Whether the caller accepts all five axes. Otherwise it is `importVolume`, whose released shapes must not change.
   */
  forModel?: boolean;
  /** Whether each stack that a TIFF describes is an image. Otherwise there is one image for each size of page. */
  splitsStacks?: boolean;
  /** Which files of an OME data set open the whole set: all, only those of one plane, or none. */
  joins?: "all" | "planes" | "nothing";
  /**
   * Whether to open the first of several images and return the others as `furtherImages`, rather than throw
   * `ambiguous`.
   */
  allImages?: boolean;
  /** Whether to read the complete planes of a truncated file, with a warning. */
  salvage?: boolean;
  /**
   * Finds the file of this name, in the folder of the one being opened or in the list that it came with. `role` is what
   * messages call it, such as "its raw data". A `.gz` file is inflated unless `asStored` is set. If this method is
   * missing, the file is opened on its own.
   */
  companion?(name: string, role: string, options?: { asStored?: boolean }): Companion;
  /** The file that is being opened, for reading it again later. A member of a series has none. */
  file?: Companion;
  /** If the source is only the start of a gzipped file, this is an upper bound on the size of the whole. */
  mostBytes?: number;
  /** Lists the names that `companion` can find. A file that is in no folder and no list lacks this method. */
  neighbours?(): string[];
  signal?: AbortSignal;
}

/** A box of one slice to read. */
export interface SliceRequest {
  z: number;
  time: number;
  /** The row, column and band at which the box starts. */
  offset: number[];
  /** The destination, of shape `[rows, columns, bands]`. It can have any dtype and strides. */
  into: NdVec;
  /** The size of the whole read that this is part of, which decides whether starting workers is worthwhile. */
  totalBytes: number;
  signal?: AbortSignal;
}

/** What the stored samples of a slice stand for. */
export interface Coding {
  /** The colour table, if the samples are indices. */
  palette?: Palette;
  /** The range of the samples. By default it is that of the dtype. */
  range?: SampleRange;
}

/** How stored samples become physical values. */
export interface Calibration {
  dtype: NumericDType;
  /**
   * Whether `importVolume` applies the calibration too, as it does for NIfTI's slope and for ImageJ's signed integers.
   */
  isAlwaysApplied?: boolean;
  /** Returns the physical values of contiguous samples, in `dtype` or a wider one. */
  apply(stored: NdVec): NdVec;
}

/** What an array means, beyond its values. */
export interface Meaning {
  /** Whether the last band is alpha, and the other bands are not premultiplied by it. */
  hasAlpha?: boolean;
  axes?: AxisFacts;
  /** The unit of the physical values. */
  unit?: string;
  /** As in `ArrayItem`. */
  affine?: number[][];
  /** Whether a picture of it has the first row at the bottom. */
  isBottomUp?: boolean;
  name?: string;
  description?: string;
}

/**
 * An open image: what the file says of its pixels, with the coding of its first slice. It holds no source, so each read
 * is given one.
 */
export interface ImageFile extends SliceType, Coding, Meaning {
  depth: number;
  times: number;
  pages: number;
  compression: string;
  calibration?: Calibration;
  /** The attributes of the image's item. They take precedence over `name` and `description`. */
  attributes?: Attributes;
  /** Whether all that `description` says is in the other members. */
  isDescriptionApplied?: boolean;
  /** One sentence for each thing that the file holds and that is not read. */
  caveats?: string[];
  /** Further caveats, which only a look through the whole file shows. */
  findCaveats?(source: ByteSource, signal?: AbortSignal): Promise<string[]>;
  /** The file that `read` is given, if the one that was opened is only a header. */
  data?: { file: Companion; label: string; size: number };
  /** The other files that `read` opens by itself. */
  companions?: Companion[];
  /** Whether its description names other files that belong with it. */
  isPartOfSet?: boolean;
  /** The time point of the file that was opened, if its companions have the others. */
  ownTime?: number;
  /** The file's other images. */
  furtherImages?: ImageFile[];
  /** Reads stored samples, and returns the coding of that slice. */
  read(source: ByteSource, request: SliceRequest): Promise<Coding>;
  /**
   * Reads the stored samples of a block of `[t, z, y, x, c]` at once if there is a fast path. Returns whether it did.
   */
  readBlock?(source: ByteSource, block: { offset: number[]; into: NdVec; signal?: AbortSignal }): Promise<boolean>;
}

/** The axes of a file that holds one picture. */
export const ONE_PAGE = { depth: 1, times: 1, pages: 1 } as const;

/** What one file is to hold. */
export interface FileSpec extends SliceType, Meaning {
  /** The name of the file, or the pattern of its series. */
  fileName: string;
  depth: number;
  times: number;
  compression: Compression;
  quality: number;
  /** With `false`, ImageJ's layout for more than 4 GiB is preferred. By default a file is a BigTIFF if it has to be. */
  bigTiff?: boolean;
  /** As in {@link SliceRequest}. */
  totalBytes: number;
}

/** Writes the slices of one file, each once, in any order. A slice is contiguous, `[height, width, bands]`. */
export interface FileWriter {
  /** Whether `writeRun` stores each band as a plane, and so is quickest if the slices are planar in memory too. */
  isPlanar?: boolean;
  /**
   * Writes consecutive slices, given as `[n, height, width, bands]` with any strides. It exists only where it is
   * quicker.
   */
  writeRun?(firstIndex: number, slices: NdVec): Promise<void>;
  /** `index` counts the slices of the file, through its depth first and then through time. */
  write(index: number, slice: NdVec<NumericDType>): Promise<void>;
  finish?(): Promise<void>;
  /** Frees what the writer holds besides its sinks, when it will not be finished. */
  abort?(): Promise<void>;
}

/** What each format's folder exports. Its messages leave out the file's name, which the caller puts first. */
export interface Codec {
  /** Whether a file is of this type. Only a type without a signature needs this. */
  recognizes?(source: ByteSource): Promise<boolean>;
  open(source: ByteSource, context: OpenContext): Promise<ImageFile>;
  /** Creates a writer. For a pair of files, `sink` is the header's, and `data` holds the data file's sink and name. */
  create(sink: ByteSink, spec: FileSpec, data?: { sink: ByteSink; name: string }): FileWriter;
  /** Returns the metadata that reading the new file would give back. Without this method, none is kept. */
  kept?(spec: FileSpec): Meaning;
  /** Whether a byte-for-byte copy of the file satisfies a target of this name. Without this method, it always does. */
  canBeCopied?(image: ImageFile, names: { source: string; target: string }): boolean;
  /** Whether a file is laid out as `create` does it, in any release. Only such a file is ever removed by an export. */
  wasWrittenByUs?(source: ByteSource, image: ImageFile): Promise<boolean>;
}
