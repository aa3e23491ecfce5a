import type { NdVec, NumericDType } from "ndvec";
import type { Attributes } from "ndvec/format";
import type { ByteSink, ByteSource, Limits } from "ndvec/io";
import type { AxisFacts } from "./axes.ts";
import type { SampleRange } from "./range.ts";

/** The formats of slices, those of scans and maps, and `raw` for raw data with an info file. */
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

/** Colours by index: `[entries, 3]`, or `[entries, 1]` if all are gray. */
export type Palette = NdVec<"uint8" | "uint16">;

/** A file that another one names. It is open only while it is in use. */
export interface Companion {
  readonly name: string;
  /** With `keep`, a file at a URL stays open, with its cache. */
  use<T>(work: (source: ByteSource) => Promise<T>, options?: { signal?: AbortSignal; keep?: boolean }): Promise<T>;
}

export interface OpenContext {
  limits: Readonly<Limits>;
  /** Takes a message without the file's name. */
  warn(message: string): void;
  /** Which to open, of several unlike images in one file. */
  image?: number;
  /** Takes every page as a slice, whatever a description says. */
  flat?: boolean;
  /** Whether the caller takes all five axes. Otherwise it is `importVolume`, whose shapes must stay as they are. */
  forModel?: boolean;
  /** Whether each stack that a TIFF describes is an image. Otherwise its images are its sizes of pages. */
  splitsStacks?: boolean;
  /** Which files of an OME data set open the whole set: all, only those of one plane, or none. */
  joins?: "all" | "planes" | "nothing";
  /** Opens the first of several images, and offers the others as `furtherImages`. Without it they are `ambiguous`. */
  allImages?: boolean;
  /** Gives the whole planes of a file that was cut off, with a warning. */
  salvage?: boolean;
  /**
   * The file of this name, in the folder of the one being opened or in the list that it came with. `role` is what
   * messages call it, such as "its raw data". One named `.gz` is inflated, unless it is asked for `asStored`. Without
   * this method, a file is opened on its own.
   */
  companion?(name: string, role: string, options?: { asStored?: boolean }): Companion;
  /** The file that is being opened, for reading it again later. A member of a series has none. */
  file?: Companion;
  /** If the source is only the start of a gzipped file: the most bytes that all of it can have. */
  mostBytes?: number;
  /** The names that `companion` can be asked for. A file with no folder and no list around it has no such method. */
  neighbours?(): string[];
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

/** How stored samples become physical values. */
export interface Calibration {
  dtype: NumericDType;
  /** Whether `importVolume` applies it too, as it does the slope of NIfTI, and the sign that ImageJ stores without. */
  isAlwaysApplied?: boolean;
  /** The values of contiguous samples, in `dtype` or a wider one. */
  apply(stored: NdVec): NdVec;
}

/** What an array means, beyond its values. */
export interface Meaning {
  /** Whether the last band is opacity, by which the others have not been multiplied. */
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

/** What a file says of its pixels, with the coding of its first slice. It holds no source: each read is given one. */
export interface ImageFile extends SliceType, Coding, Meaning {
  depth: number;
  times: number;
  pages: number;
  compression: string;
  calibration?: Calibration;
  /** Attributes of its item, which count above `name` and `description`. */
  attributes?: Attributes;
  /** Whether all that `description` says is in the other members. */
  isDescriptionApplied?: boolean;
  /** What the file holds and this description does not, in a sentence each. */
  caveats?: string[];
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
  /** Reads stored samples, and gives the slice's own coding. */
  read(source: ByteSource, request: SliceRequest): Promise<Coding>;
  /** Reads the stored samples of a block of `[t, z, y, x, c]` at once, if there is a quick way. Gives whether there is. */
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
  /** Whether `writeRun` stores each band as a plane, and so is quickest with slices that lie so in memory. */
  isPlanar?: boolean;
  /** Takes slices that follow each other, as `[n, height, width, bands]` of any strides, if that is quicker. */
  writeRun?(firstIndex: number, slices: NdVec): Promise<void>;
  /** `index` counts the slices of the file, through its depth first and then through time. */
  write(index: number, slice: NdVec<NumericDType>): Promise<void>;
  finish?(): Promise<void>;
  /** Frees what the writer holds besides its sinks, when it will not be finished. */
  abort?(): Promise<void>;
}

/** What each format's folder exports. Its messages leave out the file's name, which the caller puts first. */
export interface Codec {
  /** For a type without a signature: whether a file is of it. */
  recognizes?(source: ByteSource): Promise<boolean>;
  open(source: ByteSource, context: OpenContext): Promise<ImageFile>;
  /** For a pair of files, `sink` is the header's, and `data` has the other with its name in their folder. */
  create(sink: ByteSink, spec: FileSpec, data?: { sink: ByteSink; name: string }): FileWriter;
  /** The part of a spec's meaning that its file gives back when it is read. Without this method, there is none. */
  kept?(spec: FileSpec): Meaning;
  /** Whether a file's own bytes are what a target of this name asks for. Without this method, they are. */
  canBeCopied?(image: ImageFile, names: { source: string; target: string }): boolean;
  /** Whether a file is laid out as `create` does it, in any release. Only such a file is ever removed by an export. */
  wasWrittenByUs?(source: ByteSource, image: ImageFile): Promise<boolean>;
}
